//! A command's arguments.

use std::fmt;

use anyhow::Result;

/// A mistake on the command line; `main` follows it with the command's usage.
#[derive(Debug)]
pub(crate) struct UsageError(pub(crate) String);

impl fmt::Display for UsageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for UsageError {}

/// Arguments, all of which are known words.
pub(crate) struct Args<'a>(&'a [String]);

impl<'a> Args<'a> {
    /// Refuses any argument that is not among `known`.
    pub(crate) fn parse(args: &'a [String], known: &[&str]) -> Result<Self> {
        let Some(unknown) = args.iter().find(|arg| !known.contains(&arg.as_str())) else {
            return Ok(Self(args));
        };
        let expected = match known {
            [] => "this command takes none".to_owned(),
            _ => format!("expected one of: {}", known.join(", ")),
        };
        Err(UsageError(format!("unknown argument `{unknown}`; {expected}")).into())
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        self.0.iter().any(|arg| arg == word)
    }

    /// Refuses two flags that contradict each other.
    pub(crate) fn exclusive(self, one: &str, other: &str) -> Result<Self> {
        if self.has(one) && self.has(other) {
            return Err(UsageError(format!("give {one} or {other}, not both")).into());
        }
        Ok(self)
    }

    /// Whether `name` was given, or no name at all, which means every one.
    pub(crate) fn selects(&self, name: &str) -> bool {
        self.has(name) || self.0.iter().all(|arg| arg.starts_with("--"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(line: &str) -> Vec<String> {
        line.split_whitespace().map(String::from).collect()
    }

    #[test]
    fn a_misspelt_flag_is_refused_with_the_choices() {
        let error = Args::parse(&words("--jsno"), &["--json"]).err().unwrap();
        assert_eq!(
            error.to_string(),
            "unknown argument `--jsno`; expected one of: --json"
        );
    }

    #[test]
    fn no_name_selects_everything() {
        let known = ["--json", "hello", "screen"];
        let selects = |line, name| Args::parse(&words(line), &known).unwrap().selects(name);
        assert!(selects("--json", "screen"));
        assert!(selects("hello --json", "hello"));
        assert!(!selects("hello --json", "screen"));
    }
}
