//! The controller alone, over a bus of your own: a 16x2 whose eight data lines fill one port.
//!
//! | Display | Host |
//! |---|---|
//! | 1 VSS, 5 R/W | Ground |
//! | 2 VDD | 5 V |
//! | 3 V0 | The wiper of a 10 kΩ trimmer between those two, for contrast |
//! | 4 RS, 6 E | Two outputs |
//! | 7-14 D0-D7 | Bits 0 to 7 of the port |
//!
//! Such a program needs only `lcdkit-controller`, which is `lcdkit::controller` here. The display is
//! emulated, which checks the new bus's timing too:
//!
//! ```sh
//! cargo run -p lcdkit-demo --example custom_bus
//! ```

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcdkit::controller::bus::{Bus, BusInfo, Register, Transfer, Width};
use lcdkit::controller::{Controller, Error, Geometry};
use lcdkit_emulator::{BusError, Emulator, Line, Panel, Wiring};

struct PortBus<Pin, Port, Delay> {
    rs: Pin,
    enable: Pin,
    set_port: Port,
    delay: Delay,
}

impl<Pin: OutputPin, Port, Delay> BusInfo for PortBus<Pin, Port, Delay> {
    type Error = Pin::Error;

    fn width(&self) -> Width {
        Width::Eight
    }
}

impl<Pin, Port, Delay> Bus for PortBus<Pin, Port, Delay>
where
    Pin: OutputPin,
    Port: FnMut(u8) -> Result<(), Pin::Error>,
    Delay: DelayNs,
{
    fn reset(&mut self, _backlight: bool) -> Result<(), Self::Error> {
        // An error may have left E high: let that pulse last, then end it.
        self.delay.delay_ns(480);
        self.enable.set_low()?;
        self.delay.delay_ns(720);
        Ok(())
    }

    fn write(
        &mut self,
        run: impl Iterator<Item = Transfer>,
        gap_us: u16,
    ) -> Result<(), Self::Error> {
        for transfer in run {
            self.rs
                .set_state((transfer.register() == Register::Data).into())?;
            (self.set_port)(transfer.byte())?;
            self.delay.delay_ns(60);
            self.enable.set_high()?;
            self.delay.delay_ns(480);
            self.enable.set_low()?;
            self.delay.delay_ns(660 + 1000 * u32::from(gap_us));
        }
        Ok(())
    }

    fn wait_ns(&mut self, ns: u32) -> Result<(), Self::Error> {
        self.delay.delay_ns(ns);
        Ok(())
    }
}

fn greet(lcd: &Emulator) -> Result<(), Error<BusError>> {
    // Firmware would write its port's output register.
    let mut data = lcd.data8();
    let set_port = |byte: u8| {
        let mut lines = data.iter_mut().enumerate();
        lines.try_for_each(|(bit, pin)| pin.set_state((byte >> bit & 1 == 1).into()))
    };
    let bus = PortBus {
        rs: lcd.pin(Line::Rs),
        enable: lcd.pin(Line::E),
        set_port,
        delay: lcd.delay(),
    };

    let mut controller = Controller::new(bus, Geometry::LCD_16X2);
    controller.write_str("A bus of my own")?;
    controller.set_position(1, 0)?;
    write!(controller, "{}°C", 21)
}

fn main() -> Result<(), Error<BusError>> {
    let lcd = Emulator::new(Panel::new(16, 2), Wiring::gpio8());
    greet(&lcd)?;
    println!("{}", lcd.screen());
    Ok(())
}

#[test]
fn keeps_the_timing_of_the_slowest_chip() {
    let lcd = Emulator::new(Panel::new(16, 2), Wiring::gpio8());
    greet(&lcd).unwrap();
    lcd.assert_rows(["A bus of my own", "21°C"]);
}
