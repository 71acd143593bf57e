//! The steps that bring each chip from any state to a known one, with no clear once it has started.

/// One line of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Op {
    Send(Mode),
    /// Sends in one strobe.
    Strobe(Mode),
    Wait(Span),
    Call(Call),
}

/// The calls that prepare the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Call {
    /// Skips the next line unless the supply may have failed since the line before.
    Probe,
    Reset,
}

/// The instructions that a link remembers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Mode {
    /// What the chip synchronises on.
    Wake,
    /// In one strobe, this selects the width of the bus.
    Function,
    /// Clear the first time and home after that: nothing else undoes a display shift.
    ClearOrHome,
    Entry,
    /// With no cursor.
    Display,
    /// The function set that selects the ST7032's second table, where the next two are.
    Extended,
    ContrastLow,
    ContrastHigh,
    /// An ST7032's bias, or a WS0010's display-off, which its function set needs.
    Prepare,
    /// An ST7032's voltage follower, or a WS0010's character mode and converter.
    PowerUp,
}

/// The waits that a link knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Span {
    PowerOn,
    Clear,
    /// Covers a home, and what a cold chip needs after its first wake-up.
    FirstWake,
    /// Covers an ordinary instruction, and what a cold chip needs after its second wake-up.
    SecondWake,
}

use Op::{Send, Strobe, Wait};

/// Where every script begins if the supply has just come on, and where it does otherwise.
pub(crate) const COLD: u8 = 0;
pub(crate) const WARM: u8 = 1;

/// Frames a script. `Reset` may end a strobe, which must find the controller idle and may complete
/// any instruction, a first wake-up included.
macro_rules! script {
    ($($op:expr),+ $(,)?) => {
        &[
            Wait(Span::PowerOn),
            Op::Call(Call::Probe),
            Wait(Span::PowerOn),
            Wait(Span::SecondWake),
            Op::Call(Call::Reset),
            Wait(Span::FirstWake),
            $($op,)+
            Send(Mode::ClearOrHome),
            Wait(Span::Clear),
            Send(Mode::Entry),
            Send(Mode::Display),
        ]
    };
}

/// Three function sets for 8 bits end in 8-bit mode from all 18 interface states. The shorter flows
/// in the ST7066U and KS0066U sheets do not.
macro_rules! standard_script {
    ($($op:expr),* $(,)?) => {
        script![
            Strobe(Mode::Wake),
            Wait(Span::FirstWake),
            Strobe(Mode::Wake),
            Wait(Span::SecondWake),
            Strobe(Mode::Wake),
            Strobe(Mode::Function),
            $($op,)*
            Send(Mode::Function),
        ]
    };
}

pub(crate) const STANDARD: &[Op] = standard_script![];

pub(crate) const ST7032: &[Op] = standard_script![
    Send(Mode::Extended),
    Send(Mode::Prepare),
    Send(Mode::ContrastLow),
    Send(Mode::ContrastHigh),
    Send(Mode::PowerUp),
    // The voltage follower takes 200 ms to settle.
    Wait(Span::PowerOn),
    Wait(Span::PowerOn),
    Wait(Span::PowerOn),
    Wait(Span::PowerOn),
];

/// Five zero nibbles and then `2 2 n`, unbroken, synchronise this chip. The line mode and the ROM are
/// only sure to be taken with the display off, so they are sent again.
pub(crate) const WS0010: &[Op] = script![
    Strobe(Mode::Wake),
    Strobe(Mode::Wake),
    Strobe(Mode::Wake),
    Strobe(Mode::Wake),
    Strobe(Mode::Wake),
    Strobe(Mode::Function),
    Send(Mode::Function),
    Send(Mode::Prepare),
    Send(Mode::Function),
    Send(Mode::PowerUp),
];
