//! Performs a link's steps on a bus.

macro_rules! shell {
    ($Bus:ident $ReadBus:ident $($async:ident $await:ident)?) => {
        use lcdkit_bus::{$Bus, $ReadBus, Register, Target, Transfer};

        use crate::Status;
        use crate::link::{Link, Step};

        /// Makes one call to the bus.
        pub $($async)? fn perform<B: $Bus>(
            bus: &mut B,
            link: &mut Link,
            step: Step,
        ) -> Result<(), B::Error> {
            match step {
                Step::Probe => bus.probe()$(.$await)?.map(|supply| link.probed(supply)),
                Step::Reset => bus.reset(link.backlight)$(.$await)?,
                Step::Wait(us) => bus.wait(us)$(.$await)?,
                Step::Send(transfer) => send(bus, link, core::iter::once(transfer))$(.$await)?,
            }
        }

        /// Sends a run of ordinary instructions and data.
        pub $($async)? fn send<B: $Bus>(
            bus: &mut B,
            link: &Link,
            run: impl Iterator<Item = Transfer>,
        ) -> Result<(), B::Error> {
            bus.write(run, link.timing.instruction_us())$(.$await)?
        }

        /// Reads the busy flag and the address counter.
        pub $($async)? fn read_status<B: $ReadBus>(
            bus: &mut B,
            target: Target,
        ) -> Result<Status, B::Error> {
            bus.wait(crate::polling::ADDRESS_UPDATE_US)$(.$await)??;
            bus.read(target, Register::Instruction)$(.$await)?.map(Status::from)
        }

        /// Reads the byte at the address counter, which moves on.
        pub $($async)? fn read_byte<B: $ReadBus>(
            bus: &mut B,
            link: &Link,
            target: Target,
        ) -> Result<u8, B::Error> {
            let byte = bus.read(target, Register::Data)$(.$await)??;
            bus.wait(link.timing.instruction_us().into())$(.$await)??;
            Ok(byte)
        }
    };
}

/// For a blocking bus.
pub mod blocking {
    shell!(Bus ReadBus);
}

/// For an async bus.
#[cfg(feature = "async")]
pub mod asynchronous {
    shell!(AsyncBus AsyncReadBus async await);
}
