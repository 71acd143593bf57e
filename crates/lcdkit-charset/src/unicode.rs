//! The little of Unicode that a character display needs.
//!
//! These cover the letters of the [font](crate::font), not all of Unicode.

use crate::aliases::HALF_WIDTH;
use crate::letters::{FIRST_MARK, NONE, decompose};
use crate::table::{self, Builder, Entries, Step};
use crate::utf8::take_char;

/// The single character for `base` followed by the combining `mark`, as in normalization form C.
///
/// ```
/// # use lcdkit_charset::unicode::compose;
/// assert_eq!(compose('e', '\u{301}'), Some('é'));
/// assert_eq!(compose('и', '\u{306}'), Some('й'));
/// assert_eq!(compose('q', '\u{301}'), None);
/// ```
pub fn compose(base: char, mark: char) -> Option<char> {
    let mark = u32::from(mark).wrapping_sub(FIRST_MARK);
    if mark >= NONE.into() {
        return None;
    }
    // Searching the one table backwards is slower than a second table, but marks are rare.
    let candidates = if base.is_ascii() {
        0xC0..0x21C
    } else {
        0x400..0x460
    };
    for letter in candidates {
        let parts = decompose(letter);
        if u32::from(parts.mark) == mark && parts.base as u32 == u32::from(base) {
            return char::from_u32(letter as u32);
        }
    }
    None
}

/// The plain letter under an accent or stroke, or the first letter of a ligature.
///
/// It is `None` for a letter that is plain already. Cyrillic stays Cyrillic.
///
/// ```
/// # use lcdkit_charset::unicode::base_letter;
/// assert_eq!(base_letter('é'), Some('e'));
/// assert_eq!(base_letter('Ł'), Some('L'));
/// assert_eq!(base_letter('ё'), Some('е'));
/// assert_eq!(base_letter('e'), None);
/// ```
pub fn base_letter(letter: char) -> Option<char> {
    match decompose(usize::try_from(u32::from(letter)).ok()?).base {
        0 => None,
        base => char::from_u32(base as u32),
    }
}

/// The ASCII look-alike of a typographic space, quote, dash or sign, or of a full-width character.
///
/// ```
/// # use lcdkit_charset::unicode::fold;
/// assert_eq!(fold('’'), Some('\''));
/// assert_eq!(fold('—'), Some('-'));
/// assert_eq!(fold('\u{A0}'), Some(' '));
/// assert_eq!(fold('-'), None);
/// ```
pub fn fold(character: char) -> Option<char> {
    static TABLE: [Step; FOLDS.len()] = FOLDS.finish();
    table::find_code(&TABLE, character).map(char::from)
}

/// The half-width form, which is what ROMs have, of a full-width katakana or Japanese punctuation.
///
/// ```
/// # use lcdkit_charset::unicode::half_width;
/// assert_eq!(half_width('ア'), Some('ｱ'));
/// assert_eq!(half_width('ガ'), None); // Two cells: see `split_voiced`.
/// ```
pub fn half_width(kana: char) -> Option<char> {
    static TABLE: [Step; KATAKANA.len()] = KATAKANA.finish();
    char::from_u32(HALF_WIDTH_PAGE + u32::from(table::find_code(&TABLE, kana)?))
}

/// The two cells of a voiced full-width katakana: the plain kana, then `゛` or `゜`.
///
/// ```
/// # use lcdkit_charset::unicode::split_voiced;
/// assert_eq!(split_voiced('ガ'), Some(('カ', '゛')));
/// assert_eq!(split_voiced('パ'), Some(('ハ', '゜')));
/// assert_eq!(split_voiced('カ'), None);
/// ```
pub fn split_voiced(kana: char) -> Option<(char, char)> {
    let value = u32::from(kana);
    // How far after its plain kana this one comes.
    let distance = match kana {
        'カ'..='ヂ' => !value & 1,
        'ツ'..='ド' => value & 1,
        // Plain, voiced and semi-voiced take turns; a remainder by 3 would link a division.
        'ハ'..='ポ' => 0x2492_4924 >> (2 * (value - 'ハ' as u32)) & 3,
        'ヴ' => 'ヴ' as u32 - 'ウ' as u32,
        'ヷ'..='ヺ' => 'ヷ' as u32 - 'ワ' as u32,
        _ => 0,
    };
    let mark = match distance {
        0 => return None,
        2 => '゜',
        _ => '゛',
    };
    Some((char::from_u32(value - distance)?, mark))
}

const HALF_WIDTH_PAGE: u32 = 0xFF00;

const KATAKANA: Builder = {
    let (mut pairs, mut entries) = (HALF_WIDTH, Entries::new());
    while let [(full, half), rest @ ..] = pairs {
        let (mut full, mut half) = (full.as_bytes(), half.as_bytes());
        while let (Some(full), Some(half)) = (take_char(&mut full), take_char(&mut half)) {
            entries.insert(full, (half as u32 - HALF_WIDTH_PAGE) as u8);
        }
        pairs = rest;
    }
    let mut table = Builder::new();
    table.append(&entries);
    table
};

const FOLDS: Builder = {
    let mut groups: &[(u8, &str)] = &[
        (
            b' ',
            "\u{A0}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}",
        ),
        (
            b' ',
            "\u{2007}\u{2008}\u{2009}\u{200A}\u{202F}\u{205F}\u{3000}",
        ),
        (b'\'', "´ʻʼ‘’‚‛′"),
        (b'"', "«»“”„‟″"),
        (b'-', "\u{AD}‐‑‒–—―−"),
        (b'<', "‹"),
        (b'>', "›"),
        (b'.', "·…"),
        (b'*', "•"),
        (b'/', "⁄"),
        (b'x', "×"),
        (b'!', "¡"),
        (b'?', "¿"),
        (b';', "\u{37E}"),
        (b'K', "\u{212A}"),
    ];
    let mut entries = Entries::new();
    while let [(plain, fancy), rest @ ..] = groups {
        let mut fancy = fancy.as_bytes();
        while let Some(character) = take_char(&mut fancy) {
            entries.insert(character, *plain);
        }
        groups = rest;
    }
    let mut plain = b'!';
    while plain <= b'~' {
        let full_width = '！' as u32 + (plain - b'!') as u32;
        entries.insert(char::from_u32(full_width).unwrap(), plain);
        plain += 1;
    }
    let mut table = Builder::new();
    table.append(&entries);
    table
};
