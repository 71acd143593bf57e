//! A delay that is accurate for short waits.

use std::time::{Duration, Instant};

use embedded_hal::delay::DelayNs;

/// The end of every wait is spun. This covers the kernel's 50 µs of timer slack and the time to wake.
const SPIN: Duration = Duration::from_micros(200);

/// A delay that spins through short waits and sleeps through long ones.
///
/// [`std::thread::sleep`] overshoots by 50 µs or more, and an LCD needs waits of 1 µs and 62 µs for
/// every character. This delay never returns early, and spins for at most 200 µs a call.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Delay;

impl Delay {
    /// Creates a delay.
    pub const fn new() -> Self {
        Self
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        wait(Duration::from_nanos(ns.into()));
    }

    fn delay_us(&mut self, us: u32) {
        wait(Duration::from_micros(us.into()));
    }

    fn delay_ms(&mut self, ms: u32) {
        wait(Duration::from_millis(ms.into()));
    }
}

fn wait(duration: Duration) {
    let start = Instant::now();
    wait_on(duration, || start.elapsed(), std::thread::sleep);
}

fn wait_on(
    duration: Duration,
    mut elapsed: impl FnMut() -> Duration,
    sleep: impl FnOnce(Duration),
) {
    if duration > SPIN {
        sleep(duration - SPIN);
    }
    while elapsed() < duration {
        std::hint::spin_loop();
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// Waits on a clock that takes 1 µs to read and oversleeps by 50 µs. Returns (total, asleep).
    fn simulate(us: u64) -> (u64, u64) {
        let (now, asleep) = (Cell::new(0), Cell::new(0));
        let elapsed = || {
            now.set(now.get() + 1);
            Duration::from_micros(now.get())
        };
        wait_on(Duration::from_micros(us), elapsed, |time| {
            asleep.set(time.as_micros() as u64 + 50);
            now.set(now.get() + asleep.get());
        });
        (now.get(), asleep.get())
    }

    #[test]
    fn short_waits_never_sleep() {
        for us in [1, 62, 200] {
            assert_eq!(simulate(us), (us, 0));
        }
    }

    #[test]
    fn long_waits_sleep_and_still_end_on_time() {
        assert_eq!(simulate(3_000), (3_000, 2_850));
    }
}
