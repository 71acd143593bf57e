//! Presets for modules, by part number. All have ROM A00, or its ST7066U-0A equivalent.

use crate::{Geometry, Module};

/// GDM1604C-FL-YBS: 16x4, ST7066U-0A.
pub const GDM1604C_FL_YBS: Module = Module::new(Geometry::LCD_16X4);

/// BC-1604B-SBYA: 16x4, ST7066U.
pub const BC_1604B_SBYA: Module = Module::new(Geometry::LCD_16X4);

/// C1604A9SBY7B: 16x4, AIP31066.
pub const C1604A9SBY7B: Module = Module::new(Geometry::LCD_16X4);

/// GTC-20042V22: 20x4, ST7066U.
pub const GTC_20042V22: Module = Module::new(Geometry::LCD_20X4);

/// C204IXBSGN06WR50XAC: 20x4, ST7066U-0A, with no backlight.
pub const C204IXBSGN06WR50XAC: Module = Module::new(Geometry::LCD_20X4);
