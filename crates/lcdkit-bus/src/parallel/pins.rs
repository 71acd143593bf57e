//! The groups of GPIO pins that make up a parallel wiring.

use core::fmt::Debug;

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use crate::{Target, Width};

/// The data lines.
///
/// Tuples and arrays of four pins (D4 to D7) or eight (D0 to D7) are ports. Implement it yourself
/// to set all lines in one write.
pub trait DataPort {
    /// The HAL's error.
    type Error: Debug;

    /// How many lines there are.
    const WIDTH: Width;

    /// Drives D`n` with bit `n`. A 4-bit port ignores bits 0 to 3.
    fn write(&mut self, bits: u8) -> Result<(), Self::Error>;
}

/// Data lines that the controller can drive too.
///
/// embedded-hal has no pin that changes direction, so tuples and arrays read through **open-drain**
/// pins: push-pull ones would fight the controller. Give each a pull-up of about 4.7 kΩ, as the
/// controller's own are too weak for the bus timing. Or implement this for a port that turns round.
pub trait ReadPort: DataPort {
    /// Stops driving the lines until the next `write`.
    fn listen(&mut self) -> Result<(), Self::Error>;

    /// Samples D`n` into bit `n`. Bits 0 to 3 of a 4-bit port are ignored.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

fn level(bits: u8, line: u8) -> PinState {
    PinState::from(bits >> line & 1 != 0)
}

macro_rules! ports {
    ($width:ident, $count:literal: $($Pin:ident $pin:ident $line:literal),+) => {
        impl<E: Debug, $($Pin: OutputPin<Error = E>),+> DataPort for ($($Pin),+) {
            type Error = E;
            const WIDTH: Width = Width::$width;

            fn write(&mut self, bits: u8) -> Result<(), E> {
                let ($($pin),+) = self;
                $($pin.set_state(level(bits, $line))?;)+
                Ok(())
            }
        }

        impl<E: Debug, $($Pin: OutputPin<Error = E> + InputPin),+> ReadPort for ($($Pin),+) {
            fn listen(&mut self) -> Result<(), E> {
                self.write(0xFF)
            }

            fn read(&mut self) -> Result<u8, E> {
                let ($($pin),+) = self;
                Ok($(u8::from($pin.is_high()?) << $line)|+)
            }
        }

        impl<P: OutputPin> DataPort for [P; $count] {
            type Error = P::Error;
            const WIDTH: Width = Width::$width;

            fn write(&mut self, bits: u8) -> Result<(), P::Error> {
                let [$($pin),+] = self;
                ($($pin),+).write(bits)
            }
        }

        impl<P: OutputPin + InputPin> ReadPort for [P; $count] {
            fn listen(&mut self) -> Result<(), P::Error> {
                self.write(0xFF)
            }

            fn read(&mut self) -> Result<u8, P::Error> {
                let [$($pin),+] = self;
                ($($pin),+).read()
            }
        }
    };
}

ports!(Four, 4: D4 d4 4, D5 d5 5, D6 d6 6, D7 d7 7);
ports!(Eight, 8: D0 d0 0, D1 d1 1, D2 d2 2, D3 d3 3, D4 d4 4, D5 d5 5, D6 d6 6, D7 d7 7);

/// The two enable pins of a 40x4 panel: that of the upper rows, then that of the lower.
#[derive(Debug)]
pub struct DualEnable<E1, E2>(pub E1, pub E2);

/// Stands for a line that is not wired to the host.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoPin;

/// An [`OutputPin`] or a [`DualEnable`], with error `E`. Sealed.
pub trait EnablePins<E>: sealed::EnablePins<E> {}
impl<E, T: sealed::EnablePins<E>> EnablePins<E> for T {}

/// An [`OutputPin`] with error `E`, or [`NoPin`]. Sealed.
pub trait OptionalPin<E>: sealed::OptionalPin<E> {}
impl<E, T: sealed::OptionalPin<E>> OptionalPin<E> for T {}

mod sealed {
    use super::{DualEnable, NoPin, OutputPin, PinState, Target};

    pub trait EnablePins<E> {
        const DUAL: bool;
        fn drive(&mut self, target: Target, state: PinState) -> Result<(), E>;
    }

    impl<P: OutputPin> EnablePins<P::Error> for P {
        const DUAL: bool = false;

        fn drive(&mut self, target: Target, state: PinState) -> Result<(), P::Error> {
            if target.has_first() {
                self.set_state(state)?;
            }
            Ok(())
        }
    }

    impl<E1: OutputPin, E2: OutputPin<Error = E1::Error>> EnablePins<E1::Error> for DualEnable<E1, E2> {
        const DUAL: bool = true;

        fn drive(&mut self, target: Target, state: PinState) -> Result<(), E1::Error> {
            self.0.drive(target, state)?;
            if target.has_second() {
                self.1.set_state(state)?;
            }
            Ok(())
        }
    }

    pub trait OptionalPin<E> {
        fn set(&mut self, high: bool) -> Result<(), E>;
    }

    impl<P: OutputPin> OptionalPin<P::Error> for P {
        fn set(&mut self, high: bool) -> Result<(), P::Error> {
            self.set_state(high.into())
        }
    }

    impl<E> OptionalPin<E> for NoPin {
        fn set(&mut self, _high: bool) -> Result<(), E> {
            Ok(())
        }
    }
}
