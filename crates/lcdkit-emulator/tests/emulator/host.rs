//! A slow, careful host on GPIO.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use lcdkit_emulator::{Emulator, Line, Panel, Quirk, Rule, Wiring};

pub(crate) const fn ns(ns: u64) -> Duration {
    Duration::from_nanos(ns)
}

pub(crate) const fn us(us: u64) -> Duration {
    Duration::from_micros(us)
}

pub(crate) const fn ms(ms: u64) -> Duration {
    Duration::from_millis(ms)
}

/// Takes the violations, and gives the rule of each.
pub(crate) fn broken(lcd: &Emulator) -> Vec<Rule> {
    lcd.take_violations()
        .iter()
        .map(|violation| violation.rule)
        .collect()
}

pub(crate) fn panic_message(action: impl FnOnce()) -> Option<String> {
    catch_unwind(AssertUnwindSafe(action))
        .err()
        .map(|payload| *payload.downcast().unwrap())
}

pub(crate) struct Host {
    pub(crate) lcd: Emulator,
    pub(crate) four_bit: bool,
    pub(crate) enable: Line,
}

impl Host {
    /// At time 0, with pins that take no time.
    pub(crate) fn cold(panel: Panel, four_bit: bool, quirks: &[Quirk]) -> Self {
        let wiring = if four_bit {
            Wiring::gpio4()
        } else {
            Wiring::gpio8()
        };
        let builder =
            Emulator::builder(panel, wiring.with_read_write()).with_pin_cost(Duration::ZERO);
        Self {
            lcd: builder.with_quirks(quirks).build().unwrap(),
            four_bit,
            enable: Line::E,
        }
    }

    /// On 4 bits, started in 2-line mode.
    pub(crate) fn ready(panel: Panel) -> Self {
        Self::cold(panel, true, &[]).started()
    }

    pub(crate) fn with_quirks(quirks: &[Quirk]) -> Self {
        Self::cold(Panel::new(16, 2), true, quirks).started()
    }

    pub(crate) fn started(self) -> Self {
        self.lcd.advance(ms(50));
        self.resync();
        self.commands(&[0x0C, 0x01, 0x06]);
        self
    }

    pub(crate) fn resync(&self) {
        for _ in 0..3 {
            self.nibble(3);
        }
        if self.four_bit {
            self.nibble(2);
        }
        self.commands(&[if self.four_bit { 0x28 } else { 0x38 }]);
    }

    pub(crate) fn set(&self, line: Line, high: bool) {
        self.lcd.port().set(&[(line, high)]).unwrap();
    }

    /// One E pulse, which writes `data` or else reads. It returns 1 µs after E falls.
    pub(crate) fn strobe(&self, rs: bool, data: Option<u8>) -> u8 {
        let mut port = self.lcd.port();
        port.set(&[(Line::Rs, rs), (Line::Rw, data.is_none())])
            .unwrap();
        match data {
            Some(data) => port.write_data(data).unwrap(),
            None => port.float_data().unwrap(),
        }
        self.lcd.advance(us(1));
        self.set(self.enable, true);
        self.lcd.advance(us(1));
        let levels = port.read_data().unwrap();
        self.set(self.enable, false);
        self.lcd.advance(us(1));
        levels
    }

    /// One pulse of an instruction, and a wait long enough for anything.
    pub(crate) fn nibble(&self, nibble: u8) {
        self.strobe(false, Some(nibble << 4));
        self.lcd.advance(ms(5));
    }

    /// A whole byte, with no wait after it.
    pub(crate) fn transfer(&self, rs: bool, data: Option<u8>) -> u8 {
        let first = self.strobe(rs, data);
        if self.four_bit {
            first & 0xF0 | self.strobe(rs, data.map(|data| data << 4)) >> 4
        } else {
            first
        }
    }

    fn transfer_and_wait(&self, rs: bool, data: Option<u8>) -> u8 {
        let value = self.transfer(rs, data);
        self.lcd.advance(ms(7));
        value
    }

    pub(crate) fn commands(&self, codes: &[u8]) -> &Self {
        for &code in codes {
            self.transfer_and_wait(false, Some(code));
        }
        self
    }

    pub(crate) fn write(&self, bytes: impl AsRef<[u8]>) -> &Self {
        for &byte in bytes.as_ref() {
            self.transfer_and_wait(true, Some(byte));
        }
        self
    }

    pub(crate) fn read(&self) -> u8 {
        self.transfer_and_wait(true, None)
    }

    pub(crate) fn status(&self) -> u8 {
        self.transfer(false, None)
    }
}

/// The port bytes that send `byte` through the common PCF8574 backpack, backlight on.
pub(crate) fn port_bytes(rs: bool, byte: u8) -> [u8; 5] {
    let (high, low) = (
        byte & 0xF0 | 0x08 | u8::from(rs),
        byte << 4 | 0x08 | u8::from(rs),
    );
    [high, high | 4, high, low | 4, low]
}
