use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use lcdkit_charset::{Bitmap, font};

/// Each pattern of the font, and the one character that stands for it: the first in the font's
/// order, which puts Latin before Cyrillic and Cyrillic before Greek.
static CHARACTERS: LazyLock<HashMap<Dots, char>> = LazyLock::new(|| {
    let mut characters = HashMap::new();
    for (character, bitmap) in font::iter() {
        characters.entry(Dots::from(bitmap)).or_insert(character);
    }
    characters
});

/// Whether a font character takes one terminal column. A width crate's answers change between its
/// releases, and committed snapshots must not.
pub(super) fn is_narrow(character: char) -> bool {
    !matches!(character, '\u{AD}' | '⏩'..='⏬' | '\u{2E80}'..='\u{D7A3}' | '\u{FF00}'..='\u{FF60}' | '\u{1F300}'..)
}

/// The dots of one cell, without the cursor. It prints as rows of `#` and `.`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dots {
    rows: [u8; Self::TALL],
    height: u8,
}

impl Dots {
    /// Dots across a cell.
    pub(super) const WIDTH: usize = 5;
    /// Rows of a cell, the cursor's included, in the 5x8 and the 5x10 font.
    pub(super) const SHORT: usize = 8;
    pub(super) const TALL: usize = 11;

    /// A 5x8 cell with no dot lit.
    pub const BLANK: Self = Self {
        rows: [0; Self::TALL],
        height: Self::SHORT as u8,
    };

    pub(super) fn from_fn(height: usize, row: impl Fn(usize) -> u8) -> Self {
        let rows = std::array::from_fn(|y| if y < height { row(y) & 0x1F } else { 0 });
        Self {
            rows,
            height: height as u8,
        }
    }

    /// Top row first, with the left dot in bit 4: 8 rows, or 11 in the 5x10 font.
    pub fn rows(&self) -> &[u8] {
        &self.rows[..self.height.into()]
    }

    /// The font character with exactly these dots. Of look-alikes, such as Latin and Cyrillic `A`,
    /// it is always the same one.
    pub fn character(&self) -> Option<char> {
        // The key keeps any lit dot of the three extra rows, and then matches nothing.
        CHARACTERS
            .get(&Self {
                height: Self::SHORT as u8,
                ..*self
            })
            .copied()
    }

    pub(super) fn row_text(row: u8) -> String {
        (0..Self::WIDTH)
            .rev()
            .map(|bit| if row >> bit & 1 != 0 { '#' } else { '.' })
            .collect()
    }
}

impl From<[u8; 8]> for Dots {
    fn from(rows: [u8; 8]) -> Self {
        Self::from_fn(Self::SHORT, |y| rows[y])
    }
}

impl From<Bitmap> for Dots {
    fn from(bitmap: Bitmap) -> Self {
        Self::from(*bitmap.rows())
    }
}

impl fmt::Display for Dots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<_> = self.rows().iter().copied().map(Self::row_text).collect();
        f.write_str(&rows.join("\n"))
    }
}

impl fmt::Debug for Dots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.character() {
            Some(character) => write!(f, "Dots({character:?})"),
            None => write!(f, "Dots({:02X?})", self.rows()),
        }
    }
}
