//! The 74HC595 shift register.

use embedded_hal::spi::ErrorType;

use super::packer::Packer;
use crate::clock::{Clock, E_CYCLE_NS, nanoseconds};
use crate::{BusInfo, Cost, PinMap, Transfer, Width};

/// A display behind a 74HC595 whose latch clock is the SPI device's chip select. Use SPI mode 0,
/// most significant bit first, so that pin `n` of the map is Q`n`.
#[derive(Debug)]
pub struct Hc595<SPI, D> {
    spi: SPI,
    delay: D,
    packer: Packer,
    clock: Clock,
}

impl<SPI, D> Hc595<SPI, D> {
    /// A register wired as [`PinMap::ADAFRUIT_SPI`]. Sends nothing.
    pub const fn new(spi: SPI, delay: D) -> Self {
        Self {
            spi,
            delay,
            packer: Packer::new(PinMap::ADAFRUIT_SPI, E_CYCLE_NS / 2),
            clock: Clock::UNDECLARED_SPI,
        }
    }

    /// For a board that is wired another way.
    #[must_use]
    pub const fn with_pin_map(mut self, map: PinMap) -> Self {
        self.packer.map = map;
        self
    }

    /// Declares the SPI clock, so that wire time counts as waiting.
    ///
    /// Undeclared, it is taken to be 1 MHz or more. Declaring less than the true rate garbles the
    /// display.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.clock = Clock::declared(hz);
        self.packer.byte_ns = 8 * self.clock.shortest_bit_ns + self.hold_ns();
        self
    }

    /// Returns the peripherals.
    pub fn release(self) -> (SPI, D) {
        (self.spi, self.delay)
    }

    /// The delay that makes each port byte last half an E cycle.
    const fn hold_ns(&self) -> u32 {
        (E_CYCLE_NS / 2).saturating_sub(8 * self.clock.shortest_bit_ns)
    }
}

impl<SPI: ErrorType, D> BusInfo for Hc595<SPI, D> {
    type Error = SPI::Error;

    fn width(&self) -> Width {
        Width::Four
    }

    fn has_second_enable(&self) -> bool {
        self.packer.map.has_second_enable()
    }

    #[inline]
    fn cost(&self, gap_us: u16) -> Cost {
        let byte_ns = 8 * self.clock.longest_bit_ns + self.hold_ns();
        let rest_ns = nanoseconds(gap_us).saturating_sub(2 * self.packer.byte_ns);
        let mut cost = Cost::new(4 * byte_ns + rest_ns);
        cost.switch_ns = byte_ns;
        cost.reset_ns = 2 * byte_ns;
        cost
    }
}

macro_rules! shell {
    ($($async:ident $await:ident)?) => {
        /// The outputs change when chip select rises, so each byte is a transaction.
        $($async)? fn set<SPI: SpiDevice, D: DelayNs>(
            bus: &mut Hc595<SPI, D>,
            byte: u8,
        ) -> Result<(), SPI::Error> {
            bus.spi.write(&[byte])$(.$await)??;
            let hold_ns = bus.hold_ns();
            pause(&mut bus.delay, hold_ns)$(.$await)?;
            Ok(())
        }

        impl<SPI: SpiDevice, D: DelayNs> Bus for Hc595<SPI, D> {
            $($async)? fn reset(&mut self, backlight: bool) -> Result<(), Self::Error> {
                // The chip cannot be read. Whether or not the last byte arrived, this changes only E
                // if E is high.
                self.packer.resting = self.packer.map.backlight(backlight);
                let ended = self.packer.end_strobe();
                set(self, ended)$(.$await)??;
                self.set_backlight(backlight)$(.$await)?
            }

            $($async)? fn write(
                &mut self,
                mut run: impl Iterator<Item = Transfer>,
                gap_us: u16,
            ) -> Result<(), Self::Error> {
                // What a failed call left unsent must stay so.
                self.packer.current = None;
                while let Some(transfer) = self.packer.current.or_else(|| run.next()) {
                    let byte = self.packer.next(transfer, nanoseconds(gap_us));
                    set(self, byte)$(.$await)??;
                    pause(&mut self.delay, self.packer.take_owed_ns())$(.$await)?;
                }
                Ok(())
            }

            $($async)? fn wait_ns(&mut self, ns: u32) -> Result<(), Self::Error> {
                self.delay.delay_ns(ns)$(.$await)?;
                Ok(())
            }

            $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
                self.packer.resting = self.packer.map.backlight(on);
                let idle = self.packer.idle();
                set(self, idle)$(.$await)?
            }
        }
    };
}

twins!(shell);
