//! Streams port bytes to an I2C expander in few writes, counting wire time as waiting.

use super::packer::Packer;
use crate::clock::{Clock, I2C_BYTE_BITS, I2C_FRAME_BITS, nanoseconds};
use crate::{Cost, PinMap, Transfer};

/// An 8-bit port at an I2C address.
#[derive(Debug)]
pub(crate) struct I2cPort<I2C, D> {
    pub(crate) packer: Packer,
    pub(crate) address: u8,
    clock_declared: bool,
    pub(crate) i2c: I2C,
    pub(crate) delay: D,
}

impl<I2C, D> I2cPort<I2C, D> {
    pub(crate) const fn new(i2c: I2C, address: u8, delay: D, map: PinMap) -> Self {
        Self {
            i2c,
            delay,
            address,
            packer: Packer::new(map, Clock::UNDECLARED_I2C.shortest_bit_ns * I2C_BYTE_BITS),
            clock_declared: false,
        }
    }

    pub(crate) const fn set_clock(&mut self, clock: Clock) {
        self.packer.byte_ns = clock.shortest_bit_ns * I2C_BYTE_BITS;
        self.clock_declared = true;
    }

    /// The cost with writes of `size` bytes, the first `prefix` of which are not port bytes.
    #[inline]
    pub(crate) fn cost(&self, gap_us: u16, size: usize, prefix: usize, reset_bytes: u32) -> Cost {
        let bit_ns = match self.clock_declared {
            true => self.packer.byte_ns / I2C_BYTE_BITS + 1,
            false => Clock::UNDECLARED_I2C.longest_bit_ns,
        };
        let frame_ns = bit_ns * (I2C_FRAME_BITS + I2C_BYTE_BITS * prefix as u32);
        let byte_ns = bit_ns * I2C_BYTE_BITS + frame_ns.div_ceil((size - prefix) as u32);
        let gap_bytes = nanoseconds(gap_us).div_ceil(self.packer.byte_ns.max(1));
        let padding = gap_bytes.saturating_sub(2);
        let mut cost = Cost::new(byte_ns.saturating_mul(4 + padding));
        // Padding lets RS settle too.
        cost.switch_ns = if padding == 0 { byte_ns } else { 0 };
        cost.run_ns = frame_ns;
        cost.reset_ns = bit_ns * I2C_BYTE_BITS * reset_bytes;
        cost
    }
}

macro_rules! shell {
    ($($async:ident $await:ident)?) => {
        /// Sends `run` in writes of at most `N` bytes, each led by `register` if there is one.
        /// A write is one slice, because some HALs restart between operations.
        pub(crate) $($async)? fn stream<const N: usize, I2C: I2c, D>(
            port: &mut I2cPort<I2C, D>,
            register: Option<u8>,
            mut run: impl Iterator<Item = Transfer>,
            gap_us: u16,
        ) -> Result<(), I2C::Error> {
            // Filling an array with one value would link `memset`, a sixth of the smallest program.
            // Pairs take twice the stack instead, which an AVR can spare less than flash.
            #[cfg(not(target_arch = "avr"))]
            let mut space = [[0, 1]; N];
            #[cfg(target_arch = "avr")]
            let mut space = [[0]; N];
            let bytes = &mut space.as_flattened_mut()[..N];
            if let Some(register) = register {
                bytes[0] = register;
            }
            let start = usize::from(register.is_some());
            let mut len = start;
            // What a failed call left unsent must stay so.
            port.packer.current = None;
            loop {
                let transfer = port.packer.current.or_else(|| run.next());
                if let (Some(transfer), Some(free)) = (transfer, bytes.get_mut(len)) {
                    *free = port.packer.next(transfer, nanoseconds(gap_us));
                    len += 1;
                    if len < N {
                        continue;
                    }
                }
                if let Some(filled) = bytes.get(..len).filter(|_| len > start) {
                    port.i2c.write(port.address, filled)$(.$await)??;
                }
                if len < N {
                    return Ok(());
                }
                len = start;
            }
        }
    };
}

twins!(shell);
