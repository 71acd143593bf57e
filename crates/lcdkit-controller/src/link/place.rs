//! Addresses in the controllers' RAM, and how the address counter moves among them.

use lcdkit_bus::{Target, Transfer};

use super::Link;
use crate::instruction::{SET_CGRAM, SET_DDRAM};
use crate::{Direction, LineMode};

/// A DDRAM address, with bit 7 set in the second controller. Places sort in RAM order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place(pub u8);

impl Place {
    /// The first place of the second controller.
    pub const SECOND_CONTROLLER: u8 = 0x80;

    /// The address within its controller.
    pub const fn address(self) -> u8 {
        self.0 & !Self::SECOND_CONTROLLER
    }

    /// The controller that holds it.
    pub const fn target(self) -> Target {
        if self.0 < Self::SECOND_CONTROLLER {
            Target::First
        } else {
            Target::Second
        }
    }

    /// The address counter that points at it.
    pub const fn pointer(self) -> Pointer {
        Pointer(SET_DDRAM | self.0)
    }
}

/// An address counter, as the instruction that would set it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointer(pub u8);

impl Pointer {
    /// Equal to no address.
    pub const UNKNOWN: Self = Self(0);

    /// An address in glyph RAM.
    pub const fn cgram(address: u8) -> Self {
        Self(SET_CGRAM | address & (SET_CGRAM - 1))
    }

    /// The address in either RAM.
    const fn address(self) -> Option<u8> {
        match self.0 {
            SET_DDRAM.. => Some(self.0 - SET_DDRAM),
            SET_CGRAM.. => Some(self.0 - SET_CGRAM),
            _ => None,
        }
    }

    /// Whether it points into glyph RAM.
    pub const fn is_cgram(self) -> bool {
        matches!(self.0, SET_CGRAM..SET_DDRAM)
    }

    /// The place that it points at in the controller `target`, if it points into display RAM.
    pub const fn place(self, target: Target) -> Option<Place> {
        match (self.0, target) {
            (..SET_DDRAM, _) => None,
            (_, Target::Second) => Some(Place(self.0)),
            _ => Some(Place(self.0 - SET_DDRAM)),
        }
    }

    /// The transfer that sets it.
    pub const fn transfer(self, target: Target) -> Transfer {
        Transfer::instruction(self.0).with_target(target)
    }
}

impl Link {
    /// Where a cell on the panel is stored.
    pub fn place(&self, row: u8, column: u8) -> Place {
        self.geometry.place(row, column)
    }

    /// The number, counted row by row, of the cell that `counter` points at in a controller, if any.
    #[inline(never)]
    pub fn index(&self, counter: Pointer, target: Target) -> Option<usize> {
        let (row, column) = self.geometry.position(counter.place(target)?)?;
        Some(usize::from(row * self.geometry.columns() + column))
    }

    /// 1 with 5x10 dots, where each slot takes the room and the codes of two, and otherwise 0.
    pub fn slot_scale(&self) -> u8 {
        u8::from(self.is_in(LineMode::One5x10))
    }

    /// The rows of a slot that show.
    pub fn slot_height(&self) -> u8 {
        8 + 3 * self.slot_scale()
    }

    /// The first row of a slot that exists.
    pub fn slot_start(&self, slot: u8) -> Pointer {
        Pointer::cgram(slot << 3 << self.slot_scale())
    }

    /// The addresses in a line, which is also the period of a display shift.
    pub(crate) fn line_length(&self) -> u8 {
        self.family.line_length() << u8::from(!self.is_in(LineMode::Two))
    }

    /// Whether display RAM has this address.
    pub(crate) fn has_address(&self, address: u8) -> bool {
        let line_bit = if self.is_in(LineMode::Two) { 0x40 } else { 0 };
        address & !line_bit < self.line_length()
    }

    /// What a status read shows when the address counter is `counter`, if that is known.
    pub fn status_address(&self, counter: Pointer) -> Option<u8> {
        counter
            .address()
            .filter(|&address| counter.is_cgram() || self.has_address(address))
    }

    /// The counter after a write from left to right. Past the last address it points at nothing, as
    /// the datasheets promise only the step from the first line to the second.
    pub fn after(&self, pointer: Pointer) -> Pointer {
        let next = pointer.0.wrapping_add(1);
        if self.is_in(LineMode::Two) && next == SET_DDRAM + self.family.line_length() {
            Place(0x40).pointer()
        } else if pointer == Pointer::UNKNOWN || next == SET_DDRAM {
            Pointer::UNKNOWN
        } else {
            Pointer(next)
        }
    }

    /// The counter after one step in either direction, wrapping as the chips are known to.
    pub(crate) fn stepped(&self, pointer: Pointer, direction: Direction) -> Pointer {
        let Some(mut address) = pointer.address() else {
            return pointer;
        };
        let step = if direction == Direction::Right { 1 } else { -1 };
        loop {
            address = address.wrapping_add_signed(step) & 0x7F;
            if pointer.is_cgram() {
                return Pointer::cgram(address);
            } else if self.has_address(address) {
                return Place(address).pointer();
            }
        }
    }
}
