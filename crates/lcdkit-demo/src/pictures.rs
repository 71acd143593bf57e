//! The manual's pictures. Each symptom comes from making its mistake on the emulator.

use lcdkit::bus::Pcf8574;
use lcdkit::{Frame, Geometry, Screen};
use lcdkit_emulator::{Emulator, Fault, Glass, Line, Panel, PinMap, Theme, Wiring, rom};

use crate::{Result, Scene, Show, hello};

const BACKPACK: Wiring = Wiring::pcf8574(0x27);
const SMALL: Panel = Panel::new(16, 2);
const LARGE: Panel = Panel::new(20, 4);

/// Every picture, with the name of its file.
pub fn pictures() -> Result<Vec<(&'static str, Glass)>> {
    let scene = |scene: Scene, theme, elapsed_ms| {
        let lcd = Emulator::new(LARGE.with_theme(theme), BACKPACK);
        shoot(&lcd, Geometry::LCD_20X4, |frame| {
            scene.draw(frame, elapsed_ms)
        })
    };
    let greet = |lcd: Emulator| hello::hello(lcd.i2c(), lcd.delay()).map(|()| lcd.screen());
    let [garbled, repaired] = stray_pulse()?;
    Ok(vec![
        ("hello", greet(Emulator::new(SMALL, BACKPACK))?),
        ("dashboard", scene(Scene::Dashboard, Theme::Blue, 0)?),
        ("clock", scene(Scene::Clock, Theme::YellowGreen, 0)?),
        ("menu", scene(Scene::Menu, Theme::Gray, 1_000)?),
        ("blocks", Emulator::new(SMALL, BACKPACK).screen()),
        ("garbled", garbled),
        ("repaired", repaired),
        ("wrong-geometry", wrong_geometry()?),
        ("wrong-16x1", wrong_16x1()?),
        ("wrong-rom", wrong_rom()?),
        (
            "wrong-pin-map",
            greet(lenient(LARGE, BACKPACK.with_pin_map(PinMap::MJKDZ)))?,
        ),
        (
            "wrong-backlight",
            greet(lenient(SMALL, BACKPACK.with_pin_map(PinMap::LCM1602)))?,
        ),
        ("swapped-lines", greet(swapped_lines())?),
    ])
}

fn shoot(lcd: &Emulator, geometry: Geometry, draw: impl FnOnce(&mut Frame)) -> Result<Glass> {
    Screen::new(Pcf8574::new(lcd.i2c(), 0x27, lcd.delay()), geometry).draw(draw)?;
    Ok(lcd.screen())
}

/// A display for mistakes that break the datasheet's rules.
fn lenient(panel: Panel, wiring: Wiring) -> Emulator {
    let lcd = Emulator::builder(panel, wiring).with_strict(false).build();
    lcd.expect("these panels suit every backpack")
}

fn swapped_lines() -> Emulator {
    let lcd = lenient(SMALL, BACKPACK);
    lcd.inject(Fault::Swapped(Line::D5, Line::D6));
    lcd
}

/// The demo's last frame before its repair, and the one after.
fn stray_pulse() -> Result<[Glass; 2]> {
    let mut show = Show::new();
    let mut before = show.advance()?;
    loop {
        let after = show.advance()?;
        if after.scene == Scene::Repair {
            return Ok([before.glass, after.glass]);
        }
        before = after;
    }
}

/// A 16x4 that is driven as a 20x4.
fn wrong_geometry() -> Result<Glass> {
    let lcd = Emulator::new(Panel::new(16, 4), BACKPACK);
    shoot(&lcd, Geometry::LCD_20X4, |frame| {
        frame.rows(..).text("Row 0\nRow 1\nRow 2\nRow 3");
    })
}

fn wrong_16x1() -> Result<Glass> {
    let lcd = Emulator::new(Panel::split(16), BACKPACK);
    shoot(&lcd, Geometry::LCD_16X1, |frame| {
        frame.row(0).text("0123456789ABCDEF")
    })
}

/// ROM A02 that is taken for A00.
fn wrong_rom() -> Result<Glass> {
    let lcd = Emulator::new(SMALL.with_rom(&rom::A02), BACKPACK);
    shoot(&lcd, Geometry::LCD_16X2, |frame| {
        frame.rows(..).text("Kühlraum 4°C\n47 µF, 10 kΩ")
    })
}
