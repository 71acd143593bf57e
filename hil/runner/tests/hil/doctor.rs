//! Bring-up help.

use std::collections::HashSet;

use lcdkit_emulator::{Emulator, Fault, Line};
use lcdkit_hil::bench::Bench;
use lcdkit_hil::doctor;
use lcdkit_hil::operator::{Console, Operator};

use crate::{I2C, assert_contains, rig};

/// Returns whether the doctor found all well, and what it printed.
fn consult(text: &str, display: &Emulator, probe: bool) -> (bool, String) {
    let mut printed = Vec::new();
    let console = &mut Console {
        out: &mut printed,
        operator: Operator::Camera(display.clone()),
    };
    let well = doctor::run(
        &rig(text),
        &Bench::Emulated(display.clone()),
        console,
        probe,
    )
    .unwrap();
    (well, String::from_utf8(printed).unwrap())
}

fn built_as(text: &str) -> Emulator {
    rig(text).emulator().unwrap()
}

#[test]
fn a_sound_rig_gets_the_test_screen_and_the_symptoms() {
    let display = built_as(I2C);
    let (well, printed) = consult(I2C, &display, false);
    assert!(well);
    assert_contains(&printed, &display.screen().to_string());
    insta::assert_snapshot!(printed);
}

#[test]
fn the_test_screen_differs_with_a_wrong_pin_map_geometry_or_rom() {
    let told = I2C
        .replace(
            "module = \"GTC-20042V22\"",
            "geometry = '16x4'\nrom = 'A00'",
        )
        .replace("read = true", "");
    let mistakes = [
        ("0x27", "0x27\nboard = 'mjkdz'"),
        ("0x27", "0x27\nboard = 'lcm1602'"),
        ("16x4", "20x4"),
        ("'16x4'", "'16x4'\nrow_addresses = [0, 0x40, 0x14, 0x54]"),
        ("A00", "A02"),
        ("A00", "ST7066U-0B"),
        ("A00", "cyrillic"),
    ];
    let mut screens = HashSet::new();
    for (said, real) in mistakes {
        let display = built_as(&told.replace(said, real));
        assert!(!consult(&told, &display, false).0, "{real}");
        assert!(
            screens.insert(display.screen().to_string()),
            "{real} looks like another mistake"
        );
    }
}

#[test]
fn the_doctor_names_a_stuck_line() {
    let display = built_as(I2C);
    display.inject(Fault::StuckLow(Line::D4));
    let (well, printed) = consult(I2C, &display, false);
    assert!(!well);
    assert_contains(&printed, "D4 (pin 4) is stuck low");
}

#[test]
fn only_a_probe_leaves_the_configured_address() {
    let display = built_as(&I2C.replace("0x27", "0x3F\nboard = 'mjkdz'"));
    let relays = display.add_i2c_device(0x20).unwrap();
    let before = display.screen();

    let (well, printed) = consult(I2C, &display, false);
    assert!(!well);
    assert_contains(&printed, "0x27");
    assert_contains(&printed, "--probe");
    assert_eq!(display.screen(), before);

    let (found, printed) = consult(I2C, &display, true);
    assert!(found);
    assert_contains(&printed, "address = 0x3F\n  board = \"mjkdz\"");
    // Even the probe tries the likely twin address first.
    assert!(relays.written().is_empty());
}

#[test]
fn a_probe_does_not_take_a_relay_board_for_a_display() {
    let display = built_as(I2C);
    display.inject(Fault::Absent);
    display.add_i2c_device(0x20).unwrap();
    let (found, printed) = consult(I2C, &display, true);
    assert!(!found);
    assert_contains(&printed, "0x20 answers, but");
}
