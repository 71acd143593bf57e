//! TOML values that remember where they stand, read without regard to letter case.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

/// A mistake at a byte offset of the text.
#[derive(Debug)]
pub(super) struct Mistake {
    pub(super) offset: usize,
    pub(super) cause: String,
}

pub(super) type Result<T> = std::result::Result<T, Mistake>;

type Pair<'a> = (Spanned<DeString<'a>>, Spanned<DeValue<'a>>);

/// A key with its value. The whole document is one too.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) key: &'a str,
    pub(super) offset: usize,
    value: &'a DeValue<'a>,
}

/// A table whose keys are known to be allowed.
pub(super) struct Table<'a> {
    owner: Entry<'a>,
    /// In the order of the file.
    entries: Vec<Entry<'a>>,
}

pub(super) fn parse(text: &str) -> Result<DeValue<'_>> {
    let table = DeTable::parse(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let before = text.get(..offset).unwrap_or_default();
        let line = text[before.rfind('\n').map_or(0, |end| end + 1)..]
            .lines()
            .next()
            .unwrap_or_default();
        let hint = if line.contains(['“', '”', '„', '‘', '’']) {
            " (replace the curly quotes with \")"
        } else {
            ""
        };
        Mistake {
            offset,
            cause: format!(
                "{} is not valid TOML: {}{hint}",
                quoted(line),
                error.message()
            ),
        }
    })?;
    merge(table.into_inner().into_iter().collect()).map(DeValue::Table)
}

/// Joins tables such as `[wiring]` and `[Wiring.pins]`, and refuses any other repeated name.
fn merge<'a>(mut pairs: Vec<Pair<'a>>) -> Result<DeTable<'a>> {
    pairs.sort_by_key(|(key, _)| key.span().start);
    let mut firsts: BTreeMap<String, (Pair<'a>, Vec<Pair<'a>>)> = BTreeMap::new();
    for (key, mut value) in pairs {
        let children = match value.get_mut() {
            DeValue::Table(table) => Some(std::mem::take(table)),
            _ => None,
        };
        let name = essence(key.get_ref());
        if firsts
            .get(&name)
            .is_some_and(|((_, first), _)| children.is_none() || !first.get_ref().is_table())
        {
            let cause = format!(
                "{} is given twice; letter case makes no difference",
                quoted(key.get_ref())
            );
            return Err(Mistake {
                offset: key.span().start,
                cause,
            });
        }
        firsts
            .entry(name)
            .or_insert(((key, value), Vec::new()))
            .1
            .extend(children.into_iter().flatten());
    }
    let join = |((key, mut value), children): (Pair<'a>, _)| {
        if let DeValue::Table(table) = value.get_mut() {
            *table = merge(children)?;
        }
        Ok((key, value))
    };
    firsts.into_values().map(join).collect()
}

/// What is left of a name without letter case and punctuation.
fn essence(name: &str) -> String {
    name.replace('×', "x")
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Text from the file, made safe and short enough for a terminal.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let shown = start.replace(char::is_control, "\u{FFFD}");
    format!(
        "`{}{}`",
        shown,
        if start.len() < text.len() { "…" } else { "" }
    )
}

/// Suggests the nearest of `names`, and lists them all.
fn alternatives(given: &str, names: &[&str]) -> String {
    let given: String = essence(given).chars().take(40).collect();
    let scored = names.iter().map(|name| {
        (
            strsim::normalized_damerau_levenshtein(&given, &essence(name)),
            name,
        )
    });
    let nearest = scored
        .filter(|(score, _)| *score > 0.6)
        .max_by(|a, b| a.0.total_cmp(&b.0));
    let suggestion = nearest
        .map(|(_, name)| format!("Did you mean `{name}`? "))
        .unwrap_or_default();
    format!("{suggestion}Choose from: {}", names.join(", "))
}

impl<'a> Entry<'a> {
    pub(super) fn document(value: &'a DeValue<'a>) -> Self {
        Self {
            key: "",
            offset: 0,
            value,
        }
    }

    pub(super) fn mistake<T>(&self, cause: impl Display) -> Result<T> {
        Err(Mistake {
            offset: self.offset,
            cause: format!("{} {cause}", quoted(self.key)),
        })
    }

    fn wrong_type<T>(&self, wanted: &str) -> Result<T> {
        match self.value.as_str() {
            Some(text) => self.mistake(format!("must be {wanted}, not {}", quoted(text))),
            None => self.mistake(format!(
                "must be {wanted}, not this {}",
                self.value.type_str()
            )),
        }
    }

    fn children(&self) -> impl Iterator<Item = Entry<'a>> + use<'a> {
        let entry = |(key, value): (&'a Spanned<DeString<'a>>, &'a Spanned<DeValue<'a>>)| Entry {
            key: key.get_ref(),
            offset: key.span().start,
            value: value.get_ref(),
        };
        self.value.as_table().into_iter().flatten().map(entry)
    }

    /// Looks at the one key that decides which others are allowed.
    pub(super) fn peek(&self, key: &str) -> Option<Entry<'a>> {
        self.children()
            .find(|entry| essence(entry.key) == essence(key))
    }

    pub(super) fn table(&self, keys: &[&str]) -> Result<Table<'a>> {
        if !self.value.is_table() {
            return self.wrong_type("a table");
        }
        let mut entries: Vec<_> = self.children().collect();
        entries.sort_by_key(|entry| entry.offset);
        if let Some(entry) = entries
            .iter()
            .find(|entry| !keys.iter().any(|key| essence(key) == essence(entry.key)))
        {
            return entry.mistake(format!(
                "is an unknown key {}. {}",
                self.place(),
                alternatives(entry.key, keys)
            ));
        }
        Ok(Table {
            owner: *self,
            entries,
        })
    }

    fn place(&self) -> String {
        match self.key {
            "" => "at the top of the file".to_owned(),
            key => format!("under {}", quoted(key)),
        }
    }

    pub(super) fn text(&self) -> Result<&'a str> {
        match self.value.as_str().map(str::trim) {
            None => self.wrong_type("text in quotes"),
            Some("") => self.mistake("is empty"),
            Some(text) if text.contains('\u{FFFD}') => {
                self.mistake("is not UTF-8; save the file as UTF-8")
            }
            Some(text) if text.contains(char::is_control) => {
                self.mistake("holds a control character")
            }
            Some(text) => Ok(text),
        }
    }

    pub(super) fn choice<T: Clone>(&self, choices: &[(&str, T)]) -> Result<T> {
        let given = self.text()?;
        if let Some((_, choice)) = choices
            .iter()
            .find(|(name, _)| essence(name) == essence(given))
        {
            return Ok(choice.clone());
        }
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        self.mistake(format!(
            "cannot be {}. {}",
            quoted(given),
            alternatives(given, &names)
        ))
    }

    pub(super) fn flag(&self) -> Result<bool> {
        let spelled = || self.value.as_str()?.trim().to_lowercase().parse().ok();
        self.value
            .as_bool()
            .or_else(spelled)
            .map_or_else(|| self.wrong_type("true or false"), Ok)
    }

    /// A number, bare or in quotes, decimal or with `0x`.
    pub(super) fn integer(&self) -> Result<i64> {
        let parsed = match self.value {
            DeValue::Integer(integer) => {
                i64::from_str_radix(integer.as_str(), integer.radix()).ok()
            }
            DeValue::String(text) => match text.trim().to_lowercase().strip_prefix("0x") {
                Some(digits) => i64::from_str_radix(digits, 16).ok(),
                None => text.trim().parse().ok(),
            },
            _ => None,
        };
        parsed.map_or_else(|| self.wrong_type("a whole number such as 4 or 0x3F"), Ok)
    }

    pub(super) fn within<T: TryFrom<i64> + PartialOrd + Display>(
        &self,
        range: RangeInclusive<T>,
    ) -> Result<T> {
        let given = self.integer()?;
        match T::try_from(given) {
            Ok(number) if range.contains(&number) => Ok(number),
            _ => self.mistake(format!(
                "must be from {} to {}, not {given}",
                range.start(),
                range.end()
            )),
        }
    }

    pub(super) fn list(&self) -> Result<Vec<Entry<'a>>> {
        let Some(items) = self.value.as_array() else {
            return self.wrong_type("a list in [brackets]");
        };
        Ok(items
            .iter()
            .map(|item| Entry {
                key: self.key,
                offset: item.span().start,
                value: item.get_ref(),
            })
            .collect())
    }
}

impl<'a> Table<'a> {
    pub(super) fn get(&self, key: &str) -> Option<Entry<'a>> {
        self.entries
            .iter()
            .copied()
            .find(|entry| essence(entry.key) == essence(key))
    }

    pub(super) fn require(&self, key: &str) -> Result<Entry<'a>> {
        self.get(key).ok_or_else(|| self.lacks(&format!("`{key}`")))
    }

    pub(super) fn lacks(&self, what: &str) -> Mistake {
        Mistake {
            offset: self.owner.offset,
            cause: format!("{what} is missing {}", self.owner.place()),
        }
    }

    /// Reads `key` with `read` if it is there.
    pub(super) fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Entry<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).as_ref().map(read).transpose()
    }

    /// Whichever of two keys that exclude each other is there.
    pub(super) fn either(
        &self,
        first: &str,
        second: &str,
    ) -> Result<(Option<Entry<'a>>, Option<Entry<'a>>)> {
        match (self.get(first), self.get(second)) {
            (Some(_), Some(extra)) => {
                extra.mistake(format!("cannot be given together with `{first}`; keep one"))
            }
            found => Ok(found),
        }
    }
}
