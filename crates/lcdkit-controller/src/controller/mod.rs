//! The controller's API, as a thin shell round its state.

mod format;
mod modes;
mod plan;
mod state;

use core::iter;

#[cfg(feature = "async")]
use lcdkit_bus::{AsyncBus, AsyncReadBus};
use lcdkit_bus::{Bus, BusInfo, ReadBus, Transfer};
use lcdkit_charset::{Bitmap, Rom};

use crate::link::{self, Link, Pointer};
use crate::module::rom_or_default;
use crate::{DisplayMode, Error, Geometry, Instruction, Module, Status};
use state::{Item, State};

/// Drives a display one instruction at a time, and keeps no copy of what it shows.
///
/// The first call starts the display: cleared, on, with no cursor and the backlight lit. After a
/// bus error, the next call resynchronises and restores the modes, the position and the shift. The
/// call that failed may have changed any cell that it reached, but has not moved the text position
/// on, so you can repeat it.
#[derive(Debug)]
pub struct Controller<B: BusInfo> {
    state: State,
    bus: B,
    rom: Option<&'static Rom>,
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
    state: State,
    bus: B,
    rom: Option<&'static Rom>,
}

macro_rules! shell {
    (
        $Controller:ident { $($field:ident: $value:expr)? }
        $Bus:ident $ReadBus:ident $io:ident $($async:ident $await:ident)?
    ) => {
        impl<B: $Bus> $Controller<B> {
            /// Takes a bus, and a [`Module`] or just its [`Geometry`]. Sends nothing, so a start-up
            /// that fails loses nothing and can be tried again.
            #[inline(always)] // So that a constant module is worked out at compile time.
            pub fn new(bus: B, module: impl Into<Module>) -> Self {
                let module = module.into();
                let state = State::new(Link::new(&module, &bus));
                Self { state, bus, rom: module.rom, $($field: $value)? }
            }

            /// Starts the display now, rather than in the first call that needs it.
            pub $($async)? fn init(&mut self) -> Result<(), Error<B::Error>> {
                self.state.link.check()?;
                self.write_codes(&[])$(.$await)?.map_err(Error::Bus)
            }

            /// Brings the controller back in step from any state, and restores its modes, position
            /// and shift, without a clear. Text and glyphs that were damaged stay so.
            pub $($async)? fn resync(&mut self) -> Result<(), Error<B::Error>> {
                self.state.link.doubt();
                self.init()$(.$await)?
            }

            /// As [`resync`](Self::resync), after the power-on wait: for a display whose supply you
            /// have just switched on.
            pub $($async)? fn restart(&mut self) -> Result<(), Error<B::Error>> {
                self.state.link.doubt_supply();
                self.init()$(.$await)?
            }

            /// Shows `text` through the module's ROM, one cell for each `char`.
            ///
            /// What the ROM lacks becomes its nearest match or `?`. `\n` starts the next row and
            /// `\r` the same one. Rows wrap as in [`write_bytes`](Self::write_bytes).
            pub $($async)? fn write_str(&mut self, text: &str) -> Result<(), Error<B::Error>> {
                self.state.link.check()?;
                let rom = rom_or_default(self.rom);
                self.state.kept.detached = false;
                let items = text.chars().map(|character| match character {
                    '\n' => Item::NewLine,
                    '\r' => Item::CarriageReturn,
                    _ => Item::Code(rom.encode_lossy(character)),
                });
                self.write_items(items)$(.$await)?.map_err(Error::Bus)
            }

            /// Shows raw character codes; 0 to 7 are the glyph slots.
            ///
            /// A full row continues on the visible row below. What would pass the last cell is
            /// clipped, and [`position`](Self::position) is then `None`.
            pub $($async)? fn write_bytes(&mut self, codes: &[u8]) -> Result<(), Error<B::Error>> {
                self.state.link.check()?;
                self.state.kept.detached = false;
                self.write_codes(codes)$(.$await)?.map_err(Error::Bus)
            }

            /// Moves the cursor to a cell, counted from 0 as if the display were not shifted.
            pub $($async)? fn set_position(
                &mut self,
                row: u8,
                column: u8,
            ) -> Result<(), Error<B::Error>> {
                if !self.state.link.geometry.contains(row, column) {
                    return Err(Error::OffPanel { row, column });
                }
                self.state.kept.move_to(row, column);
                self.state.forget_address();
                self.init()$(.$await)?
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
                self.state.link.backlight = on;
                self.open()$(.$await)??;
                let sent = self.bus.set_backlight(on)$(.$await)?;
                self.close(sent)$(.$await)?
            }

            /// Sets an ST7032's contrast, 0 to 63; more counts as 63. On other chips it is
            /// [`Error::Unsupported`].
            pub $($async)? fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<B::Error>> {
                let run = self.state.link.set_contrast(contrast)?;
                self.open()$(.$await)??;
                let sent = link::$io::send(&mut self.bus, &self.state.link, run.into_iter())$(.$await)?;
                self.close(sent)$(.$await)?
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
            pub $($async)? fn define_glyph_5x10(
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
                plan::check(&self.state.link, instruction)?;
                self.open()$(.$await)??;
                let transfer = self.state.execute(instruction);
                self.send_instruction(transfer)$(.$await)?.map_err(Error::Bus)?;
                let link = &self.state.link;
                let sent = link::$io::send(&mut self.bus, link, plan::sequel(link, instruction));
                let sent = sent$(.$await)?;
                self.close(sent)$(.$await)?
            }

            /// Sends any byte as an instruction, for what a chip has beyond the common set.
            ///
            /// The driver does not follow its effect: a resynchronisation undoes a mode that was set
            /// this way, and text goes on at the text position.
            pub $($async)? fn execute_raw(&mut self, byte: u8) -> Result<(), Error<B::Error>> {
                self.open()$(.$await)??;
                let transfer = self.state.execute_raw(byte);
                let sent = self.send_instruction(transfer)$(.$await)?;
                self.close(sent)$(.$await)?
            }

            /// Writes RAM at the address counter, in the controller's own order and whether or not
            /// a cell shows it.
            pub $($async)? fn write_ram(&mut self, bytes: &[u8]) -> Result<(), Error<B::Error>> {
                self.open()$(.$await)??;
                let gap_us = self.state.link.gap_us();
                let run = bytes.iter().map(|&byte| self.state.write_ram(byte));
                let sent = self.bus.write(run, gap_us)$(.$await)?;
                self.close(sent)$(.$await)?
            }

            /// The row and column of the next character, or `None` once the panel is full.
            pub fn position(&self) -> Option<(u8, u8)> {
                self.state.kept.position(&self.state.link)
            }

            /// The panel's geometry.
            pub fn geometry(&self) -> Geometry {
                self.state.link.geometry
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

            $($async)? fn write_codes(&mut self, codes: &[u8]) -> Result<(), B::Error> {
                self.write_items(codes.iter().copied().map(Item::Code))$(.$await)?
            }

            /// Resynchronises if need be, brings the controller in step and writes `text`.
            $($async)? fn write_items(
                &mut self,
                mut text: impl Iterator<Item = Item>,
            ) -> Result<(), B::Error> {
                let Self { state, bus, .. } = self;
                state.open();
                loop {
                    let gap_us = state.link.gap_us();
                    let run = iter::from_fn(|| state.next(&mut text));
                    bus.write(run, gap_us)$(.$await)??;
                    let Some(pause) = state.link.pause() else {
                        state.close();
                        return Ok(());
                    };
                    link::$io::perform(bus, &mut state.link, pause)$(.$await)??;
                }
            }

            /// Opens a call that writes no text, with the controller in step.
            $($async)? fn open(&mut self) -> Result<(), Error<B::Error>> {
                self.init()$(.$await)??;
                self.state.open();
                Ok(())
            }

            /// Brings the controller in step again, and closes such a call if all of it succeeded.
            $($async)? fn close(&mut self, sent: Result<(), B::Error>) -> Result<(), Error<B::Error>> {
                sent.map_err(Error::Bus)?;
                let Self { state, bus, .. } = self;
                let gap_us = state.link.gap_us();
                let run = iter::from_fn(|| (state.catch_up)(state));
                bus.write(run, gap_us)$(.$await)?.map_err(Error::Bus)?;
                state.close();
                Ok(())
            }

            $($async)? fn fill_slot(&mut self, slot: u8, rows: &[u8]) -> Result<(), Error<B::Error>> {
                let run = plan::glyph(&self.state.link, slot, rows)?;
                // Where a raw instruction left the address counter cannot be restored.
                self.state.kept.detached &= self.state.kept.pointer != Pointer::UNKNOWN;
                self.open()$(.$await)??;
                self.state.forget_address();
                let sent = link::$io::send(&mut self.bus, &self.state.link, run)$(.$await)?;
                self.close(sent)$(.$await)?
            }

            $($async)? fn send_instruction(&mut self, transfer: Transfer) -> Result<(), B::Error> {
                link::$io::send(&mut self.bus, &self.state.link, iter::once(transfer))$(.$await)??;
                if transfer.byte() <= Instruction::Home.byte() | 1 {
                    self.bus.wait_ns(self.state.link.clear_ns())$(.$await)??;
                }
                Ok(())
            }
        }

        impl<B: $ReadBus> $Controller<B> {
            /// Reads the busy flag and the address counter of the controller that has the cursor.
            pub $($async)? fn read_status(&mut self) -> Result<Status, Error<B::Error>> {
                self.open()$(.$await)??;
                let status = link::$io::read_status(&mut self.bus, self.state.pen.target);
                let status = status$(.$await)?.map_err(Error::Bus)?;
                self.state.close();
                Ok(status)
            }

            /// Reads RAM from the address counter on, in the controller's own order. Only the low
            /// five bits of glyph RAM can be relied on.
            pub $($async)? fn read_ram(&mut self, bytes: &mut [u8]) -> Result<(), Error<B::Error>> {
                // The first read after a write is stale unless an address comes between.
                self.state.forget_address();
                self.open()$(.$await)??;
                let Self { state, bus, .. } = self;
                for byte in bytes {
                    let read = link::$io::read_byte(bus, &state.link, state.pen.target);
                    *byte = read$(.$await)?.map_err(Error::Bus)?;
                    state.step_in_ram();
                }
                // Of two controllers that point into glyph RAM, only one has moved on.
                state.forget_address();
                self.close(Ok(()))$(.$await)?
            }
        }
    };
}

shell!(Controller { hidden_error: None } Bus ReadBus blocking);
#[cfg(feature = "async")]
shell!(AsyncController {} AsyncBus AsyncReadBus asynchronous async await);
