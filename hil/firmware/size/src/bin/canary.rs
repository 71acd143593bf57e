//! Panics and formats on purpose: `cargo xtask size` must notice both, or its search is blind.

#![no_std]
#![no_main]

use core::fmt::{self, Write};

use embedded_hal::i2c::I2c as _;
use stub_hal::{I2c, sensor};

struct Log;

impl Write for Log {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        I2c.write(0x27, text.as_bytes()).map_err(|_| fmt::Error)
    }
}

stub_hal::program!(Log, write!(Log, "{}", 100 / sensor()));
