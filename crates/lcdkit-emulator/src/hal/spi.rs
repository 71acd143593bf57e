use std::time::Duration;

use embedded_hal::spi::{ErrorType, Operation};

use super::yield_now;
use crate::config::Adapter;
use crate::model::Shared;
use crate::time::cycles;
use crate::{BusError, Transfer};

/// The SPI device that a 74HC595 hangs on, for blocking and async drivers.
///
/// A transaction takes 8 bit times a byte and two pin writes for chip select, and its last byte
/// reaches the outputs as it ends. Reads give 0. An async transaction yields before it starts and
/// after it ends, so a dropped one may or may not have been delivered.
#[derive(Clone, Debug)]
pub struct Spi(pub(crate) Shared);

impl Spi {
    fn run(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let world = &mut *self.0.lock();
        if world.boards[self.0.board].wiring.adapter != Adapter::Hc595 {
            return Err(BusError::NotWired);
        }
        let at = Duration::from_nanos(world.now);
        let mut bytes = Vec::new();
        for operation in operations {
            let end = match operation {
                Operation::DelayNs(ns) => {
                    world.advance((*ns).into());
                    continue;
                }
                Operation::Write(words) => {
                    bytes.extend_from_slice(words);
                    continue;
                }
                Operation::TransferInPlace(words) => {
                    bytes.extend_from_slice(words);
                    words.fill(0);
                    continue;
                }
                Operation::Read(buffer) => {
                    buffer.fill(0);
                    bytes.len() + buffer.len()
                }
                Operation::Transfer(buffer, words) => {
                    buffer.fill(0);
                    bytes.extend_from_slice(words);
                    bytes.len() + buffer.len().saturating_sub(words.len())
                }
            };
            // Zeros go out while the host only reads.
            bytes.resize(end, 0);
        }
        world.advance(cycles(8 * bytes.len() as u64, world.bus.spi_hz));
        world.advance(world.bus.pin_cost.saturating_mul(2));
        world.stats.transactions += 1;
        world.stats.bytes += bytes.len() as u64;
        let outcome = world.operate();
        if outcome.takes_effect {
            let board = &mut world.boards[self.0.board];
            if let Some(&last) = bytes.last() {
                board.write(last, world.now);
            }
            board.deselect(world.now);
        } else {
            bytes.clear();
        }
        world.transfers.push(Transfer {
            at,
            address: None,
            read: false,
            bytes,
            completed: outcome.succeeds,
        });
        if outcome.succeeds {
            Ok(())
        } else {
            Err(BusError::Other)
        }
    }
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.run(operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        yield_now().await;
        let result = self.run(operations);
        yield_now().await;
        result
    }
}
