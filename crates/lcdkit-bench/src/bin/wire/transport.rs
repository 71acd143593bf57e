//! The wirings that are measured, each with its floors and the times that lcdkit must keep.

use std::time::Duration;

use lcdkit::bus::{DualEnable, Hc595, Mcp23008, Mcp23017, NativeI2c, Parallel, Pcf8574};
use lcdkit::controller::{BusyPolling, Chip, Geometry, Module};
use lcdkit_emulator::{
    self as emulator, Builder, Delay, Emulator, Instruction, Line, Panel, Pin, Wiring,
};

use crate::floor::{Execution, Wire, floor_ms};
use crate::trial::Workload::{self, Dashboard, Idle, Init, Repaint, Repair};
use crate::trial::{Driver, Trial};
use crate::{ours, peers};

pub(crate) const ADDRESS: u8 = 0x27;
const NATIVE_ADDRESS: u8 = 0x3E;

pub(crate) struct Transport {
    pub(crate) name: &'static str,
    pub(crate) panel: Panel,
    wiring: Wiring,
    /// The clock of the I2C or SPI bus.
    hz: u32,
    pub(crate) module: Module,
    /// Blocking and async.
    pub(crate) ours: [Driver; 2],
    pub(crate) peers: &'static [Driver],
    wire: Wire,
    limits_ms: &'static [(Workload, f64)],
}

/// Our two drivers, over the bus that an expression makes from a trial.
macro_rules! drivers {
    ($bus:expr) => {
        [
            ("lcdkit", |trial| ours::blocking(trial, $bus)),
            ("lcdkit-async", |trial| ours::asynchronous(trial, $bus)),
        ]
    };
}

pub(crate) fn all() -> Vec<Transport> {
    let pcf8574 = |name, hz| Transport {
        name,
        panel: Panel::new(20, 4),
        wiring: Wiring::pcf8574(ADDRESS),
        hz,
        module: Geometry::LCD_20X4.into(),
        ours: drivers!(
            |t| Pcf8574::new(t.lcd.i2c(), ADDRESS, t.lcd.delay()).with_clock_hz(t.transport.hz)
        ),
        peers: &[],
        wire: Wire::Expander { header: 0 },
        limits_ms: &[],
    };
    let gpio4 = |name| Transport {
        wiring: Wiring::gpio4(),
        ours: drivers!(|t| parallel(&t.lcd, t.lcd.pin(Line::E), t.lcd.data4())),
        wire: Wire::Gpio { strobes: 2 },
        ..pcf8574(name, 100_000)
    };
    let mcp23008 = |name, hz| Transport {
        wiring: Wiring::mcp23008(ADDRESS),
        ours: drivers!(
            |t| Mcp23008::new(t.lcd.i2c(), ADDRESS, t.lcd.delay()).with_clock_hz(t.transport.hz)
        ),
        wire: Wire::Expander { header: 1 },
        ..pcf8574(name, hz)
    };
    let aip31068 = |name, hz| Transport {
        panel: at_khz(Panel::new(20, 4).with_chip(emulator::Chip::Aip31068), 190),
        wiring: Wiring::native_i2c(NATIVE_ADDRESS),
        ours: drivers!(native),
        wire: Wire::Native,
        ..pcf8574(name, hz)
    };
    let st7032 = |name, hz| Transport {
        panel: Panel::new(20, 4).with_chip(emulator::Chip::St7032),
        module: Module::new(Geometry::LCD_20X4).with_chip(Chip::ST7032_3V3),
        ..aip31068(name, hz)
    };
    let on_40x4 = |transport| Transport {
        panel: Panel::new(40, 4),
        module: Geometry::LCD_40X4.into(),
        ..transport
    };
    vec![
        Transport {
            peers: peers::ON_PCF8574,
            limits_ms: &[
                (Init, 70.0),
                (Repaint, 30.9),
                (Dashboard, 3.1),
                (Repair, 70.0),
            ],
            ..pcf8574("pcf8574-100k", 100_000)
        },
        Transport {
            peers: peers::ON_PCF8574,
            limits_ms: &[(Repaint, 9.66), (Dashboard, 0.84)],
            ..pcf8574("pcf8574-400k", 400_000)
        },
        Transport {
            peers: peers::ON_GPIO,
            limits_ms: &[(Repaint, 5.5), (Dashboard, 0.4)],
            ..gpio4("gpio4")
        },
        Transport {
            panel: at_khz(Panel::new(20, 4), 270),
            wiring: Wiring::gpio4().with_read_write(),
            ours: drivers!(|t| BusyPolling::new(
                parallel(&t.lcd, t.lcd.pin(Line::E), t.lcd.data4())
                    .with_read_write(t.lcd.pin(Line::Rw))
            )),
            peers: peers::ON_READABLE_GPIO,
            limits_ms: &[(Repaint, 4.2)],
            ..gpio4("gpio4-busy")
        },
        Transport {
            wiring: Wiring::gpio8(),
            ours: drivers!(|t| parallel(&t.lcd, t.lcd.pin(Line::E), t.lcd.data8())),
            wire: Wire::Gpio { strobes: 1 },
            ..gpio4("gpio8")
        },
        mcp23008("mcp23008-100k", 100_000),
        mcp23008("mcp23008-400k", 400_000),
        Transport {
            wiring: Wiring::mcp23017(ADDRESS),
            ours: drivers!(|t| Mcp23017::new(t.lcd.i2c(), ADDRESS, t.lcd.delay())
                .with_clock_hz(t.transport.hz)),
            ..mcp23008("mcp23017-400k", 400_000)
        },
        Transport {
            wiring: Wiring::hc595(),
            ours: drivers!(|t| Hc595::new(t.lcd.spi(), t.lcd.delay()).with_clock_hz(t.transport.hz)),
            wire: Wire::ShiftRegister,
            ..pcf8574("hc595-1m", 1_000_000)
        },
        aip31068("aip31068-100k", 100_000),
        aip31068("aip31068-400k", 400_000),
        st7032("st7032-100k", 100_000),
        st7032("st7032-400k", 400_000),
        on_40x4(Transport {
            ours: drivers!(|t| {
                let enables = DualEnable(t.lcd.pin(Line::E), t.lcd.pin(Line::E2));
                parallel(&t.lcd, enables, t.lcd.data4())
            }),
            // With the controllers overlapped, twice the cells fit the limit of a 20x4.
            limits_ms: &[(Repaint, 5.5)],
            ..gpio4("gpio4-40x4")
        }),
        on_40x4(Transport {
            wiring: Wiring::pcf8574(ADDRESS).with_pin_map(emulator::PinMap::DUAL_ENABLE),
            ours: drivers!(|t| Pcf8574::new(t.lcd.i2c(), ADDRESS, t.lcd.delay())
                .with_pin_map(lcdkit::bus::PinMap::DUAL_ENABLE)
                .with_clock_hz(t.transport.hz)),
            ..pcf8574("pcf8574-100k-40x4", 100_000)
        }),
    ]
}

fn parallel<E, Data>(lcd: &Emulator, enable: E, data: Data) -> Parallel<Pin, E, Data, Delay> {
    Parallel::new(lcd.pin(Line::Rs), enable, data, lcd.delay())
}

fn native(trial: &Trial) -> NativeI2c<emulator::I2c, Delay> {
    let bus = NativeI2c::new(trial.lcd.i2c(), NATIVE_ADDRESS, trial.lcd.delay());
    bus.with_clock_hz(trial.transport.hz)
}

fn at_khz(panel: Panel, khz: u32) -> Panel {
    panel.with_timing(panel.timing().with_oscillator_khz(khz))
}

impl Transport {
    pub(crate) fn display(&self) -> Builder {
        let builder = Emulator::builder(self.panel, self.wiring);
        builder.with_i2c_hz(self.hz).with_spi_hz(self.hz)
    }

    /// Peers are written for the typical oscillator, and several fail on a slow one.
    pub(crate) fn display_for_peers(&self) -> Builder {
        let display = self.display().with_oscillator_khz(270);
        if self.wiring == Wiring::gpio4().with_read_write() {
            // With faster pins, lcd1602-driver reads the busy flag too early and polls for ever.
            return display.with_pin_cost(Duration::from_nanos(50));
        }
        display
    }

    pub(crate) fn limit_ms(&self, workload: Workload) -> Option<f64> {
        let mut limits = self.limits_ms.iter().chain(&[(Idle, 0.0)]);
        limits
            .find(|limit| limit.0 == workload)
            .map(|limit| limit.1)
    }

    pub(crate) fn floor_ms(&self, workload: Workload) -> Option<f64> {
        let (columns, rows) = self.panel.size();
        let cells = usize::from(columns) * usize::from(rows);
        // On pins, a 40x4's second controller works while the first does, so only the busier one
        // counts: half of a repaint, and two of the dashboard's three cells.
        let overlaps = cells > 80 && matches!(self.wire, Wire::Gpio { .. });
        let (runs, cells) = match workload {
            Repaint if overlaps => (1, cells / 2),
            Repaint => (1, cells),
            Dashboard if overlaps => (2, 1),
            Dashboard => (3, 1),
            Idle => (0, 0),
            Init | Repair => return None,
        };
        let us = |instruction| {
            self.panel
                .timing()
                .execution_time(instruction)
                .as_secs_f64()
                * 1e6
        };
        let execution = Execution {
            address: us(Instruction::SetDdramAddress(0)),
            data: us(Instruction::WriteDdram {
                address: 0,
                value: 0,
            }),
        };
        Some(floor_ms(self.wire, self.hz, execution, runs, cells))
    }
}
