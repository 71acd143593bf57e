//! Running other programs.

use std::env;
use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Names a cargo that can build for other targets, where rustup cannot add them.
const CROSS_CARGO: &str = "LCDKIT_CROSS_CARGO";

/// The top of the checkout.
pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// A program that will start at the top of the checkout.
pub(crate) fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(root());
    // `cargo run` describes xtask's own package in these. Build scripts watch them, so passing
    // them on would rebuild what a cargo started from the shell has just built.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(name);
        }
    }
    command
}

/// The cargo that started xtask.
pub(crate) fn cargo() -> Command {
    command(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The cargo for other targets than the host's.
pub(crate) fn cross_cargo() -> Command {
    match env::var_os(CROSS_CARGO) {
        Some(path) if !path.is_empty() => command(path),
        _ => cargo(),
    }
}

/// Whether [`cross_cargo`] is another toolchain than the host's.
pub(crate) fn has_cross_toolchain() -> bool {
    env::var_os(CROSS_CARGO).is_some_and(|path| !path.is_empty())
}

/// Fails, naming the remedy, unless [`cross_cargo`] can build for `target`.
pub(crate) fn require_target(target: &str) -> Result<()> {
    if has_cross_toolchain() {
        return Ok(());
    }
    let libraries = command("rustc")
        .args(["--print", "target-libdir", "--target", target])
        .read()?;
    ensure!(
        Path::new(libraries.trim()).is_dir(),
        "the {target} target is not installed. Run\n\n    rustup target add {target}\n\n\
         or, on Debian without access to rustup's downloads,\n\n    \
         export {CROSS_CARGO}=\"$(.ci/cross-toolchain)\""
    );
    Ok(())
}

/// Whether `program --version` runs.
pub(crate) fn is_installed(program: &str) -> bool {
    let output = command(program).arg("--version").output();
    output.is_ok_and(|output| output.status.success())
}

/// Runs a command to its end. A failure quotes the command line.
pub(crate) trait Run {
    /// Runs with the terminal attached.
    fn run(&mut self) -> Result<()>;

    /// Returns standard output; standard error still reaches the terminal.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let status = self.status().with_context(|| cannot_start(self))?;
        ensure!(status.success(), "`{}` failed ({status})", line(self));
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self.stderr(Stdio::inherit()).output();
        let output = output.with_context(|| cannot_start(self))?;
        let status = output.status;
        ensure!(status.success(), "`{}` failed ({status})", line(self));
        String::from_utf8(output.stdout)
            .with_context(|| format!("`{}` printed something other than UTF-8", line(self)))
    }
}

fn cannot_start(command: &Command) -> String {
    format!("cannot start `{}`", command.get_program().display())
}

fn line(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name();
    let words = program.into_iter().chain(command.get_args());
    let words: Vec<_> = words.map(OsStr::to_string_lossy).collect();
    words.join(" ")
}
