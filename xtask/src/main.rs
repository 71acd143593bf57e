//! Maintainers' commands. They start other programs and hold no LCD logic.

mod api;
mod args;
mod bench;
mod ci;
mod cpu;
mod cross;
mod figures;
mod files;
mod hil;
mod package;
mod pictures;
mod shell;
mod size;
mod snapshot;
mod table;
mod workspace;

use std::process::ExitCode;

use anyhow::Result;

use args::UsageError;
use shell::{Run, cargo};

struct Task {
    name: &'static str,
    /// `None` when the arguments, `--help` among them, go to another program.
    arguments: Option<&'static str>,
    summary: &'static str,
    run: fn(&[String]) -> Result<()>,
}

const TASKS: &[Task] = &[
    Task {
        name: "demo",
        arguments: None,
        summary: "Show an emulated display in the terminal",
        run: demo,
    },
    Task {
        name: "hil",
        arguments: None,
        summary: "Run the suites on a display (--rig FILE, emulator or vm), or `doctor`",
        run: hil::run,
    },
    Task {
        name: "snapshot",
        arguments: Some("[--review | --accept]"),
        summary: "Run the snapshot tests; fail on changed or unreferenced snapshots",
        run: snapshot::run,
    },
    Task {
        name: "soak",
        arguments: None,
        summary: "Inject random faults on every transport (--faults N, --seed S)",
        run: soak,
    },
    Task {
        name: "pictures",
        arguments: Some("[--check]"),
        summary: "Redraw docs/pictures, or check that they are current",
        run: pictures::run,
    },
    Task {
        name: "bench",
        arguments: Some("[--json]"),
        summary: "Time lcdkit and its peers on the emulator",
        run: bench::run,
    },
    Task {
        name: "size",
        arguments: Some("[PROGRAM]... [--json | --symbols]"),
        summary: "Measure the flash and RAM of bare-metal programs (hello, screen, ...)",
        run: size::run,
    },
    Task {
        name: "cpu",
        arguments: Some("[--json]"),
        summary: "Count the instructions of drawing and flushing",
        run: cpu::run,
    },
    Task {
        name: "figures",
        arguments: Some("[time] [size] [cpu] [--accept]"),
        summary: "Hold those three to docs/performance.md, or rewrite its tables",
        run: figures::run,
    },
    Task {
        name: "api",
        arguments: Some("[--accept]"),
        summary: "Compare the public API with its snapshot, or update that",
        run: api::run,
    },
    Task {
        name: "package",
        arguments: Some(""),
        summary: "Pack the crates, and run a project that depends on them",
        run: package::run,
    },
    Task {
        name: "ci",
        arguments: Some("[STEP]... [--list]"),
        summary: "Run every check that CI runs, or the steps named",
        run: ci::run,
    },
];

fn demo(args: &[String]) -> Result<()> {
    cargo()
        .args(["run", "-p", "lcdkit-demo", "--"])
        .args(args)
        .run()
}

fn soak(args: &[String]) -> Result<()> {
    cargo()
        .args(["run", "--release", "-p", "lcdkit-suite", "--bin", "soak"])
        .arg("--")
        .args(args)
        .run()
}

fn overview() -> String {
    let line = |task: &Task| format!("\n  {:<10}{}", task.name, task.summary);
    let tasks: String = TASKS.iter().map(line).collect();
    format!("Usage: cargo xtask COMMAND [--help]\n{tasks}")
}

fn usage(task: &Task) -> String {
    let arguments = task.arguments.unwrap_or("[ARGUMENT]...");
    format!("Usage: cargo xtask {} {arguments}", task.name)
}

fn main() -> ExitCode {
    const MISUSE: u8 = 2;
    let is_help = |arg: &String| arg == "--help" || arg == "-h";

    let args = std::env::args_os().skip(1).map(|arg| arg.into_string());
    let args: Vec<String> = match args.collect() {
        Ok(args) => args,
        Err(arg) => {
            eprintln!("error: the argument `{}` is not UTF-8", arg.display());
            return MISUSE.into();
        }
    };
    let named = args.split_first();
    let Some((name, args)) = named.filter(|(name, _)| !is_help(name) && *name != "help") else {
        println!("{}", overview());
        return ExitCode::SUCCESS;
    };
    let Some(task) = TASKS.iter().find(|task| task.name == name) else {
        eprintln!("error: unknown command `{name}`\n\n{}", overview());
        return MISUSE.into();
    };
    if task.arguments.is_some() && args.iter().any(is_help) {
        println!("{}\n\n{}", task.summary, usage(task));
        return ExitCode::SUCCESS;
    }
    match (task.run)(args) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.is::<UsageError>() => {
            eprintln!("error: {error}\n\n{}", usage(task));
            MISUSE.into()
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
