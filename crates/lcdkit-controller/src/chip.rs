//! The controller families, and the steps that bring each to a known state.

use crate::Timing;
use crate::link::script::{Op, ST7032, STANDARD, WS0010};

/// A family of controllers that start up alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Chip {
    /// A reference, so that a program links only the scripts of the chips that it names.
    pub(crate) script: &'static [Op],
    pub(crate) family: Family,
    /// The bits of function set that the HD44780 ignores.
    pub(crate) function_bits: u8,
    /// The ST7032's bit of power control.
    booster: u8,
    contrast: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Family {
    Hd44780,
    St7032,
    Ws0010,
}

// WS0010
const DISPLAY_OFF: u8 = 0x08;
/// With the power on.
const CHARACTER_MODE: u8 = 0x17;

// ST7032
/// The bit of function set that selects the table with the instructions below.
const EXTENDED: u8 = 0x01;
const FIFTH_BIAS: u8 = 0x14;
const FOLLOWER_ON: u8 = 0x6C;
const CONTRAST_SET: u8 = 0x70;
const POWER_CONTROL: u8 = 0x50;
const BOOSTER: u8 = 0x04;
const MAX_CONTRAST: u8 = 63;

impl Chip {
    /// The HD44780 and its clones: ST7066U, KS0066U, AIP31066, SPLC780D and, over `NativeI2c`, the
    /// AiP31068.
    pub const HD44780: Self = Self {
        script: STANDARD,
        family: Family::Hd44780,
        function_bits: 0,
        booster: 0,
        contrast: 0,
    };

    /// The ST7032 on a 3.3 V supply, with its booster on and a contrast of 32.
    pub const ST7032_3V3: Self = Self {
        booster: BOOSTER,
        contrast: 32,
        ..Self::ST7032_5V
    };

    /// The ST7032 on a 5 V supply, with its booster off and a contrast of 24.
    pub const ST7032_5V: Self = Self {
        script: ST7032,
        family: Family::St7032,
        function_bits: 0,
        booster: 0,
        contrast: 24,
    };

    /// The WS0010 and RS0010 OLED controllers, showing their Japanese table, which is like A00.
    pub const WS0010: Self = Self {
        script: WS0010,
        family: Family::Ws0010,
        function_bits: 0b00,
        booster: 0,
        contrast: 0,
    };

    /// The WS0010 showing its Russian table. Pair it with the Cyrillic ROM.
    pub const WS0010_CYRILLIC: Self = Self {
        function_bits: 0b10,
        ..Self::WS0010
    };

    /// Sets the contrast that an ST7032 starts with, 0 to 63; more counts as 63. The other chips
    /// take theirs from a voltage.
    #[must_use]
    pub const fn with_contrast(mut self, contrast: u8) -> Self {
        self.contrast = contrast;
        self
    }

    /// The waits that are safe on every chip of the family.
    pub const fn timing(&self) -> Timing {
        match self.family {
            // 500 ms, and 6.2 ms at 250 kHz (WS0010 specification), which is 8.2 ms at 190 kHz.
            Family::Ws0010 => Timing::SAFE.with_power_on_ms(500).with_clear_us(8_200),
            Family::Hd44780 | Family::St7032 => Timing::SAFE,
        }
    }

    /// The instructions that only this chip's script has, from `Mode::Extended` on.
    pub(crate) const fn own_instructions(&self, function: u8) -> [u8; 5] {
        let [low, high] = contrast(self.contrast, POWER_CONTROL | self.booster);
        match self.family {
            Family::Hd44780 => [0; 5],
            Family::St7032 => [function | EXTENDED, low, high, FIFTH_BIAS, FOLLOWER_ON],
            Family::Ws0010 => [0, 0, 0, DISPLAY_OFF, CHARACTER_MODE],
        }
    }
}

impl Family {
    /// The addresses in one of two lines.
    pub(crate) const fn line_length(self) -> u8 {
        match self {
            Self::Ws0010 => 64,
            Self::Hd44780 | Self::St7032 => 40,
        }
    }
}

/// An ST7032's two instructions for `contrast`. The second keeps the other bits of `power_control`.
pub(crate) const fn contrast(contrast: u8, power_control: u8) -> [u8; 2] {
    let contrast = if contrast > MAX_CONTRAST {
        MAX_CONTRAST
    } else {
        contrast
    };
    [
        CONTRAST_SET | contrast & 0x0F,
        power_control & !0x03 | contrast >> 4,
    ]
}

impl Default for Chip {
    fn default() -> Self {
        Self::HD44780
    }
}
