//! What is known of a serial bus's clock, and the time that it lets us count as waiting.

/// Eight bits and the acknowledge.
pub(crate) const I2C_BYTE_BITS: u32 = 9;
/// Start, the address byte and stop.
pub(crate) const I2C_FRAME_BITS: u32 = 11;

/// The shortest E cycle that suits every controller (ST7066U, tC). Half of it covers the longest
/// pulse width too (ST7066U at 2.7 V, 480 ns).
pub(crate) const E_CYCLE_NS: u32 = 1200;

/// Bounds on the length of one bit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    /// Counts as waiting for the controller.
    pub(crate) shortest_bit_ns: u32,
    /// Counts against a time budget.
    pub(crate) longest_bit_ns: u32,
}

impl Clock {
    /// 100 to 400 kHz.
    pub(crate) const UNDECLARED_I2C: Self = Self {
        shortest_bit_ns: 2_500,
        longest_bit_ns: 10_000,
    };

    /// 1 MHz or more.
    pub(crate) const UNDECLARED_SPI: Self = Self {
        shortest_bit_ns: 0,
        longest_bit_ns: 1_000,
    };

    /// Rates outside 1 kHz to 1 GHz count as the nearer limit, which keeps every sum in range.
    pub(crate) const fn declared(hz: u32) -> Self {
        const SECOND_NS: u32 = 1_000_000_000;
        let hz = match hz {
            ..1_000 => 1_000,
            SECOND_NS.. => SECOND_NS,
            _ => hz,
        };
        Self {
            shortest_bit_ns: SECOND_NS / hz,
            longest_bit_ns: SECOND_NS.div_ceil(hz),
        }
    }
}

pub(crate) const fn nanoseconds(us: u16) -> u32 {
    us as u32 * 1_000
}
