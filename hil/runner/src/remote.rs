//! Copies the runner to a rig's ssh host and runs it there.
//!
//! The rig file travels as data on standard input. Its host and user, which the parser restricts to
//! plain names, are arguments of `ssh` itself; nothing from the file is in a remote command.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, bail, ensure};

use crate::options::Options;
use crate::rig::Ssh;

/// What `ssh` exits with when the failure is its own.
const SSH_FAILED: i32 = 255;
const FOLDER_PREFIX: &str = "lcdkit-hil.";

/// `$1` is the length of the rig file, which precedes the runner on standard input.
const RECEIVE: &str = r#"set -e; folder=$(mktemp -d "${TMPDIR:-/tmp}/lcdkit-hil.XXXXXX"); cd "$folder"; echo; pwd; dd bs=1 count="$1" of=rig.toml 2>/dev/null; cat >runner; chmod +x runner"#;
const RUN: &str = r#"cd "$1" && shift && exec ./runner "$@""#;
/// The mark sets the report apart from whatever a login script prints.
const COLLECT: &str = r#"cd "$1" && echo @@junit && { [ ! -f junit.xml ] || cat junit.xml; } && rm -f runner rig.toml junit.xml && rmdir "$1""#;

struct Host<'a> {
    ssh: &'a Ssh,
    config: Option<&'a Path>,
}

pub(crate) fn run(ssh: &Ssh, rig_file: &[u8], options: &Options) -> Result<ExitCode> {
    let Some(binary) = &options.binary else {
        bail!(
            "this rig is on {}: run it through `cargo xtask hil`, or add --local if that is this machine",
            ssh.host
        );
    };
    let binary = File::open(binary).with_context(|| format!("cannot open {}", binary.display()))?;
    let host = Host {
        ssh,
        config: options.ssh_config.as_deref(),
    };
    eprintln!("Copying the runner to {}", ssh.host);
    let folder = host.upload(rig_file, binary)?;

    let mut arguments = vec![folder.clone()];
    arguments.extend(options.for_remote("rig.toml", "junit.xml"));
    let terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
    let status = host
        .command(RUN, &arguments, terminal)?
        .status()
        .context("cannot start ssh")?;
    let junit = host.collect(&folder);
    let code = match status.code() {
        Some(code @ 0..=2) => code as u8,
        Some(SSH_FAILED) => bail!("the connection to {} broke during the run", ssh.host),
        _ => bail!(
            "the runner did not run to its end on {} ({status}). It was built for {}: \
             check `target` under [ssh] against `uname -m` there",
            ssh.host,
            ssh.target
        ),
    };
    let junit = junit?;
    if let (Some(path), false) = (&options.junit, junit.is_empty()) {
        crate::report::save(path, &junit)?;
    }
    Ok(code.into())
}

impl Host<'_> {
    /// Runs `script` under `sh`, whatever the login shell is, with `arguments` as `$1` onwards.
    fn command(&self, script: &str, arguments: &[String], terminal: bool) -> Result<Command> {
        let mut command = Command::new("ssh");
        if let Some(config) = self.config {
            command.arg("-F").arg(config);
        }
        if let Some(user) = &self.ssh.user {
            command.args(["-l", user]);
        }
        if let Some(port) = self.ssh.port {
            command.args(["-p", &port.to_string()]);
        }
        let words = ["sh", "-c", script, "sh"]
            .into_iter()
            .chain(arguments.iter().map(String::as_str));
        command
            .args(["-o", "ConnectTimeout=20", "-o", "ServerAliveInterval=15"])
            .args([if terminal { "-t" } else { "-T" }, "--", &self.ssh.host])
            .arg(shlex::try_join(words)?);
        Ok(command)
    }

    /// Returns the new folder on the host that holds both files.
    fn upload(&self, rig_file: &[u8], binary: File) -> Result<String> {
        let mut command = self.command(RECEIVE, &[rig_file.len().to_string()], false)?;
        let mut child = (command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn())
            .context("cannot start ssh; install an OpenSSH client")?;
        let sent = io::copy(
            &mut rig_file.chain(binary),
            &mut child.stdin.take().context("ssh has no input")?,
        );
        let output = child.wait_with_output()?;
        let host = &self.ssh.host;
        ensure!(
            output.status.success(),
            "cannot copy the runner to {host}: ssh failed ({})",
            output.status
        );
        sent.with_context(|| format!("cannot copy the runner to {host}"))?;
        let printed = String::from_utf8_lossy(&output.stdout);
        let folder = printed.lines().rfind(|line| line.contains(FOLDER_PREFIX));
        folder
            .map(str::to_owned)
            .with_context(|| format!("{host} did not say where it put the runner"))
    }

    /// Removes the folder and returns the JUnit report that was in it, if any.
    fn collect(&self, folder: &str) -> Result<String> {
        let output = self
            .command(COLLECT, &[folder.to_owned()], false)?
            .stderr(Stdio::inherit())
            .output()?;
        ensure!(
            output.status.success(),
            "cannot collect {folder} from {} ({})",
            self.ssh.host,
            output.status
        );
        let printed = String::from_utf8_lossy(&output.stdout);
        Ok(printed
            .split_once("@@junit\n")
            .map(|(_, report)| report.to_owned())
            .unwrap_or_default())
    }
}
