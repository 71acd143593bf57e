//! The controller's own parallel bus, on GPIO pins.

mod pins;

use embedded_hal::digital::{OutputPin, PinState};

pub use pins::{DataPort, DualEnable, EnablePins, NoPin, OptionalPin, ReadPort};

use crate::clock::{E_CYCLE_NS, nanoseconds};
use crate::{BusInfo, Cost, Polarity, Register, Target, Transfer, Width};

/// What a time budget allows for the pin writes of one transfer.
const PIN_WRITES_NS: u32 = 1_000;

/// A display wired straight to GPIO pins, with four data lines or eight.
///
/// The pins may be of differing types that share an error type. Tie R/W low, or hand it over with
/// [`with_read_write`](Self::with_read_write).
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use lcdkit_bus::{Bus, Parallel, Polarity};
///
/// fn wire<P: OutputPin>(pins: [P; 7], delay: impl DelayNs) -> impl Bus {
///     let [rs, e, d4, d5, d6, d7, led] = pins;
///     Parallel::new(rs, e, (d4, d5, d6, d7), delay).with_backlight(led, Polarity::ActiveHigh)
/// }
/// ```
#[derive(Debug)]
pub struct Parallel<RS, E, DATA, D, RW = NoPin, BL = NoPin> {
    rs: RS,
    enable: E,
    data: DATA,
    delay: D,
    read_write: RW,
    backlight: BL,
    polarity: Polarity,
    cycle: Cycle,
}

impl<RS, E, DATA, D> Parallel<RS, E, DATA, D> {
    /// `enable` is a pin or a [`DualEnable`], and `data` a [`DataPort`]. Drives nothing.
    ///
    /// Create the enable pin low: the display counts every pulse.
    pub const fn new(rs: RS, enable: E, data: DATA, delay: D) -> Self {
        Self {
            rs,
            enable,
            data,
            delay,
            read_write: NoPin,
            backlight: NoPin,
            polarity: Polarity::ActiveHigh,
            cycle: Cycle(E_CYCLE_NS),
        }
    }
}

impl<RS, E, DATA, D, BL> Parallel<RS, E, DATA, D, NoPin, BL> {
    /// Adds R/W. If the data lines are a [`ReadPort`], the bus can then read.
    ///
    /// A 5 V display drives 5 V when it is read: check that your pins can take that.
    #[must_use]
    pub fn with_read_write<RW>(self, read_write: RW) -> Parallel<RS, E, DATA, D, RW, BL> {
        self.with_options(|_, backlight| (read_write, backlight))
    }
}

impl<RS, E, DATA, D, RW> Parallel<RS, E, DATA, D, RW, NoPin> {
    /// Adds a pin that switches the backlight.
    #[must_use]
    pub fn with_backlight<BL>(
        mut self,
        backlight: BL,
        polarity: Polarity,
    ) -> Parallel<RS, E, DATA, D, RW, BL> {
        self.polarity = polarity;
        self.with_options(|read_write, _| (read_write, backlight))
    }
}

impl<RS, E, DATA, D, RW, BL> Parallel<RS, E, DATA, D, RW, BL> {
    /// Stretches each strobe to `ns`, for long cables, level shifters or weak pull-ups. Values
    /// below the default of 1200 ns, the shortest that suits every controller, count as that.
    #[must_use]
    pub const fn with_cycle_ns(mut self, ns: u16) -> Self {
        let ns = ns as u32;
        self.cycle = Cycle(if ns < E_CYCLE_NS { E_CYCLE_NS } else { ns });
        self
    }

    /// Returns RS, enable, the data lines, the delay, R/W and the backlight pin.
    pub fn release(self) -> (RS, E, DATA, D, RW, BL) {
        (
            self.rs,
            self.enable,
            self.data,
            self.delay,
            self.read_write,
            self.backlight,
        )
    }

    fn with_options<RW2, BL2>(
        self,
        replace: impl FnOnce(RW, BL) -> (RW2, BL2),
    ) -> Parallel<RS, E, DATA, D, RW2, BL2> {
        let (read_write, backlight) = replace(self.read_write, self.backlight);
        Parallel {
            rs: self.rs,
            enable: self.enable,
            data: self.data,
            delay: self.delay,
            read_write,
            backlight,
            polarity: self.polarity,
            cycle: self.cycle,
        }
    }
}

/// The length of a strobe, and its three phases. At 1200 ns they are 75, 525 and 600 ns.
#[derive(Clone, Copy, Debug)]
struct Cycle(u32);

impl Cycle {
    const fn setup_ns(self) -> u32 {
        self.0 / 16
    }

    const fn high_ns(self) -> u32 {
        self.0 - self.setup_ns() - self.low_ns()
    }

    const fn low_ns(self) -> u32 {
        self.0 / 2
    }
}

/// The time that each controller is still owed. Serving one pays off the other.
#[derive(Debug, Default)]
struct Debts {
    first_ns: u32,
    second_ns: u32,
}

impl Debts {
    /// The wait before a strobe of `target` may begin, which the caller must then make.
    fn settle(&mut self, target: Target) -> u32 {
        let due_ns = match target {
            Target::First => self.first_ns,
            Target::Second => self.second_ns,
            Target::Both => self.first_ns.max(self.second_ns),
        };
        self.elapse(due_ns);
        due_ns
    }

    fn elapse(&mut self, ns: u32) {
        self.first_ns = self.first_ns.saturating_sub(ns);
        self.second_ns = self.second_ns.saturating_sub(ns);
    }

    fn incur(&mut self, target: Target, ns: u32) {
        if target.has_first() {
            self.first_ns = ns;
        }
        if target.has_second() {
            self.second_ns = ns;
        }
    }
}

impl<RS, E, DATA, D, RW, BL> BusInfo for Parallel<RS, E, DATA, D, RW, BL>
where
    RS: OutputPin,
    E: EnablePins<RS::Error>,
    DATA: DataPort<Error = RS::Error>,
{
    type Error = RS::Error;

    fn width(&self) -> Width {
        DATA::WIDTH
    }

    fn has_second_enable(&self) -> bool {
        E::DUAL
    }

    fn cost(&self, gap_us: u16) -> Cost {
        let cycle_ns = self.cycle.0;
        let high_nibble_ns = if DATA::WIDTH == Width::Four {
            cycle_ns
        } else {
            0
        };
        let mut cost =
            Cost::new(nanoseconds(gap_us).max(cycle_ns) + high_nibble_ns + PIN_WRITES_NS);
        cost.reset_ns = cycle_ns + PIN_WRITES_NS;
        cost.overlaps = true;
        cost
    }
}

macro_rules! shell {
    ($($async:ident $await:ident)?) => {
        /// One pulse of E. `sample` runs just before it falls.
        $($async)? fn strobe<Error, T>(
            enable: &mut impl EnablePins<Error>,
            delay: &mut impl DelayNs,
            cycle: Cycle,
            target: Target,
            sample: impl FnOnce() -> Result<T, Error>,
        ) -> Result<T, Error> {
            delay.delay_ns(cycle.setup_ns())$(.$await)?;
            enable.drive(target, PinState::High)?;
            delay.delay_ns(cycle.high_ns())$(.$await)?;
            let sampled = sample()?;
            enable.drive(target, PinState::Low)?;
            delay.delay_ns(cycle.low_ns())$(.$await)?;
            Ok(sampled)
        }

        impl<RS, E, DATA, D, RW, BL> Bus for Parallel<RS, E, DATA, D, RW, BL>
        where
            RS: OutputPin,
            E: EnablePins<RS::Error>,
            DATA: DataPort<Error = RS::Error>,
            D: DelayNs,
            RW: OptionalPin<RS::Error>,
            BL: OptionalPin<RS::Error>,
        {
            $($async)? fn reset(&mut self, backlight: bool) -> Result<(), Self::Error> {
                self.enable.drive(Target::Both, PinState::Low)?;
                self.delay.delay_ns(self.cycle.low_ns())$(.$await)?;
                self.read_write.set(false)?;
                self.set_backlight(backlight)$(.$await)?
            }

            $($async)? fn write(
                &mut self,
                run: impl Iterator<Item = Transfer>,
                gap_us: u16,
            ) -> Result<(), Self::Error> {
                let Self { rs, enable, data, delay, cycle, .. } = self;
                // From one latch to the next, a whole cycle passes anyway.
                let owed_ns = nanoseconds(gap_us).saturating_sub(cycle.0);
                let mut debts = Debts::default();
                for transfer in run {
                    let target = transfer.target();
                    pause(delay, debts.settle(target))$(.$await)?;
                    rs.set_state((transfer.register() == Register::Data).into())?;
                    let mut bits = transfer.byte();
                    let nibbles = DATA::WIDTH == Width::Four && !transfer.is_single_strobe();
                    for _strobe in 0..1 + u8::from(nibbles) {
                        data.write(bits)?;
                        strobe(enable, delay, *cycle, target, || Ok(()))$(.$await)??;
                        debts.elapse(cycle.0);
                        bits <<= 4;
                    }
                    debts.incur(target, owed_ns);
                }
                pause(delay, debts.settle(Target::Both))$(.$await)?;
                Ok(())
            }

            $($async)? fn wait_ns(&mut self, ns: u32) -> Result<(), Self::Error> {
                self.delay.delay_ns(ns)$(.$await)?;
                Ok(())
            }

            $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
                self.backlight.set(self.polarity.is_high(on))
            }
        }

        impl<RS, E, DATA, D, RW, BL> ReadBus for Parallel<RS, E, DATA, D, RW, BL>
        where
            RS: OutputPin,
            E: EnablePins<RS::Error>,
            DATA: ReadPort<Error = RS::Error>,
            D: DelayNs,
            RW: OutputPin<Error = RS::Error>,
            BL: OptionalPin<RS::Error>,
        {
            $($async)? fn read(
                &mut self,
                target: Target,
                register: Register,
            ) -> Result<u8, Self::Error> {
                let Self { rs, enable, data, delay, read_write, cycle, .. } = self;
                let target = target.for_reading();
                data.listen()?;
                rs.set_state((register == Register::Data).into())?;
                read_write.set_high()?;
                let mut byte = strobe(enable, delay, *cycle, target, || data.read())$(.$await)??;
                if DATA::WIDTH == Width::Four {
                    let low = strobe(enable, delay, *cycle, target, || data.read())$(.$await)??;
                    byte = byte & 0xF0 | low >> 4;
                }
                read_write.set_low()?;
                Ok(byte)
            }
        }
    };
}

twins!(shell);
