//! `hello` with i2c-character-display.

#![no_std]
#![no_main]

use i2c_character_display::{CharacterDisplayError, CharacterDisplayPCF8574T, LcdDisplayType};
use stub_hal::{Delay, I2c};

type Lcd = CharacterDisplayPCF8574T<I2c, Delay>;

fn hello() -> Result<(), CharacterDisplayError<I2c>> {
    let mut lcd = Lcd::new(I2c, LcdDisplayType::Lcd20x4, Delay);
    lcd.init()?;
    lcd.print("Hello")?.set_cursor(0, 1)?;
    Ok(())
}

stub_hal::program!(Lcd, hello());
