//! Where the next character goes, and the transfers that take text there. No I/O.

use lcdkit_bus::{Target, Transfer};

use crate::link::{Link, Pointer};

/// One unit of text.
#[derive(Clone, Copy, Debug)]
pub(super) enum Item {
    Code(u8),
    NewLine,
    CarriageReturn,
}

/// What the controller should have.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))] // Copied in words, without `memcpy`.
pub(super) struct Pen {
    /// Past the last row once the panel is full.
    row: u8,
    column: u8,
    /// Whether a character brought it here.
    written: bool,
    /// Whether the address counter has been pointed away from the text position.
    pub(super) detached: bool,
    pub(super) pointer: Pointer,
    /// The controller that has the cursor.
    pub(super) target: Target,
    /// Cells to the left.
    pub(super) shift: u8,
    /// The cursor's bits of display control.
    pub(super) cursor: u8,
}

impl Pen {
    const HOME: Self = Self {
        row: 0,
        column: 0,
        written: false,
        detached: false,
        pointer: Pointer::UNKNOWN,
        target: Target::First,
        shift: 0,
        cursor: 0,
    };

    pub(super) fn position(&self, link: &Link) -> Option<(u8, u8)> {
        (self.row < link.geometry.rows()).then_some((self.row, self.column))
    }

    pub(super) fn move_to(&mut self, row: u8, column: u8) {
        (self.row, self.column, self.written, self.detached) = (row, column, false, false);
    }
}

/// What the controller has.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub(super) struct Actual {
    /// The address counter of the controller that has the cursor.
    pub(super) pointer: Pointer,
    pub(super) shift: u8,
    /// The controller that shows a cursor.
    pub(super) cursor: Option<Target>,
    /// Whether a character has been written that `shift` does not yet allow for.
    pub(super) entered: bool,
}

impl Actual {
    const RESYNCHRONISED: Self = Self {
        pointer: Pointer::UNKNOWN,
        shift: 0,
        cursor: None,
        entered: false,
    };
}

/// All that a controller knows, apart from its bus and its ROM.
#[derive(Debug)]
#[repr(C)] // The bytes come first, where Thumb reaches them in one instruction.
pub(super) struct State {
    /// The pen of the open call.
    pub(super) pen: Pen,
    pub(super) actual: Actual,
    /// The entry direction: what a character adds to the column.
    pub(super) step: i8,
    /// The column at which rows begin in that direction.
    pub(super) first_column: u8,
    pub(super) link: Link,
    /// The pen as the last call that succeeded left it.
    pub(super) kept: Pen,
    /// The next transfer that the controller is owed. The one that knows every mode and panel is
    /// swapped in when it is needed, so that other programs do not link it.
    pub(super) catch_up: fn(&mut Self) -> Option<Transfer>,
}

impl State {
    #[inline(always)]
    pub(super) fn new(link: Link) -> Self {
        Self {
            pen: Pen::HOME,
            actual: Actual::RESYNCHRONISED,
            step: 1,
            first_column: 0,
            link,
            kept: Pen::HOME,
            catch_up: match link.geometry.is_plain() {
                true => Self::catch_up_with_plain_text,
                false => Self::catch_up_with_all,
            },
        }
    }

    pub(super) fn open(&mut self) {
        self.pen = self.kept;
        if self.link.open() {
            self.actual = Actual::RESYNCHRONISED;
        }
    }

    pub(super) fn close(&mut self) {
        self.kept = self.pen;
        self.link.close();
    }

    /// Makes the next run set the address counter.
    pub(super) fn forget_address(&mut self) {
        self.actual.pointer = Pointer::UNKNOWN;
    }

    /// The next transfer of a call that writes `text`: first any resynchronisation, then whatever
    /// brings the controller in step with the pen.
    #[inline(never)]
    pub(super) fn next(&mut self, text: &mut impl Iterator<Item = Item>) -> Option<Transfer> {
        if self.link.is_in_script() {
            return self.link.next_transfer();
        }
        loop {
            if let Some(owed) = (self.catch_up)(self) {
                return Some(owed);
            }
            let Pen {
                row,
                column,
                written,
                ..
            } = self.pen;
            // A character that filled its row has left a newline nothing to do.
            let wrapped = written && column == self.first_column;
            let rows = self.link.geometry.rows();
            match text.next()? {
                Item::Code(code) if row < rows => return Some(self.write(code)),
                Item::Code(_) => {}
                Item::NewLine => self
                    .pen
                    .move_to(rows.min(row + u8::from(!wrapped)), self.first_column),
                Item::CarriageReturn => self
                    .pen
                    .move_to(row.saturating_sub(u8::from(wrapped)), self.first_column),
            }
        }
    }

    fn write(&mut self, code: u8) -> Transfer {
        let Self { pen, actual, .. } = self;
        (pen.written, actual.entered) = (true, true);
        actual.pointer.0 = actual.pointer.0.wrapping_add_signed(self.step);
        pen.column = pen.column.wrapping_add_signed(self.step);
        if pen.column >= self.link.geometry.columns() {
            (pen.row, pen.column) = (pen.row + 1, self.first_column);
        }
        Transfer::data(code).with_target(pen.target)
    }

    /// Brings the address counter to the text position. On a full panel it stays at the last cell.
    fn catch_up_with_plain_text(&mut self) -> Option<Transfer> {
        if let Some((row, column)) = self.pen.position(&self.link) {
            self.pen.pointer = self.link.geometry.plain_place(row, column).pointer();
        }
        self.catch_up_with_pointer(Target::First)
    }

    #[inline(always)]
    pub(super) fn catch_up_with_pointer(&mut self, target: Target) -> Option<Transfer> {
        let pointer = self.pen.pointer;
        (core::mem::replace(&mut self.actual.pointer, pointer) != pointer)
            .then(|| pointer.transfer(target))
    }
}
