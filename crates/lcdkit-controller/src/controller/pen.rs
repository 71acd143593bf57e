//! Where the next character goes, and the transfers that keep the controller in step with that.

use lcdkit_bus::{Target, Transfer};

use crate::instruction::{ENTRY_RIGHT, ENTRY_SHIFT};
use crate::link::{Link, Pointer};
use crate::{Direction, Instruction};

/// The controller that lost the cursor must be told to hide it.
const OWES_HIDING: u8 = 1;
/// The controller that has the cursor must be told the display mode.
const OWES_DISPLAY: u8 = 2;
const OWES_ADDRESS: u8 = 4;

/// The text position, the address counter and the display shift, as they should be.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))] // Copied as two words, without `memcpy`.
pub(super) struct Pen {
    /// Past the last row once the panel is full.
    row: u8,
    column: u8,
    /// Whether the last character filled its row, so that a newline has nothing left to do.
    wrapped: bool,
    pub(super) pointer: Pointer,
    pub(super) target: Target,
    /// Cells to the left.
    shift: u8,
    owed_shifts: u8,
    owed: u8,
}

impl Pen {
    /// As clear and home leave it: at address 0, unshifted.
    pub(super) fn at_home(link: &Link) -> Self {
        let place = link.place(0, 0);
        Self {
            row: 0,
            column: 0,
            wrapped: false,
            pointer: place.pointer(),
            target: Target::First,
            shift: 0,
            owed_shifts: 0,
            owed: 0,
        }
    }

    pub(super) fn position(&self, link: &Link) -> Option<(u8, u8)> {
        (self.row < link.geometry.rows()).then_some((self.row, self.column))
    }

    /// After a resynchronisation the controller is at home, with no cursor.
    pub(super) fn owe_everything(&mut self) {
        self.owed = OWES_DISPLAY | OWES_ADDRESS;
        self.owed_shifts = self.shift;
    }

    pub(super) fn owe_address(&mut self) {
        self.owed |= OWES_ADDRESS;
    }

    pub(super) fn owe_display(&mut self, link: &Link) {
        self.owed |= OWES_DISPLAY;
        if link.geometry.has_second_controller() {
            self.owed |= OWES_HIDING;
        }
    }

    /// The next transfer that the controller is owed.
    pub(super) fn catch_up(&mut self, link: &Link) -> Option<Transfer> {
        let (byte, target) = if self.owed_shifts > 0 {
            self.owed_shifts -= 1;
            (
                Instruction::ShiftDisplay(Direction::Left).byte(),
                link.everyone(),
            )
        } else {
            let debt = self.owed & self.owed.wrapping_neg();
            self.owed ^= debt;
            match debt {
                OWES_HIDING => (link.display_without_cursor(), Target::Both),
                OWES_DISPLAY => (link.display, self.target),
                OWES_ADDRESS if self.pointer != Pointer::UNKNOWN => {
                    (self.pointer.0, self.data_target(link))
                }
                _ => return None,
            }
        };
        Some(Transfer::instruction(byte).with_target(target))
    }

    /// Glyphs go to every controller, so that they show on every row.
    pub(super) fn data_target(&self, link: &Link) -> Target {
        if self.pointer.is_cgram() {
            link.everyone()
        } else {
            self.target
        }
    }

    /// Moves the text position, and the address counter with it unless it is off the panel.
    pub(super) fn move_to(&mut self, link: &Link, row: u8, column: u8) {
        (self.row, self.column, self.wrapped) = (row, column, false);
        self.aim(link);
    }

    /// Brings the address counter to the text position.
    pub(super) fn aim(&mut self, link: &Link) {
        if self.row >= link.geometry.rows() {
            return;
        }
        let place = link.place(self.row, self.column);
        if place.target() != self.target {
            self.target = place.target();
            self.owed = OWES_HIDING | OWES_DISPLAY | OWES_ADDRESS;
        }
        if place.pointer() != self.pointer {
            self.pointer = place.pointer();
            self.owe_address();
        }
    }

    /// Follows a move of the address counter, with the text position if a cell shows that address.
    pub(super) fn follow(&mut self, link: &Link, pointer: Pointer) {
        self.pointer = pointer;
        if let Some(position) = pointer
            .place(self.target)
            .and_then(|at| link.geometry.position(at))
        {
            ((self.row, self.column), self.wrapped) = (position, false);
        }
    }

    /// Follows clear or home.
    pub(super) fn go_home(&mut self, link: &Link) {
        self.shift = 0;
        self.move_to(link, 0, 0);
        // A custom geometry's first row may start elsewhere, and a WS0010 may not have moved.
        self.owe_address();
    }

    pub(super) fn shift(&mut self, link: &Link, direction: Direction) {
        let period = link.line_length();
        let step = if direction == Direction::Left {
            1
        } else {
            period - 1
        };
        let sum = self.shift.wrapping_add(step);
        self.shift = sum.checked_sub(period).unwrap_or(sum);
    }

    /// Follows the shift that a write to display RAM makes in that entry mode.
    fn shift_on_entry(&mut self, link: &Link) {
        if link.entry & ENTRY_SHIFT != 0 {
            self.shift(link, opposite(entry_direction(link)));
        }
    }

    /// The transfer that writes `byte` at the address counter.
    pub(super) fn write_raw(&mut self, link: &Link, byte: u8) -> Transfer {
        let transfer = Transfer::data(byte).with_target(self.data_target(link));
        if !self.pointer.is_cgram() {
            self.shift_on_entry(link);
        }
        self.follow(link, link.stepped(self.pointer, entry_direction(link)));
        transfer
    }

    /// Follows a read at the address counter.
    pub(super) fn read_raw(&mut self, link: &Link) {
        self.follow(link, link.stepped(self.pointer, entry_direction(link)));
        if self.data_target(link) != self.target {
            // Only one of the controllers has moved on.
            self.owe_address();
        }
    }

    /// The transfer that writes `code` at the text position, unless the panel is full.
    pub(super) fn write_cell(&mut self, link: &Link, code: u8) -> Option<Transfer> {
        let (mut row, column) = self.position(link)?;
        let transfer = Transfer::data(code).with_target(self.target);
        self.shift_on_entry(link);
        let step = if entry_direction(link) == Direction::Right {
            1
        } else {
            u8::MAX
        };
        let mut column = column.wrapping_add(step);
        let wrapped = column >= link.geometry.columns();
        if wrapped {
            (row, column) = (row + 1, first_column(link));
            // If that was the last row, this keeps the cursor on its last cell.
            self.owe_address();
        } else {
            self.pointer.0 = self.pointer.0.wrapping_add(step);
        }
        self.move_to(link, row, column);
        self.wrapped = wrapped;
        Some(transfer)
    }

    pub(super) fn new_line(&mut self, link: &Link) {
        let row = self.row + u8::from(!self.wrapped);
        self.move_to(link, row.min(link.geometry.rows()), first_column(link));
    }

    pub(super) fn carriage_return(&mut self, link: &Link) {
        self.move_to(link, self.row - u8::from(self.wrapped), first_column(link));
    }
}

pub(super) fn entry_direction(link: &Link) -> Direction {
    if link.entry & ENTRY_RIGHT != 0 {
        Direction::Right
    } else {
        Direction::Left
    }
}

fn opposite(direction: Direction) -> Direction {
    match direction {
        Direction::Left => Direction::Right,
        Direction::Right => Direction::Left,
    }
}

/// The column at which rows begin in that entry mode.
fn first_column(link: &Link) -> u8 {
    match entry_direction(link) {
        Direction::Left => link.geometry.columns() - 1,
        Direction::Right => 0,
    }
}
