//! What is known of the controllers behind a bus.
//!
//! `Controller` and `lcdkit`'s `Screen` are both built on this. It is public for that alone, is no
//! part of the API, and changes without notice.

mod place;
pub(crate) mod script;
mod shell;

use lcdkit_bus::{BusInfo, Target, Transfer};

pub use place::{Place, Pointer};
#[cfg(feature = "async")]
pub use shell::asynchronous;
pub use shell::blocking;

use crate::chip::Family;
use crate::instruction::{CLEAR, ENTRY_RIGHT, FUNCTION_EIGHT_BIT, HOME, LINE_MODE};
use crate::timing::nanoseconds;
use crate::{DisplayMode, EntryMode, Error, Geometry, Instruction, LineMode, Module};
use script::{Call, Mode, Op, Span};

/// HD44780U, ADE-207-272(Z) rev. 0.0, initialising by instruction.
const FIRST_WAKE_US: u16 = 4_100;
const SECOND_WAKE_US: u16 = 100;
/// Its script waits four times this for the voltage follower.
const ST7032_POWER_ON_MS: u16 = 50;

/// A call to the bus between two runs.
#[derive(Clone, Copy, Debug)]
pub enum Pause {
    /// `probe`.
    Probe,
    /// `reset`.
    Reset,
    /// `wait_ns`, in nanoseconds.
    Wait(u32),
}

/// The modes that a resynchronisation restores, and how far one has got. No I/O.
// The bytes come first, where Thumb reaches them in one instruction. Whatever a chip or a panel
// changes is data that `new` works out, so that it costs no code in programs that do not use it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Link {
    /// The next line of the script in this call.
    line: u8,
    /// The line at which the next call begins. It is one of the first two throughout a call, and so
    /// stays if the call fails or is dropped.
    next_call: u8,
    lacks_enable: bool,
    /// All of the panel's controllers.
    pub everyone: Target,
    /// The panel.
    pub geometry: Geometry,
    modes: [u8; 10],
    /// Whether the backlight should be on.
    pub backlight: bool,
    family: Family,
    gap_us: u16,
    spans_ns: [u32; 4],
    script: &'static [Op],
}

impl Link {
    /// A link to a display of which nothing is known.
    #[inline(always)]
    pub fn new(module: &Module, bus: &impl BusInfo) -> Self {
        let (geometry, chip, timing) = (module.geometry(), module.chip(), module.timing());
        let dual = geometry.has_second_controller();
        let function = Instruction::SetLineMode(geometry.line_mode()).encode(bus.width());
        let least_power_on_ms = if chip.family == Family::St7032 {
            ST7032_POWER_ON_MS
        } else {
            0
        };
        let own = chip.own_instructions(function);
        Self {
            geometry,
            line: script::COLD,
            next_call: script::COLD,
            backlight: true,
            everyone: if dual { Target::Both } else { Target::First },
            modes: [
                if chip.family == Family::Ws0010 {
                    0
                } else {
                    function | FUNCTION_EIGHT_BIT
                },
                function | chip.function_bits,
                CLEAR,
                const { Instruction::SetEntryMode(EntryMode::NORMAL).byte() },
                const { Instruction::SetDisplayMode(DisplayMode::ON).byte() },
                own[0],
                own[1],
                own[2],
                own[3],
                own[4],
            ],
            lacks_enable: dual && !bus.has_second_enable(),
            gap_us: timing.instruction_us(),
            spans_ns: [
                nanoseconds(timing.power_on_ms().max(least_power_on_ms)) * 1_000,
                nanoseconds(timing.clear_us()),
                nanoseconds(timing.clear_us().max(FIRST_WAKE_US)),
                nanoseconds(timing.instruction_us().max(SECOND_WAKE_US)),
            ],
            family: chip.family,
            script: chip.script,
        }
    }

    /// Refuses a bus that cannot reach the whole panel.
    pub fn check<E>(&self) -> Result<(), Error<E>> {
        if self.lacks_enable {
            return Err(Error::NoSecondEnable);
        }
        Ok(())
    }

    /// Opens a call. Returns whether a resynchronisation begins.
    pub fn open(&mut self) -> bool {
        self.line = self.next_call;
        let restarts = self.line <= script::WARM;
        if !restarts {
            self.next_call = script::WARM;
        }
        restarts
    }

    /// Closes a call that has got past the script, and whose every transfer succeeded.
    pub fn close(&mut self) {
        self.next_call = self.line;
        self.modes[Mode::ClearOrHome as usize] = HOME;
    }

    /// Closes a call that succeeded as far as it went, which may be part of the way into the script.
    pub fn suspend(&mut self) {
        self.next_call = self.line;
        if !self.is_in_script() {
            self.close();
        }
    }

    /// Makes the next call resynchronise.
    pub fn doubt(&mut self) {
        self.next_call = self.next_call.min(script::WARM);
    }

    /// Makes the next call wait for the supply, then resynchronise.
    pub fn doubt_supply(&mut self) {
        self.next_call = script::COLD;
    }

    /// Whether no resynchronisation is due or under way, between calls.
    pub fn is_synchronised(&self) -> bool {
        usize::from(self.next_call) >= self.script.len()
    }

    /// Whether the first start-up, which clears the display, is over.
    pub fn has_started(&self) -> bool {
        self.mode(Mode::ClearOrHome) == HOME
    }

    /// Whether the open call has yet to finish the script.
    pub fn is_in_script(&self) -> bool {
        self.op().is_some()
    }

    fn op(&self) -> Option<&Op> {
        self.script.get(usize::from(self.line))
    }

    /// The script's next transfer, unless a pause comes first.
    pub fn next_transfer(&mut self) -> Option<Transfer> {
        // One `match` would look the mode up in each arm, which costs a Cortex-M0 20 bytes.
        let (Op::Send(mode) | Op::Strobe(mode)) = *self.op()? else {
            return None;
        };
        let transfer = match self.op()? {
            Op::Strobe(_) => Transfer::single_strobe(self.mode(mode)),
            _ => Transfer::instruction(self.mode(mode)),
        };
        self.advance();
        Some(transfer.with_target(self.everyone))
    }

    /// The script's next pause, unless a transfer comes first.
    pub fn pause(&self) -> Option<Pause> {
        Some(match *self.op()? {
            Op::Wait(span) => Pause::Wait(self.spans_ns[span as usize]),
            Op::Call(Call::Probe) => Pause::Probe,
            Op::Call(Call::Reset) => Pause::Reset,
            Op::Send(_) | Op::Strobe(_) => return None,
        })
    }

    fn advance(&mut self) {
        self.line += 1;
    }

    /// Returns whether this call has waited for the supply. If it fails from here on, the next need
    /// not do so again.
    fn leave_cold(&mut self) -> bool {
        core::mem::replace(&mut self.next_call, script::WARM) == script::COLD
    }

    /// The execution time of an ordinary instruction.
    pub fn gap_us(&self) -> u16 {
        self.gap_us
    }

    pub(crate) fn clear_ns(&self) -> u32 {
        self.spans_ns[Span::Clear as usize]
    }

    fn mode(&self, mode: Mode) -> u8 {
        self.modes[mode as usize]
    }

    /// Display control, for a controller that does not show the cursor.
    pub fn display(&self) -> u8 {
        self.mode(Mode::Display)
    }

    /// Records whether the display should be on.
    pub fn set_display_on(&mut self, on: bool) {
        let mode = if on {
            DisplayMode::ON
        } else {
            DisplayMode::OFF
        };
        self.modes[Mode::Display as usize] = Instruction::SetDisplayMode(mode).byte();
    }

    /// Entry mode set.
    pub(crate) fn entry(&self) -> u8 {
        self.mode(Mode::Entry)
    }

    /// Records the effect of an instruction on the modes, and returns its byte.
    pub(crate) fn follow(&mut self, instruction: Instruction) -> u8 {
        let byte = instruction.byte();
        match instruction {
            Instruction::Clear => self.modes[Mode::Entry as usize] |= ENTRY_RIGHT,
            Instruction::SetEntryMode(_) => self.modes[Mode::Entry as usize] = byte,
            Instruction::SetDisplayMode(mode) => self.set_display_on(mode.on),
            Instruction::SetLineMode(_) => {
                let function = &mut self.modes[Mode::Function as usize];
                *function = *function & !LINE_MODE | byte;
                return *function;
            }
            _ => {}
        }
        byte
    }

    fn is_in(&self, mode: LineMode) -> bool {
        self.mode(Mode::Function) & LINE_MODE == mode as u8
    }

    /// Records an ST7032's contrast, and returns the run that sets it.
    pub fn set_contrast<E>(&mut self, contrast: u8) -> Result<[Transfer; 4], Error<E>> {
        if self.family != Family::St7032 {
            return Err(Error::Unsupported);
        }
        let [low, high] = crate::chip::contrast(contrast, self.mode(Mode::ContrastHigh));
        self.modes[Mode::ContrastLow as usize] = low;
        self.modes[Mode::ContrastHigh as usize] = high;
        let run = [
            self.mode(Mode::Extended),
            low,
            high,
            self.mode(Mode::Function),
        ];
        Ok(run.map(Transfer::instruction))
    }
}
