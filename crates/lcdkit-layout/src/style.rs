//! How text sits in a region: wrapping, alignment and the ellipsis.

use lcdkit_charset::Bitmap;

use crate::cell::Cell;
use crate::glyph::Glyph;
use crate::region::Region;

/// What text does at the end of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Wrap {
    /// It goes on in the next row with the next character.
    #[default]
    Character,
    /// It breaks at a space, a soft hyphen or a zero-width space, or after a hyphen or dash within
    /// a word. Spaces at the break are dropped, and a word longer than a row is broken where the
    /// row ends. The cells that a word overran before it moved down are left blank.
    Word,
    /// It is cut off until the next line break.
    None,
}

/// Where each line of text sits in its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// At the left edge.
    #[default]
    Left,
    /// In the middle, with an odd cell left over on the right.
    Center,
    /// At the right edge.
    Right,
}

impl Align {
    /// How many of a row's `spare` cells go before the text.
    pub(crate) fn indent(self, spare: u8) -> u8 {
        match self {
            Self::Left => 0,
            Self::Center => spare / 2,
            Self::Right => spare,
        }
    }
}

const ELLIPSIS: Glyph =
    Glyph::new(Bitmap::new([0, 0, 0, 0, 0, 0, 0b10101, 0]), '.').with_character('…');

impl Region<'_> {
    /// Sets what text does at the end of a row.
    #[inline]
    pub fn with_wrap(mut self, wrap: Wrap) -> Self {
        self.pen.wrap = wrap;
        self
    }

    /// Aligns each line of text, formatted text too.
    #[inline]
    pub fn with_align(mut self, align: Align) -> Self {
        self.pen.align = align;
        self.pen.realign = Some(realign);
        self
    }

    /// Ends text that was cut off with `…`, which takes one cell and one slot. On a full row it
    /// covers the last character, so leave it off when paging.
    #[inline]
    pub fn with_ellipsis(mut self) -> Self {
        self.pen.ellipsis = Some(ellipsis);
        self
    }
}

/// Drops the spaces at the end of a word-wrapped line that is on `row`.
fn trim(region: &mut Region<'_>, row: u8) {
    while region.pen.wrap == Wrap::Word && region.pen.length > 0 {
        let last = region.pen.position().1 - 1;
        let cell = region.swap(row, last, Cell::BLANK);
        if cell != Cell::BLANK {
            region.swap(row, last, cell);
            return;
        }
        region.pen.length -= 1;
    }
}

fn realign(region: &mut Region<'_>, more: u8) {
    let row = region.pen.row.min(region.area.rows.saturating_sub(1));
    if more == 0 {
        trim(region, row);
    }
    let (length, from) = (region.pen.length, region.pen.indent);
    let spare = region
        .area
        .columns
        .saturating_sub(length)
        .saturating_sub(more);
    let to = region.pen.align.indent(spare);
    for step in 0..if to == from { 0 } else { length } {
        let offset = if to < from { step } else { length - 1 - step };
        let cell = region.swap(row, from + offset, Cell::BLANK);
        region.swap(row, to + offset, cell);
    }
    region.pen.indent = to;
}

fn ellipsis(region: &mut Region<'_>) {
    let (columns, rows) = region.size();
    if columns == 0 || rows == 0 {
        return;
    }
    let row = region.pen.row.min(rows - 1);
    if region.pen.row >= rows {
        // Nothing more can be written, so once is enough.
        region.pen.ellipsis = None;
        trim(region, row);
    }
    if region.pen.length < columns {
        if let Some(realign) = region.pen.realign {
            realign(region, 1);
        }
        region.pen.length += 1;
    }
    let cell = region.sheet.glyph(&ELLIPSIS, false);
    region.swap(row, region.pen.position().1 - 1, cell);
}
