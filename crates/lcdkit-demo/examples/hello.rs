//! Hello world on a 16x2 with the usual I2C backpack, and its snapshot test.
//!
//! | Backpack | Host |
//! |---|---|
//! | GND, VCC | Ground, 5 V |
//! | SDA, SCL | I2C, through a level shifter if the pins do not take 5 V |
//!
//! The backpack's trimmer sets the contrast. Here the display is emulated:
//!
//! ```sh
//! cargo run -p lcdkit-demo --example hello
//! ```

use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcdkit::{Error, Geometry, Screen, bus::Pcf8574};
use lcdkit_emulator::{Emulator, Panel, Wiring};

pub(crate) fn hello<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
    let bus = Pcf8574::new(i2c, 0x27, delay);
    let mut screen = Screen::new(bus, Geometry::LCD_16X2);
    screen.draw(|frame| frame.rows(..).text("Hello, world!\nZażółć 23.5°C €"))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lcd = Emulator::new(Panel::new(16, 2), Wiring::pcf8574(0x27));
    hello(lcd.i2c(), lcd.delay())?;
    println!("{}", lcd.screen());
    Ok(())
}

#[test]
fn shows_letters_that_the_rom_lacks() {
    let lcd = Emulator::new(Panel::new(16, 2), Wiring::pcf8574(0x27));
    hello(lcd.i2c(), lcd.delay()).unwrap();
    insta::assert_snapshot!(lcd.screen(), @r"
    ┌────────────────┐
    │Hello, world!   │
    │Zażółć 23.5°C € │
    └────────────────┘
    ");
}
