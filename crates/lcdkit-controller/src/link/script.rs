//! The steps that bring each chip from any state to a known one, with no clear once it has started.

/// One line of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Op {
    /// Skips the next line unless the supply may have failed.
    Probe,
    AwaitPower,
    Reset,
    AwaitInstruction,
    AwaitClear,
    /// The first wake-up strobe may complete a home, and needs 4.1 ms from cold.
    AwaitWake,
    /// A wait, in units of 100 µs, that the oscillator does not set.
    Wait(u8),
    /// The ST7032's regulator takes 200 ms.
    AwaitFollower,
    /// Function set for 8 bits, in one strobe: the nibble 3.
    Wake,
    /// One strobe with every data line low.
    Zero,
    /// Function set in one strobe, which selects the width of the bus.
    SelectWidth,
    Send(u8),
    /// Function set, with these bits added.
    Function(u8),
    /// Clear the first time and home after that: nothing else undoes a display shift.
    ClearOrHome,
    Entry,
    Display,
    ContrastLow,
    ContrastHigh,
}

use Op::*;

/// Where every script looks at the supply, and where it waits for it.
pub(crate) const PROBE: u8 = 0;
pub(crate) const AWAIT_POWER: u8 = 1;

/// The ST7032's bit of function set that selects its second instruction table.
pub(crate) const EXTENDED: u8 = 0x01;

/// Starts a script. `Reset` may end a strobe, which must find the controller idle and may complete
/// any instruction.
macro_rules! script {
    ($($op:expr),+ $(,)?) => {
        &[Probe, AwaitPower, AwaitInstruction, Reset, AwaitClear, $($op),+]
    };
}

/// Three function sets for 8 bits end in 8-bit mode from all 18 interface states. The shorter flows
/// in the ST7066U and KS0066U sheets do not.
pub(crate) const STANDARD: &[Op] = script![
    Wake,
    AwaitWake,
    Wake,
    Wait(1),
    Wake,
    SelectWidth,
    Function(0),
    ClearOrHome,
    AwaitClear,
    Entry,
    Display,
];

pub(crate) const ST7032: &[Op] = script![
    Wake,
    AwaitWake,
    Wake,
    Wait(1),
    Wake,
    SelectWidth,
    Function(EXTENDED),
    Send(0x14), // 1/5 bias
    ContrastLow,
    ContrastHigh,
    Send(0x6C), // Follower on
    AwaitFollower,
    Function(0),
    ClearOrHome,
    AwaitClear,
    Entry,
    Display,
];

/// Five zero nibbles synchronise this chip; the first may complete any instruction that ends in 0.
pub(crate) const WS0010: &[Op] = script![
    Zero,
    Zero,
    Zero,
    Zero,
    Zero,
    SelectWidth,
    Send(0x08), // Function set needs the display off.
    Function(0),
    Send(0x17), // Character mode, power on
    ClearOrHome,
    AwaitClear,
    Send(0x02), // Clear may leave the address counter where it was.
    AwaitClear,
    Entry,
    Display,
];
