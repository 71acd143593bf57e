use crate::{Backlight, Glass};

/// The colours of the glass in pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theme {
    /// Dark dots on yellow-green.
    YellowGreen,
    /// White dots on blue.
    Blue,
    /// Dark dots on grey.
    Gray,
    /// Yellow dots that glow on black, with no backlight to lose.
    Oled,
}

pub(super) type Rgb = [u8; 3];

#[derive(Clone, Copy, Debug)]
pub(super) struct Palette {
    pub(super) bezel: Rgb,
    pub(super) glass: Rgb,
    pub(super) unlit: Rgb,
    pub(super) lit: Rgb,
}

impl Glass {
    pub(super) fn palette(&self) -> Palette {
        let colors: [u32; 3] = match (self.theme, self.backlight()) {
            (Theme::Oled, _) => [0x050505, 0x121210, 0xFFE14A],
            (Theme::YellowGreen, Backlight::ON) => [0xA4C624, 0x95B620, 0x1C2A12],
            (Theme::YellowGreen, Backlight::OFF) => [0x66763C, 0x5D6D36, 0x18220F],
            (Theme::Blue, Backlight::ON) => [0x1F3FE0, 0x1A35C4, 0xE8F0FF],
            (Theme::Blue, Backlight::OFF) => [0x0B1140, 0x090E37, 0x2A3468],
            (Theme::Gray, Backlight::ON) => [0xB4BCB0, 0xA8B0A5, 0x1E2440],
            (Theme::Gray, Backlight::OFF) => [0x787E76, 0x6F756D, 0x181C30],
            // A colour backlight shines through the background, or on negative glass the dots.
            (theme, backlight) => {
                let tint = |on, off| {
                    backlight
                        .leds()
                        .iter()
                        .fold(0, |rgb, &led| rgb << 8 | if led { on } else { off })
                };
                match theme {
                    Theme::Blue => [0x0A0A14, 0x14141E, tint(0xFF, 0x40)],
                    _ => [tint(0xE8, 0x50), tint(0xD6, 0x48), 0x14141E],
                }
            }
        };
        let [glass, unlit, lit] = colors.map(|color| {
            let [_, red, green, blue] = color.to_be_bytes();
            [red, green, blue]
        });
        Palette {
            bezel: [0x20, 0x22, 0x24],
            glass,
            unlit,
            lit,
        }
    }
}
