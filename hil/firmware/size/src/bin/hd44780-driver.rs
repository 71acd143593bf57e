//! `hello` with hd44780-driver, which is written for embedded-hal 0.2 and drops bus errors.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, I2c as _};
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use embedded_hal_02::blocking::i2c::Write;
use hd44780_driver::{HD44780, bus::I2CBus, error::Result};
use stub_hal::{Delay, I2c};

struct Hal02;

impl Write for Hal02 {
    type Error = ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> core::result::Result<(), ErrorKind> {
        I2c.write(address, bytes)
    }
}

impl DelayUs<u16> for Hal02 {
    fn delay_us(&mut self, us: u16) {
        Delay.delay_us(us.into());
    }
}

impl DelayMs<u8> for Hal02 {
    fn delay_ms(&mut self, ms: u8) {
        Delay.delay_ms(ms.into());
    }
}

type Lcd = HD44780<I2CBus<Hal02>>;

fn hello() -> Result<()> {
    let mut lcd: Lcd = HD44780::new_i2c(Hal02, 0x27, &mut Hal02)?;
    lcd.write_bytes(b"Hello", &mut Hal02)?;
    lcd.set_cursor_pos(0x40, &mut Hal02)
}

stub_hal::program!(Lcd, hello());
