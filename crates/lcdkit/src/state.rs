//! All that a screen knows, apart from its bus. No I/O.

use lcdkit_bus::{BusInfo, Target};
use lcdkit_controller::link::{Link, Pause};
use lcdkit_controller::{Error, LineMode, Module};
use lcdkit_layout::{Allocator, Fallback, Frame};

use crate::budget::{Budget, Progress};
use crate::glass::{Glass, is_doubtful};
use crate::plan::Tactics;

/// The flushes that a repair has for its glyphs and cursor once every cell is rewritten. There must
/// be a limit, as frames can change so fast that no flush is ever complete.
const GRACE_FLUSHES: u8 = u8::MAX;

/// What a budget allows of a pause.
#[derive(Debug)]
pub(crate) enum Allowance {
    /// This, which ends the pause.
    Rest(Pause),
    /// A wait of this many nanoseconds, which does not.
    Part(u32),
    Nothing,
}

#[derive(Debug)]
#[repr(C)] // The small fields come first, where Thumb reaches them in one instruction.
pub(crate) struct State<const CELLS: usize> {
    pub(crate) tactics: Tactics,
    /// The controller whose cells come next.
    pub(crate) turn: Target,
    repair_interval: u16,
    /// Counts down to 1, where a repair is due. 0 is never.
    flushes_to_repair: u16,
    /// The part of the script's next wait that earlier calls have made.
    pub(crate) waited_ns: u32,
    pub(crate) link: Link,
    /// The flushes for which the last repair still counts as under way.
    grace: u8,
    /// Whether the last flush ran out of budget.
    pub(crate) behind: bool,
    pub(crate) glass: Glass<CELLS>,
    pub(crate) allocator: Allocator,
    pub(crate) frame: Frame<CELLS>,
}

impl<const CELLS: usize> State<CELLS> {
    #[inline(always)]
    pub(crate) fn new(module: Module, fallback: Fallback, bus: &impl BusInfo) -> Self {
        let (columns, rows) = module.geometry().size();
        let link = Link::new(&module, bus);
        Self {
            tactics: Tactics::new(bus.cost(link.gap_us())),
            turn: Target::First,
            repair_interval: 0,
            flushes_to_repair: 0,
            waited_ns: 0,
            link,
            grace: 0,
            behind: false,
            glass: Glass::UNKNOWN,
            allocator: match module.geometry().line_mode() {
                LineMode::One5x10 => Allocator::new().with_font_5x10(),
                _ => Allocator::new(),
            },
            // If the panel does not fit, `check` says so in every call.
            frame: Frame::new_or_empty(columns, rows, module.rom(), fallback),
        }
    }

    #[inline(never)] // So that drawing and flushing share their stack.
    pub(crate) fn redraw<T>(&mut self, draw: impl FnOnce(&mut Frame<CELLS>) -> T) -> T {
        self.frame.clear();
        draw(&mut self.frame)
    }

    pub(crate) fn cell_count(&self) -> u8 {
        self.link.geometry.columns() * self.link.geometry.rows()
    }

    /// The glass's cells that the panel has.
    pub(crate) fn cells(&self) -> &[u8] {
        &self.glass.cells[..usize::from(self.cell_count()).min(CELLS)]
    }

    /// Refuses a panel that the screen or the bus cannot serve.
    pub(crate) fn check<E>(&self) -> Result<(), Error<E>> {
        let cells = self.cell_count();
        if usize::from(cells) > CELLS {
            return Err(Error::Capacity { cells });
        }
        self.link.check()
    }

    pub(crate) fn pass_turn(&mut self) {
        self.turn = match (self.link.everyone, self.turn) {
            (Target::Both, Target::First) => Target::Second,
            _ => Target::First,
        };
    }

    pub(crate) fn set_repair_interval(&mut self, flushes: u16) {
        (self.repair_interval, self.flushes_to_repair) = (flushes, flushes);
    }

    pub(crate) fn request_repair(&mut self) {
        self.flushes_to_repair = 1;
    }

    /// Opens a flush.
    pub(crate) fn open(&mut self, has_budget: bool) {
        if self.grace > 0
            && self.link.is_synchronised()
            && !self.cells().iter().any(|&code| is_doubtful(code))
        {
            self.grace -= 1;
        }
        match self.flushes_to_repair {
            // Starting afresh in mid-repair could keep a small budget from ever finishing one.
            1 if self.grace == 0 || !has_budget => self.link.doubt(),
            0 | 1 => {}
            _ => self.flushes_to_repair -= 1,
        }
        if self.link.open() {
            (self.flushes_to_repair, self.grace) = (self.repair_interval, GRACE_FLUSHES);
            self.glass.restart(&self.link);
        }
    }

    /// Closes a flush whose every transfer succeeded.
    pub(crate) fn close(&mut self, progress: Progress) -> Progress {
        self.link.suspend();
        self.behind = progress == Progress::Partial;
        if !self.behind {
            self.grace = 0;
        }
        progress
    }

    pub(crate) fn unpin(&mut self, slot: u8) {
        let reserved = self.allocator.reserved();
        self.allocator.unpin(slot);
        // The allocator has forgotten its bitmap.
        self.glass.loaded &= !(reserved ^ self.allocator.reserved());
    }

    /// Takes what it can of `pause` from the budget, if there is one.
    pub(crate) fn allow(&mut self, pause: Pause, budget: Option<&mut Budget>) -> Allowance {
        let waited_ns = core::mem::take(&mut self.waited_ns);
        match (pause, budget) {
            (_, None) => Allowance::Rest(pause),
            (Pause::Wait(ns), Some(budget)) => {
                let rest_ns = ns.saturating_sub(waited_ns);
                let part_ns = budget.spend_waiting(rest_ns);
                if part_ns == rest_ns {
                    return Allowance::Rest(Pause::Wait(rest_ns));
                }
                self.waited_ns = waited_ns;
                Allowance::Part(part_ns)
            }
            (_, Some(budget)) => match budget.try_reset() {
                true => Allowance::Rest(pause),
                false => Allowance::Nothing,
            },
        }
    }
}
