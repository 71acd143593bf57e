//! The PCF8574 and PCF8574A.

use core::marker::PhantomData;
use core::slice;

use embedded_hal::i2c::ErrorType;

use super::i2c_port::I2cPort;
use crate::clock::Clock;
use crate::transfer::line;
use crate::{BusInfo, Cost, PinMap, ReadablePinMap, Register, Supply, Target, Transfer, Width};

/// Marks a [`Pcf8574`] that never reads the display.
#[derive(Clone, Copy, Debug)]
pub enum WriteOnly {}

/// Marks a [`Pcf8574`] that can read the display.
#[derive(Clone, Copy, Debug)]
pub enum Readable {}

/// A display behind a PCF8574 (addresses 0x20 to 0x27) or PCF8574A (0x38 to 0x3F): the usual I2C
/// backpack.
///
/// `A` is [`WriteOnly`] or [`Readable`]; `N` is the most bytes in one I2C write.
#[derive(Debug)]
pub struct Pcf8574<I2C, D, A = WriteOnly, const N: usize = 32> {
    port: I2cPort<I2C, D>,
    access: PhantomData<A>,
}

impl<I2C, D> Pcf8574<I2C, D> {
    /// A backpack wired as [`PinMap::COMMON`], at a 7-bit `address`. Sends nothing.
    pub const fn new(i2c: I2C, address: u8, delay: D) -> Self {
        Self {
            port: I2cPort::new(i2c, address, delay, PinMap::COMMON),
            access: PhantomData,
        }
    }
}

impl<I2C, D, const N: usize> Pcf8574<I2C, D, WriteOnly, N> {
    /// For a board that is wired another way.
    #[must_use]
    pub const fn with_pin_map(mut self, map: PinMap) -> Self {
        self.port.packer.map = map;
        self
    }

    /// Lets the driver read the display, on a board that is wired as `map`.
    #[must_use]
    pub fn with_readable_pin_map(self, map: ReadablePinMap) -> Pcf8574<I2C, D, Readable, N> {
        self.with_pin_map(map.pin_map()).retyped()
    }
}

impl<I2C, D, A, const N: usize> Pcf8574<I2C, D, A, N> {
    /// Declares the I2C clock, so that no byte is spent on waiting that the wire already does.
    ///
    /// Undeclared, it is taken to lie between 100 and 400 kHz. Declaring less than the true rate
    /// garbles the display. The chip itself is rated for 100 kHz.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.port.set_clock(Clock::declared(hz));
        self
    }

    /// Limits I2C writes to `SIZE` bytes, at least 1. Its buffer takes up to twice that of stack.
    #[must_use]
    pub fn with_write_size<const SIZE: usize>(self) -> Pcf8574<I2C, D, A, SIZE> {
        const { assert!(SIZE >= 1, "a write holds at least one byte") };
        self.retyped()
    }

    /// Returns the peripherals.
    pub fn release(self) -> (I2C, D) {
        (self.port.i2c, self.port.delay)
    }

    fn retyped<B, const SIZE: usize>(self) -> Pcf8574<I2C, D, B, SIZE> {
        Pcf8574 {
            port: self.port,
            access: PhantomData,
        }
    }
}

impl<I2C: ErrorType, D, A, const N: usize> BusInfo for Pcf8574<I2C, D, A, N> {
    type Error = I2C::Error;

    fn width(&self) -> Width {
        Width::Four
    }

    fn has_second_enable(&self) -> bool {
        self.port.packer.map.has_second_enable()
    }

    #[inline]
    fn cost(&self, gap_us: u16) -> Cost {
        self.port.cost(gap_us, N, 0, 7)
    }
}

macro_rules! shell {
    ($($async:ident $await:ident)?) => {
        /// Writes the port byte that the packer has.
        $($async)? fn set<I2C: I2c, D>(port: &mut I2cPort<I2C, D>) -> Result<(), I2C::Error> {
            port.i2c.write(port.address, slice::from_ref(&port.packer.port))$(.$await)?
        }

        impl<I2C: I2c, D: DelayNs, A, const N: usize> Bus for Pcf8574<I2C, D, A, N> {
            $($async)? fn probe(&mut self) -> Result<Supply, Self::Error> {
                // `reset` needs the levels too, as a write that failed leaves them unknown.
                let I2cPort { i2c, address, packer, .. } = &mut self.port;
                i2c.read(*address, slice::from_mut(&mut packer.port))$(.$await)??;
                // The chip powers up with every pin high; we leave E low.
                Ok(match !packer.port & packer.map.controls {
                    0 => Supply::Interrupted,
                    _ => Supply::Steady,
                })
            }

            $($async)? fn reset(&mut self, backlight: bool) -> Result<(), Self::Error> {
                let port = &mut self.port;
                port.packer.resting = port.packer.map.backlight(backlight);
                port.packer.end_strobe();
                set(port)$(.$await)??;
                port.packer.idle();
                set(port)$(.$await)?
            }

            $($async)? fn write(
                &mut self,
                run: impl Iterator<Item = Transfer>,
                gap_us: u16,
            ) -> Result<(), Self::Error> {
                stream::<N, _, _>(&mut self.port, None, run, gap_us)$(.$await)?
            }

            $($async)? fn wait_ns(&mut self, ns: u32) -> Result<(), Self::Error> {
                self.port.delay.delay_ns(ns)$(.$await)?;
                Ok(())
            }

            $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
                let packer = &mut self.port.packer;
                packer.resting = packer.map.backlight(on);
                packer.idle();
                set(&mut self.port)$(.$await)?
            }
        }

        impl<I2C: I2c, D: DelayNs, const N: usize> ReadBus for Pcf8574<I2C, D, Readable, N> {
            $($async)? fn read(
                &mut self,
                target: Target,
                register: Register,
            ) -> Result<u8, Self::Error> {
                let port = &mut self.port;
                pause(&mut port.delay, port.packer.take_owed_ns())$(.$await)?;
                let (map, idle) = (port.packer.map, port.packer.idle());
                let rs = if register == Register::Data { line::RS } else { 0 };
                // A pin written high is a weak source, which the controller can pull low.
                let listen = idle | map.spread(rs | line::READ_WRITE | line::DATA);
                let strobe = listen | map.spread((target.for_reading() as u8) << line::ENABLES.trailing_zeros());
                let mut byte = 0;
                for _nibble in 0..2 {
                    for bytes in [listen, strobe].chunks(N) {
                        port.i2c.write(port.address, bytes)$(.$await)??;
                    }
                    let mut levels = [0];
                    port.i2c.read(port.address, &mut levels)$(.$await)??;
                    byte = byte << 4 | map.gather(levels[0]);
                }
                for bytes in [listen, idle].chunks(N) {
                    port.i2c.write(port.address, bytes)$(.$await)??;
                }
                Ok(byte)
            }
        }
    };
}

twins!(shell);
