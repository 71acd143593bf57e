//! Turns transfers into port bytes, for every expander and shift register.

use crate::{PinMap, Transfer};

/// The state of a port, and of the transfer that is passing through it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Packer {
    /// The levels of the pins: the byte that was handed out last, or read back.
    pub(crate) port: u8,
    /// The levels of the pins that strobes leave alone: backlight and spare pins.
    pub(crate) resting: u8,
    /// What is left of the last transfer, which must be finished before another begins.
    pub(crate) current: Option<Transfer>,
    pub(crate) map: PinMap,
    /// The time that must pass before the next latch.
    owed_ns: i32,
    /// The least time that a port byte takes.
    pub(crate) byte_ns: u32,
}

impl Packer {
    pub(crate) const fn new(map: PinMap, byte_ns: u32) -> Self {
        Self {
            port: 0,
            resting: 0,
            current: None,
            map,
            owed_ns: 0,
            byte_ns,
        }
    }

    /// The idle port byte, which the caller must then write.
    pub(crate) fn idle(&mut self) -> u8 {
        self.port = self.resting;
        self.port
    }

    /// Ends any strobe that `port` is in, changing no other line of the bus, and returns that byte.
    pub(crate) fn end_strobe(&mut self) -> u8 {
        // A backlight pin that drives a transistor reads low even while it is set high.
        self.port = self.port & !self.map.enables | self.resting;
        self.port
    }

    /// The next port byte of `transfer`, the current one, which is to be followed by a gap. Until
    /// the last gap has passed, these are bytes that only take time.
    #[inline(never)]
    pub(crate) fn next(&mut self, transfer: Transfer, gap_ns: u32) -> u8 {
        let raised = self.resting | self.map.spread(transfer.lines());
        let mut port = raised & !self.map.enables;
        self.current = Some(transfer);
        self.owed_ns -= self.byte_ns as i32;
        if self.port == raised {
            self.current = transfer.low_nibble();
            if self.current.is_none() {
                self.owed_ns = gap_ns as i32;
            }
        } else if self.owed_ns <= self.byte_ns as i32 && (port ^ self.port) & self.map.rs() == 0 {
            // The next byte can latch. RS settles before E rises; the data only before it falls.
            port = raised;
        }
        self.port = port;
        port
    }

    /// The part of the last gap that two port bytes do not cover, which the caller must then wait.
    pub(crate) fn take_owed_ns(&mut self) -> u32 {
        (core::mem::take(&mut self.owed_ns) - 2 * self.byte_ns as i32).max(0) as u32
    }
}
