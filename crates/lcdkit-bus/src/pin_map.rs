//! Which pin of an 8-bit port goes to which line of the display.

use core::fmt;

use crate::{Register, Target};

/// The level that switches a backlight on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High is on.
    ActiveHigh,
    /// Low is on.
    ActiveLow,
}

impl Polarity {
    pub(crate) const fn is_high(self, on: bool) -> bool {
        on == matches!(self, Self::ActiveHigh)
    }
}

/// Why a pin map was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinMapError {
    /// The chip has no pin of this number.
    NoSuchPin(u8),
    /// This pin was given to two lines.
    PinUsedTwice(u8),
    /// Reading needs R/W, which the map lacks.
    NoReadWrite,
}

impl fmt::Display for PinMapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchPin(pin) => write!(f, "there is no pin {pin}; pins count from 0"),
            Self::PinUsedTwice(pin) => write!(f, "pin {pin} is used twice"),
            Self::NoReadWrite => f.write_str("reading needs a pin for R/W"),
        }
    }
}

impl core::error::Error for PinMapError {}

/// How a board wires an expander's port to the display.
///
/// ```
/// use lcdkit_bus::{PinMap, Polarity};
///
/// let map = PinMap::builder(0, 2, [4, 5, 6, 7])
///     .with_read_write(1)
///     .with_backlight(3, Polarity::ActiveHigh)
///     .build()?;
/// assert_eq!(map, PinMap::COMMON);
/// # Ok::<(), lcdkit_bus::PinMapError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap {
    // Each is a mask, and 0 where the line is not wired.
    data: [u8; 4],
    rs: u8,
    read_write: u8,
    enable: u8,
    second_enable: u8,
    backlight_on: u8,
    backlight_off: u8,
}

impl PinMap {
    /// Nearly every PCF8574 backpack (YwRobot, DFRobot, SainSmart): RS 0, R/W 1, E 2, backlight 3,
    /// D4-D7 4-7.
    pub const COMMON: Self = Self::builder(0, 2, [4, 5, 6, 7])
        .with_read_write(1)
        .with_backlight(3, Polarity::ActiveHigh)
        .map;

    /// The "LCM1602" PCF8574 backpack: as [`COMMON`](Self::COMMON), but low lights the backlight.
    pub const LCM1602: Self = Self::builder(0, 2, [4, 5, 6, 7])
        .with_read_write(1)
        .with_backlight(3, Polarity::ActiveLow)
        .map;

    /// The mjkdz and GY-I2CLCD PCF8574 backpacks: D4-D7 0-3, E 4, R/W 5, RS 6, backlight 7 (low).
    pub const MJKDZ: Self = Self::builder(6, 4, [0, 1, 2, 3])
        .with_read_write(5)
        .with_backlight(7, Polarity::ActiveLow)
        .map;

    /// The PCF8574 adapter for 40x4 panels: as [`COMMON`](Self::COMMON), with E2 in place of R/W.
    pub const DUAL_ENABLE: Self = Self::builder(0, 2, [4, 5, 6, 7])
        .with_second_enable(1)
        .with_backlight(3, Polarity::ActiveHigh)
        .map;

    /// The MCP23008 of Adafruit's I2C/SPI backpack: RS 1, E 2, D4-D7 3-6, backlight 7.
    pub const ADAFRUIT_I2C: Self = Self::builder(1, 2, [3, 4, 5, 6])
        .with_backlight(7, Polarity::ActiveHigh)
        .map;

    /// The 74HC595 of Adafruit's I2C/SPI backpack: RS 1, E 2, D4-D7 6-3, backlight 7.
    pub const ADAFRUIT_SPI: Self = Self::builder(1, 2, [6, 5, 4, 3])
        .with_backlight(7, Polarity::ActiveHigh)
        .map;

    pub(crate) const ADAFRUIT_SHIELD: Self =
        Self::builder(7, 5, [4, 3, 2, 1]).with_read_write(6).map;

    /// Starts a map from the pins, 0 to 7, of the lines that every board has. `data` is D4 to D7.
    pub const fn builder(rs: u8, enable: u8, data: [u8; 4]) -> PinMapBuilder {
        let mut claims = Claims::new(8, 0);
        let map = Self {
            rs: claims.take_narrow(rs),
            enable: claims.take_narrow(enable),
            data: [
                claims.take_narrow(data[0]),
                claims.take_narrow(data[1]),
                claims.take_narrow(data[2]),
                claims.take_narrow(data[3]),
            ],
            read_write: 0,
            second_enable: 0,
            backlight_on: 0,
            backlight_off: 0,
        };
        PinMapBuilder { map, claims }
    }

    /// This map as one that can read, if it has R/W.
    pub const fn readable(self) -> Result<ReadableMap, PinMapError> {
        match self.read_write {
            0 => Err(PinMapError::NoReadWrite),
            _ => Ok(ReadableMap(self)),
        }
    }

    pub(crate) const fn register(&self, register: Register) -> u8 {
        match register {
            Register::Instruction => 0,
            Register::Data => self.rs,
        }
    }

    pub(crate) const fn enables(&self, target: Target) -> u8 {
        (if target.has_first() { self.enable } else { 0 })
            | (if target.has_second() {
                self.second_enable
            } else {
                0
            })
    }

    pub(crate) const fn read_write(&self) -> u8 {
        self.read_write
    }

    pub(crate) const fn backlight(&self, on: bool) -> u8 {
        if on {
            self.backlight_on
        } else {
            self.backlight_off
        }
    }

    pub(crate) const fn backlight_pin(&self) -> u8 {
        self.backlight_on | self.backlight_off
    }

    pub(crate) const fn data_pins(&self) -> u8 {
        self.data[0] | self.data[1] | self.data[2] | self.data[3]
    }

    pub(crate) const fn control_pins(&self) -> u8 {
        self.rs | self.read_write | self.enable | self.second_enable
    }

    pub(crate) const fn pins(&self) -> u8 {
        self.control_pins() | self.data_pins() | self.backlight_pin()
    }

    /// The port bits that carry the low four bits of `nibble`.
    pub(crate) fn spread(&self, mut nibble: u8) -> u8 {
        let mut port = 0;
        for pin in &self.data {
            if nibble & 1 != 0 {
                port |= pin;
            }
            nibble >>= 1;
        }
        port
    }

    /// The inverse of [`spread`](Self::spread).
    pub(crate) fn gather(&self, port: u8) -> u8 {
        let bits = self.data.iter().rev();
        bits.fold(0, |nibble, pin| nibble << 1 | u8::from(port & pin != 0))
    }
}

/// A [`PinMap`] in the making.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct PinMapBuilder {
    map: PinMap,
    claims: Claims,
}

impl PinMapBuilder {
    /// Adds R/W. Name it even if you never read, so that it is held low.
    pub const fn with_read_write(mut self, pin: u8) -> Self {
        self.map.read_write = self.claims.take_narrow(pin);
        self
    }

    /// Adds the enable line of a 40x4 panel's lower rows.
    pub const fn with_second_enable(mut self, pin: u8) -> Self {
        self.map.second_enable = self.claims.take_narrow(pin);
        self
    }

    /// Adds the backlight's switch.
    pub const fn with_backlight(mut self, pin: u8, polarity: Polarity) -> Self {
        let pin = self.claims.take_narrow(pin);
        (self.map.backlight_on, self.map.backlight_off) = match polarity {
            Polarity::ActiveHigh => (pin, 0),
            Polarity::ActiveLow => (0, pin),
        };
        self
    }

    /// The map, or the first mistake in it.
    pub const fn build(self) -> Result<PinMap, PinMapError> {
        match self.claims.mistake {
            None => Ok(self.map),
            Some(mistake) => Err(mistake),
        }
    }
}

/// A [`PinMap`] that is known to have R/W. [`PinMap::readable`] makes one from a custom map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadableMap(PinMap);

impl ReadableMap {
    /// See [`PinMap::COMMON`].
    pub const COMMON: Self = Self(PinMap::COMMON);
    /// See [`PinMap::LCM1602`].
    pub const LCM1602: Self = Self(PinMap::LCM1602);
    /// See [`PinMap::MJKDZ`].
    pub const MJKDZ: Self = Self(PinMap::MJKDZ);

    /// The plain map.
    pub const fn map(self) -> PinMap {
        self.0
    }
}

/// Hands out each pin of a chip once, and remembers the first request that it could not meet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claims {
    pins: u8,
    taken: u16,
    pub(crate) mistake: Option<PinMapError>,
}

impl Claims {
    pub(crate) const fn new(pins: u8, taken: u16) -> Self {
        Self {
            pins,
            taken,
            mistake: None,
        }
    }

    /// The mask of `pin`, or 0 if it is not to be had.
    pub(crate) const fn take(&mut self, pin: u8) -> u16 {
        let mistake = if pin >= self.pins {
            PinMapError::NoSuchPin(pin)
        } else if self.taken & 1 << pin != 0 {
            PinMapError::PinUsedTwice(pin)
        } else {
            self.taken |= 1 << pin;
            return 1 << pin;
        };
        if self.mistake.is_none() {
            self.mistake = Some(mistake);
        }
        0
    }

    const fn take_narrow(&mut self, pin: u8) -> u8 {
        self.take(pin) as u8
    }
}
