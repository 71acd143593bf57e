//! The 74HC595 shift register.

use embedded_hal::spi::ErrorType;

use super::packer::Packer;
use crate::clock::{Clock, E_CYCLE_NS, nanoseconds};
use crate::{Cost, PinMap, Target, Transfer, Width, Wiring};

/// A display behind a 74HC595 whose latch clock is the SPI device's chip select. Use SPI mode 0,
/// most significant bit first, so that pin `n` of the map is Q`n`.
#[derive(Debug)]
pub struct Hc595<SPI, D> {
    spi: SPI,
    delay: D,
    packer: Packer,
    clock: Clock,
    /// The chip cannot be read, so this is all that is known of its outputs after an error.
    last_attempt: u8,
}

impl<SPI, D> Hc595<SPI, D> {
    /// A register wired as [`PinMap::ADAFRUIT_SPI`]. Sends nothing.
    pub const fn new(spi: SPI, delay: D) -> Self {
        Self {
            spi,
            delay,
            packer: Packer::new(PinMap::ADAFRUIT_SPI),
            clock: Clock::UNDECLARED_SPI,
            last_attempt: 0,
        }
    }

    /// For a board that is wired another way.
    #[must_use]
    pub const fn with_map(mut self, map: PinMap) -> Self {
        self.packer = Packer::new(map);
        self
    }

    /// Declares the SPI clock, so that wire time counts as waiting.
    ///
    /// Undeclared, it is taken to be 1 MHz or more. Declaring less than the true rate garbles the
    /// display.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.clock = Clock::declared(hz);
        self
    }

    /// Returns the peripherals.
    pub fn release(self) -> (SPI, D) {
        (self.spi, self.delay)
    }

    /// The delay that makes each port byte last half an E cycle.
    fn hold_ns(&self) -> u32 {
        (E_CYCLE_NS / 2).saturating_sub(8 * self.clock.shortest_bit_ns)
    }

    /// The part of a gap that the two port bytes up to the next latch do not cover.
    fn uncovered_ns(&self, gap_us: u16) -> u32 {
        nanoseconds(gap_us).saturating_sub(2 * (8 * self.clock.shortest_bit_ns + self.hold_ns()))
    }
}

impl<SPI: ErrorType, D> Wiring for Hc595<SPI, D> {
    type Error = SPI::Error;

    fn width(&self) -> Width {
        Width::Four
    }

    fn has_second_enable(&self) -> bool {
        self.packer.has_second_enable()
    }

    fn cost(&self, gap_us: u16) -> Cost {
        let byte_ns = 8 * self.clock.longest_bit_ns + self.hold_ns();
        let mut cost = Cost::new(4 * byte_ns + self.uncovered_ns(gap_us));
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
            bus.last_attempt = byte;
            bus.spi.write(&[byte])$(.$await)??;
            let hold_ns = bus.hold_ns();
            pause(&mut bus.delay, hold_ns)$(.$await)?;
            Ok(())
        }

        impl<SPI: SpiDevice, D: DelayNs> Bus for Hc595<SPI, D> {
            $($async)? fn reset(&mut self, backlight: bool) -> Result<(), Self::Error> {
                // Whether or not the last attempt arrived, this changes only E if E is high.
                let map = self.packer.map;
                let kept = self.last_attempt & !(map.enables(Target::Both) | map.backlight_pin());
                set(self, kept | map.backlight(backlight))$(.$await)??;
                self.set_backlight(backlight)$(.$await)?
            }

            $($async)? fn write(
                &mut self,
                run: impl Iterator<Item = Transfer>,
                gap_us: u16,
            ) -> Result<(), Self::Error> {
                let rest_ns = self.uncovered_ns(gap_us);
                for transfer in run {
                    for byte in self.packer.pack(transfer, 0) {
                        set(self, byte)$(.$await)??;
                    }
                    pause(&mut self.delay, rest_ns)$(.$await)?;
                }
                Ok(())
            }

            $($async)? fn wait(&mut self, us: u32) -> Result<(), Self::Error> {
                self.delay.delay_us(us)$(.$await)?;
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
