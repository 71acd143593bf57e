//! What other people build on the public API.

use std::cell::RefCell;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use lcdkit::bus::{
    Bus, BusInfo, DataPort, Mcp23008, Parallel, Pcf8574, ReadPort, Register, Transfer, Width,
};
use lcdkit::{Geometry, Health, Screen};
use lcdkit_emulator::{self as emulator, BusError, Delay, Emulator, Fault, Line, Panel, Port};

use crate::assert_shows;

#[test]
fn two_displays_and_another_device_share_a_bus() {
    let left = Emulator::new(Panel::new(16, 2), emulator::Wiring::pcf8574(0x27));
    let right = Emulator::builder(Panel::new(20, 4), emulator::Wiring::mcp23008(0x21))
        .build_beside(&left)
        .unwrap();
    let relays = left.add_i2c_device(0x20).unwrap();
    let i2c = RefCell::new(left.i2c());
    let mut first = Screen::new(
        Pcf8574::new(RefCellDevice::new(&i2c), 0x27, left.delay()),
        Geometry::LCD_16X2,
    );
    let mut second = Screen::new(
        Mcp23008::new(RefCellDevice::new(&i2c), 0x21, left.delay()),
        Geometry::LCD_20X4,
    );
    for (count, text) in [(1, "one €"), (2, "two ż")] {
        first.draw(|frame| frame.row(0).text(text)).unwrap();
        RefCellDevice::new(&i2c).write(0x20, &[count]).unwrap();
        second.draw(|frame| frame.row(3).text(text)).unwrap();
    }
    assert_shows(&left, &["two ż"]);
    assert_shows(&right, &["", "", "", "two ż"]);
    assert_eq!(*relays.written(), [1, 2]);
}

/// A transport that lcdkit does not have: all eleven lines behind one latch.
struct Latch(Port, Delay);

impl BusInfo for Latch {
    type Error = BusError;

    fn width(&self) -> Width {
        Width::Eight
    }
}

impl Bus for Latch {
    fn reset(&mut self, _backlight: bool) -> Result<(), BusError> {
        self.0.set(&[(Line::E, false)])
    }

    fn write(&mut self, run: impl Iterator<Item = Transfer>, gap_us: u16) -> Result<(), BusError> {
        for transfer in run {
            self.0
                .set(&[(Line::Rs, transfer.register() == Register::Data)])?;
            self.0.write_data(transfer.byte())?;
            for high in [true, false] {
                self.1.delay_ns(600);
                self.0.set(&[(Line::E, high)])?;
            }
            self.1.delay_us(gap_us.into());
        }
        Ok(())
    }

    fn wait_ns(&mut self, ns: u32) -> Result<(), BusError> {
        self.1.delay_ns(ns);
        Ok(())
    }
}

#[test]
fn a_transport_of_ones_own_gets_text_glyphs_and_recovery() {
    let lcd = Emulator::new(Panel::new(16, 2), emulator::Wiring::gpio8());
    let mut latch = Latch(lcd.port(), lcd.delay());
    let mut screen = Screen::new(&mut latch, Geometry::LCD_16X2);
    screen.flush().unwrap();
    lcd.inject(Fault::BusError { after: 31 });
    assert!(screen.draw(|frame| frame.row(0).text("Zażółć")).is_err());
    screen.flush().unwrap();
    assert_shows(&lcd, &["Zażółć"]);
}

/// Push-pull data lines that turn round for a read.
struct WholePort(Port);

impl DataPort for WholePort {
    type Error = BusError;
    const WIDTH: Width = Width::Eight;

    fn write(&mut self, bits: u8) -> Result<(), BusError> {
        self.0.write_data(bits)
    }
}

impl ReadPort for WholePort {
    fn listen(&mut self) -> Result<(), BusError> {
        self.0.float_data()
    }

    fn read(&mut self) -> Result<u8, BusError> {
        self.0.read_data()
    }
}

#[test]
fn a_port_of_ones_own_writes_and_reads_without_contention() {
    let lcd = Emulator::new(
        Panel::new(16, 2),
        emulator::Wiring::gpio8()
            .with_read_write()
            .with_push_pull_data(),
    );
    let bus = Parallel::new(
        lcd.pin(Line::Rs),
        lcd.pin(Line::E),
        WholePort(lcd.port()),
        lcd.delay(),
    );
    let mut screen = Screen::new(bus.with_read_write(lcd.pin(Line::Rw)), Geometry::LCD_16X2);
    screen.draw(|frame| frame.row(0).text("5 €")).unwrap();
    assert_eq!(screen.verify(), Ok(Health::Healthy));
    assert_shows(&lcd, &["5 €"]);
}

#[test]
fn pins_may_differ_in_type_and_come_back_on_release() {
    let lcd = Emulator::new(Panel::new(16, 2), emulator::Wiring::gpio4());
    let [d4, mut d5, d6, mut d7] = lcd.data4();
    let bus = Parallel::new(
        lcd.pin(Line::Rs),
        lcd.pin(Line::E),
        (d4, &mut d5, d6, &mut d7),
        lcd.delay(),
    );
    let mut screen = Screen::new(bus, Geometry::LCD_16X2);
    screen.draw(|frame| frame.row(0).text("first")).unwrap();
    let (rs, e, data, delay, ..) = screen.release().release();
    let mut screen = Screen::new(Parallel::new(rs, e, data, delay), Geometry::LCD_16X2);
    screen.draw(|frame| frame.row(1).text("second")).unwrap();
    assert_shows(&lcd, &["", "second"]);
}
