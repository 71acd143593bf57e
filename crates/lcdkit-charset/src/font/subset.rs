//! A few glyphs, picked out of the font at compile time.

use crate::Bitmap;

/// A `fn(char) -> Option<Bitmap>` like [`font::bitmap`](crate::font::bitmap) that knows only the
/// characters listed, and links only those, at 12 bytes each.
///
/// ```
/// use lcdkit_charset::{Bitmap, font, font_subset};
///
/// const DANISH: fn(char) -> Option<Bitmap> = font_subset!['Æ', 'Ø', 'Å', 'æ', 'ø', 'å'];
///
/// assert_eq!(DANISH('ø'), font::bitmap('ø'));
/// assert_eq!(DANISH('é'), None);
/// ```
///
/// A character that [`font::iter`](crate::font::iter) does not list stops the build:
///
/// ```compile_fail,E0080
/// let emoji = lcdkit_charset::font_subset!['😀'];
/// ```
#[macro_export]
macro_rules! font_subset {
    ($($character:expr),* $(,)?) => {{
        const __GLYPHS: &[(char, $crate::Bitmap)] = &[$($crate::__private::glyph($character)),*];
        (|character| $crate::__private::search(__GLYPHS, character))
            as fn(char) -> ::core::option::Option<$crate::Bitmap>
    }};
}

/// One entry of a subset. Compile time only.
pub const fn glyph(character: char) -> (char, Bitmap) {
    let bitmap = super::drawn(character).expect("the font lacks a listed character");
    (character, bitmap)
}

/// The dots of `character` in a subset.
pub fn search(glyphs: &[(char, Bitmap)], character: char) -> Option<Bitmap> {
    let (_, bitmap) = glyphs.iter().find(|(known, _)| *known == character)?;
    Some(*bitmap)
}
