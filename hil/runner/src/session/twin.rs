//! The rig's bus, with an emulated twin that is sent everything too.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use lcdkit_bus::{Bus, BusInfo, Cost, ReadBus, Register, Supply, Target, Transfer, Width};
use lcdkit_emulator::Emulator;

use crate::bench::{AnyBus, Bench, BusFault};
use crate::rig::Rig;

/// Longer than any controller needs for anything, power-on included.
const AMPLE: Duration = Duration::from_secs(1);

/// A call that changes a display.
enum Call {
    Reset(bool),
    Write(Transfer),
    Backlight(bool),
    ReadData(Target),
}

/// A bus to the rig that notes each call. Clones share it, so a case can reach past its driver.
#[derive(Clone)]
pub(crate) struct RigBus {
    bus: Rc<RefCell<AnyBus>>,
    calls: Rc<RefCell<Vec<Call>>>,
}

/// What the display should be like. It catches up only when asked, so it costs a measurement nothing.
pub(super) struct Twin {
    display: Emulator,
    bus: AnyBus,
    calls: Rc<RefCell<Vec<Call>>>,
}

impl Twin {
    pub(super) fn new(rig: &Rig) -> Result<Self> {
        let display = rig.emulator()?;
        let bus = Bench::Emulated(display.clone()).open(&rig.wiring)?;
        Ok(Self {
            display,
            bus,
            calls: Rc::default(),
        })
    }

    pub(super) fn follow(&self, bus: AnyBus) -> RigBus {
        RigBus {
            bus: Rc::new(RefCell::new(bus)),
            calls: self.calls.clone(),
        }
    }

    pub(super) fn caught_up(&mut self) -> Result<&Emulator> {
        let bus = self.bus.get();
        for call in self.calls.take() {
            // The twin is never hurried, so it is right even where the rig's timing is not.
            self.display.advance(AMPLE);
            match call {
                Call::Reset(backlight) => bus.reset(backlight)?,
                Call::Write(transfer) => bus.write(&[transfer], 0)?,
                Call::Backlight(on) => bus.set_backlight(on)?,
                Call::ReadData(target) => drop(bus.read(target, Register::Data)?),
            }
        }
        self.display.advance(AMPLE);
        Ok(&self.display)
    }
}

impl RigBus {
    pub(crate) fn pause(&self, time: Duration) -> Result<(), BusFault> {
        self.bus.borrow_mut().get().pause(time)
    }
}

impl BusInfo for RigBus {
    type Error = BusFault;

    fn width(&self) -> Width {
        self.bus.borrow_mut().get().width()
    }

    fn has_second_enable(&self) -> bool {
        self.bus.borrow_mut().get().has_second_enable()
    }

    fn cost(&self, gap_us: u16) -> Cost {
        self.bus.borrow_mut().get().cost(gap_us)
    }
}

impl Bus for RigBus {
    fn probe(&mut self) -> Result<Supply, BusFault> {
        self.bus.borrow_mut().get().probe()
    }

    fn reset(&mut self, backlight: bool) -> Result<(), BusFault> {
        self.calls.borrow_mut().push(Call::Reset(backlight));
        self.bus.borrow_mut().get().reset(backlight)
    }

    fn write(&mut self, run: impl Iterator<Item = Transfer>, gap_us: u16) -> Result<(), BusFault> {
        let run: Vec<_> = run.collect();
        self.calls
            .borrow_mut()
            .extend(run.iter().copied().map(Call::Write));
        self.bus.borrow_mut().get().write(&run, gap_us)
    }

    fn wait_ns(&mut self, ns: u32) -> Result<(), BusFault> {
        self.bus.borrow_mut().get().wait_ns(ns)
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), BusFault> {
        self.calls.borrow_mut().push(Call::Backlight(on));
        self.bus.borrow_mut().get().set_backlight(on)
    }
}

impl ReadBus for RigBus {
    fn read(&mut self, target: Target, register: Register) -> Result<u8, BusFault> {
        if register == Register::Data {
            self.calls.borrow_mut().push(Call::ReadData(target));
        }
        self.bus.borrow_mut().get().read(target, register)
    }
}
