//! `cargo xtask ci`: everything that must pass before a change lands.

use std::fmt;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::args::Args;
use crate::shell::{Run, cargo, command};
use crate::workspace::Workspace;
use crate::{api, cross, figures, package, pictures, snapshot};

/// Why a check cannot be made with this host or compiler. `ci` reports it and goes on.
#[derive(Debug)]
pub(crate) struct Skipped(pub(crate) String);

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Skipped {}

type Step = (&'static str, &'static str, fn() -> Result<()>);

#[rustfmt::skip]
const STEPS: &[Step] = &[
    ("fmt", "Formatting, firmware included", formatting),
    ("check", "Each published crate compiles alone, without tests", check),
    ("clippy", "No lint in any target or feature", clippy),
    ("test", "cargo test --workspace", test),
    ("snapshot", "No snapshot is changed or unreferenced", || snapshot::run(&[])),
    ("doc", "The documentation builds without a warning", doc),
    ("pictures", "No picture is stale", || pictures::run(&["--check".into()])),
    ("soak", "A short run of random faults", || crate::soak(&["--faults".into(), "5000".into()])),
    ("api", "The public API equals its snapshot", || api::run(&[])),
    ("package", "The crates pack, and work for an outside project", || package::run(&[])),
    ("features", "Bare-metal builds with no features, each, and all", cross::feature_matrix),
    ("runner", "The rig runner builds for AArch64", cross::rig_runner),
    ("examples", "The RP2040 examples link", cross::examples),
    ("firmware", "No lint in the firmware", cross::lint_firmware),
    ("figures", "No figure is worse than in docs/performance.md", || figures::run(&[])),
];

pub(crate) fn run(args: &[String]) -> Result<()> {
    let names = STEPS.iter().map(|step| step.0);
    let known: Vec<_> = names.chain(["--list"]).collect();
    let args = Args::parse(args, &known)?;
    let steps = STEPS.iter().filter(|step| args.selects(step.0));
    if args.has("--list") {
        steps.for_each(|(name, summary, _)| println!("{name:<10}{summary}"));
        return Ok(());
    }

    // A failure does not stop the rest, so that one run shows all there is to mend.
    let (mut report, mut failed) = (String::new(), Vec::new());
    for &(name, summary, run) in steps {
        println!("\n== {name}: {summary}");
        let start = Instant::now();
        let outcome = match run() {
            Ok(()) => "ok".to_owned(),
            Err(error) if error.is::<Skipped>() => format!("SKIPPED: {error}"),
            Err(error) => {
                eprintln!("error: {error:#}");
                failed.push(name);
                let error = error.to_string();
                format!("FAILED: {}", error.lines().next().unwrap_or_default())
            }
        };
        report += &format!("{name:<10}{:>5} s  {outcome}\n", start.elapsed().as_secs());
    }
    print!("\n{report}");
    ensure!(
        failed.is_empty(),
        "to repeat what failed, run `cargo xtask ci {}`",
        failed.join(" ")
    );
    Ok(())
}

const API_LIST: &str = "xtask/api-list";

fn formatting() -> Result<()> {
    cargo().args(["fmt", "--all", "--check"]).run()?;
    for folder in cross::FIRMWARE.into_iter().chain([API_LIST]) {
        let manifest = format!("--manifest-path={folder}/Cargo.toml");
        cargo().args(["fmt", "--check", &manifest]).run()?;
    }
    command("rustfmt")
        .args(["--check", "--edition=2024", "xtask/consumer/main.rs"])
        .run()
}

/// In a workspace build, features that tests or other members turn on can hide a missing one.
fn check() -> Result<()> {
    cargo().args(["check", "--workspace"]).run()?;
    Workspace::load()?
        .published()
        .try_for_each(|package| cargo().args(["check", "-p", &package.name]).run())
}

fn clippy() -> Result<()> {
    cargo()
        .args(["clippy", "--workspace", "--all-targets", "--all-features"])
        .args(["--keep-going", "--", "-Dwarnings"])
        .run()
}

fn test() -> Result<()> {
    cargo().args(["test", "--workspace"]).run()
}

fn doc() -> Result<()> {
    cargo()
        .args(["doc", "--workspace", "--lib", "--no-deps", "--all-features"])
        .env("RUSTDOCFLAGS", "-Dwarnings")
        .run()
}
