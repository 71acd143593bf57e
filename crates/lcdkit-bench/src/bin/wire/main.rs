//! Runs every workload with every driver on the emulator, and prints a JSON object for each.

mod floor;
mod ours;
mod peers;
mod transport;
mod trial;

use std::time::Duration;
use std::{process, thread};

use anyhow::{Context, Result};

use trial::Trial;

/// Far more than the few seconds that a run takes.
const PATIENCE: Duration = Duration::from_secs(120);

fn main() -> Result<()> {
    // Some peers poll the busy flag without a bound, and nothing in their API can stop them.
    thread::spawn(|| {
        thread::sleep(PATIENCE);
        eprintln!("error: a driver is still running after {PATIENCE:?}");
        process::exit(1);
    });
    for transport in transport::all() {
        let ours = transport.ours.map(|driver| (driver, transport.display()));
        let peers = transport.peers.iter();
        let peers = peers.map(|&driver| (driver, transport.display_for_peers()));

        let mut lines = Vec::new();
        for ((name, run), display) in ours.into_iter().chain(peers) {
            let trial = Trial::new(&transport, display, name)?;
            run(&trial).with_context(|| format!("{name} failed on {}", transport.name))?;
            lines.extend(trial.into_lines());
        }
        lines.sort_by_key(|(workload, _)| *workload);
        lines.iter().for_each(|(_, line)| println!("{line}"));
    }
    Ok(())
}
