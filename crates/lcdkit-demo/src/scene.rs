//! What the demo draws. Each scene is a function of time alone.

use lcdkit::Frame;
use lcdkit::layout::{Align, Scroll};

use crate::clock;
use crate::dashboard::{self, Readings};
use crate::menu::{Button, Menu};

const PARAGRAPH: &str = "Ordinary strings wrap at words. Zażółć gęślą! Schöne Tage in Köln. \
    Eight slots hold what the ROM lacks: café, blåbær, Ærø, 5 € and a ~ too.";

/// One part of the demo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    /// The dashboard example.
    Dashboard,
    /// A wrapped paragraph that scrolls.
    Paragraph,
    /// A sparkline.
    Chart,
    /// The clock example.
    Clock,
    /// The menu example.
    Menu,
    /// The dashboard, after noise on the enable line.
    Glitch,
    /// The same, after a repair.
    Repair,
}

impl Scene {
    /// Every scene, in the order of showing.
    pub const ALL: [Self; 7] = [
        Self::Dashboard,
        Self::Glitch,
        Self::Repair,
        Self::Paragraph,
        Self::Chart,
        Self::Clock,
        Self::Menu,
    ];

    /// What to look for, in a line.
    pub fn caption(self) -> &'static str {
        match self {
            Self::Dashboard => "Unicode, icons, a bar and a marquee. Only what changes is sent.",
            Self::Paragraph => "Wrapping. Letters that the ROM lacks are uploaded as they appear.",
            Self::Chart => "A sparkline, to the dot.",
            Self::Clock => "Big digits.",
            Self::Menu => "A list that scrolls, with a cursor.",
            Self::Glitch => {
                "Noise adds one pulse on E, and the display falls half a byte out of step..."
            }
            Self::Repair => "...until repair() restores text, glyphs and modes, with no clear.",
        }
    }

    /// How long it lasts.
    pub fn duration_ms(self) -> u32 {
        match self {
            Self::Dashboard | Self::Menu => 6_000,
            Self::Paragraph => 8_000,
            Self::Chart | Self::Clock | Self::Glitch | Self::Repair => 4_000,
        }
    }

    /// The scene `time_ms` into the demo, which loops, and the time since that scene began.
    pub(crate) fn at(time_ms: u32) -> (Self, u32) {
        let mut elapsed_ms = time_ms % Self::ALL.map(Self::duration_ms).iter().sum::<u32>();
        for scene in Self::ALL {
            if elapsed_ms < scene.duration_ms() {
                return (scene, elapsed_ms);
            }
            elapsed_ms -= scene.duration_ms();
        }
        unreachable!("the time was reduced to less than the sum of the scenes")
    }

    pub(crate) fn draw(self, frame: &mut Frame, elapsed_ms: u32) {
        match self {
            Self::Dashboard => {
                dashboard::draw(frame, &Readings::simulated(elapsed_ms), elapsed_ms);
            }
            // The dashboard runs on, unaware.
            Self::Glitch => Self::Dashboard.draw(frame, Self::Dashboard.duration_ms() + elapsed_ms),
            Self::Repair => Self::Glitch.draw(frame, Self::Glitch.duration_ms() + elapsed_ms),
            Self::Paragraph => {
                let scroll = Scroll::bouncing(900).with_pause_ms(900);
                frame.rows(..).scroll_wrapped(PARAGRAPH, scroll, elapsed_ms);
            }
            Self::Chart => chart(frame, elapsed_ms),
            Self::Clock => {
                let second = 58 + elapsed_ms / 1000;
                clock::draw(frame, [12, 47 + second / 60, second % 60], "Mon 1 Mar 2027");
            }
            Self::Menu => menu(frame, elapsed_ms),
        }
    }
}

fn chart(frame: &mut Frame, elapsed_ms: u32) {
    let watts = |sample: u32| {
        let x = f64::from(sample);
        (470.0 + 300.0 * (x / 3.0).sin() + 130.0 * (x / 1.3).sin()) as u32
    };
    let newest = 19 + elapsed_ms / 200;
    frame.row(0).text("Compressor");
    write!(frame.row(0).with_align(Align::Right), "{} W", watts(newest));
    frame
        .rows(1..)
        .sparkline((newest - 19..newest + 1).map(watts), 900);
}

fn menu(frame: &mut Frame, elapsed_ms: u32) {
    use Button::{Down, Select, Up};
    let presses = [Down, Down, Down, Down, Select, Up, Up, Up, Select, Up];
    let mut menu = Menu::new();
    for button in presses.into_iter().take(elapsed_ms as usize / 500) {
        menu.press(button);
        // A list scrolls when it is drawn.
        menu.draw(frame);
    }
    frame.clear();
    menu.draw(frame);
}
