//! Particular modules, each with the timing table of its own datasheet at a typical 270 kHz.

use crate::{Chip, Panel, Theme, Timing};

/// GDM1604C-FL-YBS: 16x4, ST7066U-0A, yellow-green.
pub const GDM1604C_FL_YBS: Panel = Panel::new(16, 4)
    .with_chip(Chip::St7066u)
    .with_timing(Timing::GDM1604C);

/// BC-1604B-SBYA: 16x4, ST7066U, yellow-green.
pub const BC_1604B_SBYA: Panel = Panel::new(16, 4).with_chip(Chip::St7066u);

/// C1604A9SBY7B: 16x4, AIP31066, yellow-green.
pub const C1604A9SBY7B: Panel = Panel::new(16, 4).with_chip(Chip::Aip31066);

/// GTC-20042V22: 20x4, ST7066U, white on blue.
pub const GTC_20042V22: Panel = Panel::new(20, 4)
    .with_chip(Chip::St7066u)
    .with_timing(Timing::GTC_20042V22)
    .with_theme(Theme::Blue);

/// C204IXBSGN06WR50XAC: 20x4, ST7066U-0A, grey, with no backlight.
pub const C204IXBSGN06WR50XAC: Panel = Panel::new(20, 4)
    .with_chip(Chip::St7066u)
    .with_timing(Timing::C204IXBSGN06WR50XAC)
    .with_theme(Theme::Gray)
    .without_backlight();

/// All of the above.
pub const ALL: &[Panel] = &[
    GDM1604C_FL_YBS,
    BC_1604B_SBYA,
    C1604A9SBY7B,
    GTC_20042V22,
    C204IXBSGN06WR50XAC,
];
