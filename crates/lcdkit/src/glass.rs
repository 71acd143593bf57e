//! What the display is believed to hold.

use lcdkit_bus::{Register, Target};
use lcdkit_controller::link::{Link, Pointer};

pub(crate) const BLANK: u8 = b' ';

/// Codes from this one on are the ROM's.
const ROM: u8 = 0x10;

/// Codes 8 to 15 repeat 0 to 7 and are never sent. In the copy of a cell they mean "must be
/// rewritten, and may show this slot".
const DOUBTFUL: u8 = 0x08;

/// The state of one controller.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lane {
    pub(crate) counter: Pointer,
    /// Its display control instruction.
    pub(crate) display: u8,
}

/// The copy that a frame is compared with. It runs ahead of the wire, which is safe because after
/// any failure all of it is doubted.
#[derive(Debug)]
pub(crate) struct Glass<Cells: ?Sized> {
    lanes: [Lane; 2],
    /// The register of the last transfer.
    pub(crate) register: Register,
    /// The slots that hold the allocator's bitmap.
    pub(crate) loaded: u8,
    /// The slots whose bitmap is to be replaced by another, which no cell may show meanwhile.
    pub(crate) outdated: u8,
    /// The code in each cell, row by row.
    pub(crate) cells: Cells,
}

impl<const CELLS: usize> Glass<[u8; CELLS]> {
    /// As start-up leaves it.
    pub(crate) const fn cleared() -> Self {
        let lane = Lane {
            counter: Pointer::UNKNOWN,
            display: 0,
        };
        Self {
            lanes: [lane; 2],
            register: Register::Instruction,
            loaded: 0,
            outdated: 0,
            cells: [BLANK; CELLS],
        }
    }
}

impl Glass<[u8]> {
    pub(crate) fn lane(&mut self, target: Target) -> &mut Lane {
        &mut self.lanes[usize::from(target == Target::Second)]
    }

    /// The address counter, if all controllers of the panel have the same.
    pub(crate) fn common_counter(&self, link: &Link) -> Pointer {
        let [first, second] = self.lanes.map(|lane| lane.counter);
        if first == second || link.everyone() == Target::First {
            first
        } else {
            Pointer::UNKNOWN
        }
    }

    pub(crate) fn set_counters(&mut self, counter: Pointer) {
        for lane in &mut self.lanes {
            lane.counter = counter;
        }
    }

    /// Takes the state that the resynchronisation now beginning will leave.
    pub(crate) fn restart(&mut self, link: &Link) {
        let lane = Lane {
            counter: Pointer::UNKNOWN,
            display: link.display,
        };
        (self.lanes, self.register, self.loaded) = ([lane; 2], Register::Instruction, 0);
        if link.has_started() {
            for cell in &mut self.cells {
                *cell = (*cell).min(ROM - 1) | DOUBTFUL;
            }
        }
    }

    /// Notes that the allocator has given these slots new bitmaps.
    pub(crate) fn outdate(&mut self, slots: u8) {
        self.loaded &= !slots;
        self.outdated |= slots;
        if slots != 0 && self.lanes[0].counter.is_cgram() {
            // An upload that a budget cut short may be of the old bitmap.
            self.lanes[0].counter = Pointer::UNKNOWN;
        }
    }
}

pub(crate) fn is_doubtful(code: u8) -> bool {
    (DOUBTFUL..ROM).contains(&code)
}

/// The bit of the slot that `code` shows, or 0 if it shows none.
pub(crate) fn slot_bit(link: &Link, code: u8) -> u8 {
    match code {
        ROM.. => 0,
        _ => 1 << ((code & 7) >> link.slot_scale()),
    }
}
