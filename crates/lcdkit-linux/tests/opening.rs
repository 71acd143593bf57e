//! The mistakes that show without a device. The rest are checked by `cargo xtask hil --rig vm`.
#![cfg(target_os = "linux")]

use std::error::Error as _;
use std::fs;

use lcdkit_linux::{Error, ErrorKind, Lines, gpio, hc595, pcf8574, readable_gpio};

const LINES: Lines = Lines::four_bit(0, 1, [2, 3, 4, 5]);

#[track_caller]
fn assert_error(error: Error, kind: ErrorKind, words: &str) {
    assert_eq!(error.kind(), kind);
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(format!("{error:?}"), error.to_string());
}

#[test]
fn a_missing_device_says_how_to_enable_it_and_what_there_is() {
    let dev = tempfile::tempdir().unwrap();
    for name in ["i2c-20", "i2c-3", "tty0"] {
        fs::write(dev.path().join(name), "").unwrap();
    }
    let error = pcf8574(dev.path().join("i2c-1"), 0x27).unwrap_err();
    assert_eq!(error.device(), dev.path().join("i2c-1"));
    assert!(error.source().is_some());
    assert_error(
        error,
        ErrorKind::NotEnabled,
        "modprobe i2c-dev`. This machine has: i2c-3, i2c-20",
    );
    assert_error(
        hc595(dev.path().join("spidev0.0")).unwrap_err(),
        ErrorKind::NotEnabled,
        "Enable SPI",
    );
    assert_error(
        gpio(dev.path().join("gpiochip4"), LINES).unwrap_err(),
        ErrorKind::NotEnabled,
        "label",
    );
}

#[test]
fn a_file_that_is_not_the_device_is_named_as_such() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for path in [file.path(), "/dev/null".as_ref()] {
        assert_error(
            pcf8574(path, 0x27).unwrap_err(),
            ErrorKind::WrongDevice,
            "/dev/i2c-*",
        );
        assert_error(
            hc595(path).unwrap_err(),
            ErrorKind::WrongDevice,
            "/dev/spidev*",
        );
        assert_error(
            gpio(path, LINES).unwrap_err(),
            ErrorKind::WrongDevice,
            "/dev/gpiochip*",
        );
    }
}

#[test]
fn impossible_lines_are_refused_before_the_chip_is_opened() {
    let twice = gpio("/dev/null", LINES.with_second_enable(4)).unwrap_err();
    assert_error(twice, ErrorKind::InvalidWiring, "line 4 is used twice");
    assert_error(
        readable_gpio("/dev/null", LINES).unwrap_err(),
        ErrorKind::InvalidWiring,
        "R/W",
    );
}
