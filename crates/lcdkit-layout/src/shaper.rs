//! From Unicode as people have it to cells, one character at a time.
//!
//! The shaper never looks ahead: a combining mark amends the cell before it. That is why text gives
//! the same cells however it is split across writes.

use lcdkit_charset::unicode;

use crate::lookalike;

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;
const JOINER: char = '\u{200D}';

/// What a character does, where that is all that ASCII can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plain {
    Nothing,
    /// Takes a cell.
    Cell(char),
    /// Takes a blank cell, where a line may break.
    Space,
    Tab,
    Newline,
}

/// What a character does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Plain(Plain),
    /// Takes two cells on one row: a kana and its voicing mark, or a degree sign and its scale.
    Pair(char, char),
    /// Is a voicing mark, for the previous cell.
    Voicing(char),
    /// Replaces the previous cell.
    Amend(char),
    /// Takes no cell, but a line may break here.
    Break {
        hyphen: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shaper {
    /// The last character that counted. Above a space, it is in a cell that can be amended.
    last: char,
}

impl Shaper {
    pub(crate) const fn new() -> Self {
        Self { last: '\0' }
    }

    /// Knows only ASCII, and gives anything else a cell.
    #[inline(always)]
    pub(crate) fn feed_plain(&mut self, character: char) -> Plain {
        let last = core::mem::replace(&mut self.last, character);
        match character {
            '!'..='~' | '\u{80}'.. => Plain::Cell(character),
            ' ' => Plain::Space,
            '\t' => Plain::Tab,
            '\n' if last == '\r' => Plain::Nothing,
            '\n'..='\r' => Plain::Newline,
            _ => {
                self.last = last;
                Plain::Nothing
            }
        }
    }

    pub(crate) fn feed(&mut self, character: char) -> Token {
        if character.is_ascii() {
            Token::Plain(self.feed_plain(character))
        } else {
            self.feed_unicode(character)
        }
    }

    /// For characters beyond ASCII.
    #[inline]
    pub(crate) fn feed_unicode(&mut self, character: char) -> Token {
        let Self { last } = core::mem::replace(self, Self::new());
        let (cell, token) = match class(character) {
            Class::Newline => return Token::Plain(Plain::Newline),
            Class::Space => return Token::Plain(Plain::Space),
            Class::FixedSpace => return Token::Plain(Plain::Cell(' ')),
            Class::Break => {
                return Token::Break {
                    hyphen: character == '\u{AD}',
                };
            }
            Class::Voicing if matches!(last, 'ァ'..='ヾ' | 'ｦ'..='ﾝ') => {
                return Token::Voicing(character);
            }
            Class::Joiner if last > JOINER => (JOINER, Token::Plain(Plain::Nothing)),
            Class::Mark | Class::Voicing if last > ' ' => {
                let composed = unicode::compose(last, character)
                    .or_else(|| lookalike::with_unknown_accent(last))
                    .unwrap_or(REPLACEMENT);
                (composed, Token::Amend(composed))
            }
            Class::Mark | Class::Voicing | Class::Joiner | Class::Invisible => {
                (last, Token::Plain(Plain::Nothing))
            }
            Class::Visible if continues_emoji(last, character) => {
                (REPLACEMENT, Token::Amend(REPLACEMENT))
            }
            Class::Visible => match two_cells(character) {
                Some((base, mark)) => return Token::Pair(base, mark),
                None => (character, Token::Plain(Plain::Cell(character))),
            },
        };
        self.last = cell;
        token
    }
}

fn two_cells(character: char) -> Option<(char, char)> {
    match character {
        '℃' => Some(('°', 'C')),
        '℉' => Some(('°', 'F')),
        _ => unicode::split_voiced(character),
    }
}

fn continues_emoji(last: char, character: char) -> bool {
    let is_half_a_flag = |letter| matches!(letter, '\u{1F1E6}'..='\u{1F1FF}');
    let is_skin_tone = matches!(character, '\u{1F3FB}'..='\u{1F3FF}');
    (last == JOINER && character > JOINER)
        || (last > JOINER && is_skin_tone)
        || (is_half_a_flag(last) && is_half_a_flag(character))
}

#[derive(Clone, Copy)]
enum Class {
    Visible,
    /// Controls, format characters and variation selectors.
    Invisible,
    Newline,
    Space,
    /// A space that no line breaks at.
    FixedSpace,
    /// A soft hyphen or a zero-width space.
    Break,
    Joiner,
    Mark,
    /// A combining kana voicing mark.
    Voicing,
}

/// A run of characters of one class: the first (high byte, low byte) and how many follow it.
struct Run([u8; 2], u8, Class);

const fn run(first: u16, last: u16, class: Class) -> Run {
    Run(first.to_be_bytes(), (last - first) as u8, class)
}

/// The first run that holds a character decides. A table is smaller than the comparisons.
static CLASSES: [Run; 25] = [
    run(0x0085, 0x0085, Class::Newline),
    run(0x0080, 0x009F, Class::Invisible),
    run(0x00A0, 0x00A0, Class::FixedSpace),
    run(0x00AD, 0x00AD, Class::Break),
    run(0x034F, 0x034F, Class::Invisible),
    run(0x0300, 0x036F, Class::Mark),
    run(0x061C, 0x061C, Class::Invisible),
    // The vowels and finals of decomposed Hangul.
    run(0x1160, 0x11FF, Class::Invisible),
    run(0x1AB0, 0x1AFF, Class::Mark),
    run(0x1DC0, 0x1DFF, Class::Mark),
    run(0x2007, 0x2007, Class::FixedSpace),
    run(0x2000, 0x200A, Class::Space),
    run(0x200B, 0x200B, Class::Break),
    run(0x200D, 0x200D, Class::Joiner),
    run(0x200C, 0x200F, Class::Invisible),
    run(0x2028, 0x2029, Class::Newline),
    run(0x202A, 0x202E, Class::Invisible),
    run(0x202F, 0x202F, Class::FixedSpace),
    run(0x205F, 0x205F, Class::Space),
    run(0x2060, 0x206F, Class::Invisible),
    run(0x20D0, 0x20FF, Class::Mark),
    run(0x3000, 0x3000, Class::Space),
    run(0x3099, 0x309A, Class::Voicing),
    run(0xFE00, 0xFE2F, Class::Invisible),
    run(0xFEFF, 0xFEFF, Class::Invisible),
];

fn class(character: char) -> Class {
    let character = u32::from(character);
    // Plane 14 holds only tags and variation selectors.
    if character >> 16 == 14 {
        return Class::Invisible;
    }
    for &Run(first, following, class) in &CLASSES {
        if character.wrapping_sub(u16::from_be_bytes(first).into()) <= following.into() {
            return class;
        }
    }
    Class::Visible
}

/// Lays `text` out as one endless line, calls `place` with the index and character of each cell, and
/// returns their number. An amended cell is placed again.
pub(crate) fn line(text: &str, place: &mut dyn FnMut(usize, char)) -> usize {
    let mut shaper = Shaper::new();
    let mut count = 0usize;
    for character in text.chars() {
        let cell = match shaper.feed(character) {
            Token::Plain(Plain::Nothing) | Token::Break { .. } => continue,
            Token::Plain(Plain::Cell(cell)) | Token::Voicing(cell) => cell,
            Token::Plain(Plain::Space | Plain::Tab | Plain::Newline) => ' ',
            Token::Amend(cell) => {
                count = count.saturating_sub(1);
                cell
            }
            Token::Pair(base, mark) => {
                place(count, base);
                count += 1;
                mark
            }
        };
        place(count, cell);
        count += 1;
    }
    count
}

/// How many cells `text` takes on one line, counting a tab or a line break as one.
///
/// ```
/// assert_eq!(lcdkit_layout::width("Cafe\u{301} 30°C"), 9);
/// ```
pub fn width(text: &str) -> usize {
    line(text, &mut |_, _| {})
}
