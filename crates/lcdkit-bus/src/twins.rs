//! Expands one I/O shell twice, blocking and async.

/// Expands `$shell!()` where `Bus`, `ReadBus`, `I2c`, `SpiDevice` and `DelayNs` name the blocking
/// traits, and `$shell!(async await)` where they name the async ones.
macro_rules! twins {
    ($shell:ident) => {
        pub(crate) mod blocking {
            use super::*;
            #[allow(unused_imports)]
            use crate::twins::blocking::*;
            $shell!();
        }

        #[cfg(feature = "async")]
        pub(crate) mod asynchronous {
            use super::*;
            #[allow(unused_imports)]
            use crate::twins::asynchronous::*;
            $shell!(async await);
        }
    };
}

macro_rules! pause {
    ($($async:ident $await:ident)?) => {
        /// Skips an empty delay, which an async timer would round up to a tick.
        pub(crate) $($async)? fn pause(delay: &mut impl DelayNs, ns: u32) {
            if ns > 0 {
                delay.delay_ns(ns)$(.$await)?;
            }
        }
    };
}

pub(crate) mod blocking {
    pub(crate) use crate::expander::i2c_port::blocking::stream;
    pub(crate) use crate::{Bus, ReadBus};
    pub(crate) use embedded_hal::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
    pause!();
}

#[cfg(feature = "async")]
pub(crate) mod asynchronous {
    pub(crate) use crate::expander::i2c_port::asynchronous::stream;
    pub(crate) use crate::{AsyncBus as Bus, AsyncReadBus as ReadBus};
    pub(crate) use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
    pause!(async await);
}
