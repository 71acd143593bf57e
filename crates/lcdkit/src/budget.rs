//! Bus time that one flush may spend.

use lcdkit_bus::{Cost, Register, Transfer};

/// How far a flush with a budget got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The display shows the frame.
    Complete,
    /// The budget ran out. The next flush goes on from here.
    Partial,
}

/// The least of a wait that a call makes, so that a budget of nothing gets there too.
const SHORTEST_WAIT_NS: u32 = 10_000;

#[derive(Debug)]
pub(crate) struct Budget {
    left_ns: u32,
    cost: Cost,
    /// The first step is always allowed, so that any budget gets there in the end.
    untouched: bool,
    /// That of the last transfer, if a run is under way.
    register: Option<Register>,
}

impl Budget {
    /// More than about four seconds counts as that.
    pub(crate) fn new(us: u32, cost: Cost) -> Self {
        Self {
            left_ns: us.min(u32::MAX / 1_000) * 1_000,
            cost,
            untouched: true,
            register: None,
        }
    }

    fn allows(&self, ns: u32) -> bool {
        self.untouched || ns <= self.left_ns
    }

    fn spend(&mut self, ns: u32) {
        (self.left_ns, self.untouched) = (self.left_ns.saturating_sub(ns), false);
    }

    fn transfer_ns(&self, switches: bool) -> u32 {
        let opening_ns = if self.register.is_none() {
            self.cost.run_ns
        } else {
            0
        };
        let switch_ns = if switches { self.cost.switch_ns } else { 0 };
        self.cost
            .transfer_ns
            .saturating_add(opening_ns)
            .saturating_add(switch_ns)
    }

    /// Whether there is time for one more transfer, of either kind.
    pub(crate) fn allows_transfer(&self) -> bool {
        self.allows(self.transfer_ns(true))
    }

    pub(crate) fn spend_transfer(&mut self, transfer: Transfer) {
        let register = Some(transfer.register());
        self.spend(self.transfer_ns(self.register != register));
        self.register = register;
    }

    /// Spends the time of a probe or a reset, if there is that much.
    pub(crate) fn try_reset(&mut self) -> bool {
        let allowed = self.allows(self.cost.reset_ns);
        if allowed {
            self.spend(self.cost.reset_ns);
        }
        allowed
    }

    /// Ends the run, spends as much of a wait as there is time for, and returns that part.
    pub(crate) fn spend_waiting(&mut self, ns: u32) -> u32 {
        let least_ns = if self.untouched { SHORTEST_WAIT_NS } else { 0 };
        let ns = ns.min(self.left_ns.max(least_ns));
        self.spend(ns);
        self.register = None;
        ns
    }
}
