//! What becomes of characters that the ROM lacks.

use core::fmt;

use lcdkit_charset::{Bitmap, font, unicode};

use crate::cell::{Cell, Rank};
use crate::glyph::Glyph;
use crate::lookalike;
use crate::region::Region;
use crate::sheet::{Request, Sheet};
use crate::text::Outcome;

/// The ROM code that shows where nothing better can.
pub(crate) const REPLACEMENT: u8 = b'?';

/// What becomes of characters that the ROM lacks.
///
/// A program links only the one that it names, and they differ by kilobytes.
#[derive(Clone, Copy)]
pub struct Fallback {
    unicode: Option<&'static Unicode>,
    font: Option<fn(char) -> Option<Bitmap>>,
}

/// The code for all that is not in the ROM, behind pointers so that the linker can drop it.
struct Unicode {
    write: fn(&mut Region<'_>, char) -> Outcome,
    cell: fn(&mut Sheet, char) -> Cell,
    request: fn(&Sheet, Cell, &mut Request),
}

impl Fallback {
    /// Upload them from lcdkit's font while slots last, then do as [`NO_FONT`](Self::NO_FONT) does.
    /// This is the default.
    pub const FONT: Self = Self::custom(font::bitmap);

    /// Show a letter without its accent and anything else as `?`, and report it. Links no font.
    pub const NO_FONT: Self = Self {
        unicode: Some(&Unicode {
            write: crate::text::write_unicode,
            cell: plain_cell,
            request: |_, _, _| {},
        }),
        font: None,
    };

    /// Show each as `?`, and report it. Links no Unicode tables either, so that includes a combining
    /// accent, a curly quote and a byte order mark: for small chips whose text is their own.
    /// A marquee, a console, big digits and [`width`](crate::width) link most of the tables anyway.
    pub const ROM_ONLY: Self = Self {
        unicode: None,
        font: None,
    };

    /// As [`FONT`](Self::FONT) with another font: a part of lcdkit's, such as
    /// [`font::latin`] or a [`font_subset!`](lcdkit_charset::font_subset), or your own. It must
    /// always give the same answer for a character.
    pub const fn custom(font: fn(char) -> Option<Bitmap>) -> Self {
        Self {
            unicode: Some(&Unicode {
                write: crate::text::write_unicode,
                cell: font_cell,
                request: font_request,
            }),
            font: Some(font),
        }
    }

    /// The code that writes a character beyond ASCII, if it takes more than a cell each.
    pub(crate) fn writer(self) -> Option<fn(&mut Region<'_>, char) -> Outcome> {
        Some(self.unicode?.write)
    }

    /// The cell for a character that the ROM lacks.
    pub(crate) fn cell(self, sheet: &mut Sheet, character: char) -> Cell {
        match self.unicode {
            Some(unicode) => (unicode.cell)(sheet, character),
            None => Cell::stand_in(REPLACEMENT),
        }
    }

    /// Fills in what a character of the font needs from the allocator.
    pub(crate) fn request(self, sheet: &Sheet, cell: Cell, request: &mut Request) {
        if let Some(unicode) = self.unicode {
            (unicode.request)(sheet, cell, request);
        }
    }

    fn name(self) -> &'static str {
        match (self.unicode, self.font) {
            (None, _) => "ROM_ONLY",
            (_, None) => "NO_FONT",
            _ => "FONT",
        }
    }
}

impl Default for Fallback {
    fn default() -> Self {
        Self::FONT
    }
}

impl fmt::Debug for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Fallback {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.name());
    }
}

fn stand_in(sheet: &Sheet, character: char) -> u8 {
    sheet
        .rom
        .encode_lossy(lookalike::rare_base(character).unwrap_or(character))
}

fn plain_cell(sheet: &mut Sheet, character: char) -> Cell {
    let character = unicode::half_width(character)
        .or_else(|| lookalike::twin(character))
        .unwrap_or(character);
    if let Some(code) = sheet.rom.encode(character) {
        return Cell::code(code);
    }
    let code = stand_in(sheet, character);
    // A straight quote for a curly one loses nothing that is worth a slot or a report. `¿`, `«`,
    // `…` and `•` are more than typography.
    match unicode::fold(character) {
        Some(plain) if character > 'ÿ' && !matches!(plain, '.' | '*') && code == plain as u8 => {
            Cell::code(code)
        }
        _ => Cell::stand_in(code),
    }
}

fn font_cell(sheet: &mut Sheet, character: char) -> Cell {
    let plain = plain_cell(sheet, character);
    if plain.rom_code().is_some() || character == char::REPLACEMENT_CHARACTER {
        return plain;
    }
    let drawn = |character| Some((character, sheet.fallback.font?(character)?));
    match drawn(character).or_else(|| drawn(lookalike::twin(character)?)) {
        Some((_, Bitmap::BLANK)) => Cell::BLANK,
        // What does not fit in a cell is a pictograph, and is kept as widgets' pictures are.
        Some((character, bitmap)) => Cell::from_character(character)
            .unwrap_or_else(|| sheet.glyph(&Glyph::new(bitmap, character), false)),
        None => plain,
    }
}

fn font_request(sheet: &Sheet, cell: Cell, request: &mut Request) {
    let Some(character) = cell.character() else {
        return;
    };
    request.stand_in = stand_in(sheet, character);
    if let Some(bitmap) = sheet.fallback.font.and_then(|font| font(character)) {
        request.dots = bitmap.into();
        request.rank = match request.stand_in {
            REPLACEMENT => Rank::Symbol,
            _ => Rank::Accented,
        };
    }
}
