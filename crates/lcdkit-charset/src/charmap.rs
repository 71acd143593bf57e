//! Characters to ROM codes and back.

use core::fmt;

use crate::define::Packed;
use crate::table::{self, Step};
use crate::unicode;

/// Which character a controller's built-in ROM shows for each code.
///
/// Pass it around as `&'static Rom`: one from [`rom`](crate::rom), or your own from
/// [`define_rom!`](crate::define_rom). No character maps to 0x00-0x0F, the custom glyphs' codes.
/// `Display` prints the name.
#[derive(PartialEq, Eq, Hash)]
pub struct Rom {
    pub(crate) name: &'static str,
    pub(crate) map: &'static Packed<[Step]>,
}

impl Rom {
    /// A short name for people to read, such as `A00`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The code that shows `character`, if the ROM has its shape.
    ///
    /// Characters of one shape share a code: both micro signs, both ohm signs, and Cyrillic letters
    /// with their Latin or Greek twins.
    ///
    /// ```
    /// # use lcdkit_charset::rom::A00;
    /// assert_eq!(A00.encode('ä'), Some(0xE1));
    /// assert_eq!(A00.encode('\u{B5}'), A00.encode('\u{3BC}'));
    /// assert_eq!(A00.encode('\\'), None); // 0x5C shows ¥
    /// ```
    pub fn encode(&self, character: char) -> Option<u8> {
        if self.is_ascii_at(character.into()) {
            return Some(character as u8);
        }
        table::find_code(&self.map.steps, character)
    }

    /// The code of the nearest thing to `character` that fits one cell.
    ///
    /// It tries the character itself, then its [half-width form](unicode::half_width), its
    /// [plain punctuation](unicode::fold) or its [letter without the accent](unicode::base_letter).
    /// Anything else, control characters included, becomes code 0x3F, `?`.
    ///
    /// ```
    /// # use lcdkit_charset::rom::A00;
    /// let codes: Vec<u8> = "“Café” – 5€".chars().map(|c| A00.encode_lossy(c)).collect();
    /// assert_eq!(codes, b"\"Cafe\" - 5?");
    /// ```
    pub fn encode_lossy(&self, character: char) -> u8 {
        self.encode(character)
            .or_else(|| {
                let plain = unicode::half_width(character)
                    .or_else(|| unicode::fold(character))
                    .or_else(|| unicode::base_letter(character))?;
                self.encode(plain)
            })
            .unwrap_or(b'?')
    }

    /// The character that `code` shows.
    ///
    /// It is `None` for the custom glyphs' codes, for blank codes, and for shapes that are no single
    /// character; [`symbol`](Self::symbol) describes the last two.
    pub fn decode(&self, code: u8) -> Option<char> {
        if self.is_ascii_at(code.into()) {
            return Some(code.into());
        }
        table::find_character(&self.map.steps, code)
    }

    /// Whether `byte` is an ASCII character that the ROM shows at that very code, so that text can be
    /// copied as it is.
    ///
    /// ```
    /// # use lcdkit_charset::rom::A00;
    /// assert!(A00.has_ascii(b'a') && !A00.has_ascii(b'~') && !A00.has_ascii(b'\n'));
    /// ```
    #[inline(always)]
    pub fn has_ascii(&self, byte: u8) -> bool {
        self.is_ascii_at(byte.into())
    }

    /// Whether `value` is both an ASCII character and the code that shows it.
    #[inline(always)]
    fn is_ascii_at(&self, value: u32) -> bool {
        value < 0x80 && self.map.ascii[(value >> 3) as usize] >> (value & 7) & 1 == 1
    }
}

impl fmt::Debug for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rom").field(&self.name).finish()
    }
}

impl fmt::Display for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Rom {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Rom({=str})", self.name);
    }
}
