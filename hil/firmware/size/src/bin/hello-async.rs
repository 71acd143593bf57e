//! `hello` with the async controller.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use lcdkit::bus::Pcf8574;
use lcdkit::controller::{AsyncController, Error, Geometry};
use stub_hal::{Delay, I2c};

type Lcd = AsyncController<Pcf8574<I2c, Delay>>;

async fn hello() -> Result<(), Error<ErrorKind>> {
    let mut lcd = Lcd::new(Pcf8574::new(I2c, 0x27, Delay), Geometry::LCD_20X4);
    lcd.write_bytes(b"Hello").await?;
    lcd.set_position(1, 0).await
}

stub_hal::program!(Lcd, stub_hal::block_on(hello()));
