//! Bus time that one flush may spend.

/// How far a flush with a budget got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The display shows the frame.
    Complete,
    /// The budget ran out. The next flush goes on from here.
    Partial,
}

#[derive(Debug)]
pub(crate) struct Budget {
    left_ns: u32,
    /// The first step is always allowed, so that any budget gets there in the end.
    untouched: bool,
}

impl Budget {
    pub(crate) const UNLIMITED: Self = Self {
        left_ns: u32::MAX,
        untouched: true,
    };

    /// Budgets of more than about four seconds count as that.
    pub(crate) fn of_us(us: u32) -> Self {
        Self {
            left_ns: us.min(u32::MAX / 1_000) * 1_000,
            untouched: true,
        }
    }

    pub(crate) fn allows(&self, ns: u32) -> bool {
        self.untouched || ns <= self.left_ns
    }

    /// Sets time aside without counting it as a step.
    pub(crate) fn reserve(&mut self, ns: u32) {
        if self.left_ns != u32::MAX {
            self.left_ns = self.left_ns.saturating_sub(ns);
        }
    }

    pub(crate) fn spend(&mut self, ns: u32) {
        self.reserve(ns);
        self.untouched = false;
    }

    /// Spends as much of a wait as there is time for, and returns that part.
    pub(crate) fn spend_waiting(&mut self, us: u32) -> u32 {
        // A shift for a division: it errs on the safe side, by 2%.
        let left_us = (self.left_ns >> 10).max(u32::from(self.untouched));
        let us = us.min(left_us);
        self.spend(us * 1_000);
        us
    }
}
