//! Dot art, packed at compile time.
//!
//! A sheet is a text file of bands. A band is a line of characters, separated by spaces, over eight
//! lines that draw them side by side in `#` and `.`. An invisible character is written as `U+00A0`.
//! Empty lines and lines that start with `//` may come between bands. Characters can be in any
//! order, but consecutive ones share an index entry.

use crate::Bitmap;
use crate::utf8::take_char;

/// A glyph as five columns from the left, with the top dot in bit 0.
type Columns = [u8; 5];

/// Consecutive characters: the first in the upper 24 bits, and how many in the lower 8.
type Run = u32;

/// Packed glyphs, and the index that names them in order.
pub(crate) struct Sheet {
    pub(crate) runs: &'static [Run],
    pub(crate) glyphs: &'static [Columns],
}

impl Sheet {
    pub(crate) const fn get(&self, character: char) -> Option<Bitmap> {
        let (mut runs, mut skipped) = (self.runs, 0_usize);
        while let [run, rest @ ..] = runs {
            let count = *run & 0xFF;
            let offset = (character as u32).wrapping_sub(*run >> 8);
            let index = skipped.wrapping_add(offset as usize);
            if offset < count && index < self.glyphs.len() {
                return Some(unpack(&self.glyphs[index]));
            }
            skipped += count as usize;
            runs = rest;
        }
        None
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (char, Bitmap)> + Clone {
        self.runs
            .iter()
            .flat_map(|run| run >> 8..(run >> 8) + (run & 0xFF))
            .filter_map(char::from_u32)
            .zip(self.glyphs.iter().map(unpack))
    }
}

const fn unpack(columns: &Columns) -> Bitmap {
    let mut rows = [0; 8];
    let mut dot = 0;
    while dot < 5 * 8 {
        let (column, row) = (dot >> 3, dot & 7);
        rows[row] = rows[row] << 1 | columns[column] >> row & 1;
        dot += 1;
    }
    Bitmap::new(rows)
}

/// Packs the sheet in a file beside the caller's. A mistake in the art stops the build.
macro_rules! sheet {
    ($file:literal) => {{
        use $crate::font::sheet::{Art, Sheet};
        const ART: &Art = &Art::parse(include_bytes!($file));
        Sheet {
            runs: &const { *ART.runs.first_chunk::<{ ART.run_count }>().unwrap() },
            glyphs: &const { *ART.glyphs.first_chunk::<{ ART.glyph_count }>().unwrap() },
        }
    }};
}
pub(crate) use sheet;

/// The most glyphs on one sheet.
const CAPACITY: usize = 512;

/// A parsed sheet, before it is cut to size.
pub(crate) struct Art {
    pub(crate) runs: [Run; CAPACITY],
    pub(crate) run_count: usize,
    pub(crate) glyphs: [Columns; CAPACITY],
    pub(crate) glyph_count: usize,
}

impl Art {
    pub(crate) const fn parse(mut text: &[u8]) -> Self {
        let mut art = Self {
            runs: [0; CAPACITY],
            run_count: 0,
            glyphs: [[0; 5]; CAPACITY],
            glyph_count: 0,
        };
        while !text.is_empty() {
            let mut heading = take_until(&mut text, b'\n');
            if matches!(heading, [] | [b'/', b'/', ..]) {
                continue;
            }
            let first = art.glyph_count;
            while !heading.is_empty() {
                art.add_character(parse_name(take_until(&mut heading, b' ')));
                heading = heading.trim_ascii_start();
            }
            let mut row = 0;
            while row < 8 {
                art.draw_row(first, row, take_until(&mut text, b'\n'));
                row += 1;
            }
        }
        art
    }

    const fn add_character(&mut self, character: u32) {
        self.glyph_count += 1;
        if self.run_count > 0 {
            let run = &mut self.runs[self.run_count - 1];
            let count = *run & 0xFF;
            if (*run >> 8) + count == character && count < 0xFF {
                *run += 1;
                return;
            }
        }
        self.runs[self.run_count] = character << 8 | 1;
        self.run_count += 1;
    }

    /// Draws one row of each glyph from `glyph` to the last.
    const fn draw_row(&mut self, mut glyph: usize, row: u8, mut line: &[u8]) {
        let mut column = 0;
        while let [dot, rest @ ..] = line {
            match (dot, column) {
                (b'#', 0..5) => self.glyphs[glyph][column] |= 1 << row,
                (b'.', 0..5) => {}
                (b' ', 5) => glyph += 1,
                _ => panic!("a glyph's row must be five of `#` and `.`, then one space"),
            }
            column = (column + 1) % 6;
            line = rest;
        }
        assert!(
            glyph + 1 == self.glyph_count && column == 5,
            "a band must have eight rows, with one glyph under each character"
        );
    }
}

/// Takes the text up to the next `end`, and drops that and any white space around it.
const fn take_until<'a>(text: &mut &'a [u8], end: u8) -> &'a [u8] {
    let whole = *text;
    let mut length = 0;
    while let [byte, rest @ ..] = *text {
        *text = rest;
        if *byte == end {
            break;
        }
        length += 1;
    }
    whole.split_at(length).0.trim_ascii()
}

const fn parse_name(mut name: &[u8]) -> u32 {
    if let [b'U', b'+', digits @ ..] = name
        && let Ok(digits) = str::from_utf8(digits)
        && let Ok(value) = u32::from_str_radix(digits, 16)
        && char::from_u32(value).is_some()
    {
        return value;
    }
    match (take_char(&mut name), name) {
        (Some(character), []) => character as u32,
        _ => panic!("a glyph's name must be one character, or `U+` and its number"),
    }
}
