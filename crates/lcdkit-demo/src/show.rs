//! Plays the scenes on an emulated 20x4, through the real driver over I2C.

use std::time::Duration;

use lcdkit::{Screen, bus::Pcf8574, modules};
use lcdkit_emulator::{Delay, Emulator, Fault, Glass, I2c, Panel, Quirk, Wiring};

use crate::{Result, Scene};

/// The demo, one frame at a time, on virtual time.
#[derive(Debug)]
pub struct Show {
    lcd: Emulator,
    screen: Screen<Pcf8574<I2c, Delay>>,
    time_ms: u32,
}

/// One frame of the demo.
#[derive(Debug)]
pub struct Moment {
    /// The scene that it belongs to.
    pub scene: Scene,
    /// What the display shows.
    pub glass: Glass,
    /// The bytes that it took on I2C.
    pub bytes: u64,
    /// The time that it took on the emulator's clock.
    pub bus_time: Duration,
    /// Whether every character got its own dots, and none a stand-in.
    pub is_exact: bool,
}

impl Show {
    /// From one frame to the next.
    pub const FRAME_MS: u32 = 100;

    /// A display that has just been powered on.
    pub fn new() -> Self {
        // Of the two readings of the datasheet, take the one in which a glitch lasts.
        let lcd = Emulator::builder(Panel::new(20, 4), Wiring::pcf8574(0x27))
            .with_quirks(&[Quirk::MixedNibblesPair])
            .build()
            .expect("a 20x4 suits a backpack");
        let bus = Pcf8574::new(lcd.i2c(), 0x27, lcd.delay()).with_clock_hz(100_000);
        let screen = Screen::new(bus, modules::GTC_20042V22);
        Self {
            lcd,
            screen,
            time_ms: 0,
        }
    }

    /// Draws the next frame.
    ///
    /// # Panics
    ///
    /// If the driver breaks a rule of the datasheet, other than while the glitch misleads it.
    pub fn advance(&mut self) -> Result<Moment> {
        let (scene, elapsed_ms) = Scene::at(self.time_ms);
        self.time_ms = self.time_ms.wrapping_add(Self::FRAME_MS);
        self.lcd
            .advance(Duration::from_millis(Self::FRAME_MS.into()));
        self.lcd.clear_logs();

        if (scene, elapsed_ms) == (Scene::Glitch, 0) {
            self.lcd.inject(Fault::ExtraPulse);
            self.lcd.advance(Duration::from_millis(1));
        }
        let start = self.lcd.now();
        if (scene, elapsed_ms) == (Scene::Repair, 0) {
            self.screen.repair()?;
        }
        self.screen.draw(|frame| scene.draw(frame, elapsed_ms))?;
        if scene == Scene::Glitch {
            self.lcd.take_violations();
        }
        self.lcd.assert_no_violations();

        Ok(Moment {
            scene,
            glass: self.lcd.screen(),
            bytes: self.lcd.stats().bytes,
            bus_time: self.lcd.now() - start,
            is_exact: self.screen.report().is_exact(),
        })
    }
}

impl Default for Show {
    fn default() -> Self {
        Self::new()
    }
}
