//! A bus, and what is known of the controllers behind it.
//!
//! `Controller` and `lcdkit`'s `Screen` are both built on this. It is public for that alone, is no
//! part of the API, and changes without notice.

mod place;
pub(crate) mod script;
mod shell;

use lcdkit_bus::{Supply, Target, Transfer, Width};

pub use place::{Place, Pointer};
#[cfg(feature = "async")]
pub use shell::asynchronous;
pub use shell::blocking;

use crate::chip::Family;
use crate::instruction::{CLEAR, DISPLAY_CURSOR, HOME};
use crate::{Chip, DisplayMode, EntryMode, Error, Geometry, Instruction, LineMode, Module, Timing};
use script::Op;

/// HD44780U, ADE-207-272(Z) rev. 0.0, initialising by instruction.
const FIRST_WAKE_US: u16 = 4_100;
const FOLLOWER_US: u32 = 200_000;

/// One call to the bus.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// `probe`.
    Probe,
    /// `reset`.
    Reset,
    /// `wait`, in microseconds.
    Wait(u32),
    /// `write`.
    Send(Transfer),
}

/// The modes that a resynchronisation restores, and how far one has got. No I/O.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The panel.
    pub geometry: Geometry,
    /// The waits.
    pub timing: Timing,
    /// Whether the backlight should be on.
    pub backlight: bool,
    /// The display control instruction in force.
    pub display: u8,
    pub(crate) entry: u8,
    pub(crate) line_mode: LineMode,
    pub(crate) chip: Chip,
    /// The next line of the chip's script.
    line: u8,
    /// Whether the power-on time has passed.
    powered: bool,
    /// Whether the script has ever run to its end.
    started: bool,
    /// Set throughout a call, so that it stays set if the call fails or is dropped.
    in_doubt: bool,
}

impl Link {
    /// A link to a display of which nothing is known.
    pub const fn new(module: &Module) -> Self {
        Self {
            geometry: module.geometry(),
            timing: module.timing(),
            backlight: true,
            display: Instruction::SetDisplayMode(DisplayMode::ON).byte(),
            entry: Instruction::SetEntryMode(EntryMode::NORMAL).byte(),
            line_mode: module.geometry().line_mode(),
            chip: module.chip(),
            line: script::AWAIT_POWER,
            powered: false,
            started: false,
            in_doubt: true,
        }
    }

    /// Opens a call. Returns whether a resynchronisation begins, as the last call was not closed.
    pub fn open(&mut self) -> bool {
        let restarts = core::mem::replace(&mut self.in_doubt, true);
        if restarts {
            self.line = if self.powered {
                script::PROBE
            } else {
                script::AWAIT_POWER
            };
        }
        restarts
    }

    /// Closes a call whose every transfer succeeded.
    pub fn close(&mut self) {
        self.in_doubt = false;
    }

    /// Makes the next call resynchronise.
    pub fn doubt(&mut self) {
        self.in_doubt = true;
    }

    /// Makes the next call wait for the supply, then resynchronise.
    pub fn doubt_supply(&mut self) {
        self.powered = false;
        self.doubt();
    }

    /// Whether no resynchronisation is due or under way.
    pub fn is_synchronised(&self) -> bool {
        !self.in_doubt && self.started && usize::from(self.line) >= self.chip.script.len()
    }

    /// Whether the first start-up, which clears the display, is over.
    pub fn has_started(&self) -> bool {
        self.started
    }

    /// Refuses a bus that cannot reach the whole panel.
    pub fn check_enables<E>(&self, has_second_enable: bool) -> Result<(), Error<E>> {
        if self.geometry.has_second_controller() && !has_second_enable {
            return Err(Error::NoSecondEnable);
        }
        Ok(())
    }

    /// All of the panel's controllers.
    pub fn everyone(&self) -> Target {
        if self.geometry.has_second_controller() {
            Target::Both
        } else {
            Target::First
        }
    }

    /// Display control for a controller that does not hold the cursor.
    pub fn display_without_cursor(&self) -> u8 {
        self.display & !DISPLAY_CURSOR
    }

    /// The next step of the resynchronisation. Call it once the last one has succeeded.
    pub fn next_step(&mut self, width: Width) -> Option<Step> {
        let Some(&op) = self.chip.script.get(usize::from(self.line)) else {
            self.started = true;
            return None;
        };
        self.line += 1;
        let timing = &self.timing;
        let byte = match op {
            Op::Probe => return Some(Step::Probe),
            Op::Reset => {
                self.powered = true;
                return Some(Step::Reset);
            }
            Op::AwaitPower => return Some(Step::Wait(u32::from(timing.power_on_ms()) * 1_000)),
            Op::AwaitInstruction => return Some(Step::Wait(timing.instruction_us().into())),
            Op::AwaitClear => return Some(Step::Wait(timing.clear_us().into())),
            Op::AwaitWake => return Some(Step::Wait(timing.clear_us().max(FIRST_WAKE_US).into())),
            Op::Wait(tenths_ms) => return Some(Step::Wait(u32::from(tenths_ms) * 100)),
            Op::AwaitFollower => return Some(Step::Wait(FOLLOWER_US)),
            Op::Send(byte) => byte,
            Op::Zero => 0,
            Op::Wake => self.function(Width::Eight),
            Op::SelectWidth => self.function(width),
            Op::Function(bits) => self.function(width) | bits,
            Op::ClearOrHome if self.started => HOME,
            Op::ClearOrHome => CLEAR,
            Op::Entry => self.entry,
            Op::Display => self.display_without_cursor(),
            Op::ContrastLow => self.contrast_low(),
            Op::ContrastHigh => self.contrast_high(),
        };
        let transfer = match op {
            Op::Wake | Op::Zero | Op::SelectWidth => Transfer::single_strobe(byte),
            _ => Transfer::instruction(byte),
        };
        Some(Step::Send(transfer.with_target(self.everyone())))
    }

    fn probed(&mut self, supply: Supply) {
        match supply {
            Supply::Steady => self.line = script::AWAIT_POWER + 1,
            Supply::Interrupted => self.powered = false,
        }
    }

    pub(crate) fn function(&self, width: Width) -> u8 {
        Instruction::SetLineMode(self.line_mode).encode(width) | self.chip.function_bits
    }

    fn contrast_low(&self) -> u8 {
        0x70 | self.chip.power & 0x0F
    }

    fn contrast_high(&self) -> u8 {
        0x50 | self.chip.power >> 4
    }

    /// Records an ST7032's contrast, and returns the run that sets it.
    pub fn set_contrast<E>(
        &mut self,
        contrast: u8,
        width: Width,
    ) -> Result<[Transfer; 4], Error<E>> {
        if self.chip.family != Family::St7032 {
            return Err(Error::Unsupported);
        }
        self.chip = self.chip.with_contrast(contrast);
        let function = self.function(width);
        let (low, high) = (self.contrast_low(), self.contrast_high());
        Ok([function | script::EXTENDED, low, high, function].map(Transfer::instruction))
    }
}
