//! The request formats of virtio I2C and virtio GPIO, as in the kernel's headers.

use std::io;

use embedded_hal::i2c::Operation;

use super::board::{Board, GPIO_LINES};
use super::virtio::Device;

fn malformed() -> io::Error {
    io::Error::new(
        io::ErrorKind::InvalidData,
        "the guest sent a malformed request",
    )
}

pub(super) struct I2cAdapter {
    board: Board,
    /// An earlier message of this transaction failed, so the rest must fail too.
    aborted: bool,
}

impl I2cAdapter {
    const FAIL_NEXT: u8 = 1;
    const READ: u8 = 2;

    pub(super) fn new(board: &Board) -> Self {
        Self {
            board: board.clone(),
            aborted: false,
        }
    }
}

impl Device for I2cAdapter {
    const QUEUES: usize = 1;
    /// Zero-length requests, on which Linux insists.
    const FEATURES: u64 = 1;

    fn serve(&mut self, request: &[u8], reply: &mut [u8]) -> io::Result<()> {
        let ([address, _, _, _, flags, _, _, _, written @ ..], [read @ .., status]) =
            (request, reply)
        else {
            return Err(malformed());
        };
        let operation = if flags & Self::READ != 0 {
            Operation::Read(read)
        } else {
            Operation::Write(written)
        };
        let failed = self.aborted || !self.board.lock().i2c(address >> 1, operation);
        self.aborted = failed && flags & Self::FAIL_NEXT != 0;
        *status = failed.into();
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Line {
    direction: u8,
    high: bool,
}

pub(super) struct GpioChip {
    board: Board,
    chip: usize,
    lines: [Line; GPIO_LINES],
}

impl GpioChip {
    const GET_DIRECTION: u8 = 2;
    const SET_DIRECTION: u8 = 3;
    const GET_VALUE: u8 = 4;
    const SET_VALUE: u8 = 5;
    const OUTPUT: u8 = 1;
    const INPUT: u8 = 2;
    const FAILED: u8 = 1;

    pub(super) fn new(board: &Board, chip: usize) -> Self {
        Self {
            board: board.clone(),
            chip,
            lines: [Line::default(); GPIO_LINES],
        }
    }
}

impl Device for GpioChip {
    const QUEUES: usize = 2;
    /// Interrupts, which QEMU offers the guest unasked. Their queue, the second, stays idle.
    const FEATURES: u64 = 1;

    /// The number of lines, and no names for them.
    fn config(&self) -> Vec<u8> {
        (GPIO_LINES as u64).to_le_bytes().to_vec()
    }

    fn serve(&mut self, request: &[u8], reply: &mut [u8]) -> io::Result<()> {
        let (&[kind, 0, number, 0, value, 0, 0, 0], [status, answer]) = (request, reply) else {
            return Err(malformed());
        };
        let line = self
            .lines
            .get_mut(usize::from(number))
            .ok_or_else(malformed)?;
        let driven = |line: &Line| (line.direction == Self::OUTPUT).then_some(line.high);
        let before = driven(line);
        match kind {
            Self::GET_DIRECTION => *answer = before.map_or(Self::INPUT, |_| Self::OUTPUT),
            Self::GET_VALUE => match self.board.lock().sense(self.chip, number.into()) {
                Some(high) => *answer = high.into(),
                None => *status = Self::FAILED,
            },
            Self::SET_DIRECTION => line.direction = value,
            Self::SET_VALUE => line.high = value != 0,
            _ => return Err(malformed()),
        }
        if driven(line) != before
            && !self
                .board
                .lock()
                .drive(self.chip, number.into(), driven(line))
        {
            *status = Self::FAILED;
        }
        Ok(())
    }
}
