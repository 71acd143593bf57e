use std::time::Duration;

use lcdkit::charset::Bitmap;
use lcdkit::controller::Error;
use lcdkit::modules;
use lcdkit_emulator::{self as emulator, BusError, Fault, Interface, Line, Quirk, WarmStart};
use lcdkit_suite::{Failure, Mode, Transport, Twin, io, ok};

use crate::{assert_shows, on, those};

#[test]
fn five_modules_on_three_wirings_at_three_speeds_trace_alike_in_both_modes() {
    let five = [
        (emulator::modules::GDM1604C_FL_YBS, modules::GDM1604C_FL_YBS),
        (emulator::modules::BC_1604B_SBYA, modules::BC_1604B_SBYA),
        (emulator::modules::C1604A9SBY7B, modules::C1604A9SBY7B),
        (emulator::modules::GTC_20042V22, modules::GTC_20042V22),
        (
            emulator::modules::C204IXBSGN06WR50XAC,
            modules::C204IXBSGN06WR50XAC,
        ),
    ];
    let euro = lcdkit::charset::font::bitmap('€').unwrap_or(Bitmap::BLANK);
    for (panel, module) in five {
        for transport in [Transport::Gpio4, Transport::Gpio8, Transport::Pcf8574] {
            for khz in [190, 270, 350] {
                let setup = transport.with(panel, module);
                let [blocking, asynchronous] = Mode::BOTH.map(|mode| {
                    let lcd = setup.builder().with_oscillator_khz(khz).build().unwrap();
                    let mut controller = setup.controller_on(&lcd, mode);
                    ok!(controller.write_str("stale"));
                    ok!(controller.clear());
                    ok!(controller.write_str("zero\none\ntwo 21°C\nthree "));
                    ok!(controller.define_glyph(3, &euro));
                    ok!(controller.write_bytes(&[3]));
                    assert_shows(&lcd, &["zero", "one", "two 21°C", "three €"]);
                    lcd.trace().to_vec()
                });
                assert!(blocking.len() > 100);
                assert!(blocking == asynchronous, "{transport:?} at {khz} kHz");
            }
        }
    }
}

#[test]
fn a_restarted_host_starts_from_every_interface_state() {
    let halves = [
        Interface::HalfData(4),
        Interface::HalfStatusRead,
        Interface::HalfDataRead,
    ];
    on(
        those(|transport| !transport.is_native()),
        |transport, mode| {
            for interface in Interface::warm_states().chain(halves) {
                for quirks in [&[], Quirk::ALL] {
                    let setup = transport.setup();
                    let lcd = setup.builder().with_quirks(quirks).build().unwrap();
                    lcd.warm_start(
                        WarmStart::new(interface)
                            .with_shift(5)
                            .with_busy(Duration::from_millis(2)),
                    );
                    let mut controller = setup.controller_on(&lcd, mode);
                    ok!(controller.write_str("OK"));
                    assert_shows(&lcd, &["OK"]);
                    assert_eq!((lcd.state().shift(), lcd.screen().cursors()), (0, &[][..]));
                    lcd.assert_no_violations();
                }
            }
        },
    );
}

#[test]
fn a_cold_slow_chip_sees_no_strobe_for_40_ms_however_its_low_lines_read() {
    on(Transport::ALL, |transport, mode| {
        for quirks in [&[][..], &[Quirk::LowDataGrounded]] {
            let setup = transport.setup();
            let lcd = setup.builder().with_quirks(quirks).build().unwrap();
            let mut controller = setup.controller_on(&lcd, mode);
            ok!(controller.write_str("Hi"));
            assert_shows(&lcd, &["Hi"]);
            let early = Duration::from_millis(40);
            assert!(lcd.instructions()[0].at >= early);
            let changes = lcd
                .trace()
                .iter()
                .filter(|sample| !sample.at().is_zero() && sample.at() < early)
                .count();
            assert_eq!(changes, 0);
        }
    });
}

#[test]
fn the_pulse_that_a_pcf8574_powers_up_in_ends_before_anything_else_changes() {
    on([Transport::Pcf8574], |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.init());
        let first_write = lcd
            .transfers()
            .into_iter()
            .find(|transfer| !transfer.read)
            .unwrap();
        assert_eq!(
            first_write.bytes[0] & 0b111,
            0b011,
            "E is low; R/W and RS are still high"
        );
    });
}

#[test]
fn a_shift_register_starts_from_any_outputs() {
    let setup = Transport::Hc595.setup();
    for outputs in 0..=u8::MAX {
        let lcd = emulator::Emulator::new(
            setup.panel,
            setup.transport.wiring().with_power_on_outputs(outputs),
        );
        let mut controller = setup.controller_on(&lcd, Mode::Blocking);
        ok!(controller.write_str("OK"));
        assert_shows(&lcd, &["OK"]);
    }
}

#[test]
fn an_oled_left_in_graphics_mode_with_half_a_byte_shows_rows_in_order() {
    on(those(Transport::is_oled), |transport, mode| {
        for interface in Interface::warm_states() {
            let (lcd, mut controller) = transport.setup().controller(mode);
            lcd.warm_start(WarmStart::new(interface).with_graphics_mode());
            ok!(controller.write_str("top\nbottom"));
            assert_shows(&lcd, &["top", "bottom"]);
        }
    });
}

#[test]
fn an_oled_gets_its_datasheets_nibbles_unbroken_and_a_function_set_while_off() {
    let (lcd, mut controller) = Transport::Ws0010Gpio4.setup().controller(Mode::Blocking);
    ok!(controller.init());
    let data = [Line::D7, Line::D6, Line::D5, Line::D4];
    let trace = lcd.trace();
    let latches = trace
        .windows(2)
        .filter(|pair| pair[0].is_high(Line::E) && !pair[1].is_high(Line::E));
    let nibbles = latches.map(|pair| {
        data.iter()
            .fold(0, |bits, &line| bits << 1 | u8::from(pair[0].is_high(line)))
    });
    assert_eq!(
        Vec::from_iter(nibbles.take(12)),
        [0, 0, 0, 0, 0, 2, 2, 8, 0, 8, 2, 8]
    );
}

#[test]
fn a_failed_start_up_keeps_its_cause_and_the_bus() {
    on([Transport::Pcf8574], |transport, mode| {
        let setup = transport.setup();
        let (lcd, mut controller) = setup.controller(mode);
        lcd.inject(Fault::Absent);
        let absent = Err(Error::Bus(Failure::Bus(BusError::AddressNack(0x27))));
        assert_eq!(io!(controller.init()), absent);

        let before = lcd.now();
        assert_eq!(io!(controller.init()), absent);
        assert!(
            lcd.now() - before < Duration::from_millis(1),
            "a retry fails without the power-on wait"
        );

        lcd.heal();
        let bus = match controller {
            Twin::Blocking(controller) => controller.release(),
            Twin::Async(controller) => controller.release(),
        };
        let mut controller = mode.controller(bus, setup.module);
        ok!(controller.write_str("back"));
        assert_shows(&lcd, &["back"]);
    });
}
