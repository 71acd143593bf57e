//! What the display is believed to hold.

use lcdkit_bus::Target;
use lcdkit_controller::link::{Link, Pointer};

pub(crate) const BLANK: u8 = b' ';

/// Codes from this one on are the ROM's.
const ROM: u8 = 0x10;

/// Codes 8 to 15 repeat 0 to 7 and are never sent. In the copy of a cell they mean "must be
/// rewritten, and may show this slot".
const DOUBTFUL: u8 = 0x08;

/// The index of a controller in the arrays of a [`Glass`].
pub(crate) fn lane(target: Target) -> usize {
    usize::from(target == Target::Second)
}

/// The copy that a frame is compared with. It runs ahead of the wire, which is safe because after
/// any failure all of it is doubted.
#[derive(Debug)]
#[repr(C)] // The cells come last, so that Thumb reaches the rest in one instruction.
pub(crate) struct Glass<const CELLS: usize> {
    /// Each controller's address counter.
    pub(crate) counters: [Pointer; 2],
    /// Each controller's display control instruction.
    pub(crate) displays: [u8; 2],
    /// The slots that hold the allocator's bitmap.
    pub(crate) loaded: u8,
    /// The slots whose bitmap is to be replaced by another, which no cell may show meanwhile.
    pub(crate) outdated: u8,
    /// The code in each cell, row by row.
    pub(crate) cells: [u8; CELLS],
}

impl<const CELLS: usize> Glass<CELLS> {
    /// Means nothing until the first [`restart`](Self::restart).
    pub(crate) const UNKNOWN: Self = Self {
        counters: [Pointer::UNKNOWN; 2],
        displays: [0; 2],
        loaded: 0,
        outdated: 0,
        cells: [0; CELLS],
    };

    /// Takes the state that the resynchronisation now beginning will leave.
    pub(crate) fn restart(&mut self, link: &Link) {
        (self.counters, self.displays) = ([Pointer::UNKNOWN; 2], [link.display(); 2]);
        self.loaded = 0;
        for cell in &mut self.cells {
            *cell = match link.has_started() {
                true => (*cell).min(ROM - 1) | DOUBTFUL,
                false => BLANK,
            };
        }
    }

    /// Notes that the allocator has given these slots new bitmaps.
    pub(crate) fn outdate(&mut self, slots: u8) {
        self.loaded &= !slots;
        self.outdated |= slots;
        if slots != 0 && self.counters[0].is_cgram() {
            // An upload that a budget cut short may be of the old bitmap.
            self.counters[0] = Pointer::UNKNOWN;
        }
    }
}

pub(crate) fn is_doubtful(code: u8) -> bool {
    (DOUBTFUL..ROM).contains(&code)
}

/// Whether `code` shows one of the slots in the mask `slots`.
#[inline(never)]
pub(crate) fn shows(link: &Link, code: u8, slots: u8) -> bool {
    code < ROM && slots >> ((code & 7) >> link.slot_scale()) & 1 != 0
}
