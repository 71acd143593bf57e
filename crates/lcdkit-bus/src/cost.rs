//! What traffic costs on a bus.

/// Upper bounds on bus time. A planner picks the cheapest sequence by them and keeps time budgets.
///
/// They count the wire and the delays, not the host's own overhead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Cost {
    /// Each transfer, with its gap.
    pub transfer_ns: u32,
    /// Extra for each transfer whose register differs from the one before.
    pub switch_ns: u32,
    /// Extra for each run.
    pub run_ns: u32,
    /// A call of `probe` or of `reset`.
    pub reset_ns: u32,
    /// Whether the bus serves one controller during the gap of the other, so that it pays to
    /// alternate between them.
    pub overlaps: bool,
}

impl Cost {
    /// A bus on which only transfers take time. Assign the other fields as needed.
    pub const fn new(transfer_ns: u32) -> Self {
        Self {
            transfer_ns,
            switch_ns: 0,
            run_ns: 0,
            reset_ns: 0,
            overlaps: false,
        }
    }
}
