//! What the allocator tells about a frame.

/// The outcome of [`Allocator::assign`](crate::Allocator::assign). In its masks, bit 0 is slot 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "the slots that changed must be uploaded"]
pub struct Assignment {
    pub(crate) changed: u8,
    pub(crate) in_use: u8,
    pub(crate) report: Report,
}

impl Assignment {
    /// The slots that got a new [`bitmap`](crate::Allocator::bitmap). Each change is told only once.
    pub const fn changed(&self) -> u8 {
        self.changed
    }

    /// The slots that the frame shows, apart from reserved ones.
    pub const fn in_use(&self) -> u8 {
        self.in_use
    }

    /// What could not be shown as drawn.
    pub const fn report(&self) -> Report {
        self.report
    }
}

/// The cells of a frame that show a stand-in: a letter without its accent, a glyph's declared
/// stand-in, or `?`. The default is a report of none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Report {
    degraded: u16,
    /// The first of them, counted from the corner, and the length of a row. Both 0 if there is none.
    first_cell: u16,
    columns: u8,
}

impl Report {
    pub(crate) fn add(&mut self, cell: usize, columns: u8) {
        if self.degraded == 0 {
            (self.first_cell, self.columns) = (cell as u16, columns);
        }
        self.degraded += 1;
    }

    /// Whether every cell shows what was drawn.
    pub const fn is_exact(&self) -> bool {
        self.degraded == 0
    }

    /// How many cells show a stand-in.
    pub const fn degraded(&self) -> usize {
        self.degraded as usize
    }

    /// The `(row, column)` of the first of them in reading order.
    pub const fn first(&self) -> Option<(u8, u8)> {
        if self.is_exact() {
            return None;
        }
        // Subtraction, as small processors would link a routine to divide.
        let (mut row, mut column) = (0, self.first_cell);
        while column >= self.columns as u16 {
            column -= self.columns as u16;
            row += 1;
        }
        Some((row, column as u8))
    }
}
