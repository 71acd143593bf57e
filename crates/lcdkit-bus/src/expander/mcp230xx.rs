//! The MCP23008 and MCP23017.
//!
//! With BANK set, each port of an MCP23017 has the registers of an MCP23008, and in byte mode the
//! register pointer stays put, so both chips take a stream of port bytes.

use embedded_hal::i2c::ErrorType;

use super::i2c_port::I2cPort;
use super::mcp_pins::Pins;
use crate::clock::Clock;
use crate::{
    BusInfo, Color, Cost, Mcp23017PinMap, PinMap, Port, SparePin, SparePinError, Supply, Transfer,
    Width,
};

// Microchip DS20001952C, the register map with BANK = 1.
const IODIR: u8 = 0x00;
const IPOL: u8 = 0x01;
const GPINTEN: u8 = 0x02;
const IOCON: u8 = 0x05;
const GPPU: u8 = 0x06;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;
const IOCON_WITHOUT_BANK: u8 = 0x0A;
const BANK: u8 = 0x80;
const BYTE_MODE: u8 = 0x20;

const fn register(port: Port, register: u8) -> u8 {
    (port as u8) << 4 | register
}

/// A display behind an MCP23008, at an address from 0x20 to 0x27.
pub type Mcp23008<I2C, D, const N: usize = 32> = Mcp230xx<I2C, D, 8, N>;

/// A display behind an MCP23017, at an address from 0x20 to 0x27.
pub type Mcp23017<I2C, D, const N: usize = 32> = Mcp230xx<I2C, D, 16, N>;

/// What [`Mcp23008`] and [`Mcp23017`] share. `N` is the most bytes in one I2C write.
///
/// It owns the whole chip, and sets it up from whatever state it finds. Reach the pins that the
/// display does not use through [`set_spare_pin`](Self::set_spare_pin) and
/// [`read_pins`](Self::read_pins); a repair restores them too.
///
/// # Cancel safety
///
/// Those calls and `set_color` may fail, or be dropped at any await. What was asked for is kept, and
/// the next call that reaches the chip sets it up again first, which no time budget allows for.
#[derive(Debug)]
pub struct Mcp230xx<I2C, D, const PINS: u8, const N: usize = 32> {
    port: I2cPort<I2C, D>,
    pins: Pins,
    /// Whether the registers are as `pins` says, with E low.
    idle: bool,
    /// Keeps the evidence of a power cut for `probe` when a spare pin's call has erased it.
    found_unconfigured: bool,
}

impl<I2C, D> Mcp23008<I2C, D> {
    /// A backpack wired as [`PinMap::ADAFRUIT_I2C`], at a 7-bit `address`. Sends nothing.
    pub const fn new(i2c: I2C, address: u8, delay: D) -> Self {
        let map = Mcp23017PinMap::new(Port::A, PinMap::ADAFRUIT_I2C);
        Self::mapped(i2c, address, delay, map)
    }
}

impl<I2C, D, const N: usize> Mcp23008<I2C, D, N> {
    /// For a board that is wired another way.
    #[must_use]
    pub const fn with_pin_map(mut self, map: PinMap) -> Self {
        self.remap(Mcp23017PinMap::new(Port::A, map));
        self
    }
}

impl<I2C, D> Mcp23017<I2C, D> {
    /// A board wired as [`Mcp23017PinMap::ADAFRUIT_RGB_SHIELD`], at a 7-bit `address`. Sends nothing.
    pub const fn new(i2c: I2C, address: u8, delay: D) -> Self {
        Self::mapped(i2c, address, delay, Mcp23017PinMap::ADAFRUIT_RGB_SHIELD)
    }
}

impl<I2C, D, const N: usize> Mcp23017<I2C, D, N> {
    /// For a board that is wired another way.
    #[must_use]
    pub const fn with_pin_map(mut self, map: Mcp23017PinMap) -> Self {
        self.remap(map);
        self
    }
}

impl<I2C, D, const PINS: u8, const N: usize> Mcp230xx<I2C, D, PINS, N> {
    const PORTS: &[Port] = if PINS == 8 {
        &[Port::A]
    } else {
        &[Port::A, Port::B]
    };
    const CONFIGURATION: u8 = if PINS == 8 {
        BYTE_MODE
    } else {
        BANK | BYTE_MODE
    };

    const fn mapped(i2c: I2C, address: u8, delay: D, map: Mcp23017PinMap) -> Self {
        Self {
            port: I2cPort::new(i2c, address, delay, map.lines),
            pins: Pins::new(map),
            idle: false,
            found_unconfigured: false,
        }
    }

    const fn remap(&mut self, map: Mcp23017PinMap) {
        self.port.packer.map = map.lines;
        self.pins = Pins::new(map);
        self.idle = false;
    }

    /// Declares the I2C clock, as [`Pcf8574::with_clock_hz`](crate::Pcf8574::with_clock_hz) does.
    /// You must declare one above 400 kHz.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.port.set_clock(Clock::declared(hz));
        self
    }

    /// Limits I2C writes to `SIZE` bytes, at least 2. Its buffer takes up to twice that of stack.
    #[must_use]
    pub fn with_write_size<const SIZE: usize>(self) -> Mcp230xx<I2C, D, PINS, SIZE> {
        const { assert!(SIZE >= 2, "a write holds a register and at least one byte") };
        Mcp230xx {
            port: self.port,
            pins: self.pins,
            idle: self.idle,
            found_unconfigured: self.found_unconfigured,
        }
    }

    /// Returns the peripherals.
    pub fn release(self) -> (I2C, D) {
        (self.port.i2c, self.port.delay)
    }

    /// Brings the packer in line with `pins`, and returns the latches to write.
    fn idle_levels(&mut self) -> u16 {
        let levels = self.pins.levels();
        self.port.packer.resting = self.pins.map.port.narrow(levels);
        self.port.packer.idle();
        levels
    }
}

impl<I2C: ErrorType, D, const PINS: u8, const N: usize> BusInfo for Mcp230xx<I2C, D, PINS, N> {
    type Error = I2C::Error;

    fn width(&self) -> Width {
        Width::Four
    }

    fn has_second_enable(&self) -> bool {
        self.port.packer.map.has_second_enable()
    }

    #[inline]
    fn cost(&self, gap_us: u16) -> Cost {
        self.port
            .cost(gap_us, N, 1, if PINS == 8 { 39 } else { 58 })
    }
}

macro_rules! shell {
    ($($async:ident $await:ident)?) => {
        $($async)? fn get<I2C: I2c, D>(
            port: &mut I2cPort<I2C, D>,
            register: u8,
        ) -> Result<u8, I2C::Error> {
            let mut value = [0];
            port.i2c.write_read(port.address, &[register], &mut value)$(.$await)??;
            Ok(value[0])
        }

        $($async)? fn set<I2C: I2c, D>(
            port: &mut I2cPort<I2C, D>,
            register: u8,
            value: u8,
        ) -> Result<(), I2C::Error> {
            port.i2c.write(port.address, &[register, value])$(.$await)?
        }

        /// Writes each register's value to every port.
        $($async)? fn set_all<I2C: I2c, D, const PINS: u8, const N: usize>(
            bus: &mut Mcp230xx<I2C, D, PINS, N>,
            values: &[(u8, u16)],
        ) -> Result<(), I2C::Error> {
            for &(name, value) in values {
                for &port in Mcp230xx::<I2C, D, PINS, N>::PORTS {
                    set(&mut bus.port, register(port, name), port.narrow(value))$(.$await)??;
                }
            }
            Ok(())
        }

        /// Writes the wanted state of the pins. Levels come first, so that no output glitches.
        $($async)? fn apply<I2C: I2c, D, const PINS: u8, const N: usize>(
            bus: &mut Mcp230xx<I2C, D, PINS, N>,
        ) -> Result<(), I2C::Error> {
            bus.idle = false;
            let levels = bus.idle_levels();
            let values = [(OLAT, levels), (GPPU, bus.pins.pull_ups), (IODIR, bus.pins.inputs())];
            set_all(bus, &values)$(.$await)??;
            bus.idle = true;
            Ok(())
        }

        $($async)? fn configure<I2C: I2c, D, const PINS: u8, const N: usize>(
            bus: &mut Mcp230xx<I2C, D, PINS, N>,
        ) -> Result<(), I2C::Error> {
            bus.idle = false;
            let configuration = Mcp230xx::<I2C, D, PINS, N>::CONFIGURATION;
            if PINS == 8 {
                set(&mut bus.port, IOCON, configuration)$(.$await)??;
            } else {
                // Clears BANK if it is set; otherwise this is GPINTENB, which is cleared anyway.
                set(&mut bus.port, IOCON, 0)$(.$await)??;
                set(&mut bus.port, IOCON_WITHOUT_BANK, configuration)$(.$await)??;
            }
            set_all(bus, &[(IPOL, 0), (GPINTEN, 0)])$(.$await)??;

            // E may be high, as an output or as a pulled-up input. It falls alone.
            let (side, port) = (bus.pins.map.port, &mut bus.port);
            let enables = port.packer.map.enables;
            let levels = get(port, register(side, GPIO))$(.$await)??;
            set(port, register(side, OLAT), levels & !enables)$(.$await)??;
            let inputs = get(port, register(side, IODIR))$(.$await)??;
            set(port, register(side, IODIR), inputs & !enables)$(.$await)??;
            apply(bus)$(.$await)?
        }

        /// Makes the registers fit for a call that the driver above knows nothing of.
        $($async)? fn prepare<I2C: I2c, D: DelayNs, const PINS: u8, const N: usize>(
            bus: &mut Mcp230xx<I2C, D, PINS, N>,
        ) -> Result<(), I2C::Error> {
            // The caller may have changed `pins`, which must not be forgotten if this read fails.
            let was_idle = core::mem::take(&mut bus.idle);
            let found = get(&mut bus.port, IOCON)$(.$await)??;
            let unconfigured = found != Mcp230xx::<I2C, D, PINS, N>::CONFIGURATION;
            bus.found_unconfigured |= unconfigured;
            if unconfigured || !was_idle {
                configure(bus)$(.$await)??;
            }
            bus.idle = true;
            Ok(())
        }

        pub(super) $($async)? fn update<I2C: I2c, D: DelayNs, const PINS: u8, const N: usize>(
            bus: &mut Mcp230xx<I2C, D, PINS, N>,
        ) -> Result<(), I2C::Error> {
            prepare(bus)$(.$await)??;
            apply(bus)$(.$await)?
        }

        pub(super) $($async)? fn read_pins<I2C: I2c, D: DelayNs, const PINS: u8, const N: usize>(
            bus: &mut Mcp230xx<I2C, D, PINS, N>,
        ) -> Result<u16, I2C::Error> {
            prepare(bus)$(.$await)??;
            let mut levels = 0;
            for &port in Mcp230xx::<I2C, D, PINS, N>::PORTS {
                levels |= port.widen(get(&mut bus.port, register(port, GPIO))$(.$await)??);
            }
            Ok(levels)
        }

        impl<I2C: I2c, D: DelayNs, const PINS: u8, const N: usize> Bus for Mcp230xx<I2C, D, PINS, N> {
            $($async)? fn probe(&mut self) -> Result<Supply, Self::Error> {
                let configured = get(&mut self.port, IOCON)$(.$await)?? == Self::CONFIGURATION;
                Ok(if configured && !self.found_unconfigured {
                    Supply::Steady
                } else {
                    Supply::Interrupted
                })
            }

            $($async)? fn reset(&mut self, backlight: bool) -> Result<(), Self::Error> {
                self.pins.lit = backlight;
                self.found_unconfigured = false;
                configure(self)$(.$await)?
            }

            $($async)? fn write(
                &mut self,
                run: impl Iterator<Item = Transfer>,
                gap_us: u16,
            ) -> Result<(), Self::Error> {
                let mut run = run.peekable();
                if run.peek().is_none() {
                    return Ok(());
                }
                // The driver above knows nothing of a spare pin's call that failed.
                if !self.idle {
                    configure(self)$(.$await)??;
                }
                let latch = register(self.pins.map.port, OLAT);
                self.idle = false;
                stream::<N, _, _>(&mut self.port, Some(latch), run, gap_us)$(.$await)??;
                self.idle = true;
                Ok(())
            }

            $($async)? fn wait_ns(&mut self, ns: u32) -> Result<(), Self::Error> {
                self.port.delay.delay_ns(ns)$(.$await)?;
                Ok(())
            }

            $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
                self.pins.lit = on;
                if !self.idle {
                    return configure(self)$(.$await)?;
                }
                let levels = self.idle_levels();
                set_all(self, &[(OLAT, levels)])$(.$await)?
            }
        }
    };
}

twins!(shell);

macro_rules! own_pins {
    (
        $hal:ident, $shell:ident, $set_spare_pin:ident, $read_pins:ident, $set_color:ident
        $(, $async:ident $await:ident)?
    ) => {
        impl<I2C, D, const PINS: u8, const N: usize> Mcp230xx<I2C, D, PINS, N>
        where
            I2C: $hal::i2c::I2c,
            D: $hal::delay::DelayNs,
        {
            /// Sets up or drives a pin that the display does not use.
            ///
            /// GPA7 and GPB7 of an MCP23017, pins 7 and 15, are specified as outputs only.
            pub $($async)? fn $set_spare_pin(
                &mut self,
                pin: u8,
                state: SparePin,
            ) -> Result<(), SparePinError<I2C::Error>> {
                self.pins.set_spare(pin, state, PINS)?;
                $shell::update(self)$(.$await)?.map_err(SparePinError::Bus)
            }

            /// The levels of all pins, with pin `n` in bit `n`.
            pub $($async)? fn $read_pins(&mut self) -> Result<u16, I2C::Error> {
                $shell::read_pins(self)$(.$await)?
            }
        }

        impl<I2C: $hal::i2c::I2c, D: $hal::delay::DelayNs, const N: usize> Mcp23017<I2C, D, N> {
            /// Sets the colour that a colour backlight has while it is on.
            pub $($async)? fn $set_color(&mut self, color: Color) -> Result<(), I2C::Error> {
                self.pins.color = color;
                $shell::update(self)$(.$await)?
            }
        }
    };
}

own_pins!(embedded_hal, blocking, set_spare_pin, read_pins, set_color);
#[cfg(feature = "async")]
own_pins!(
    embedded_hal_async, asynchronous, set_spare_pin_async, read_pins_async, set_color_async,
    async await
);
