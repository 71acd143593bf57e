//! Opens a rig's wiring, on Linux's devices or on the emulator.

mod any_bus;
mod configure;
mod emulated;
#[cfg(target_os = "linux")]
mod linux;

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use lcdkit_emulator::Emulator;

pub(crate) use any_bus::{AnyBus, BusFault, DynBus};

use crate::rig::Wiring;

/// What is at the far end of the wires.
#[derive(Debug, Clone)]
pub enum Bench {
    /// Whatever this machine's device files lead to.
    Linux,
    /// An emulated display, on its virtual clock.
    Emulated(Emulator),
}

impl Bench {
    /// Opens `wiring` as a program that has just started would.
    pub(crate) fn open(&self, wiring: &Wiring) -> Result<AnyBus> {
        match self {
            Self::Emulated(display) => emulated::open(display, wiring),
            #[cfg(target_os = "linux")]
            Self::Linux => linux::open(wiring),
            #[cfg(not(target_os = "linux"))]
            Self::Linux => bail!(
                "only Linux can reach a display. Give the rig an [ssh] host, or add --emulate"
            ),
        }
    }

    /// Checks that an I2C wiring's adapter can be used, whatever is connected to it.
    pub(crate) fn check_adapter(&self, wiring: &Wiring) -> Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Linux => Ok(lcdkit_linux::I2c::open(&wiring.device)
                .map(drop)
                .map_err(BusFault::of)?),
            _ => self.open(wiring).map(drop),
        }
    }

    /// The time since some fixed moment.
    pub(crate) fn now(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        match self {
            Self::Linux => START.elapsed(),
            Self::Emulated(display) => display.now(),
        }
    }

    /// Fails if a datasheet rule was broken since the last call, which only an emulator can tell.
    pub fn check_rules(&self) -> Result<()> {
        let Self::Emulated(display) = self else {
            return Ok(());
        };
        match &*display.take_violations() {
            [] => Ok(()),
            [first, ..] => bail!("a datasheet rule was broken: {first}"),
        }
    }
}
