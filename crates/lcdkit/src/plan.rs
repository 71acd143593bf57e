//! The cheapest run of transfers that turns the glass into the frame. No I/O.
//!
//! All progress is recorded in the glass, so a plan can be cut short at any transfer, and the next
//! one goes on from there even if the frame has changed.

use lcdkit_bus::{Cost, Register, Target, Transfer};
use lcdkit_controller::link::{Link, Place, Pointer};
use lcdkit_layout::{Allocator, Cursor, CursorStyle};

use crate::budget::{Budget, Progress};
use crate::glass::{BLANK, Glass, is_doubtful, slot_bit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Cells leave the slots that are about to change.
    Vacate,
    Glyphs,
    Cells,
    Cursor,
    Done,
}

/// What the display should hold.
#[derive(Debug)]
pub(crate) struct Goal<'a> {
    /// Row by row.
    pub(crate) codes: &'a [u8],
    pub(crate) allocator: &'a Allocator,
    pub(crate) slots: u8,
    pub(crate) cursor: Option<Cursor>,
}

#[derive(Debug)]
pub(crate) struct Plan<'a> {
    phase: Phase,
    /// The controller whose cells come next.
    turn: Target,
    /// Whether the other one has been found to need nothing in this phase.
    alone: bool,
    link: &'a Link,
    glass: &'a mut Glass<[u8]>,
    goal: Goal<'a>,
    cost: Cost,
    budget: Budget,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        link: &'a Link,
        glass: &'a mut Glass<[u8]>,
        goal: Goal<'a>,
        cost: Cost,
        mut budget: Budget,
    ) -> Self {
        budget.reserve(cost.run_ns);
        let changing = glass.outdated & goal.slots;
        let in_the_way = |&code: &u8| slot_bit(link, code) & changing != 0;
        let vacate = changing != 0 && glass.cells.iter().any(in_the_way);
        Self {
            phase: if vacate { Phase::Vacate } else { Phase::Glyphs },
            turn: Target::First,
            alone: false,
            link,
            glass,
            goal,
            cost,
            budget,
        }
    }

    pub(crate) fn progress(&self) -> Progress {
        match self.phase {
            Phase::Done => Progress::Complete,
            _ => Progress::Partial,
        }
    }

    /// The code that a cell should have by the end of this phase, and whether it lacks that.
    fn wanted(&self, index: usize) -> Option<(u8, bool)> {
        let (&shown, mut code) = (self.glass.cells.get(index)?, *self.goal.codes.get(index)?);
        if self.phase == Phase::Vacate && slot_bit(self.link, code) & self.unloaded() != 0 {
            // Its glyph is not there yet. It keeps its old one if that lasts, or waits blank.
            let lasts = slot_bit(self.link, shown) & self.glass.outdated == 0;
            code = if lasts && !is_doubtful(shown) {
                shown
            } else {
                BLANK
            };
        }
        Some((code, code != shown))
    }

    fn unloaded(&self) -> u8 {
        self.goal.slots & !self.glass.loaded
    }

    fn next_cell(&mut self) -> Option<Transfer> {
        loop {
            let transfer = self.carry_on().or_else(|| self.jump());
            let other_has_work = !self.alone && self.link.everyone() == Target::Both;
            if other_has_work && (transfer.is_none() || self.cost.overlaps) {
                self.alone = transfer.is_none();
                self.turn = match self.turn {
                    Target::First => Target::Second,
                    _ => Target::First,
                };
            }
            if transfer.is_some() || !other_has_work {
                return transfer;
            }
        }
    }

    /// Writes the cell at the address counter, if that leads to a changed cell for less than an
    /// address costs.
    fn carry_on(&mut self) -> Option<Transfer> {
        let start = self.glass.lane(self.turn).counter;
        let mut allowance_ns = self.cost.transfer_ns;
        if self.glass.register == Register::Data {
            allowance_ns = allowance_ns.saturating_add(self.cost.switch_ns << 1);
        }
        let (mut counter, mut first) = (start, None);
        loop {
            let index = self.link.index(counter.place(self.turn)?)?;
            let (code, changed) = self.wanted(index)?;
            let (index, code) = *first.get_or_insert((index, code));
            if changed {
                *self.glass.cells.get_mut(index)? = code;
                self.glass.lane(self.turn).counter = self.link.after(start);
                return Some(Transfer::data(code).with_target(self.turn));
            }
            allowance_ns = allowance_ns
                .checked_sub(self.cost.transfer_ns)
                .filter(|&ns| ns > 0)?;
            counter = self.link.after(counter);
        }
    }

    /// Addresses the next changed cell in RAM order. Going round from the address counter gives
    /// every cell its turn, however small the budget and however fast the frames change.
    fn jump(&mut self) -> Option<Transfer> {
        let lane = self.glass.lane(self.turn);
        let from = lane.counter.place(self.turn).unwrap_or(Place(0));
        let mut nearest = u8::MAX;
        let (mut row, mut column) = (0, 0);
        for (index, (shown, code)) in self.glass.cells.iter().zip(self.goal.codes).enumerate() {
            if (shown != code || self.phase == Phase::Vacate) && self.wanted(index)?.1 {
                let place = self.link.place(row, column);
                if place.target() == self.turn {
                    nearest = nearest.min(Place(place.0.wrapping_sub(from.0)).address());
                }
            }
            column += 1;
            if column == self.link.geometry.columns() {
                (row, column) = (row + 1, 0);
            }
        }
        (nearest != u8::MAX)
            .then(|| self.address(Place(from.0.wrapping_add(nearest)).pointer(), self.turn))
    }

    fn address(&mut self, counter: Pointer, target: Target) -> Transfer {
        self.glass.lane(target).counter = counter;
        counter.transfer(target)
    }

    fn next_glyph_row(&mut self) -> Option<Transfer> {
        let unloaded = self.unloaded();
        let slot = (0..8).find(|slot| unloaded >> slot & 1 != 0)?;
        let start = self.link.slot_start(slot);
        let counter = self.glass.common_counter(self.link);
        let row = counter.0.wrapping_sub(start.0);
        let height = self.link.slot_height();
        let transfer = if row < height {
            if row + 1 == height {
                self.glass.loaded |= 1 << slot;
                self.glass.outdated &= !(1 << slot);
            }
            self.glass.set_counters(self.link.after(counter));
            Transfer::data(glyph_row(self.goal.allocator, slot, row))
        } else {
            self.glass.set_counters(start);
            Transfer::instruction(start.0)
        };
        Some(transfer.with_target(self.link.everyone()))
    }

    /// Puts the cursor in its place and the display modes right.
    fn next_mode(&mut self) -> Option<Transfer> {
        let mut displays = [self.link.display; 2];
        if let Some(cursor) = self.goal.cursor {
            let (row, column) = cursor.position();
            let place = self.link.place(row, column);
            if self.glass.lane(place.target()).counter != place.pointer() {
                return Some(self.address(place.pointer(), place.target()));
            }
            displays[usize::from(place.target() == Target::Second)] |= match cursor.style() {
                CursorStyle::Underline => 0b10,
                CursorStyle::Blink => 0b01,
                _ => 0b11,
            };
        }
        let last = usize::from(self.link.everyone() == Target::Both);
        for (target, display) in [(Target::First, displays[0]), (Target::Second, displays[1])]
            .into_iter()
            .take(last + 1)
        {
            if core::mem::replace(&mut self.glass.lane(target).display, display) != display {
                return Some(Transfer::instruction(display).with_target(target));
            }
        }
        None
    }
}

impl Iterator for Plan<'_> {
    type Item = Transfer;

    fn next(&mut self) -> Option<Transfer> {
        let dearest_ns = self.cost.transfer_ns.saturating_add(self.cost.switch_ns);
        while self.budget.allows(dearest_ns) {
            let (transfer, following) = match self.phase {
                Phase::Vacate => (self.next_cell(), Phase::Glyphs),
                Phase::Glyphs => (self.next_glyph_row(), Phase::Cells),
                Phase::Cells => (self.next_cell(), Phase::Cursor),
                Phase::Cursor => (self.next_mode(), Phase::Done),
                Phase::Done => break,
            };
            let Some(transfer) = transfer else {
                (self.phase, self.alone) = (following, false);
                continue;
            };
            let same = core::mem::replace(&mut self.glass.register, transfer.register())
                == transfer.register();
            self.budget.spend(if same {
                self.cost.transfer_ns
            } else {
                dearest_ns
            });
            return Some(transfer);
        }
        None
    }
}

/// A row of a slot's dots. A 5x10 slot has blank rows below the bitmap.
pub(crate) fn glyph_row(allocator: &Allocator, slot: u8, row: u8) -> u8 {
    allocator
        .bitmap(slot)
        .rows()
        .get(usize::from(row))
        .map_or(0, |dots| *dots)
}
