//! The cheapest run of transfers that turns the glass into the frame. No I/O.
//!
//! All progress is recorded in the glass, so a plan can be cut short at any transfer, and the next
//! one goes on from there even if the frame has changed.

use core::ops::Range;

use lcdkit_bus::{Cost, Target, Transfer};
use lcdkit_controller::link::{Place, Pointer};
use lcdkit_layout::{Allocator, CursorStyle};

use crate::budget::Progress;
use crate::glass::{BLANK, is_doubtful, lane, shows};
use crate::state::State;

/// What a bus's costs mean for a plan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tactics {
    /// The most unchanged cells that are cheaper to write again than to address past: at the start
    /// of a run, and after a cell, where an address changes the register twice.
    reach: [u8; 2],
    /// Whether two controllers take turns.
    alternates: bool,
}

impl Tactics {
    #[inline(always)]
    pub(crate) fn new(cost: Cost) -> Self {
        let reach = |switches_ns: u32| switches_ns.div_ceil(cost.transfer_ns.max(1)).min(40) as u8;
        Self {
            reach: [
                reach(cost.switch_ns),
                reach(cost.switch_ns.saturating_mul(2)),
            ],
            alternates: cost.overlaps,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Cells leave the slots that are about to change, and those that need no new glyph are written.
    Vacate,
    Glyphs,
    Cells,
    Modes,
    Done,
}

/// One flush.
#[derive(Debug)]
#[repr(C)] // The codes come last, so that Thumb reaches the rest in one instruction.
pub(crate) struct Plan<const CELLS: usize> {
    phase: Phase,
    /// Whether the controller whose turn it is not has been found to need nothing in this phase.
    alone: bool,
    after_cell: bool,
    /// The slots that the frame shows.
    slots: u8,
    /// The cells outside this range have been found to need nothing in this phase.
    unsettled: Range<u8>,
    /// The code that each cell should have, row by row.
    codes: [u8; CELLS],
}

impl<const CELLS: usize> Plan<CELLS> {
    pub(crate) const EMPTY: Self = Self {
        phase: Phase::Vacate,
        alone: false,
        after_cell: false,
        slots: 0,
        unsettled: 0..0,
        codes: [0; CELLS],
    };

    /// Gives the frame's cells their codes.
    #[inline(never)] // So that the allocator and the bus share their stack.
    pub(crate) fn begin(&mut self, state: &mut State<CELLS>) {
        let assignment = state.allocator.assign(&state.frame, &mut self.codes);
        (self.slots, self.unsettled) = (assignment.in_use(), 0..state.cell_count());
        state.glass.outdate(assignment.changed());
        let changing = state.glass.outdated & self.slots;
        let on_show = |&code| shows(&state.link, code, changing);
        // Text goes first then, or new glyphs in every frame could use up every budget.
        let overtaken = state.behind && assignment.changed() != 0;
        if !overtaken && (changing == 0 || !state.cells().iter().any(on_show)) {
            self.phase = Phase::Glyphs;
        }
        // So that neither controller waits for ever when budgets are short.
        state.pass_turn();
    }

    pub(crate) fn progress(&self) -> Progress {
        match self.phase {
            Phase::Done => Progress::Complete,
            _ => Progress::Partial,
        }
    }

    /// The next transfer, unless a resynchronisation needs a pause first.
    #[inline(never)]
    pub(crate) fn next(&mut self, state: &mut State<CELLS>) -> Option<Transfer> {
        if state.link.is_in_script() {
            return state.link.next_transfer();
        }
        loop {
            let (transfer, following) = match self.phase {
                Phase::Vacate => (self.next_cell(state), Phase::Glyphs),
                Phase::Glyphs => (self.next_glyph_row(state), Phase::Cells),
                Phase::Cells => (self.next_cell(state), Phase::Modes),
                Phase::Modes => (next_mode(state), Phase::Done),
                Phase::Done => return None,
            };
            if transfer.is_some() {
                return transfer;
            }
            (self.phase, self.alone, self.unsettled) = (following, false, 0..state.cell_count());
        }
    }

    /// The code that a cell should have by the end of this phase, if it has another.
    #[inline(never)]
    fn change(&self, state: &State<CELLS>, index: usize) -> Option<u8> {
        let State { link, glass, .. } = state;
        let (&shown, mut code) = (glass.cells.get(index)?, *self.codes.get(index)?);
        if self.phase == Phase::Vacate && shows(link, code, !glass.loaded) {
            // Its glyph is not there yet. It keeps its old one if that lasts, or waits blank.
            let lasts = !shows(link, shown, glass.outdated) && !is_doubtful(shown);
            code = if lasts { shown } else { BLANK };
        }
        (code != shown).then_some(code)
    }

    fn next_cell(&mut self, state: &mut State<CELLS>) -> Option<Transfer> {
        loop {
            let transfer = self.carry_on(state).or_else(|| self.jump(state));
            if self.alone || state.link.everyone != Target::Both {
                return transfer;
            }
            self.alone = transfer.is_none();
            if self.alone || state.tactics.alternates {
                state.pass_turn();
            }
            if !self.alone {
                return transfer;
            }
        }
    }

    /// Writes the cell at the address counter, if a changed cell is within reach from there.
    #[inline(never)]
    fn carry_on(&mut self, state: &mut State<CELLS>) -> Option<Transfer> {
        let (link, turn) = (&state.link, state.turn);
        let start = state.glass.counters[lane(turn)];
        let index = link.index(start, turn)?;
        let change = self.change(state, index);
        let (mut ahead, mut found) = (start, change);
        let mut reach = state.tactics.reach[usize::from(self.after_cell)];
        while found.is_none() {
            (reach, ahead) = (reach.checked_sub(1)?, link.after(ahead));
            found = self.change(state, link.index(ahead, turn)?);
        }
        let cell = state.glass.cells.get_mut(index)?;
        *cell = change.unwrap_or(*cell);
        state.glass.counters[lane(turn)] = link.after(start);
        self.after_cell = true;
        Some(Transfer::data(*cell).with_target(turn))
    }

    /// Addresses the next changed cell in RAM order. Going round from the address counter gives
    /// every cell its turn, however small the budget and however fast the text changes.
    #[inline(never)]
    fn jump(&mut self, state: &mut State<CELLS>) -> Option<Transfer> {
        let (link, turn) = (&state.link, state.turn);
        let from = state.glass.counters[lane(turn)].0.max(Place(0).pointer().0);
        let mut nearest = u8::MAX;
        let (mut row, mut row_start, columns) = (0, 0, link.geometry.columns());
        let Range { start, end } = core::mem::replace(&mut self.unsettled, 0..0);
        for index in usize::from(start)..usize::from(end).min(CELLS) {
            let may_differ =
                self.codes[index] != state.glass.cells[index] || self.phase == Phase::Vacate;
            if may_differ && self.change(state, index).is_some() {
                let index = index as u8;
                if self.unsettled.is_empty() {
                    self.unsettled.start = index;
                }
                self.unsettled.end = index + 1;
                while index - row_start >= columns {
                    (row, row_start) = (row + 1, row_start + columns);
                }
                let place = link.place(row, index - row_start);
                if place.target() == turn {
                    nearest = nearest.min(Place(place.0.wrapping_sub(from)).address());
                }
            }
        }
        (nearest != u8::MAX)
            .then(|| address(state, Place(from.wrapping_add(nearest)).pointer(), turn))
    }

    #[inline(never)]
    fn next_glyph_row(&self, state: &mut State<CELLS>) -> Option<Transfer> {
        let State {
            link,
            glass,
            allocator,
            ..
        } = state;
        let slot = (0..8).find(|slot| (self.slots & !glass.loaded) >> slot & 1 != 0)?;
        let (start, [counter, other]) = (link.slot_start(slot), glass.counters);
        let row = counter.0.wrapping_sub(start.0);
        let (transfer, counter) = if row < link.slot_height() && counter == other {
            if row + 1 == link.slot_height() {
                glass.loaded |= 1 << slot;
                glass.outdated &= !(1 << slot);
            }
            (
                Transfer::data(glyph_row(allocator, slot, row)),
                link.after(counter),
            )
        } else {
            (Transfer::instruction(start.0), start)
        };
        glass.counters = [counter; 2];
        Some(transfer.with_target(link.everyone))
    }
}

fn address<const CELLS: usize>(
    state: &mut State<CELLS>,
    counter: Pointer,
    target: Target,
) -> Transfer {
    state.glass.counters[lane(target)] = counter;
    counter.transfer(target)
}

/// Puts the cursor in its place and the display modes right.
#[inline(never)]
fn next_mode<const CELLS: usize>(state: &mut State<CELLS>) -> Option<Transfer> {
    let mut displays = [state.link.display(); 2];
    if let Some(cursor) = state.frame.cursor() {
        let (row, column) = cursor.position();
        let place = state.link.place(row, column);
        if state.glass.counters[lane(place.target())] != place.pointer() {
            return Some(address(state, place.pointer(), place.target()));
        }
        displays[lane(place.target())] |= match cursor.style() {
            CursorStyle::Underline => 0b10,
            CursorStyle::Blink => 0b01,
            _ => 0b11,
        };
    }
    let target = if state.glass.displays[0] != displays[0] {
        Target::First
    } else if state.glass.displays[1] != displays[1] && state.link.everyone == Target::Both {
        Target::Second
    } else {
        return None;
    };
    state.glass.displays[lane(target)] = displays[lane(target)];
    Some(Transfer::instruction(displays[lane(target)]).with_target(target))
}

/// A row of a slot's dots. A 5x10 slot has blank rows below the bitmap.
pub(crate) fn glyph_row(allocator: &Allocator, slot: u8, row: u8) -> u8 {
    allocator
        .bitmap(slot)
        .rows()
        .get(usize::from(row))
        .map_or(0, |dots| *dots)
}
