//! Streams port bytes to an I2C expander in few writes, counting wire time as waiting.

use super::packer::Packer;
use crate::clock::{Clock, I2C_BYTE_BITS, I2C_FRAME_BITS, nanoseconds};
use crate::{Cost, PinMap, Transfer};

/// An 8-bit port at an I2C address.
#[derive(Debug)]
pub(crate) struct I2cPort<I2C, D> {
    pub(crate) i2c: I2C,
    pub(crate) delay: D,
    pub(crate) address: u8,
    pub(crate) packer: Packer,
    pub(crate) clock: Clock,
}

impl<I2C, D> I2cPort<I2C, D> {
    pub(crate) const fn new(i2c: I2C, address: u8, delay: D, map: PinMap) -> Self {
        Self {
            i2c,
            delay,
            address,
            packer: Packer::new(map),
            clock: Clock::UNDECLARED_I2C,
        }
    }

    /// The bytes to add between transfers. A latch is two bytes after the one before anyway.
    fn padding(&self, gap_us: u16) -> u32 {
        let byte_ns = self.clock.shortest_bit_ns * I2C_BYTE_BITS;
        let (mut padding, mut covered_ns) = (0, 2 * byte_ns);
        // No division: it would be the largest routine on a Cortex-M0.
        while covered_ns < nanoseconds(gap_us) {
            covered_ns += byte_ns;
            padding += 1;
        }
        padding
    }

    /// The part of a run's last gap that the next write, with its address byte, does not cover.
    fn uncovered_ns(&self, gap_us: u16) -> u32 {
        nanoseconds(gap_us).saturating_sub(self.clock.shortest_bit_ns * (3 * I2C_BYTE_BITS))
    }

    /// The cost with writes of `size` bytes, the first `prefix` of which are not port bytes.
    pub(crate) fn cost(&self, gap_us: u16, size: usize, prefix: usize, reset_bytes: u32) -> Cost {
        let bit_ns = self.clock.longest_bit_ns;
        let frame_ns = bit_ns * (I2C_FRAME_BITS + I2C_BYTE_BITS * prefix as u32);
        let byte_ns = bit_ns * I2C_BYTE_BITS + frame_ns.div_ceil((size - prefix) as u32);
        let padding = self.padding(gap_us);
        let mut cost = Cost::new(byte_ns.wrapping_mul(4 + padding));
        cost.switch_ns = if padding == 0 { byte_ns } else { 0 };
        cost.run_ns = frame_ns + self.uncovered_ns(gap_us);
        cost.reset_ns = bit_ns * I2C_BYTE_BITS * reset_bytes;
        cost
    }
}

/// One I2C write being filled. It is one slice because some HALs restart between operations.
struct Batch<const N: usize> {
    bytes: [u8; N],
    len: usize,
    /// The bytes at the front that every write repeats.
    prefix: usize,
    /// None is due before the first transfer: the last run ended with its gap.
    padding: u32,
}

macro_rules! shell {
    ($($async:ident $await:ident)?) => {
        /// Sends `run` in writes of at most `N` bytes, each led by `register` if there is one.
        pub(crate) $($async)? fn stream<const N: usize, I2C: I2c, D: DelayNs>(
            port: &mut I2cPort<I2C, D>,
            register: Option<u8>,
            run: impl Iterator<Item = Transfer>,
            gap_us: u16,
        ) -> Result<(), I2C::Error> {
            let prefix = usize::from(register.is_some());
            let bytes = [register.unwrap_or(0); N];
            let mut batch = Batch { bytes, len: prefix, prefix, padding: 0 };
            for transfer in run {
                add(port, &mut batch, transfer, gap_us)$(.$await)??;
            }
            finish(port, &mut batch, gap_us)$(.$await)?
        }

        $($async)? fn add<const N: usize, I2C: I2c, D>(
            port: &mut I2cPort<I2C, D>,
            batch: &mut Batch<N>,
            transfer: Transfer,
            gap_us: u16,
        ) -> Result<(), I2C::Error> {
            for byte in port.packer.pack(transfer, batch.padding) {
                if batch.len >= N {
                    port.i2c.write(port.address, &batch.bytes)$(.$await)??;
                    batch.len = batch.prefix;
                }
                if let Some(free) = batch.bytes.get_mut(batch.len) {
                    *free = byte;
                }
                batch.len += 1;
            }
            batch.padding = port.padding(gap_us);
            Ok(())
        }

        $($async)? fn finish<const N: usize, I2C: I2c, D: DelayNs>(
            port: &mut I2cPort<I2C, D>,
            batch: &mut Batch<N>,
            gap_us: u16,
        ) -> Result<(), I2C::Error> {
            if batch.len > batch.prefix {
                port.i2c.write(port.address, &batch.bytes[..batch.len.min(N)])$(.$await)??;
                let rest_ns = port.uncovered_ns(gap_us);
                pause(&mut port.delay, rest_ns)$(.$await)?;
            }
            Ok(())
        }
    };
}

twins!(shell);
