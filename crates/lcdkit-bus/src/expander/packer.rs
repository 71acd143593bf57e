//! Turns transfers into port bytes, for every expander and shift register.

use crate::{PinMap, Register, Target, Transfer};

/// The state of a port between strobes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packer {
    pub(crate) map: PinMap,
    /// The levels of the pins that strobes leave alone: backlight and spare pins.
    pub(crate) resting: u8,
    register: Register,
}

impl Packer {
    pub(crate) const fn new(map: PinMap) -> Self {
        Self {
            map,
            resting: 0,
            register: Register::Instruction,
        }
    }

    /// The idle port byte, which the caller must then write.
    pub(crate) fn idle(&mut self) -> u8 {
        self.register = Register::Instruction;
        self.resting
    }

    /// The port byte that ends a strobe found at `levels`, and changes no other line of the bus.
    pub(crate) fn end_strobe(&self, mut levels: u8) -> u8 {
        if levels & self.map.read_write() != 0 {
            // These levels are the controller's; ours were high, to let it drive.
            levels |= self.map.data_pins();
        }
        let kept = self.map.register(Register::Data) | self.map.read_write() | self.map.data_pins();
        levels & kept | self.resting
    }

    /// The port bytes of `transfer`, after `padding` bytes that only take time.
    pub(crate) fn pack(&mut self, transfer: Transfer, padding: u32) -> PortBytes {
        // RS must settle before E rises; the data need only settle before it falls.
        let settling = u32::from(self.register != transfer.register());
        self.register = transfer.register();
        let control = self.resting | self.map.register(self.register);
        PortBytes {
            lead: padding.max(settling),
            nibble: control | self.map.spread(transfer.byte() >> 4),
            next_nibble: control | self.map.spread(transfer.byte()),
            enables: self.map.enables(transfer.target()),
            edges: if transfer.is_single_strobe() { 2 } else { 4 },
        }
    }

    pub(crate) fn has_second_enable(&self) -> bool {
        self.map.enables(Target::Second) != 0
    }
}

/// The port bytes of one transfer: E low for the lead, then high and low for each nibble.
#[derive(Debug)]
pub(crate) struct PortBytes {
    lead: u32,
    nibble: u8,
    next_nibble: u8,
    enables: u8,
    edges: u8,
}

impl Iterator for PortBytes {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let port = self.nibble;
        if self.lead > 0 {
            self.lead -= 1;
            return Some(port);
        }
        self.edges = self.edges.checked_sub(1)?;
        if self.edges & 1 != 0 {
            return Some(port | self.enables);
        }
        self.nibble = self.next_nibble;
        Some(port)
    }
}
