//! The screen's API, as a thin shell round its state.

use core::iter;

#[cfg(feature = "async")]
use lcdkit_bus::{AsyncBus, AsyncReadBus};
use lcdkit_bus::{Bus, ReadBus};
use lcdkit_charset::Bitmap;
use lcdkit_controller::{Error, Geometry, Module, link};
use lcdkit_layout::{Fallback, Frame, Report};

use crate::budget::{Budget, Progress};
use crate::plan::Plan;
use crate::state::{Allowance, State};
use crate::verify::{self, Health};

/// A display that shows a [`Frame`]: it sends only what changed, and can restore everything.
///
/// `CELLS` is the most cells that it has room for. The first flush starts the display. After a bus
/// error, the next call repairs it.
#[derive(Debug)]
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
            #[inline(always)]
            pub fn new(bus: B, module: impl Into<Module>) -> Self {
                Self::custom(bus, module, Fallback::FONT)
            }
        }

        impl<B: $Bus, const CELLS: usize> $Screen<B, CELLS> {
            /// As [`new`](Self::new), with any capacity, and a choice of what happens to characters
            /// that the ROM lacks: a 40x4 takes `::<_, 160>`, and `::<_, 32>` saves RAM on a 16x2.
            ///
            /// If the panel does not fit, every call fails with [`Error::Capacity`].
            #[inline(always)] // So that a constant module is worked out at compile time.
            pub fn custom(bus: B, module: impl Into<Module>, fallback: Fallback) -> Self {
                Self { state: State::new(module.into(), fallback, &bus), bus }
            }

            /// Makes every `flushes`-th flush begin a repair, for wirings that cannot see a glitch.
            /// 0, the default, is never. A flush with a budget spreads the repair over later calls,
            /// and the next repair waits for it, as after [`request_repair`](Self::request_repair).
            #[must_use]
            pub fn with_repair_interval(mut self, flushes: u16) -> Self {
                self.state.set_repair_interval(flushes);
                self
            }

            /// Clears the frame, lets `draw` fill it, and flushes. Returns what `draw` did, such as
            /// the text that did not fit.
            pub $($async)? fn draw<T>(
                &mut self,
                draw: impl FnOnce(&mut Frame<CELLS>) -> T,
            ) -> Result<T, Error<B::Error>> {
                let drawn = self.state.redraw(draw);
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
                self.spend(None)$(.$await)?.map(drop)
            }

            /// Flushes for at most `budget_us` of bus time, start-up and repair included. Call it
            /// again, with the same frame or a new one, until it is [`Progress::Complete`].
            ///
            /// Each call takes at least one step, even on a budget too small for that. The time is
            /// the bus's [`Cost`](lcdkit_bus::Cost), which leaves out the host's own overhead.
            ///
            /// While every frame brings more new glyphs than the budget holds, at nine transfers
            /// each, the text is kept up and those glyphs wait.
            pub $($async)? fn flush_within_us(
                &mut self,
                budget_us: u32,
            ) -> Result<Progress, Error<B::Error>> {
                let cost = self.bus.cost(self.state.link.gap_us());
                self.spend(Some(&mut Budget::new(budget_us, cost)))$(.$await)?
            }

            /// What the display cannot show exactly of the frame, for want of slots or glyphs.
            pub fn report(&self) -> Report {
                self.state.allocator.clone().assign(&self.state.frame, &mut [0; CELLS]).report()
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
                self.state.waited_ns = 0;
                self.flush()$(.$await)?
            }

            /// Makes the next flush begin a repair. Sends nothing.
            ///
            /// Flushes with a budget first finish any repair that is under way. If frames change so
            /// fast that none is complete, that is taken to be 255 flushes after its last cell.
            pub fn request_repair(&mut self) {
                self.state.request_repair();
            }

            /// Switches the backlight. It stays so, through any repair, until the next call of this.
            ///
            /// If the display has yet to be started or resynchronised, this flushes first, with no
            /// budget. So does [`set_contrast`](Self::set_contrast).
            pub $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Error<B::Error>> {
                self.state.link.backlight = on;
                self.open_aside()$(.$await)??;
                let sent = self.bus.set_backlight(on)$(.$await)?;
                self.close_aside(sent)
            }

            /// Shows or hides all text, which is kept either way, and flushes.
            pub $($async)? fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
                self.state.link.set_display_on(on);
                self.flush()$(.$await)?
            }

            /// Sets an ST7032's contrast, 0 to 63; more counts as 63. On other chips it is
            /// [`Error::Unsupported`].
            pub $($async)? fn set_contrast(&mut self, contrast: u8) -> Result<(), Error<B::Error>> {
                let run = self.state.link.set_contrast(contrast)?;
                self.open_aside()$(.$await)??;
                let sent = link::$io::send(&mut self.bus, &self.state.link, run.into_iter());
                let sent = sent$(.$await)?;
                self.close_aside(sent)
            }

            /// Takes a glyph slot from the allocator and gives it `bitmap`, from the next flush on.
            /// Few programs need this: a glyph that is drawn into the frame gets a slot by itself.
            ///
            /// Cells that show the slot are blank while its bitmap is replaced.
            pub fn pin_slot(&mut self, slot: u8, bitmap: Bitmap) -> Result<(), Error<B::Error>> {
                self.state.allocator.pin(slot, bitmap).map_err(|_| Error::NoSuchSlot(slot))
            }

            /// Gives a slot back to the allocator.
            pub fn unpin_slot(&mut self, slot: u8) {
                self.state.unpin(slot);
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

            $($async)? fn spend(
                &mut self,
                mut budget: Option<&mut Budget>,
            ) -> Result<Progress, Error<B::Error>> {
                let Self { bus, state } = self;
                state.check()?;
                state.open(budget.is_some());
                let mut plan = Plan::EMPTY;
                plan.begin(state);
                loop {
                    let sent = Self::send(bus, state, &mut plan, budget.as_deref_mut())$(.$await)?;
                    sent.map_err(Error::Bus)?;
                    let Some(pause) = state.link.pause() else { break };
                    match state.allow(pause, budget.as_deref_mut()) {
                        Allowance::Rest(pause) => {
                            let made = link::$io::perform(bus, &mut state.link, pause)$(.$await)?;
                            made.map_err(Error::Bus)?;
                        }
                        Allowance::Part(ns) => {
                            bus.wait_ns(ns)$(.$await)?.map_err(Error::Bus)?;
                            state.waited_ns += ns;
                            break;
                        }
                        Allowance::Nothing => break,
                    }
                }
                Ok(state.close(plan.progress()))
            }

            /// Sends as much of the plan as comes before a pause and fits the budget.
            #[inline(never)] // So that the bus's buffer and the allocator share their stack.
            $($async)? fn send(
                bus: &mut B,
                state: &mut State<CELLS>,
                plan: &mut Plan<CELLS>,
                mut budget: Option<&mut Budget>,
            ) -> Result<(), B::Error> {
                let gap_us = state.link.gap_us();
                let run = iter::from_fn(|| match &mut budget {
                    None => plan.next(state),
                    Some(budget) if budget.allows_transfer() => {
                        plan.next(state).inspect(|&transfer| budget.spend_transfer(transfer))
                    }
                    Some(_) => None,
                });
                bus.write(run, gap_us)$(.$await)?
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
                self.state.link.close();
                Ok(())
            }
        }

        impl<B: $ReadBus, const CELLS: usize> $Screen<B, CELLS> {
            /// Flushes, checks with three reads that the controller is in step, and repairs it if
            /// not. This finds nibbles out of order, a wrong address and a power cut, but not
            /// damaged RAM.
            ///
            /// On a one-line panel with eight data lines, only the address shows that the display
            /// alone lost power, so that is missed while the cursor is in the first cell.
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
