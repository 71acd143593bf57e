//! A driver that is blocking or async, and the macros that call either.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use lcdkit::controller::AsyncController;
use lcdkit::{AsyncScreen, Fallback, Module};

use crate::AnyBus;

/// More polls than the longest call takes, so that a hang fails the test.
const HANG: usize = 10_000_000;

/// Which of the twins a test drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// `Screen` or `Controller`.
    Blocking,
    /// `AsyncScreen` or `AsyncController`.
    Async,
}

impl Mode {
    /// Each once.
    pub const BOTH: [Self; 2] = [Self::Blocking, Self::Async];

    /// A screen with room for any panel.
    pub fn screen(self, bus: AnyBus, module: Module) -> Screen {
        match self {
            Self::Blocking => Twin::Blocking(lcdkit::Screen::custom(bus, module, Fallback::FONT)),
            Self::Async => Twin::Async(AsyncScreen::custom(bus, module, Fallback::FONT)),
        }
    }

    /// A controller.
    pub fn controller(self, bus: AnyBus, module: Module) -> Controller {
        match self {
            Self::Blocking => Twin::Blocking(lcdkit::controller::Controller::new(bus, module)),
            Self::Async => Twin::Async(AsyncController::new(bus, module)),
        }
    }
}

/// A driver in either mode.
#[derive(Debug)]
pub enum Twin<B, A> {
    /// The blocking one.
    Blocking(B),
    /// The async one.
    Async(A),
}

/// A screen in either mode.
pub type Screen = Twin<lcdkit::Screen<AnyBus, 160>, AsyncScreen<AnyBus, 160>>;
/// A controller in either mode.
pub type Controller = Twin<lcdkit::controller::Controller<AnyBus>, AsyncController<AnyBus>>;

/// Calls a method of a [`Twin`] that reaches the bus, and gives its result.
#[macro_export]
macro_rules! io {
    ($twin:ident . $($call:tt)+) => {
        match $twin.as_mut() {
            $crate::Twin::Blocking(driver) => driver.$($call)+,
            $crate::Twin::Async(driver) => $crate::block_on(driver.$($call)+),
        }
    };
}

/// As [`io!`], for a call that must succeed.
#[macro_export]
macro_rules! ok {
    ($($call:tt)+) => {
        $crate::io!($($call)+).unwrap()
    };
}

/// Calls a method of a [`Twin`] that is not async in either mode.
#[macro_export]
macro_rules! plain {
    ($twin:ident . $($call:tt)+) => {
        match $twin.as_mut() {
            $crate::Twin::Blocking(driver) => driver.$($call)+,
            $crate::Twin::Async(driver) => driver.$($call)+,
        }
    };
}

impl<B, A> Twin<B, A> {
    /// Lends the driver.
    pub fn as_mut(&mut self) -> Twin<&mut B, &mut A> {
        match self {
            Self::Blocking(driver) => Twin::Blocking(driver),
            Self::Async(driver) => Twin::Async(driver),
        }
    }
}

/// Polls `future` at most `polls` times, then drops it.
pub fn poll_times<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

/// Runs `future` to its end.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    poll_times(HANG, future).expect("the call hangs")
}
