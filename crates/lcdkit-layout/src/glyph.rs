//! Users' own characters.

use lcdkit_charset::Bitmap;

/// A picture for one cell, constant or computed at run time. Draw it with
/// [`Region::glyph`](crate::Region::glyph); the [`Allocator`](crate::Allocator) finds it a slot.
///
/// ```
/// use lcdkit_layout::{Bitmap, Glyph};
///
/// const DROP: Glyph = Glyph::new(
///     Bitmap::new([0b00100, 0b00100, 0b01110, 0b01110, 0b11111, 0b11111, 0b01110, 0]),
///     'o',
/// );
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    bitmap: Bitmap,
    stand_in: char,
    character: Option<char>,
}

impl Glyph {
    /// A glyph that shows as `stand_in` when no slot is left for it, or as `?` if the ROM lacks
    /// `stand_in`.
    pub const fn new(bitmap: Bitmap, stand_in: char) -> Self {
        Self {
            bitmap,
            stand_in,
            character: None,
        }
    }

    /// Declares that the glyph depicts `character`. A ROM that has it shows its own, and no slot is
    /// spent.
    #[must_use]
    pub const fn with_character(mut self, character: char) -> Self {
        self.character = Some(character);
        self
    }

    /// The dots.
    pub const fn bitmap(&self) -> Bitmap {
        self.bitmap
    }

    /// What shows when no slot is left.
    pub const fn stand_in(&self) -> char {
        self.stand_in
    }

    /// The character given to [`with_character`](Self::with_character).
    pub const fn character(&self) -> Option<char> {
        self.character
    }
}
