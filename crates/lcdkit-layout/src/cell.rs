//! What a frame remembers about one cell, in two bytes.

/// How many distinct glyph bitmaps a frame holds at a time: the eight that a display can show, and
/// two to spare for cells that are about to be drawn over.
pub(crate) const GLYPHS: usize = 10;

/// Who keeps a slot when there are too few, most deserving first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    /// A glyph of the user's own.
    User,
    /// A piece of a built-in widget.
    Widget,
    /// A character that nothing in the ROM resembles.
    Symbol,
    /// A letter that can do without its accent.
    Accented,
    /// A cell that asks for no slot.
    None,
}

/// A cell, unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// A ROM code or, below 16, the number of a reserved slot.
    Code(u8),
    /// A ROM code in place of something that could not be kept.
    StandIn(u8),
    /// The leftmost `width` (1 to 5) dots of each row in the mask `rows`, whose bit 0 is the top.
    /// Bars and big digits are made of these, so they take no room among the frame's glyphs.
    Block { width: u8, rows: u8 },
    /// One of the frame's glyphs.
    Glyph { index: u8, user: bool, stand_in: u8 },
    /// A character of the fallback font, still packed: see [`Cell::character`].
    Character,
}

/// A [`Content`] whose high byte, the page, tells the kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell(u16);

const STAND_IN_PAGE: u8 = 1;
const BLOCK_PAGES: u8 = 2;
/// Two pages a glyph: a widget's use of it, then the user's.
const GLYPH_PAGES: u8 = 8;
const CHARACTER_PAGES: u8 = GLYPH_PAGES + 2 * GLYPHS as u8;

/// Characters below the surrogates move up by this much, over the surrogates and private use area.
const CHARACTER_OFFSET: u16 = (CHARACTER_PAGES as u16) << 8;
/// Characters from here on (half-width katakana among them) are stored as they are.
const UNMOVED: u16 = 0xF900;

impl Cell {
    pub(crate) const BLANK: Self = Self::code(b' ');

    const fn new(page: u8, low: u8) -> Self {
        Self::pack((page as u16) << 8 | low as u16)
    }

    /// A blank is stored as zero, so that a new frame is cleared in place rather than copied.
    #[inline(always)]
    const fn pack(value: u16) -> Self {
        Self(value ^ b' ' as u16)
    }

    #[inline(always)]
    const fn value(self) -> u16 {
        self.0 ^ b' ' as u16
    }

    pub(crate) const fn code(code: u8) -> Self {
        Self::new(0, code)
    }

    pub(crate) const fn stand_in(code: u8) -> Self {
        Self::new(STAND_IN_PAGE, code)
    }

    /// `width` is 1 to 5.
    pub(crate) const fn block(width: u8, rows: u8) -> Self {
        Self::new(BLOCK_PAGES + width, rows)
    }

    /// `index` is below [`GLYPHS`].
    pub(crate) const fn glyph(index: u8, user: bool, stand_in: u8) -> Self {
        Self::new(GLYPH_PAGES + 2 * index + user as u8, stand_in)
    }

    /// `None` for private-use characters and those beyond 16 bits.
    pub(crate) fn from_character(character: char) -> Option<Self> {
        match u16::try_from(character).ok()? {
            low @ ..0xD800 => Some(Self::pack(low + CHARACTER_OFFSET)),
            high @ UNMOVED.. => Some(Self::pack(high)),
            _ => None,
        }
    }

    /// Undoes [`Cell::from_character`].
    pub(crate) fn character(self) -> Option<char> {
        let value = match self.value() {
            UNMOVED.. => self.value(),
            moved => moved.checked_sub(CHARACTER_OFFSET)?,
        };
        char::from_u32(value.into())
    }

    /// The code of a cell that is in the ROM, as nearly all are.
    #[inline(always)]
    pub(crate) fn rom_code(self) -> Option<u8> {
        matches!(self.value(), 0x10..=0xFF).then_some(self.value() as u8)
    }

    /// The reserved slot that the cell names.
    pub(crate) fn slot(self) -> Option<u8> {
        (self.value() < 8).then_some(self.value() as u8)
    }

    #[inline(always)]
    pub(crate) fn content(self) -> Content {
        let (page, low) = ((self.value() >> 8) as u8, self.value() as u8);
        match page {
            0 => Content::Code(low),
            STAND_IN_PAGE => Content::StandIn(low),
            BLOCK_PAGES..GLYPH_PAGES => Content::Block {
                width: page - BLOCK_PAGES,
                rows: low,
            },
            GLYPH_PAGES..CHARACTER_PAGES => Content::Glyph {
                index: (page - GLYPH_PAGES) / 2,
                user: page % 2 == 1,
                stand_in: low,
            },
            CHARACTER_PAGES.. => Content::Character,
        }
    }
}
