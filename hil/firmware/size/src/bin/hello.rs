//! The blocking controller on a PCF8574: start, five raw bytes, set the cursor. The first call
//! starts the display.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use lcdkit::bus::Pcf8574;
use lcdkit::controller::{Controller, Error, Geometry};
use stub_hal::{Delay, I2c};

type Lcd = Controller<Pcf8574<I2c, Delay>>;

fn hello() -> Result<(), Error<ErrorKind>> {
    let mut lcd = Lcd::new(Pcf8574::new(I2c, 0x27, Delay), Geometry::LCD_20X4);
    lcd.write_bytes(b"Hello")?;
    lcd.set_position(1, 0)
}

stub_hal::program!(Lcd, hello());
