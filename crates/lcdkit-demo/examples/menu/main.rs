//! A settings menu with three buttons, on a 16x4 that is wired straight to GPIO.
//!
//! | Display | Host |
//! |---|---|
//! | 1 VSS, 5 R/W | Ground |
//! | 2 VDD | 5 V |
//! | 3 V0 | The wiper of a 10 kΩ trimmer between those two, for contrast |
//! | 4 RS, 6 E, 11-14 D4-D7 | Six outputs |
//!
//! Here the display is emulated. Type `u` for up, `d` for down or `s` for select, then Enter:
//!
//! ```sh
//! cargo run -p lcdkit-demo --example menu
//! ```

mod view;

use std::io;

use lcdkit::{Screen, bus::Parallel, modules};
use lcdkit_emulator::{Delay, Emulator, Line, Panel, Pin, Wiring};

use view::{Button, Menu};

fn open(lcd: &Emulator) -> Screen<Parallel<Pin, Pin, [Pin; 4], Delay>> {
    let bus = Parallel::new(
        lcd.pin(Line::Rs),
        lcd.pin(Line::E),
        lcd.data4(),
        lcd.delay(),
    );
    Screen::new(bus, modules::GDM1604C_FL_YBS)
}

fn buttons(keys: &str) -> impl Iterator<Item = Button> {
    keys.chars().filter_map(|key| match key {
        'u' => Some(Button::Up),
        'd' => Some(Button::Down),
        's' => Some(Button::Select),
        _ => None,
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lcd = Emulator::new(Panel::new(16, 4), Wiring::gpio4());
    let (mut screen, mut menu) = (open(&lcd), Menu::new());
    let mut lines = io::stdin().lines();
    loop {
        screen.draw(|frame| menu.draw(frame))?;
        println!("{}\n(u)p, (d)own or (s)elect, then Enter:", lcd.screen());
        let Some(keys) = lines.next() else {
            return Ok(());
        };
        buttons(&keys?).for_each(|button| menu.press(button));
    }
}

#[test]
fn scrolls_to_the_last_setting_and_edits_it() {
    let lcd = Emulator::new(Panel::new(16, 4), Wiring::gpio4());
    let mut menu = Menu::new();
    buttons("usuu").for_each(|button| menu.press(button));
    open(&lcd).draw(|frame| menu.draw(frame)).unwrap();
    insta::assert_snapshot!(lcd.screen(), @r"
    ┌────────────────┐
    │ Alarm abo… 8°C↑│
    │ Door open 30s  │
    │ Defrost e… 6h  │
    │>Fan speed 72%  │
    └────────────────┘
    cursor: row 3, column 12, underline
    ");
}
