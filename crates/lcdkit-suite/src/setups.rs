//! The same display, described once to the driver and once to the emulator.

use std::time::Duration;

use lcdkit::bus::{
    DualEnable, Hc595, Mcp23008, Mcp23017, NativeI2c, NoPin, Parallel, Pcf8574, PinMap, Polarity,
    ReadablePinMap,
};
use lcdkit::controller::BusyPolling;
use lcdkit::{Chip, Geometry, Module};
use lcdkit_emulator::{self as emulator, Builder, Delay, Emulator, Line, Panel, Pin, Wiring};

use crate::{AnyBus, Controller, Mode, Screen};

/// A wiring, with the chip that it implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Transport {
    Gpio4,
    Gpio8,
    Gpio4Read,
    Gpio8Read,
    Gpio4Busy,
    Gpio8Busy,
    GpioDual,
    GpioDualBusy,
    Pcf8574,
    Pcf8574Fast,
    Pcf8574Lcm1602,
    Pcf8574Mjkdz,
    Pcf8574Read,
    Pcf8574Busy,
    Pcf8574Dual,
    Mcp23008,
    Mcp23017,
    Hc595,
    Aip31068,
    Aip31068Fast,
    St7032,
    Ws0010Gpio4,
    Ws0010Gpio8,
}

use Transport as T;

impl Transport {
    /// Each once.
    pub const ALL: [Self; 23] = [
        T::Gpio4,
        T::Gpio8,
        T::Gpio4Read,
        T::Gpio8Read,
        T::Gpio4Busy,
        T::Gpio8Busy,
        T::GpioDual,
        T::GpioDualBusy,
        T::Pcf8574,
        T::Pcf8574Fast,
        T::Pcf8574Lcm1602,
        T::Pcf8574Mjkdz,
        T::Pcf8574Read,
        T::Pcf8574Busy,
        T::Pcf8574Dual,
        T::Mcp23008,
        T::Mcp23017,
        T::Hc595,
        T::Aip31068,
        T::Aip31068Fast,
        T::St7032,
        T::Ws0010Gpio4,
        T::Ws0010Gpio8,
    ];

    /// Whether the driver can read.
    pub fn reads(self) -> bool {
        self.polls()
            || matches!(
                self,
                T::Gpio4Read | T::Gpio8Read | T::GpioDual | T::Pcf8574Read
            )
    }

    /// Whether the driver polls the busy flag.
    pub fn polls(self) -> bool {
        matches!(
            self,
            T::Gpio4Busy | T::Gpio8Busy | T::GpioDualBusy | T::Pcf8574Busy
        )
    }

    /// Whether it has two enable lines.
    pub fn is_dual(self) -> bool {
        matches!(self, T::GpioDual | T::GpioDualBusy | T::Pcf8574Dual)
    }

    /// Whether the controller speaks I2C itself, and so has no E, R/W or backlight line.
    pub fn is_native(self) -> bool {
        matches!(self, T::Aip31068 | T::Aip31068Fast | T::St7032)
    }

    /// Whether the controller is a WS0010.
    pub fn is_oled(self) -> bool {
        matches!(self, T::Ws0010Gpio4 | T::Ws0010Gpio8)
    }

    /// A 16x2 on this transport, or a 40x4 if it has two enable lines.
    pub fn setup(self) -> Setup {
        if self.is_dual() {
            self.sized(40, 4)
        } else {
            self.sized(16, 2)
        }
    }

    /// The usual panel of that size on this transport.
    pub fn sized(self, columns: u8, rows: u8) -> Setup {
        let geometry = Geometry::new(columns, rows).expect("a usual size");
        let (panel, module) = (Panel::new(columns, rows), Module::new(geometry));
        let (model, chip) = match self {
            T::Aip31068 | T::Aip31068Fast => (emulator::Chip::Aip31068, Chip::HD44780),
            T::St7032 => (emulator::Chip::St7032, Chip::ST7032_3V3),
            T::Ws0010Gpio4 | T::Ws0010Gpio8 => (emulator::Chip::Ws0010, Chip::WS0010),
            _ => return self.with(panel, module),
        };
        self.with(panel.with_chip(model), module.with_chip(chip))
    }

    /// Any panel on this transport.
    pub fn with(self, panel: Panel, module: Module) -> Setup {
        Setup {
            transport: self,
            panel,
            module,
        }
    }

    /// The emulator's side.
    pub fn wiring(self) -> Wiring {
        let lit = |wiring: Wiring| wiring.with_backlight(emulator::Polarity::ActiveHigh);
        let backpack = |map| Wiring::pcf8574(0x27).with_pin_map(map);
        match self {
            T::Gpio4 | T::Ws0010Gpio4 => lit(Wiring::gpio4()),
            T::Gpio8 | T::Ws0010Gpio8 => lit(Wiring::gpio8()),
            T::Gpio4Read | T::Gpio4Busy | T::GpioDual | T::GpioDualBusy => {
                lit(Wiring::gpio4().with_read_write())
            }
            T::Gpio8Read | T::Gpio8Busy => lit(Wiring::gpio8().with_read_write()),
            T::Pcf8574 | T::Pcf8574Fast | T::Pcf8574Read | T::Pcf8574Busy => Wiring::pcf8574(0x27),
            T::Pcf8574Lcm1602 => backpack(emulator::PinMap::LCM1602),
            T::Pcf8574Mjkdz => backpack(emulator::PinMap::MJKDZ),
            T::Pcf8574Dual => backpack(emulator::PinMap::DUAL_ENABLE),
            T::Mcp23008 => Wiring::mcp23008(0x20),
            T::Mcp23017 => Wiring::mcp23017(0x20),
            T::Hc595 => Wiring::hc595(),
            T::Aip31068 | T::Aip31068Fast | T::St7032 => Wiring::native_i2c(0x3E),
        }
    }

    fn i2c_hz(self) -> u32 {
        match self {
            T::Pcf8574Fast | T::Pcf8574Mjkdz | T::Mcp23008 | T::Aip31068Fast => 400_000,
            T::Mcp23017 => 1_700_000,
            _ => 100_000,
        }
    }

    /// The driver's side.
    pub fn bus(self, lcd: &Emulator) -> AnyBus {
        let hz = self.i2c_hz();
        let (e, rw) = (lcd.pin(Line::E), lcd.pin(Line::Rw));
        let dual = DualEnable(lcd.pin(Line::E), lcd.pin(Line::E2));
        let backpack = Pcf8574::new(lcd.i2c(), 0x27, lcd.delay());
        let native = NativeI2c::new(lcd.i2c(), 0x3E, lcd.delay());
        match self {
            T::Gpio4 | T::Ws0010Gpio4 => AnyBus::Gpio4(gpio(lcd, e, lcd.data4())),
            T::Gpio8 | T::Ws0010Gpio8 => AnyBus::Gpio8(gpio(lcd, e, lcd.data8())),
            T::Gpio4Read => AnyBus::Gpio4Read(gpio(lcd, e, lcd.data4()).with_read_write(rw)),
            T::Gpio8Read => AnyBus::Gpio8Read(gpio(lcd, e, lcd.data8()).with_read_write(rw)),
            T::GpioDual => AnyBus::GpioDual(gpio(lcd, dual, lcd.data4()).with_read_write(rw)),
            T::Gpio4Busy => AnyBus::Gpio4Busy(BusyPolling::new(
                gpio(lcd, e, lcd.data4()).with_read_write(rw),
            )),
            T::Gpio8Busy => AnyBus::Gpio8Busy(BusyPolling::new(
                gpio(lcd, e, lcd.data8()).with_read_write(rw),
            )),
            T::GpioDualBusy => AnyBus::GpioDualBusy(BusyPolling::new(
                gpio(lcd, dual, lcd.data4()).with_read_write(rw),
            )),
            T::Pcf8574 | T::Pcf8574Fast => AnyBus::Pcf8574(backpack.with_clock_hz(hz)),
            // These two leave the clock undeclared, at either end of what that allows.
            T::Pcf8574Lcm1602 => AnyBus::Pcf8574(backpack.with_pin_map(PinMap::LCM1602)),
            T::Pcf8574Mjkdz => AnyBus::Pcf8574(backpack.with_pin_map(PinMap::MJKDZ)),
            T::Pcf8574Dual => {
                AnyBus::Pcf8574(backpack.with_pin_map(PinMap::DUAL_ENABLE).with_clock_hz(hz))
            }
            T::Pcf8574Read => {
                AnyBus::Pcf8574Read(backpack.with_readable_pin_map(ReadablePinMap::COMMON))
            }
            T::Pcf8574Busy => AnyBus::Pcf8574Busy(BusyPolling::new(
                backpack.with_readable_pin_map(ReadablePinMap::COMMON),
            )),
            T::Mcp23008 => AnyBus::Mcp23008(Mcp23008::new(lcd.i2c(), 0x20, lcd.delay())),
            T::Mcp23017 => {
                AnyBus::Mcp23017(Mcp23017::new(lcd.i2c(), 0x20, lcd.delay()).with_clock_hz(hz))
            }
            T::Hc595 => AnyBus::Hc595(Hc595::new(lcd.spi(), lcd.delay())),
            T::Aip31068 | T::St7032 => AnyBus::Native(native.with_clock_hz(hz)),
            T::Aip31068Fast => AnyBus::Native(native),
        }
    }
}

fn gpio<E, DATA>(
    lcd: &Emulator,
    enable: E,
    data: DATA,
) -> Parallel<Pin, E, DATA, Delay, NoPin, Pin> {
    Parallel::new(lcd.pin(Line::Rs), enable, data, lcd.delay())
        .with_backlight(lcd.pin(Line::Backlight), Polarity::ActiveHigh)
}

/// A display and its wiring.
#[derive(Clone, Debug)]
pub struct Setup {
    /// The wiring.
    pub transport: Transport,
    /// What the emulator is told.
    pub panel: Panel,
    /// What the driver is told.
    pub module: Module,
}

impl Setup {
    /// The emulator at its least forgiving: the slowest oscillator, and pins that take no time.
    pub fn builder(&self) -> Builder {
        Emulator::builder(self.panel, self.transport.wiring())
            .with_i2c_hz(self.transport.i2c_hz())
            .with_spi_hz(50_000_000)
            .with_oscillator_khz(190)
            .with_pin_cost(Duration::ZERO)
    }

    /// A display that has just been powered on.
    pub fn emulator(&self) -> Emulator {
        self.builder().build().expect("a possible display")
    }

    /// A screen that drives `lcd`.
    pub fn screen_on(&self, lcd: &Emulator, mode: Mode) -> Screen {
        mode.screen(self.transport.bus(lcd), self.module)
    }

    /// A controller that drives `lcd`.
    pub fn controller_on(&self, lcd: &Emulator, mode: Mode) -> Controller {
        mode.controller(self.transport.bus(lcd), self.module)
    }

    /// A new display and its screen.
    pub fn screen(&self, mode: Mode) -> (Emulator, Screen) {
        let lcd = self.emulator();
        let screen = self.screen_on(&lcd, mode);
        (lcd, screen)
    }

    /// A new display and its controller.
    pub fn controller(&self, mode: Mode) -> (Emulator, Controller) {
        let lcd = self.emulator();
        let controller = self.controller_on(&lcd, mode);
        (lcd, controller)
    }
}
