//! Which pin of an 8-bit port goes to which line of the display.

use core::fmt;

use crate::transfer::line;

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
#[repr(C, align(4))] // Copied in words, without `memcpy`.
pub struct PinMap {
    /// The pin of each bit of [`line`] as a mask, and 0 where the line is not wired.
    pins: [u8; 8],
    /// The port bits of the backlight when it is off, and when it is on.
    backlight: [u8; 2],
    /// The pins of both enables.
    pub(crate) enables: u8,
    /// The pins of the enables, RS and R/W.
    pub(crate) controls: u8,
}

const FIRST_ENABLE: usize = 4;
const SECOND_ENABLE: usize = 5;
const RS: usize = line::RS.ilog2() as usize;
const READ_WRITE: usize = line::READ_WRITE.ilog2() as usize;
const D4: usize = 0;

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
        let map = Self {
            pins: [0; 8],
            backlight: [0; 2],
            enables: 0,
            controls: 0,
        };
        let claims = Claims::new(8, 0);
        PinMapBuilder { map, claims }
            .wire(RS, rs)
            .wire(FIRST_ENABLE, enable)
            .wire(D4, data[0])
            .wire(D4 + 1, data[1])
            .wire(D4 + 2, data[2])
            .wire(D4 + 3, data[3])
    }

    /// This map as one that can read, if it has R/W.
    pub const fn readable(self) -> Result<ReadablePinMap, PinMapError> {
        match self.pins[READ_WRITE] {
            0 => Err(PinMapError::NoReadWrite),
            _ => Ok(ReadablePinMap(self)),
        }
    }

    pub(crate) const fn rs(&self) -> u8 {
        self.pins[RS]
    }

    pub(crate) const fn has_second_enable(&self) -> bool {
        !self.enables.is_power_of_two()
    }

    pub(crate) const fn backlight(&self, on: bool) -> u8 {
        self.backlight[on as usize]
    }

    /// Every pin that the map uses.
    pub(crate) const fn used(&self) -> u8 {
        self.spread(u8::MAX) | self.backlight[0] | self.backlight[1]
    }

    /// The port bits that carry these bits of [`line`].
    pub(crate) const fn spread(&self, lines: u8) -> u8 {
        let (mut port, mut line, mut lines) = (0, 0, lines as usize);
        while line < self.pins.len() {
            if lines & 1 != 0 {
                port |= self.pins[line];
            }
            (line, lines) = (line + 1, lines >> 1);
        }
        port
    }

    /// The nibble that D4 to D7 carry in `port`.
    pub(crate) fn gather(&self, port: u8) -> u8 {
        let data = self.pins[D4..D4 + 4].iter().rev();
        data.fold(0, |nibble, pin| nibble << 1 | u8::from(port & pin != 0))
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
    pub const fn with_read_write(self, pin: u8) -> Self {
        self.wire(READ_WRITE, pin)
    }

    /// Adds the enable line of a 40x4 panel's lower rows.
    pub const fn with_second_enable(self, pin: u8) -> Self {
        self.wire(SECOND_ENABLE, pin)
    }

    /// Adds the backlight's switch.
    pub const fn with_backlight(mut self, pin: u8, polarity: Polarity) -> Self {
        let pin = self.claims.take_narrow(pin);
        self.map.backlight = match polarity {
            Polarity::ActiveHigh => [0, pin],
            Polarity::ActiveLow => [pin, 0],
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

    const fn wire(mut self, line: usize, pin: u8) -> Self {
        self.map.pins[line] = self.claims.take_narrow(pin);
        self.map.enables = self.map.spread(line::ENABLES);
        self.map.controls = self.map.spread(!line::DATA);
        self
    }
}

/// A [`PinMap`] that is known to have R/W. [`PinMap::readable`] makes one from a custom map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReadablePinMap(PinMap);

impl ReadablePinMap {
    /// See [`PinMap::COMMON`].
    pub const COMMON: Self = Self(PinMap::COMMON);
    /// See [`PinMap::LCM1602`].
    pub const LCM1602: Self = Self(PinMap::LCM1602);
    /// See [`PinMap::MJKDZ`].
    pub const MJKDZ: Self = Self(PinMap::MJKDZ);

    /// The plain map.
    pub const fn pin_map(self) -> PinMap {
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
