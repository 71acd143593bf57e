/// The other reading of something that the datasheets leave open.
///
/// Each variant says what happens without it. A driver should be right with any set of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quirk {
    /// A nibble sent while busy advances the nibble phase, and its byte is lost. Otherwise the
    /// pulse is ignored altogether.
    BusyNibbleCounts,
    /// A transfer made while busy is executed anyway. This overrides `BusyNibbleCounts`.
    BusyWriteRuns,
    /// Nibbles with different RS or R/W form one byte, of the second's kind. Otherwise the second
    /// starts a new byte.
    MixedNibblesPair,
    /// Unwired D0-D3 are grounded. Otherwise their pull-ups make them read high.
    LowDataGrounded,
    /// An undriven E reads high. Otherwise it reads low.
    EnableFloatsHigh,
    /// An invalid DDRAM address carries its excess into the next line. Otherwise it is kept.
    InvalidAddressCarries,
    /// Return home also sets I/D. Otherwise it leaves the entry mode alone.
    HomeSetsIncrement,
    /// A read straight after a write gives what was fetched before it. Otherwise it gives the byte
    /// just written.
    StaleReadIsOlder,
    /// CGRAM stores five bits a row. Otherwise it stores eight.
    CgramIsFiveBits,
    /// A WS0010 increments after reset and clear sets its address to 0, as on an HD44780.
    /// Otherwise it decrements, and clear leaves the address.
    Ws0010ResetsLikeHd44780,
}

impl Quirk {
    /// Every quirk.
    pub const ALL: &[Self] = &[
        Self::BusyNibbleCounts,
        Self::BusyWriteRuns,
        Self::MixedNibblesPair,
        Self::LowDataGrounded,
        Self::EnableFloatsHigh,
        Self::InvalidAddressCarries,
        Self::HomeSetsIncrement,
        Self::StaleReadIsOlder,
        Self::CgramIsFiveBits,
        Self::Ws0010ResetsLikeHd44780,
    ];
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Quirks(u32);

impl Quirks {
    pub(crate) fn insert(&mut self, quirk: Quirk) {
        self.0 |= 1 << quirk as u8;
    }

    pub(crate) fn has(self, quirk: Quirk) -> bool {
        self.0 & (1 << quirk as u8) != 0
    }
}
