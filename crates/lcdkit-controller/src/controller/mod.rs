//! The controller's API, as a thin shell round the pen and the plans.

mod format;
mod pen;
mod plan;

use core::iter;

#[cfg(feature = "async")]
use lcdkit_bus::{AsyncBus, AsyncReadBus};
use lcdkit_bus::{Bus, ReadBus, Transfer, Wiring};
use lcdkit_charset::{Bitmap, Rom};

use crate::link::{self, Link, Pointer, Step};
use crate::{DisplayMode, Error, Geometry, Instruction, Module, Status};
use pen::Pen;

/// Drives a display one instruction at a time, and keeps no copy of what it shows.
///
/// The first call starts the display: cleared, on, with no cursor and the backlight lit. After a
/// bus error, the next call resynchronises and restores the modes, the position and the shift. The
/// call that failed may have changed any cell that it reached, but leaves the position and the
/// shift as they were, so you can repeat it.
#[derive(Debug)]
pub struct Controller<B: Wiring> {
    link: Link,
    pen: Pen,
    bus: B,
    rom: &'static Rom,
    hidden_error: Option<Error<B::Error>>,
}

/// The async twin of [`Controller`].
///
/// # Cancel safety
///
/// Every call may be dropped at any await, even between the halves of a byte. That counts as a
/// failed call: the next one resynchronises first.
#[cfg(feature = "async")]
#[derive(Debug)]
pub struct AsyncController<B> {
    link: Link,
    pen: Pen,
    bus: B,
    rom: &'static Rom,
}

macro_rules! shell {
    (
        $Controller:ident { $($field:ident: $value:expr)? }
        $Bus:ident $ReadBus:ident $io:ident $($async:ident $await:ident)?
    ) => {
        impl<B: $Bus> $Controller<B> {
            /// Takes a bus, and a [`Module`] or just its [`Geometry`]. Sends nothing, so a start-up
            /// that fails loses nothing and can be tried again.
            pub fn new(bus: B, module: impl Into<Module>) -> Self {
                let module = module.into();
                let link = Link::new(&module);
                Self { pen: Pen::at_home(&link), link, bus, rom: module.rom(), $($field: $value)? }
            }

            /// Starts the display now, rather than in the first call that needs it.
            pub $($async)? fn init(&mut self) -> Result<(), Error<B::Error>> {
                self.write_cells(self.pen, &[])$(.$await)?
            }

            /// Brings the controller back in step from any state, and restores its modes, position
            /// and shift, without a clear. Text and glyphs that were damaged stay so.
            pub $($async)? fn resync(&mut self) -> Result<(), Error<B::Error>> {
                self.link.doubt();
                self.init()$(.$await)?
            }

            /// As [`resync`](Self::resync), after the power-on wait: for a display whose supply you
            /// have just switched on.
            pub $($async)? fn restart(&mut self) -> Result<(), Error<B::Error>> {
                self.link.doubt_supply();
                self.init()$(.$await)?
            }

            /// Shows `text` through the module's ROM, one cell for each `char`.
            ///
            /// What the ROM lacks becomes its nearest match or `?`. `\n` starts the next row and
            /// `\r` the same one. Rows wrap as in [`write_bytes`](Self::write_bytes).
            pub $($async)? fn write_str(&mut self, text: &str) -> Result<(), Error<B::Error>> {
                let (mut pen, rom) = (self.pen, self.rom);
                pen.aim(&self.link);
                self.open(&mut pen)$(.$await)??;
                let write = |pen: &mut Pen, link: &Link, item| plan::character(pen, link, rom, item);
                let run = plan::text(&self.link, &mut pen, text.chars(), write);
                let sent = link::$io::send(&mut self.bus, &self.link, run)$(.$await)?;
                self.close(sent, pen)
            }

            /// Shows raw character codes; 0 to 7 are the glyph slots.
            ///
            /// A full row continues on the visible row below. What would pass the last cell is
            /// clipped, and [`position`](Self::position) is then `None`.
            pub $($async)? fn write_bytes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
                let mut pen = self.pen;
                pen.aim(&self.link);
                self.write_cells(pen, codes)$(.$await)?
            }

            /// Moves the cursor to a cell, counted from 0 as if the display were not shifted.
            pub $($async)? fn set_position(
                &mut self,
                row: u8,
                column: u8,
            ) -> Result<(), Error<B::Error>> {
                if !self.link.geometry.contains(row, column) {
                    return Err(Error::OffPanel { row, column });
                }
                let mut pen = self.pen;
                pen.move_to(&self.link, row, column);
                pen.owe_address();
                self.write_cells(pen, &[])$(.$await)?
            }

            /// Blanks the display and goes to the first cell.
            pub $($async)? fn clear(&mut self) -> Result<(), Error<B::Error>> {
                self.execute(Instruction::Clear)$(.$await)?
            }

            /// Switches the display and the cursor on or off.
            pub $($async)? fn set_display_mode(
                &mut self,
                mode: DisplayMode,
            ) -> Result<(), Error<B::Error>> {
                self.execute(Instruction::SetDisplayMode(mode))$(.$await)?
            }

            /// Switches the backlight. It stays so, through any recovery, until the next call of this.
            pub $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Error<B::Error>> {
                self.link.backlight = on;
                self.open_as_is()$(.$await)??;
                let sent = self.bus.set_backlight(on)$(.$await)?;
                self.close(sent, self.pen)
            }

            /// Sets an ST7032's contrast, 0 to 63; more counts as 63. On other chips it is
            /// [`Error::Unsupported`].
            pub $($async)? fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<B::Error>> {
                let run = self.link.set_contrast(contrast, self.bus.width())?;
                self.open_as_is()$(.$await)??;
                let sent = link::$io::send(&mut self.bus, &self.link, run.into_iter())$(.$await)?;
                self.close(sent, self.pen)
            }

            /// Defines the glyph that code `slot` shows, 0 to 7, and keeps the cursor.
            ///
            /// With 5x10 dots the slots are 0 to 3, and code `2 * slot` shows one.
            pub $($async)? fn define_glyph(
                &mut self,
                slot: u8,
                bitmap: &Bitmap,
            ) -> Result<(), Error<B::Error>> {
                self.fill_slot(slot, bitmap.rows())$(.$await)?
            }

            /// Defines a glyph of 5x10 dots and the cursor's row, with bit 4 the left dot. With 5x8
            /// dots it is [`Error::Unsupported`].
            pub $($async)? fn define_tall_glyph(
                &mut self,
                slot: u8,
                rows: &[u8; 11],
            ) -> Result<(), Error<B::Error>> {
                self.fill_slot(slot, rows)$(.$await)?
            }

            /// Carries out any instruction, and remembers its effect for a resynchronisation.
            ///
            /// An address that a cell shows also moves the text position there. Function set
            /// chooses between 5x8 and 5x10 dots; the geometry fixes the number of lines.
            pub $($async)? fn execute(
                &mut self,
                instruction: Instruction,
            ) -> Result<(), Error<B::Error>> {
                plan::check(&self.link, instruction)?;
                self.open_as_is()$(.$await)??;
                let mut pen = self.pen;
                let width = self.bus.width();
                if let Some(transfer) = plan::apply(&mut self.link, &mut pen, instruction, width) {
                    self.send_instruction(transfer)$(.$await)?.map_err(Error::Bus)?;
                }
                self.link.close();
                self.write_cells(pen, &[])$(.$await)?
            }

            /// Sends any byte as an instruction, for what a chip has beyond the common set.
            ///
            /// The driver does not follow its effect: a resynchronisation undoes a mode that was set
            /// this way, and text goes on at the text position.
            pub $($async)? fn execute_raw(&mut self, byte: u8) -> Result<(), Error<B::Error>> {
                self.open_as_is()$(.$await)??;
                let mut pen = self.pen;
                pen.pointer = Pointer::UNKNOWN;
                let transfer = Transfer::instruction(byte).with_target(self.link.everyone());
                let sent = self.send_instruction(transfer)$(.$await)?;
                self.close(sent, pen)
            }

            /// Writes RAM at the address counter, in the controller's own order and whether or not
            /// a cell shows it.
            pub $($async)? fn write_ram(&mut self, bytes: &[u8]) -> Result<(), Error<B::Error>> {
                self.open_as_is()$(.$await)??;
                let mut pen = self.pen;
                let run = bytes.iter().map(|&byte| pen.write_raw(&self.link, byte));
                let sent = link::$io::send(&mut self.bus, &self.link, run)$(.$await)?;
                self.close(sent, pen)
            }

            /// The row and column of the next character, or `None` once the panel is full.
            pub fn position(&self) -> Option<(u8, u8)> {
                self.pen.position(&self.link)
            }

            /// The panel's geometry.
            pub fn geometry(&self) -> Geometry {
                self.link.geometry
            }

            /// The bus, for what it has beside the display, such as an expander's spare pins. If you
            /// send the display anything through it, call [`resync`](Self::resync).
            pub fn bus_mut(&mut self) -> &mut B {
                &mut self.bus
            }

            /// Returns the bus. The display keeps what it shows.
            pub fn release(self) -> B {
                self.bus
            }

            /// Opens a call, after resynchronising if need be. `pen` must then catch up.
            $($async)? fn open(&mut self, pen: &mut Pen) -> Result<(), Error<B::Error>> {
                self.link.check_enables(self.bus.has_second_enable())?;
                if self.link.open() {
                    while let Some(step) = self.link.next_step(self.bus.width()) {
                        let done = link::$io::perform(&mut self.bus, &mut self.link, step);
                        done$(.$await)?.map_err(Error::Bus)?;
                    }
                    pen.owe_everything();
                }
                Ok(())
            }

            /// Opens a call with the controller just as the pen has it.
            $($async)? fn open_as_is(&mut self) -> Result<(), Error<B::Error>> {
                self.init()$(.$await)??;
                self.link.open();
                Ok(())
            }

            /// Closes a call, and takes over its pen if it succeeded.
            fn close(&mut self, sent: Result<(), B::Error>, pen: Pen) -> Result<(), Error<B::Error>> {
                sent.map_err(Error::Bus)?;
                self.pen = pen;
                self.link.close();
                Ok(())
            }

            $($async)? fn write_cells(
                &mut self,
                mut pen: Pen,
                codes: &[u8],
            ) -> Result<(), Error<B::Error>> {
                self.open(&mut pen)$(.$await)??;
                let run = plan::text(&self.link, &mut pen, codes.iter().copied(), Pen::write_cell);
                let sent = link::$io::send(&mut self.bus, &self.link, run)$(.$await)?;
                self.close(sent, pen)
            }

            $($async)? fn fill_slot(&mut self, slot: u8, rows: &[u8]) -> Result<(), Error<B::Error>> {
                let glyph = plan::glyph(&self.link, slot, rows)?;
                self.open_as_is()$(.$await)??;
                let mut pen = self.pen;
                if pen.pointer == Pointer::UNKNOWN {
                    pen.aim(&self.link);
                }
                pen.owe_address();
                let run = glyph.chain(iter::from_fn(|| pen.catch_up(&self.link)));
                let sent = link::$io::send(&mut self.bus, &self.link, run)$(.$await)?;
                self.close(sent, pen)
            }

            $($async)? fn send_instruction(&mut self, transfer: Transfer) -> Result<(), B::Error> {
                link::$io::perform(&mut self.bus, &mut self.link, Step::Send(transfer))$(.$await)??;
                if transfer.byte() <= Instruction::Home.byte() | 1 {
                    self.bus.wait(self.link.timing.clear_us().into())$(.$await)??;
                }
                Ok(())
            }
        }

        impl<B: $ReadBus> $Controller<B> {
            /// Reads the busy flag and the address counter of the controller that has the cursor.
            pub $($async)? fn read_status(&mut self) -> Result<Status, Error<B::Error>> {
                self.open_as_is()$(.$await)??;
                let status = link::$io::read_status(&mut self.bus, self.pen.target)$(.$await)?;
                let status = status.map_err(Error::Bus)?;
                self.link.close();
                Ok(status)
            }

            /// Reads RAM from the address counter on, in the controller's own order. Only the low
            /// five bits of glyph RAM can be relied on.
            pub $($async)? fn read_ram(&mut self, bytes: &mut [u8]) -> Result<(), Error<B::Error>> {
                // The first read after a write is stale unless an address comes between.
                let mut pen = self.pen;
                pen.owe_address();
                self.write_cells(pen, &[])$(.$await)??;
                self.link.open();
                let mut pen = self.pen;
                for byte in bytes {
                    let read = link::$io::read_byte(&mut self.bus, &self.link, pen.target);
                    *byte = read$(.$await)?.map_err(Error::Bus)?;
                    pen.read_raw(&self.link);
                }
                self.close(Ok(()), pen)
            }
        }
    };
}

shell!(Controller { hidden_error: None } Bus ReadBus blocking);
#[cfg(feature = "async")]
shell!(AsyncController {} AsyncBus AsyncReadBus asynchronous async await);
