//! What each pin of an MCP23008 or MCP23017 is for: display, backlight or the user's own.

use core::fmt;

use crate::pin_map::Claims;
use crate::{PinMap, PinMapError, Polarity};

/// One of the MCP23017's two ports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Port {
    /// GPA0 to GPA7, which are pins 0 to 7.
    A,
    /// GPB0 to GPB7, which are pins 8 to 15.
    B,
}

impl Port {
    pub(crate) const fn widen(self, pins: u8) -> u16 {
        (pins as u16) << (8 * self as u8)
    }

    pub(crate) const fn narrow(self, pins: u16) -> u8 {
        (pins >> (8 * self as u8)) as u8
    }
}

/// What a backlight of a red, a green and a blue LED can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Color {
    /// Red alone.
    Red = 0b001,
    /// Green alone.
    Green = 0b010,
    /// Red and green.
    Yellow = 0b011,
    /// Blue alone.
    Blue = 0b100,
    /// Red and blue.
    Magenta = 0b101,
    /// Green and blue.
    Cyan = 0b110,
    /// All three.
    #[default]
    White = 0b111,
}

/// How a board wires an MCP23017 to the display. The display's lines share one port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mcp23017PinMap {
    pub(crate) port: Port,
    pub(crate) lines: PinMap,
    /// Masks of red, green and blue.
    leds: [u16; 3],
    polarity: Polarity,
}

impl Mcp23017PinMap {
    /// Adafruit's RGB LCD shield and Pi plate, at address 0x20. Its buttons (select, right, down,
    /// up, left) pull spare pins 0 to 4 low.
    pub const ADAFRUIT_RGB_SHIELD: Self = Self {
        leds: [1 << 6, 1 << 7, 1 << 8],
        polarity: Polarity::ActiveLow,
        ..Self::new(Port::B, PinMap::ADAFRUIT_SHIELD)
    };

    /// A display on `port`, whose pins `lines` numbers from 0 to 7.
    pub const fn new(port: Port, lines: PinMap) -> Self {
        Self {
            port,
            lines,
            leds: [0; 3],
            polarity: Polarity::ActiveHigh,
        }
    }

    /// Adds a colour backlight, on pins that are numbered from 0 to 15.
    pub const fn with_color_backlight(
        mut self,
        [red, green, blue]: [u8; 3],
        polarity: Polarity,
    ) -> Result<Self, PinMapError> {
        let mut claims = Claims::new(16, self.port.widen(self.lines.used()));
        self.leds = [claims.take(red), claims.take(green), claims.take(blue)];
        self.polarity = polarity;
        match claims.mistake {
            None => Ok(self),
            Some(mistake) => Err(mistake),
        }
    }

    const fn pins(&self) -> u16 {
        self.port.widen(self.lines.used()) | self.leds[0] | self.leds[1] | self.leds[2]
    }
}

/// What a pin that the display does not use should do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SparePin {
    /// A floating input, as every spare pin is at first.
    Input,
    /// An input with the chip's pull-up.
    PulledUp,
    /// An output, driven low.
    Low,
    /// An output, driven high.
    High,
}

/// Why a spare pin could not be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SparePinError<E> {
    /// The chip has no such pin, or the display uses it. Nothing was sent.
    NotSpare(u8),
    /// The I2C bus failed.
    Bus(E),
}

impl<E: fmt::Debug> fmt::Display for SparePinError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotSpare(pin) => write!(f, "pin {pin} does not exist or serves the display"),
            Self::Bus(cause) => write!(f, "the I2C bus failed: {cause:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SparePinError<E> {}

/// The wanted state of all sixteen pins, from which the registers can always be restored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pins {
    pub(crate) map: Mcp23017PinMap,
    pub(crate) lit: bool,
    pub(crate) color: Color,
    pub(crate) pull_ups: u16,
    spare_outputs: u16,
    spare_levels: u16,
}

impl Pins {
    pub(crate) const fn new(map: Mcp23017PinMap) -> Self {
        Self {
            map,
            lit: true,
            color: Color::White,
            pull_ups: 0,
            spare_outputs: 0,
            spare_levels: 0,
        }
    }

    pub(crate) fn inputs(&self) -> u16 {
        !(self.map.pins() | self.spare_outputs)
    }

    /// The output latches while the bus is idle.
    pub(crate) fn levels(&self) -> u16 {
        let map = &self.map;
        let mut levels = self.spare_levels | map.port.widen(map.lines.backlight(self.lit));
        for (led, bit) in map.leds.iter().zip(0u8..3) {
            if map
                .polarity
                .is_high(self.lit && self.color as u8 >> bit & 1 != 0)
            {
                levels |= led;
            }
        }
        levels
    }

    /// Records the state of `pin`, on a chip of `pin_count` pins.
    pub(crate) fn set_spare<E>(
        &mut self,
        pin: u8,
        state: SparePin,
        pin_count: u8,
    ) -> Result<(), SparePinError<E>> {
        let mask = Claims::new(pin_count, self.map.pins()).take(pin);
        if mask == 0 {
            return Err(SparePinError::NotSpare(pin));
        }
        let assign = |pins: &mut u16, set: bool| *pins = *pins & !mask | if set { mask } else { 0 };
        let drives = matches!(state, SparePin::Low | SparePin::High);
        assign(&mut self.pull_ups, state == SparePin::PulledUp);
        assign(&mut self.spare_outputs, drives);
        if drives {
            // An input keeps its latch, or it would dip on its way from high to input.
            assign(&mut self.spare_levels, state == SparePin::High);
        }
        Ok(())
    }
}
