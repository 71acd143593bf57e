//! What each accented letter is made of.

/// Marks are stored as their distance from here.
pub(crate) const FIRST_MARK: u32 = 0x300;

const GRAVE: u8 = 0x00;
const ACUTE: u8 = 0x01;
const CIRCUMFLEX: u8 = 0x02;
const TILDE: u8 = 0x03;
const MACRON: u8 = 0x04;
const BREVE: u8 = 0x06;
const DOT: u8 = 0x07;
const DIAERESIS: u8 = 0x08;
const RING: u8 = 0x0A;
const DOUBLE_ACUTE: u8 = 0x0B;
const CARON: u8 = 0x0C;
const COMMA: u8 = 0x26;
const CEDILLA: u8 = 0x27;
const OGONEK: u8 = 0x28;
/// A stroke, a ligature or another change that no combining mark makes.
pub(crate) const NONE: u8 = 0x29;

/// A letter's plain form, or 0 if it has none, and its mark.
pub(crate) struct Parts {
    pub(crate) base: usize,
    pub(crate) mark: u8,
}

/// The base of each pair of capital and small letter: 32 pairs of Latin-1, then 64 of Latin
/// Extended-A. A space marks a place that holds no pair.
const BASES: &[u8; 96] = b"\
    AAAAAAACEEEEIIIIDNOOOOO OUUUUYT \
    AAACCCCDDEEEEEGGGGHHIIIIIIJKLLLLLNNN NOOOORRRSSSSTTTUUUUUUWYZZZS";

/// The mark of each pair in [`BASES`].
#[rustfmt::skip]
const MARKS: [u8; 96] = [
    GRAVE, ACUTE, CIRCUMFLEX, TILDE, DIAERESIS, RING, NONE, CEDILLA,          // ÀÁÂÃÄÅÆÇ
    GRAVE, ACUTE, CIRCUMFLEX, DIAERESIS, GRAVE, ACUTE, CIRCUMFLEX, DIAERESIS, // ÈÉÊËÌÍÎÏ
    NONE, TILDE, GRAVE, ACUTE, CIRCUMFLEX, TILDE, DIAERESIS, NONE,            // ÐÑÒÓÔÕÖ
    NONE, GRAVE, ACUTE, CIRCUMFLEX, DIAERESIS, ACUTE, NONE, NONE,             // ØÙÚÛÜÝÞ
    MACRON, BREVE, OGONEK, ACUTE, CIRCUMFLEX, DOT, CARON, CARON,              // ĀĂĄĆĈĊČĎ
    NONE, MACRON, BREVE, DOT, OGONEK, CARON, CIRCUMFLEX, BREVE,               // ĐĒĔĖĘĚĜĞ
    DOT, CEDILLA, CIRCUMFLEX, NONE, TILDE, MACRON, BREVE, OGONEK,             // ĠĢĤĦĨĪĬĮ
    DOT, NONE, CIRCUMFLEX, CEDILLA, ACUTE, CEDILLA, CARON, NONE,              // İĲĴĶĹĻĽĿ
    NONE, ACUTE, CEDILLA, CARON, NONE, NONE, MACRON, BREVE,                   // ŁŃŅŇ ŊŌŎ
    DOUBLE_ACUTE, NONE, ACUTE, CEDILLA, CARON, ACUTE, CIRCUMFLEX, CEDILLA,    // ŐŒŔŖŘŚŜŞ
    CARON, CEDILLA, CARON, NONE, TILDE, MACRON, BREVE, RING,                  // ŠŢŤŦŨŪŬŮ
    DOUBLE_ACUTE, OGONEK, CIRCUMFLEX, CIRCUMFLEX, ACUTE, DOT, CARON, NONE,    // ŰŲŴŶŹŻŽ
];

/// A letter that the pairs do not cover. Its base is ASCII, or Cyrillic if the letter is.
struct Single {
    letter: u16,
    base: u8,
    mark: u8,
}

const fn single(letter: char, base: char, mark: u8) -> Single {
    Single {
        letter: letter as u16,
        base: base as u8,
        mark,
    }
}

const CYRILLIC_PAGE: usize = 0x400;

/// In order, so that a search for a Latin letter ends early.
static SINGLES: [Single; 29] = [
    single('ß', 's', NONE),
    single('ÿ', 'y', DIAERESIS),
    single('ı', 'i', NONE),
    single('ĸ', 'k', NONE),
    single('ŉ', 'n', NONE),
    single('Ÿ', 'Y', DIAERESIS),
    single('ſ', 's', NONE),
    single('Ș', 'S', COMMA),
    single('ș', 's', COMMA),
    single('Ț', 'T', COMMA),
    single('ț', 't', COMMA),
    single('Ѐ', 'Е', GRAVE),
    single('Ё', 'Е', DIAERESIS),
    single('Ѓ', 'Г', ACUTE),
    single('Ї', 'І', DIAERESIS),
    single('Ќ', 'К', ACUTE),
    single('Ѝ', 'И', GRAVE),
    single('Ў', 'У', BREVE),
    single('Й', 'И', BREVE),
    single('й', 'и', BREVE),
    single('ѐ', 'е', GRAVE),
    single('ё', 'е', DIAERESIS),
    single('ѓ', 'г', ACUTE),
    single('ї', 'і', DIAERESIS),
    single('ќ', 'к', ACUTE),
    single('ѝ', 'и', GRAVE),
    single('ў', 'у', BREVE),
    single('Ґ', 'Г', NONE),
    single('ґ', 'г', NONE),
];

/// Takes a `usize` because that is the cheapest type on both 8-bit and 32-bit targets.
pub(crate) fn decompose(letter: usize) -> Parts {
    let mut singles = SINGLES.as_slice();
    while let [single, rest @ ..] = singles
        && usize::from(single.letter) <= letter
    {
        if usize::from(single.letter) == letter {
            return Parts {
                base: letter & CYRILLIC_PAGE | usize::from(single.base),
                mark: single.mark,
            };
        }
        singles = rest;
    }
    let (pair, small) = match letter.wrapping_sub(0xC0) {
        offset @ ..0x40 => (offset & 0x1F, offset & 0x20),
        offset => {
            // ĸ and Ÿ have no partner beside them, which puts the pairs after them out of step.
            let offset = offset - usize::from(matches!(offset, 0x79..0x89 | 0xB9..0xC0));
            (offset >> 1, (offset & 1) << 5)
        }
    };
    match (BASES.get(pair), MARKS.get(pair)) {
        (Some(&base @ b'A'..), Some(&mark)) => Parts {
            base: usize::from(base) | small,
            mark,
        },
        _ => Parts {
            base: 0,
            mark: NONE,
        },
    }
}
