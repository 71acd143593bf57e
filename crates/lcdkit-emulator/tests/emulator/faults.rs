//! Each fault does the damage that it names.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use lcdkit_emulator::{
    BusError, DisplayState, Emulator, Fault, Interface, Line, Panel, Quirk, Rule, Wiring,
};

use crate::host::{Host, broken, ms, port_bytes};

const PANEL: Panel = Panel::new(16, 2);

fn after(fault: Fault, text: &str) -> Host {
    let host = Host::ready(PANEL);
    host.lcd.inject(fault);
    host.write(text);
    host
}

#[test]
fn an_extra_pulse_shifts_every_later_byte_even_if_it_comes_while_busy() {
    let host = Host::ready(PANEL);
    host.transfer(true, Some(b'D'));
    host.lcd.inject(Fault::ExtraPulse);
    host.lcd.advance(ms(1));
    host.strobe(true, Some(0x10));
    host.lcd.assert_rows(["DA", ""]);
}

#[test]
fn noise_on_e2_leaves_the_upper_controller_alone() {
    let host = Host::ready(Panel::new(40, 4));
    host.write("a").lcd.inject(Fault::ExtraPulseOnE2);
    assert_eq!(host.lcd.interface(), Interface::FourBit);
    assert_eq!(host.lcd.states()[1].address(), 1);
}

#[test]
fn strobe_faults_hit_the_strobe_that_they_count_to() {
    let lost = after(Fault::LostPulse { after: 3 }, "AB");
    assert_eq!(lost.lcd.interface(), Interface::HalfData(4));
    let doubled = after(Fault::DoubledPulse { after: 3 }, "AB");
    assert_eq!(doubled.lcd.interface(), Interface::HalfData(2));
    let flipped = after(
        Fault::FlippedBit {
            after: 3,
            line: Line::D4,
        },
        "ABB",
    );
    flipped.lcd.assert_rows(["ACB", ""]);
    assert!(!flipped.lcd.has_armed_fault());
    assert!(
        after(Fault::LostPulse { after: 4 }, "AB")
            .lcd
            .has_armed_fault()
    );
}

#[test]
fn stuck_and_swapped_lines_garble_until_healed() {
    let faults = [
        (Fault::StuckHigh(Line::D5), "cA"),
        (Fault::StuckLow(Line::D4), "@A"),
        (Fault::Swapped(Line::D4, Line::D5), "BA"),
        (Fault::Absent, "A"),
    ];
    for (fault, text) in faults {
        let host = after(fault, "A");
        host.lcd.heal();
        host.write("A").lcd.assert_rows([text, ""]);
    }
}

#[test]
fn polling_never_ends_with_d7_stuck_high_or_rw_tied_low() {
    assert_eq!(after(Fault::StuckHigh(Line::D7), "").status(), 0x88);
    let host = after(Fault::StuckLow(Line::Rw), "");
    assert_eq!(host.status(), 0xFF);
    assert_eq!(
        broken(&host.lcd),
        [Rule::InvalidAddress],
        "the poll was a write of 0xFF"
    );
}

#[test]
fn scrambling_is_seeded_and_touches_one_ram() {
    let state = |fault| after(fault, "").lcd.state();
    let clean = Host::ready(PANEL).lcd.state();
    let (ddram, cgram) = (
        state(Fault::ScrambledDdram { seed: 1 }),
        state(Fault::ScrambledCgram { seed: 1 }),
    );
    assert!(ddram.ddram() != clean.ddram() && ddram.cgram() == clean.cgram());
    assert!(cgram.ddram() == clean.ddram() && cgram.cgram() != clean.cgram());
    assert_eq!(ddram, state(Fault::ScrambledDdram { seed: 1 }));
    assert_ne!(ddram, state(Fault::ScrambledDdram { seed: 2 }));
}

fn backpack() -> Emulator {
    let lcd = Emulator::new(PANEL, Wiring::pcf8574(0x27));
    lcd.warm_start(Interface::FourBit);
    lcd.i2c().write(0x27, &port_bytes(false, 0x0C)).unwrap();
    lcd
}

#[test]
fn power_loss_resets_what_lost_power() {
    let faults = [
        (Fault::LcdPowerLoss, DisplayState::Uninitialized, 0x08),
        (Fault::ExpanderPowerLoss, DisplayState::On, 0x0F),
        (Fault::PowerLoss, DisplayState::Uninitialized, 0x0F),
    ];
    for (fault, display, control_pins) in faults {
        let lcd = backpack();
        lcd.inject(fault);
        assert_eq!(
            (lcd.screen().displays()[0], lcd.expander().levels() & 0x0F),
            (display, control_pins)
        );
    }
}

#[test]
fn the_power_on_wait_starts_again_after_power_loss() {
    let host = after(Fault::LcdPowerLoss, "");
    host.nibble(3);
    assert_eq!(broken(&host.lcd), [Rule::PowerOn]);
}

#[test]
fn an_mcp_that_loses_power_leaves_e_floating_either_way() {
    for (quirks, high) in [(&[][..], false), (&[Quirk::EnableFloatsHigh], true)] {
        let lcd = Emulator::builder(PANEL, Wiring::mcp23008(0x20))
            .with_quirks(quirks)
            .build()
            .unwrap();
        lcd.i2c().write(0x20, &[0x00, 0x00]).unwrap();
        lcd.inject(Fault::ExpanderPowerLoss);
        assert_eq!(lcd.expander().register(0x00), Some(0xFF));
        assert_eq!(lcd.trace().last().unwrap().is_high(Line::E), high);
    }
}

#[test]
fn a_missing_acknowledge_ends_the_write_at_that_byte() {
    let cases = [
        (
            Fault::BusError { after: 0 },
            BusError::AddressNack(0x27),
            &[][..],
        ),
        (
            Fault::BusError { after: 2 },
            BusError::DataNack(0x27),
            &[0x10],
        ),
        (
            Fault::LostAcknowledge { after: 2 },
            BusError::DataNack(0x27),
            &[0x10, 0x20],
        ),
    ];
    for (fault, error, delivered) in cases {
        let lcd = backpack();
        lcd.inject(fault);
        assert_eq!(lcd.i2c().write(0x27, &[0x10, 0x20, 0x30]), Err(error));
        let transfer = lcd.transfers().last().unwrap().clone();
        assert_eq!((&*transfer.bytes, transfer.completed), (delivered, false));
        assert_eq!(lcd.i2c().write(0x27, &[0]), Ok(()));
    }
}

#[test]
fn pin_writes_and_spi_transactions_fail_likewise() {
    let gpio = Emulator::new(PANEL, Wiring::gpio4());
    gpio.inject(Fault::BusError { after: 1 });
    assert_eq!(
        gpio.data4().map(|mut pin| pin.set_high().is_ok()),
        [true, false, true, true]
    );
    assert_eq!(gpio.port().read_data().unwrap() >> 4, 0b1101);

    let spi = Emulator::new(PANEL, Wiring::hc595());
    spi.inject(Fault::BusError { after: 1 });
    assert_eq!(
        [0x10, 0x20].map(|byte| spi.spi().write(&[byte]).is_ok()),
        [true, false]
    );
    assert_eq!(spi.expander().levels(), 0x10);
}

#[test]
fn an_absent_backpack_does_not_answer() {
    let lcd = backpack();
    lcd.inject(Fault::Absent);
    assert_eq!(lcd.i2c().write(0x27, &[]), Err(BusError::AddressNack(0x27)));
    lcd.heal();
    assert_eq!(lcd.i2c().write(0x27, &[]), Ok(()));
}
