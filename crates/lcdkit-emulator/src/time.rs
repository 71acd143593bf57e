//! The virtual clock's unit.

use std::time::Duration;

/// Nanoseconds. Sums saturate, so no delay can overflow the clock.
pub(crate) type Nanos = u64;

pub(crate) const US: Nanos = 1_000;
pub(crate) const MS: Nanos = 1_000_000;

pub(crate) const fn nanos(duration: Duration) -> Nanos {
    let nanos = duration.as_nanos();
    if nanos > Nanos::MAX as u128 {
        Nanos::MAX
    } else {
        nanos as Nanos
    }
}

/// How long `cycles` of a clock take, rounded up.
pub(crate) fn cycles(cycles: u64, hz: u32) -> Nanos {
    cycles
        .saturating_mul(1_000_000_000)
        .div_ceil(u64::from(hz.max(1)))
}
