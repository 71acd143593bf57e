//! Layout alone, over the hd44780-driver crate: a 16x2 with the usual I2C backpack.
//!
//! | Backpack | Host |
//! |---|---|
//! | GND, VCC | Ground, 5 V |
//! | SDA, SCL | I2C, through a level shifter if the pins do not take 5 V |
//!
//! The backpack's trimmer sets the contrast. Such a program needs only `lcdkit-layout`, which is
//! `lcdkit::layout` here. The display is emulated:
//!
//! ```sh
//! cargo run -p lcdkit-demo --example other_driver
//! ```

use hd44780_driver::{Cursor, CursorBlink, HD44780, error::Result};
use lcdkit::layout::{Allocator, Fallback, Frame, rom};
use lcdkit_emulator::{Chip, Emulator, Panel, Wiring};

const ROW_ADDRESSES: [u8; 2] = [0x00, 0x40];

fn show(lcd: &Emulator, text: &str) -> Result<()> {
    let delay = &mut lcd.delay();
    let mut driver = HD44780::new_i2c(lcd.i2c(), 0x27, delay)?;
    driver.set_cursor_visibility(Cursor::Invisible, delay)?;
    driver.set_cursor_blink(CursorBlink::Off, delay)?;

    let mut frame =
        Frame::<32>::new(16, 2, &rom::A00, Fallback::NO_FONT).expect("16x2 is 32 cells");
    frame.rows(..).wrapped(text);

    // This driver cannot define glyphs. With every slot reserved, stand-ins take their place.
    let mut codes = [0; 32];
    let assignment = Allocator::new()
        .with_reserved(0xFF)
        .assign(&frame, &mut codes);
    debug_assert_eq!(assignment.changed(), 0, "there is nothing to upload");
    for (address, row) in ROW_ADDRESSES.into_iter().zip(codes.chunks(16)) {
        driver.set_cursor_pos(address, delay)?;
        driver.write_bytes(row, delay)?;
    }
    Ok(())
}

/// The other driver is timed for a typical chip, and expects to find it powered, with E low.
fn typical_display() -> Emulator {
    let lcd = Emulator::new(
        Panel::new(16, 2).with_chip(Chip::Hd44780),
        Wiring::pcf8574(0x27),
    );
    lcd.expander().set_outputs(0);
    lcd
}

fn main() -> Result<()> {
    let lcd = typical_display();
    show(&lcd, "Kühlraum 4°C, “café” is open")?;
    println!("{}", lcd.screen());
    Ok(())
}

#[test]
fn wraps_and_maps_to_the_rom() {
    let lcd = typical_display();
    show(&lcd, "Kühlraum 4°C, “café” is open").unwrap();
    lcd.assert_rows(["Kühlraum 4°C,", "\"cafe\" is open"]);
}
