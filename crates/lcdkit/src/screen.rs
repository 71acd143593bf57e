//! The screen's API, as a thin shell round its state.

#[cfg(feature = "async")]
use lcdkit_bus::{AsyncBus, AsyncReadBus};
use lcdkit_bus::{Bus, ReadBus, Register};
use lcdkit_charset::Bitmap;
use lcdkit_controller::{DisplayMode, Error, Geometry, Instruction, Module, link};
use lcdkit_layout::{Fallback, Frame, Report};

use crate::budget::{Budget, Progress};
use crate::state::{Recovery, State};
use crate::verify::{self, Health};

/// A display that shows a [`Frame`]: it sends only what changed, and can restore everything.
///
/// `CELLS` is the most cells that it has room for. The first flush starts the display. After a bus
/// error, the next call repairs it.
#[derive(Debug)]
#[repr(C)] // The bus comes first, where a Cortex-M0 reaches it with short instructions.
pub struct Screen<B, const CELLS: usize = 80> {
    bus: B,
    state: State<CELLS>,
}

/// The async twin of [`Screen`]. Drawing is not async; only the calls that reach the bus are.
///
/// # Cancel safety
///
/// Every call may be dropped at any await, even between the halves of a byte. The frame is kept,
/// and the next call repairs the display.
#[cfg(feature = "async")]
#[derive(Debug)]
#[repr(C)]
pub struct AsyncScreen<B, const CELLS: usize = 80> {
    bus: B,
    state: State<CELLS>,
}

macro_rules! shell {
    ($Screen:ident $Bus:ident $ReadBus:ident $io:ident $($async:ident $await:ident)?) => {
        impl<B: $Bus> $Screen<B> {
            /// Takes a bus, and a [`Module`] or just its [`Geometry`], of up to 80 cells. What the
            /// ROM lacks is drawn from the font.
            ///
            /// Sends nothing, so a start-up that fails loses nothing and can be tried again.
            pub fn new(bus: B, module: impl Into<Module>) -> Self {
                Self::with_fallback(bus, module, Fallback::FONT)
            }
        }

        impl<B: $Bus, const CELLS: usize> $Screen<B, CELLS> {
            /// As [`new`](Self::new), with any capacity, and a choice of what happens to characters
            /// that the ROM lacks: a 40x4 takes `::<_, 160>`, and `::<_, 32>` saves RAM on a 16x2.
            ///
            /// If the panel does not fit, every call fails with [`Error::Capacity`].
            pub fn with_fallback(bus: B, module: impl Into<Module>, fallback: Fallback) -> Self {
                Self { bus, state: State::new(module.into(), fallback) }
            }

            /// Makes every `flushes`-th flush begin a repair, for wirings that cannot see a glitch.
            /// 0, the default, is never. A flush with a budget spreads the repair over later calls.
            #[must_use]
            pub fn with_repair_interval(mut self, flushes: u16) -> Self {
                self.state.repair_interval = flushes;
                self
            }

            /// Clears the frame, lets `draw` fill it, and flushes. Returns what `draw` did, such as
            /// the text that did not fit.
            pub $($async)? fn draw<T>(
                &mut self,
                draw: impl FnOnce(&mut Frame<CELLS>) -> T,
            ) -> Result<T, Error<B::Error>> {
                self.state.frame.clear();
                let drawn = draw(&mut self.state.frame);
                self.flush()$(.$await)?.map(|()| drawn)
            }

            /// The frame as last drawn.
            pub fn frame(&self) -> &Frame<CELLS> {
                &self.state.frame
            }

            /// The frame, to change a part of it. Nothing is sent until the next flush.
            pub fn frame_mut(&mut self) -> &mut Frame<CELLS> {
                &mut self.state.frame
            }

            /// Makes the display show the frame, by the cheapest sequence for the bus. An unchanged
            /// frame causes no traffic.
            ///
            /// No cell ever shows a glyph other than its old or its new one. If all slots are on
            /// show when one must change, its cells are blank while it does.
            pub $($async)? fn flush(&mut self) -> Result<(), Error<B::Error>> {
                self.spend(Budget::UNLIMITED)$(.$await)?.map(drop)
            }

            /// Flushes for at most `budget_us` of bus time, start-up and repair included. Call it
            /// again, with the same frame or a new one, until it is [`Progress::Complete`].
            ///
            /// Each call takes at least one step, even on a budget too small for that. The time is
            /// the bus's [`Cost`](lcdkit_bus::Cost), which leaves out the host's own overhead.
            pub $($async)? fn flush_within(
                &mut self,
                budget_us: u32,
            ) -> Result<Progress, Error<B::Error>> {
                self.spend(Budget::of_us(budget_us))$(.$await)?
            }

            /// What the last flush could not show exactly, for want of slots or glyphs.
            pub fn report(&self) -> Report {
                self.state.report
            }

            /// Restores wiring, modes, glyphs, text, cursor and backlight from any state, without
            /// a clear.
            ///
            /// It waits out the power-on time if the bus shows signs of a power cut. If you have
            /// just switched the supply on yourself, call [`restart`](Self::restart).
            pub $($async)? fn repair(&mut self) -> Result<(), Error<B::Error>> {
                self.state.link.doubt();
                self.flush()$(.$await)?
            }

            /// As [`repair`](Self::repair), always after the power-on wait.
            pub $($async)? fn restart(&mut self) -> Result<(), Error<B::Error>> {
                self.state.link.doubt_supply();
                self.flush()$(.$await)?
            }

            /// Makes the next flush begin a repair, unless one is under way. Sends nothing.
            pub fn request_repair(&mut self) {
                self.state.request_repair();
            }

            /// Switches the backlight. It stays so, through any repair, until the next call of this.
            pub $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Error<B::Error>> {
                self.state.link.backlight = on;
                self.open_aside()$(.$await)??;
                let sent = self.bus.set_backlight(on)$(.$await)?;
                self.close_aside(sent)
            }

            /// Shows or hides all text, which is kept either way, and flushes.
            pub $($async)? fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
                let mode = if on { DisplayMode::ON } else { DisplayMode::OFF };
                self.state.link.display = Instruction::SetDisplayMode(mode).encode(self.bus.width());
                self.flush()$(.$await)?
            }

            /// Sets an ST7032's contrast, 0 to 63; more counts as 63. On other chips it is
            /// [`Error::Unsupported`].
            pub $($async)? fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<B::Error>> {
                let run = self.state.link.set_contrast(contrast, self.bus.width())?;
                self.open_aside()$(.$await)??;
                let sent = link::$io::send(&mut self.bus, &self.state.link, run.into_iter());
                let sent = sent$(.$await)?;
                self.close_aside(sent)
            }

            /// Takes a glyph slot from the allocator and gives it `bitmap`, from the next flush on.
            /// Few programs need this: a glyph that is drawn into the frame gets a slot by itself.
            pub fn pin_slot(&mut self, slot: u8, bitmap: Bitmap) -> Result<(), Error<B::Error>> {
                self.state.allocator.pin(slot, bitmap).map_err(|_| Error::NoSuchSlot(slot))
            }

            /// Gives a slot back to the allocator.
            pub fn unpin_slot(&mut self, slot: u8) {
                self.state.allocator.unpin(slot);
            }

            /// The panel's geometry.
            pub fn geometry(&self) -> Geometry {
                self.state.link.geometry
            }

            /// The bus, for what it has beside the display, such as an expander's spare pins. If you
            /// send the display anything through it, call [`repair`](Self::repair).
            pub fn bus_mut(&mut self) -> &mut B {
                &mut self.bus
            }

            /// Returns the bus. The display keeps what it shows.
            pub fn release(self) -> B {
                self.bus
            }

            $($async)? fn spend(&mut self, mut budget: Budget) -> Result<Progress, Error<B::Error>> {
                let Self { bus, state } = self;
                state.check(bus.has_second_enable())?;
                let gap_us = state.link.timing.instruction_us();
                let cost = bus.cost(gap_us);
                state.open();
                let progress = loop {
                    match state.recover(bus.width(), &cost, &mut budget) {
                        Recovery::Perform(step) => {
                            let done = link::$io::perform(bus, &mut state.link, step)$(.$await)?;
                            done.map_err(Error::Bus)?;
                        }
                        Recovery::OutOfTime => break Progress::Partial,
                        Recovery::Done => {
                            let mut codes = [0; CELLS];
                            let mut plan = state.plan(&mut codes, cost, budget);
                            bus.write(&mut plan, gap_us)$(.$await)?.map_err(Error::Bus)?;
                            break plan.progress();
                        }
                    }
                };
                state.link.close();
                Ok(progress)
            }

            /// Opens a call that is not a flush, after any resynchronisation that is due.
            $($async)? fn open_aside(&mut self) -> Result<(), Error<B::Error>> {
                if !self.state.link.is_synchronised() {
                    self.flush()$(.$await)??;
                }
                self.state.link.open();
                Ok(())
            }

            fn close_aside(&mut self, sent: Result<(), B::Error>) -> Result<(), Error<B::Error>> {
                sent.map_err(Error::Bus)?;
                self.state.glass.register = Register::Instruction;
                self.state.link.close();
                Ok(())
            }
        }

        impl<B: $ReadBus, const CELLS: usize> $Screen<B, CELLS> {
            /// Flushes, checks with three reads that the controller is in step, and repairs it if
            /// not. This finds a stray or lost strobe and a power cut, but not damaged RAM.
            pub $($async)? fn check_health(&mut self) -> Result<Health, Error<B::Error>> {
                self.inspect(false)$(.$await)?
            }

            /// As [`check_health`](Self::check_health), and reads back every cell and glyph too.
            ///
            /// No controller lets display-off, the cursor's style or a display shift be read: only
            /// [`repair`](Self::repair) is sure to mend those.
            pub $($async)? fn verify(&mut self) -> Result<Health, Error<B::Error>> {
                self.inspect(true)$(.$await)?
            }

            $($async)? fn inspect(&mut self, thorough: bool) -> Result<Health, Error<B::Error>> {
                self.flush()$(.$await)??;
                self.state.link.open();
                let sound = verify::$io::is_sound(&mut self.bus, &mut self.state, thorough);
                let health = if sound$(.$await)?.map_err(Error::Bus)? {
                    self.state.link.close();
                    Health::Healthy
                } else {
                    Health::Repaired
                };
                // This repairs if the call was left open, and in any case puts the cursor back.
                self.flush()$(.$await)??;
                Ok(health)
            }
        }
    };
}

shell!(Screen Bus ReadBus blocking);
#[cfg(feature = "async")]
shell!(AsyncScreen AsyncBus AsyncReadBus asynchronous async await);
