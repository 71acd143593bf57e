//! Everything that needs Linux's device files.

mod chip;
mod diagnosis;
mod error;
mod gpio;
mod i2c;
mod open;
mod spi;

pub use chip::{GpioChip, Pin};
pub use error::{Error, ErrorKind};
pub use gpio::{Gpio, Lines, gpio, readable_gpio};
pub use i2c::I2c;
pub use open::{hc595, mcp23008, mcp23017, native_i2c, pcf8574};
pub use spi::Spi;
