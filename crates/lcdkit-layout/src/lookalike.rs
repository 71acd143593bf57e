//! The nearest thing to a character that neither the ROM nor the font has.

use lcdkit_charset::unicode;

/// Another character of the same shape, which a ROM or a font is likelier to have.
pub(crate) fn twin(character: char) -> Option<char> {
    Some(match character {
        '˚' => '°',
        '\u{387}' => '·',
        '\u{212B}' => 'Å',
        'ẞ' => 'ß',
        '∆' => 'Δ',
        '♡' | '❤' => '♥',
        '￥' => '¥',
        _ => return None,
    })
}

/// The tag characters mirror ASCII and never reach a cell from text, so a tag letter is free to
/// mean "this letter, with accents that cannot be shown".
const TAGS: u32 = 0xE_0000;

/// What stands for `letter` with a further accent that it does not compose with.
pub(crate) fn with_unknown_accent(letter: char) -> Option<char> {
    let plain = unicode::base_letter(letter)
        .or_else(|| rare_base(letter))
        .unwrap_or(letter);
    char::from_u32(TAGS + u32::from(plain)).filter(|_| plain.is_ascii_alphabetic())
}

/// The plain letter under the accents of a Latin letter that the font lacks, as in Vietnamese,
/// Welsh and pinyin.
pub(crate) fn rare_base(letter: char) -> Option<char> {
    // Each block is pairs of a capital and its small letter. A space marks a place that holds none.
    let (first, bases): (u32, &[u8]) = match u32::from(letter) {
        0x01A0..=0x01A1 => (0x01A0, b"O"),
        0x01AF..=0x01B0 => (0x01AF, b"U"),
        0x01CD..=0x01DC => (0x01CD, b"AIOUUUUU"),
        0x01F0 => return Some('j'),
        0x01DE..=0x0233 => (0x01DE, b"AAA GKOO   G NAAOAAEEIIOORRUUST H   AEOOOOY"),
        0x1E00..=0x1E95 => (0x1E00, EXTENDED_ADDITIONAL),
        0x1E96 => return Some('h'),
        0x1E97 => return Some('t'),
        0x1E98 => return Some('w'),
        0x1E99 => return Some('y'),
        0x1E9B => return Some('s'),
        0x1EA0..=0x1EF9 => (0x1EA0, b"AAAAAAAAAAAAEEEEEEEEIIOOOOOOOOOOOOUUUUUUUYYYY"),
        tag @ 0xE_0041..=0xE_007A => return char::from_u32(tag - TAGS),
        _ => return None,
    };
    let offset = u32::from(letter) - first;
    let capital = *bases
        .get(offset as usize / 2)
        .filter(|&&base| base != b' ')?;
    Some(char::from(capital | (offset as u8 & 1) << 5))
}

const EXTENDED_ADDITIONAL: &[u8] =
    b"ABBBCDDDDDEEEEEFGHHHHHIIKKKLLLLMMMNNNNOOOOPPRRRRSSSSSTTTTUUUUUVVWWWWWXXYZZZ";
