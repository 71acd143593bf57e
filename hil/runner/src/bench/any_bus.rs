//! One type for every wiring, so that the suites are compiled once.

use std::fmt::{self, Display};
use std::time::Duration;

use lcdkit_bus::{Bus, Cost, ReadBus, Register, Supply, Target, Transfer, Width};

/// A bus's error, as its message.
pub(crate) struct BusFault(String);

impl BusFault {
    pub(crate) fn of(error: impl Display) -> Self {
        Self(error.to_string())
    }
}

impl Display for BusFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The drivers' errors print their cause with `Debug`.
impl fmt::Debug for BusFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BusFault {}

type Result<T> = std::result::Result<T, BusFault>;

/// [`Bus`] and [`ReadBus`], in a form that can be boxed.
pub(crate) trait DynBus {
    fn width(&self) -> Width;
    fn has_second_enable(&self) -> bool;
    fn cost(&self, gap_us: u16) -> Cost;
    fn probe(&mut self) -> Result<Supply>;
    fn reset(&mut self, backlight: bool) -> Result<()>;
    fn write(&mut self, run: &[Transfer], gap_us: u16) -> Result<()>;
    fn wait_ns(&mut self, ns: u32) -> Result<()>;
    fn set_backlight(&mut self, on: bool) -> Result<()>;
    fn read(&mut self, target: Target, register: Register) -> Result<u8>;

    /// Waits for `time`, which may be more than one `wait_ns` holds.
    fn pause(&mut self, time: Duration) -> Result<()> {
        (0..time.as_secs()).try_for_each(|_| self.wait_ns(1_000_000_000))?;
        self.wait_ns(time.subsec_nanos())
    }
}

/// An open wiring.
pub(crate) struct AnyBus(Box<dyn DynBus>);

impl AnyBus {
    pub(super) fn readable<B: ReadBus<Error: Display> + 'static>(bus: B) -> Self {
        Self(Box::new(Erased {
            bus,
            read: |bus, target, register| bus.read(target, register).map_err(BusFault::of),
        }))
    }

    pub(super) fn write_only<B: Bus<Error: Display> + 'static>(bus: B) -> Self {
        Self(Box::new(Erased {
            bus,
            read: |_, _, _| Err(BusFault::of("this wiring is write-only")),
        }))
    }

    pub(crate) fn get(&mut self) -> &mut dyn DynBus {
        &mut *self.0
    }
}

struct Erased<B> {
    bus: B,
    read: fn(&mut B, Target, Register) -> Result<u8>,
}

impl<B: Bus<Error: Display>> DynBus for Erased<B> {
    fn width(&self) -> Width {
        self.bus.width()
    }

    fn has_second_enable(&self) -> bool {
        self.bus.has_second_enable()
    }

    fn cost(&self, gap_us: u16) -> Cost {
        self.bus.cost(gap_us)
    }

    fn probe(&mut self) -> Result<Supply> {
        self.bus.probe().map_err(BusFault::of)
    }

    fn reset(&mut self, backlight: bool) -> Result<()> {
        self.bus.reset(backlight).map_err(BusFault::of)
    }

    fn write(&mut self, run: &[Transfer], gap_us: u16) -> Result<()> {
        self.bus
            .write(run.iter().copied(), gap_us)
            .map_err(BusFault::of)
    }

    fn wait_ns(&mut self, ns: u32) -> Result<()> {
        self.bus.wait_ns(ns).map_err(BusFault::of)
    }

    fn set_backlight(&mut self, on: bool) -> Result<()> {
        self.bus.set_backlight(on).map_err(BusFault::of)
    }

    fn read(&mut self, target: Target, register: Register) -> Result<u8> {
        (self.read)(&mut self.bus, target, register)
    }
}
