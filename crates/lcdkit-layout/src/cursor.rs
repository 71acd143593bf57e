//! The display's own cursor.

/// How the cursor looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorStyle {
    /// A steady line under the cell.
    Underline,
    /// The whole cell blinks.
    Blink,
    /// Both at once.
    Both,
}

/// A visible cursor, placed by [`Region::cursor`](crate::Region::cursor). It is always on the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cursor {
    pub(crate) row: u8,
    pub(crate) column: u8,
    pub(crate) style: CursorStyle,
}

impl Cursor {
    /// `(row, column)` on the frame.
    pub const fn position(self) -> (u8, u8) {
        (self.row, self.column)
    }

    /// How it looks.
    pub const fn style(self) -> CursorStyle {
        self.style
    }
}
