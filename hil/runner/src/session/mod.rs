//! What a case works with: a freshly opened rig, its emulated twin, and the ways to judge it.

mod read_back;
mod twin;

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use lcdkit::{Fallback, Screen};
use lcdkit_bus::{Bus, Target, Transfer};
use lcdkit_controller::{Controller, Geometry};
use lcdkit_emulator::Glass;

pub(crate) use read_back::Mismatch;
pub(crate) use twin::RigBus;
use twin::Twin;

use crate::bench::Bench;
use crate::operator::Console;
use crate::rig::Rig;

/// The address counter moves this long after the busy flag falls (HD44780U, tADD at 190 kHz).
const ADDRESS_UPDATE: Duration = Duration::from_micros(8);

/// One case's use of a rig.
pub(crate) struct Session<'a, 'c> {
    pub(crate) rig: &'a Rig,
    pub(crate) random: fastrand::Rng,
    /// What the case measured.
    pub(crate) notes: Vec<String>,
    /// Whether a picture that only eyes can judge went unjudged.
    pub(crate) unseen: bool,
    bench: &'a Bench,
    console: &'a mut Console<'c>,
    twin: Twin,
    bus: Option<RigBus>,
}

impl<'a, 'c> Session<'a, 'c> {
    pub(crate) fn new(
        rig: &'a Rig,
        bench: &'a Bench,
        console: &'a mut Console<'c>,
        seed: u64,
    ) -> Result<Self> {
        let (random, twin) = (fastrand::Rng::with_seed(seed), Twin::new(rig)?);
        Ok(Self {
            rig,
            random,
            notes: Vec::new(),
            unseen: false,
            bench,
            console,
            twin,
            bus: None,
        })
    }

    /// The bus, opened if it is not yet.
    pub(crate) fn bus(&mut self) -> Result<RigBus> {
        let bus = match self.bus.take() {
            Some(bus) => bus,
            None => self.twin.follow(self.bench.open(&self.rig.wiring)?),
        };
        Ok(self.bus.insert(bus).clone())
    }

    /// Closes the devices, as the end of a program does. The case must have dropped its drivers.
    pub(crate) fn close(&mut self) {
        self.bus = None;
    }

    /// A driver that has started the display.
    pub(crate) fn controller(&mut self) -> Result<Controller<RigBus>> {
        let mut lcd = Controller::new(self.bus()?, self.rig.module());
        lcd.init()?;
        Ok(lcd)
    }

    /// A screen with room for any panel, which has not yet started the display.
    pub(crate) fn screen(&mut self) -> Result<Screen<RigBus, 160>> {
        Ok(Screen::custom(
            self.bus()?,
            self.rig.module(),
            Fallback::FONT,
        ))
    }

    pub(crate) fn now(&self) -> Duration {
        self.bench.now()
    }

    pub(crate) fn geometry(&self) -> Geometry {
        self.rig.display.geometry
    }

    /// Each controller of the panel.
    pub(crate) fn targets(&self) -> &'static [Target] {
        if self.geometry().has_second_controller() {
            &[Target::First, Target::Second]
        } else {
            &[Target::First]
        }
    }

    /// Sends instructions past the driver, and lets each finish.
    pub(crate) fn instruct(&mut self, target: Target, instructions: &[u8]) -> Result<()> {
        for &byte in instructions {
            self.send(target, [Transfer::instruction(byte)])?;
            if byte < 0x04 {
                self.bus()?
                    .pause(Duration::from_micros(self.rig.timing.clear_us().into()))?;
            }
        }
        Ok(())
    }

    /// Sends a run past the driver.
    pub(crate) fn send(
        &mut self,
        target: Target,
        run: impl IntoIterator<Item = Transfer>,
    ) -> Result<()> {
        let run = run.into_iter().map(|transfer| transfer.with_target(target));
        Ok(self.bus()?.write(run, self.rig.timing.instruction_us())?)
    }

    /// Lets an ordinary instruction, a write or a read finish, and the address counter move.
    pub(crate) fn await_instruction(&mut self) -> Result<()> {
        let execution = Duration::from_micros(self.rig.timing.instruction_us().into());
        Ok(self.bus()?.pause(execution + ADDRESS_UPDATE)?)
    }

    /// What the display should show after all that it was sent.
    pub(crate) fn picture(&mut self) -> Result<Glass> {
        Ok(self.twin.caught_up()?.screen())
    }

    /// Checks that what was sent amounts to these rows, clipped and padded to the panel. This judges
    /// the driver and the emulator; [`confirm`](Self::confirm) then judges the display.
    pub(crate) fn expect(&mut self, rows: &[impl AsRef<str>]) -> Result<()> {
        let picture = self.picture()?;
        let columns = usize::from(self.geometry().columns());
        for (row, shown) in picture.rows().iter().enumerate() {
            let wanted = rows.get(row).map_or("", AsRef::as_ref);
            let wanted = format!("{wanted:columns$.columns$}");
            ensure!(
                *shown == wanted,
                "row {row} should be `{wanted}`, but what was sent amounts to:\n{picture}"
            );
        }
        Ok(())
    }

    /// Checks that the display holds the picture: by read-back if it can be read, or else by eye.
    pub(crate) fn confirm(&mut self) -> Result<()> {
        if self.rig.wiring.read {
            self.read_back_cells()
        } else {
            self.confirm_by_eye()
        }
    }

    pub(crate) fn shows(&mut self, rows: &[impl AsRef<str>]) -> Result<()> {
        self.expect(rows)?;
        self.confirm()
    }

    /// As [`shows`](Self::shows), for what no read-back reveals: shift, cursor, backlight, row order.
    pub(crate) fn looks(&mut self, rows: &[impl AsRef<str>]) -> Result<()> {
        self.expect(rows)?;
        if self.rig.wiring.read {
            self.read_back_cells()?;
        }
        self.confirm_by_eye()
    }

    pub(crate) fn confirm_by_eye(&mut self) -> Result<()> {
        let picture = self.picture()?;
        match self.console.confirms(&picture)? {
            Some(true) => {}
            Some(false) => bail!(Mismatch(format!(
                "the display does not show this picture; `cargo xtask hil doctor` helps\n{picture}"
            ))),
            None => self.unseen = true,
        }
        Ok(())
    }
}
