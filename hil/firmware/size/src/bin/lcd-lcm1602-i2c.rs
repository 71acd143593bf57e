//! `hello` with lcd-lcm1602-i2c.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use stub_hal::{Delay, I2c};

type Lcd<'a> = lcd_lcm1602_i2c::sync_lcd::Lcd<'a, I2c, Delay>;

fn hello() -> Result<(), ErrorKind> {
    let (mut i2c, mut delay) = (I2c, Delay);
    let lcd = Lcd::new(&mut i2c, &mut delay);
    let mut lcd = lcd.with_address(0x27).with_rows(2).init()?;
    lcd.write_str("Hello")?;
    lcd.set_cursor(1, 0)
}

stub_hal::program!(Lcd, hello());
