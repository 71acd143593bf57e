//! Performs a link's steps on a bus.

macro_rules! shell {
    ($Bus:ident $ReadBus:ident $($async:ident $await:ident)?) => {
        use lcdkit_bus::{$Bus, $ReadBus, Register, Supply, Target, Transfer};

        use crate::Status;
        use crate::link::{Link, Pause};

        /// Makes the pause that the script has come to, and moves past it.
        pub $($async)? fn perform<B: $Bus>(
            bus: &mut B,
            link: &mut Link,
            pause: Pause,
        ) -> Result<(), B::Error> {
            link.advance();
            match pause {
                Pause::Probe => {
                    let waited = link.leave_cold();
                    if bus.probe()$(.$await)?? == Supply::Steady || waited {
                        link.advance();
                    }
                }
                Pause::Reset => bus.reset(link.backlight)$(.$await)??,
                Pause::Wait(ns) => bus.wait_ns(ns)$(.$await)??,
            }
            Ok(())
        }

        /// Sends a run of ordinary instructions and data.
        pub $($async)? fn send<B: $Bus>(
            bus: &mut B,
            link: &Link,
            run: impl Iterator<Item = Transfer>,
        ) -> Result<(), B::Error> {
            bus.write(run, link.gap_us())$(.$await)?
        }

        /// Reads the busy flag and the address counter.
        pub $($async)? fn read_status<B: $ReadBus>(
            bus: &mut B,
            target: Target,
        ) -> Result<Status, B::Error> {
            bus.wait_ns(crate::polling::ADDRESS_UPDATE_NS)$(.$await)??;
            bus.read(target, Register::Instruction)$(.$await)?.map(Status::from)
        }

        /// Reads the byte at the address counter, which moves on.
        pub $($async)? fn read_byte<B: $ReadBus>(
            bus: &mut B,
            link: &Link,
            target: Target,
        ) -> Result<u8, B::Error> {
            let byte = bus.read(target, Register::Data)$(.$await)??;
            bus.wait_ns(crate::timing::nanoseconds(link.gap_us()))$(.$await)??;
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
