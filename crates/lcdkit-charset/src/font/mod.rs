//! A 5x8 font, keyed by Unicode.
//!
//! It has every character that the ROMs in [`rom`] show, Latin-1, Latin Extended-A,
//! Romanian, Cyrillic (U+0400 to U+045F, and `Ґґ`), `€`, arrows and block elements. It was drawn for
//! this project and is no dump of a chip. Snapshots of the emulator name cells by their dots, so
//! redrawing or adding a glyph can change users' snapshots.
//!
//! [`bitmap`] links all of it. Firmware that only fills the gaps in its ROM can name [`latin`] or
//! [`cyrillic`] instead, and link just that part, or list its characters in
//! [`font_subset!`](crate::font_subset). On AVR, where constants occupy RAM, the whole font is more
//! than an ATmega328P holds.

mod sheet;
pub(crate) mod subset;

use crate::{Bitmap, rom};
use sheet::{Sheet, sheet};

static ASCII: Sheet = sheet!("ascii.txt");
static LATIN: Sheet = sheet!("latin.txt");
static SYMBOLS: Sheet = sheet!("symbols.txt");
static CYRILLIC: Sheet = sheet!("cyrillic.txt");
static KATAKANA: Sheet = sheet!("katakana.txt");

/// Shapes in the ROMs that Unicode has no character for.
pub(crate) static NAMELESS: Sheet = sheet!("nameless.txt");

/// Where characters have the same dots, the earlier sheet names them.
static SHEETS: [&Sheet; 5] = [&ASCII, &LATIN, &CYRILLIC, &SYMBOLS, &KATAKANA];

/// The dots of `character`, from the whole font.
///
/// Full-width katakana get the dots of their half-width forms.
pub fn bitmap(character: char) -> Option<Bitmap> {
    drawn(character).or_else(|| {
        let narrow = crate::unicode::half_width(character).unwrap_or(character);
        drawn(rom::A00.decode(rom::A00.encode(narrow)?)?)
    })
}

/// The dots of `character`, if a sheet has it.
const fn drawn(character: char) -> Option<Bitmap> {
    let mut sheets = SHEETS.as_slice();
    while let [sheet, rest @ ..] = sheets {
        if let found @ Some(_) = sheet.get(character) {
            return found;
        }
        sheets = rest;
    }
    None
}

/// The dots of `character`, from the part of the font that Latin text needs beside a ROM.
///
/// That is Latin-1, Latin Extended-A, `ȘșȚț`, `€`, `…`, `←↑→↓`, both micro and ohm signs, the blocks
/// `▀` to `▐`, `�`, and the ASCII signs that [`rom::ASCII`] lacks. The rest of ASCII is left out, as
/// the ROMs have it.
pub fn latin(character: char) -> Option<Bitmap> {
    LATIN.get(character)
}

/// The dots of `character`, from the Cyrillic part of the font.
pub fn cyrillic(character: char) -> Option<Bitmap> {
    CYRILLIC.get(character)
}

/// Every glyph that is drawn in the font, once each.
pub fn iter() -> impl Iterator<Item = (char, Bitmap)> + Clone {
    SHEETS.iter().flat_map(|sheet| sheet.iter())
}

/// The character that has exactly these dots.
///
/// Of characters that look the same it picks ASCII first, then other Latin, Cyrillic and Greek. It
/// searches the whole font, so keep the answer if you need it often.
///
/// ```
/// # use lcdkit_charset::font;
/// let cyrillic_a = font::bitmap('\u{410}').unwrap();
/// assert_eq!(font::character(&cyrillic_a), Some('A'));
/// ```
pub fn character(bitmap: &Bitmap) -> Option<char> {
    iter().find_map(|(character, dots)| (dots == *bitmap).then_some(character))
}
