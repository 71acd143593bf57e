//! All that a screen knows, apart from its bus. No I/O.

use lcdkit_bus::{Cost, Width};
use lcdkit_controller::link::{Link, Step};
use lcdkit_controller::{Error, LineMode, Module};
use lcdkit_layout::{Allocator, Fallback, Frame, Report};

use crate::budget::Budget;
use crate::glass::{Glass, is_doubtful};
use crate::plan::{Goal, Plan};

/// What a resynchronisation does next.
#[derive(Debug)]
pub(crate) enum Recovery {
    Perform(Step),
    OutOfTime,
    Done,
}

#[derive(Debug)]
#[repr(C)] // The small fields come first, where a Cortex-M0 reaches them with short instructions.
pub(crate) struct State<const CELLS: usize> {
    pub(crate) link: Link,
    /// The step, or the rest of a wait, that the last budget had no time for.
    postponed: Option<Step>,
    /// The slots that the frame shows.
    pub(crate) slots: u8,
    pub(crate) repair_interval: u16,
    flushes_since_repair: u16,
    pub(crate) report: Report,
    pub(crate) glass: Glass<[u8; CELLS]>,
    pub(crate) allocator: Allocator,
    pub(crate) frame: Frame<CELLS>,
}

impl<const CELLS: usize> State<CELLS> {
    pub(crate) fn new(module: Module, fallback: Fallback) -> Self {
        let geometry = module.geometry();
        let allocator = match geometry.line_mode() {
            LineMode::OneTall => Allocator::new().with_font_5x10(),
            LineMode::One | LineMode::Two => Allocator::new(),
        };
        // If the panel does not fit, `check` says so in every call.
        let frame = Frame::new(geometry.columns(), geometry.rows(), module.rom(), fallback);
        Self {
            link: Link::new(&module),
            postponed: None,
            slots: 0,
            repair_interval: 0,
            flushes_since_repair: 0,
            report: Report::default(),
            glass: Glass::cleared(),
            allocator,
            frame: frame.unwrap_or(Frame::empty()),
        }
    }

    pub(crate) fn cell_count(&self) -> u8 {
        self.link.geometry.columns() * self.link.geometry.rows()
    }

    /// Refuses a panel that the screen or the bus cannot serve.
    pub(crate) fn check<E>(&self, has_second_enable: bool) -> Result<(), Error<E>> {
        let cells = self.cell_count();
        if usize::from(cells) > CELLS {
            return Err(Error::Capacity { cells });
        }
        self.link.check_enables(has_second_enable)
    }

    /// Whether a repair is due or under way.
    pub(crate) fn is_repairing(&self) -> bool {
        let mut cells = self.glass.cells.iter().take(self.cell_count().into());
        !self.link.is_synchronised() || cells.any(|&code| is_doubtful(code))
    }

    /// Starting afresh in mid-repair could keep a small budget from ever finishing one.
    pub(crate) fn request_repair(&mut self) {
        if !self.is_repairing() {
            self.link.doubt();
        }
    }

    /// Opens a flush.
    pub(crate) fn open(&mut self) {
        if self.repair_interval != 0 {
            self.flushes_since_repair = self.flushes_since_repair.saturating_add(1);
            if self.flushes_since_repair >= self.repair_interval {
                self.request_repair();
            }
        }
        if self.link.open() {
            (self.postponed, self.flushes_since_repair) = (None, 0);
            let glass: &mut Glass<[u8]> = &mut self.glass;
            glass.restart(&self.link);
        }
    }

    /// The next step of a resynchronisation that `budget` has time for.
    pub(crate) fn recover(&mut self, width: Width, cost: &Cost, budget: &mut Budget) -> Recovery {
        let Some(step) = self.postponed.take().or_else(|| self.link.next_step(width)) else {
            return Recovery::Done;
        };
        let ns = match step {
            Step::Probe | Step::Reset => cost.reset_ns,
            Step::Send(_) => cost.run_ns.saturating_add(cost.transfer_ns),
            Step::Wait(_) => 1 << 10,
        };
        if !budget.allows(ns) {
            self.postponed = Some(step);
            return Recovery::OutOfTime;
        }
        let Step::Wait(us) = step else {
            budget.spend(ns);
            return Recovery::Perform(step);
        };
        let part_us = budget.spend_waiting(us);
        if part_us < us {
            self.postponed = Some(Step::Wait(us - part_us));
        }
        Recovery::Perform(Step::Wait(part_us))
    }

    /// Gives the frame's cells their codes, in `codes`, and plans the difference.
    pub(crate) fn plan<'a>(
        &'a mut self,
        codes: &'a mut [u8; CELLS],
        cost: Cost,
        budget: Budget,
    ) -> Plan<'a> {
        let assignment = self.allocator.assign(&self.frame, codes);
        (self.slots, self.report) = (assignment.in_use(), assignment.report());
        let goal = Goal {
            codes: &codes[..usize::from(self.cell_count()).min(CELLS)],
            allocator: &self.allocator,
            slots: self.slots,
            cursor: self.frame.cursor(),
        };
        let glass: &mut Glass<[u8]> = &mut self.glass;
        glass.outdate(assignment.changed());
        Plan::new(&self.link, glass, goal, cost, budget)
    }
}
