//! Builds the rig runner for wherever the rig is, and starts it.

use std::env::{self, consts};
use std::path::PathBuf;
use std::process::{self, Command, Stdio};

use anyhow::{Context, Result};

use crate::shell::{Run, cargo, cross_cargo, require_target, root};

const RUNNER: &str = "lcdkit-hil";
/// What selects each of the runner package's two programs.
const SUITES: &[&str] = &["-p", RUNNER];
const VM: &[&str] = &["-p", RUNNER, "--features=vm", "--bin=lcdkit-vm"];
const GUEST_TARGET: &str = "x86_64-unknown-linux-gnu";

pub(crate) fn run(args: &[String]) -> Result<()> {
    build(SUITES)?;
    // Only the runner reads arguments and rig files, so it says what is needed.
    let plan = finish(
        program(SUITES)?
            .arg("--plan")
            .args(args)
            .stdout(Stdio::piped()),
    )?;
    let mut command = match plan.trim() {
        "here" => program(SUITES)?,
        "vm" => {
            build(VM)?;
            with_binary(program(VM)?, GUEST_TARGET)?
        }
        target => with_binary(program(SUITES)?, target)?,
    };
    finish(command.args(args)).map(drop)
}

/// In release, as the suites measure speed.
fn build(selection: &[&str]) -> Result<()> {
    cargo().args(["build", "--release"]).args(selection).run()
}

/// A program, started in the user's own folder so that relative paths hold.
fn program(selection: &[&str]) -> Result<Command> {
    let mut command = cargo();
    command
        .current_dir(env::current_dir()?)
        .args(["run", "--release", "--quiet"])
        .args(selection)
        .arg("--manifest-path")
        .arg(root().join("Cargo.toml"))
        .arg("--");
    Ok(command)
}

/// A program that fails has said why, so its exit status becomes ours without another word.
fn finish(command: &mut Command) -> Result<String> {
    let output = command
        .spawn()
        .context("cannot start cargo")?
        .wait_with_output()?;
    if !output.status.success() {
        process::exit(output.status.code().unwrap_or(1));
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn with_binary(mut command: Command, target: &str) -> Result<Command> {
    command.arg("--binary").arg(build_for(target)?);
    Ok(command)
}

/// Links statically: the guest has no C library, and an SBC's is often older than ours.
pub(crate) fn build_for(target: &str) -> Result<PathBuf> {
    let native = cfg!(target_env = "gnu")
        && target == format!("{}-unknown-{}-gnu", consts::ARCH, consts::OS);
    let folder = root().join("target/hil");
    let mut build = if native { cargo() } else { cross_cargo() };
    if !native {
        require_target(target)?;
        let variable = format!(
            "CARGO_TARGET_{}_LINKER",
            target.to_uppercase().replace('-', "_")
        );
        if let (None, Some(linker)) = (env::var_os(&variable), usual_linker(target)) {
            build.env(variable, linker);
        }
    }
    build
        .args([
            "rustc",
            "--release",
            "-p",
            RUNNER,
            "--bin",
            RUNNER,
            "--target",
            target,
            "--target-dir",
        ])
        .arg(&folder)
        .args(["--", "-Ctarget-feature=+crt-static", "-Cstrip=symbols"])
        .run()?;
    Ok(folder.join(target).join("release").join(RUNNER))
}

fn usual_linker(target: &str) -> Option<&'static str> {
    match target {
        "aarch64-unknown-linux-gnu" => Some("aarch64-linux-gnu-gcc"),
        "armv7-unknown-linux-gnueabihf" => Some("arm-linux-gnueabihf-gcc"),
        // Rust ships musl itself, so these need no C toolchain, even on macOS or Windows.
        _ if target.contains("-musl") => Some("rust-lld"),
        _ => None,
    }
}
