//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;

/// What `--help` prints.
pub const HELP: &str = "\
Runs the suites on a display.

Usage: cargo xtask hil --rig RIG [FILTER]... [OPTION]...
       cargo xtask hil doctor --rig RIG [--probe]

RIG is one of:
  FILE        a rig file that describes your display and its wiring; start from one in hil/rigs/
  emulator    the emulator, in this process
  vm          the Linux binary in a QEMU guest whose devices end in the emulator

  FILTER              run only the cases whose names contain this
  --list              list the cases and run nothing
  --junit FILE        write a JUnit report
  --seed N            seed the random patterns and instructions (default 1)
  --unattended        never ask the operator, even at a terminal
  --emulate           put the emulator in place of the rig file's display
  --check             read the rig file, describe it and run nothing
  --local             run here, although the rig file names an ssh host
  --ssh-config FILE   the configuration file for ssh
  --probe             doctor only: look for the address and pin map. WRITES TO WHATEVER ANSWERS";

/// What to do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Task {
    /// Run the suites.
    #[default]
    Suites,
    /// Help to bring a display up.
    Doctor,
    /// Print the cases' names.
    List,
    /// Describe the rig.
    Check,
    /// Print [`HELP`].
    Help,
}

/// The parsed command line. [`HELP`] explains the fields.
#[derive(Debug, Clone, Default)]
#[expect(missing_docs, reason = "HELP documents each option")]
pub struct Options {
    pub task: Task,
    pub rig: Option<PathBuf>,
    pub filters: Vec<String>,
    pub junit: Option<PathBuf>,
    pub seed: Option<u64>,
    pub unattended: bool,
    pub emulate: bool,
    pub local: bool,
    pub probe: bool,
    pub ssh_config: Option<PathBuf>,
    /// From xtask: print where the run must happen (`here`, `vm`, or a target to build for), and stop.
    pub plan: bool,
    /// From xtask: the runner as built for the guest or the ssh host.
    pub binary: Option<PathBuf>,
}

impl Options {
    /// Parses the arguments that follow the program's name.
    pub fn parse(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Result<Self> {
        let mut parser = lexopt::Parser::from_args(arguments);
        let mut options = Self::default();
        while let Some(argument) = parser.next()? {
            match argument {
                Short('h') | Long("help") => {
                    return Ok(Self {
                        task: Task::Help,
                        ..options
                    });
                }
                Value(word) if word == "doctor" => options.choose(Task::Doctor)?,
                Long("list") => options.choose(Task::List)?,
                Long("check") => options.choose(Task::Check)?,
                Long("rig") if options.rig.is_some() => {
                    bail!("give one --rig; a run uses one display")
                }
                Long("rig") => options.rig = Some(parser.value()?.into()),
                Long("junit") => options.junit = Some(parser.value()?.into()),
                Long("seed") => {
                    options.seed = Some(
                        parser
                            .value()?
                            .parse()
                            .context("--seed takes a whole number")?,
                    )
                }
                Long("unattended") => options.unattended = true,
                Long("emulate") => options.emulate = true,
                Long("local") => options.local = true,
                Long("probe") => options.probe = true,
                Long("ssh-config") => options.ssh_config = Some(parser.value()?.into()),
                Long("plan") => options.plan = true,
                Long("binary") => options.binary = Some(parser.value()?.into()),
                Value(filter) => options.filters.push(filter.string()?),
                other => bail!("{}; see --help", other.unexpected()),
            }
        }
        let doctor = options.task == Task::Doctor;
        ensure!(doctor || !options.probe, "--probe belongs to `doctor`");
        ensure!(
            !doctor || options.junit.is_none(),
            "`doctor` writes no JUnit report"
        );
        ensure!(
            !doctor || options.filters.is_empty(),
            "`doctor` takes no filter; name the rig with --rig"
        );
        Ok(options)
    }

    fn choose(&mut self, task: Task) -> Result<()> {
        ensure!(
            self.task == Task::Suites,
            "give only one of doctor, --list and --check"
        );
        self.task = task;
        Ok(())
    }

    /// The same request for a runner elsewhere, which finds its files under these names.
    pub fn for_remote(&self, rig: &str, junit: &str) -> Vec<String> {
        let flags = [
            (self.task == Task::Doctor, "doctor"),
            (true, "--local"),
            (self.unattended, "--unattended"),
            (self.emulate, "--emulate"),
            (self.probe, "--probe"),
        ];
        let mut arguments: Vec<_> = flags
            .iter()
            .filter(|(set, _)| *set)
            .map(|(_, flag)| flag.to_string())
            .collect();
        arguments.push(format!("--rig={rig}"));
        arguments.extend(self.junit.as_ref().map(|_| format!("--junit={junit}")));
        arguments.extend(self.seed.map(|seed| format!("--seed={seed}")));
        arguments.push("--".to_owned());
        arguments.extend(self.filters.iter().cloned());
        arguments
    }
}
