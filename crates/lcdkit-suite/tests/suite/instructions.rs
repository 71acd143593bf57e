use std::fmt;

use lcdkit::charset::{Bitmap, font};
use lcdkit::controller::{Direction, DisplayMode, EntryMode, Instruction, LineMode, Status};
use lcdkit::{Chip, Error};
use lcdkit_emulator::{BusError, Cursor, DisplayState, Fault, Quirk};
use lcdkit_suite::{Failure, Mode, Transport, Twin, io, ok, plain};

use crate::{assert_shows, on, those};

fn single() -> impl Iterator<Item = Transport> {
    those(|transport| !transport.is_dual())
}

#[test]
fn clear_blanks_and_home_undoes_a_shift() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("abc\ndef"));
        ok!(controller.execute(Instruction::ShiftDisplay(Direction::Right)));
        assert_shows(&lcd, &[" abc", " def"]);
        ok!(controller.execute(Instruction::Home));
        ok!(controller.write_str("X"));
        assert_shows(&lcd, &["Xbc", "def"]);
        ok!(controller.clear());
        ok!(controller.write_str("Y"));
        assert_shows(&lcd, &["Y"]);
    });
}

#[test]
fn display_cursor_and_blink_switch_apart() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("ab"));
        for (underline, blink) in [(true, false), (false, true), (true, true)] {
            ok!(controller.set_display_mode(DisplayMode {
                on: true,
                underline,
                blink
            }));
            let seen = |cursor: &Cursor| (cursor.position, cursor.underline, cursor.blink);
            assert_eq!(
                Vec::from_iter(lcd.screen().cursors().iter().map(seen)),
                [((0, 2), underline, blink)]
            );
        }
        ok!(controller.set_display_mode(DisplayMode::OFF));
        assert!(
            lcd.screen()
                .displays()
                .iter()
                .all(|&state| state == DisplayState::Off)
        );
        ok!(controller.set_display_mode(DisplayMode::ON));
        assert_shows(&lcd, &["ab"]);
    });
}

#[test]
fn text_runs_leftwards_and_glyphs_stay_upright_in_that_entry_mode() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        let leftwards = EntryMode {
            direction: Direction::Left,
            shift: false,
        };
        ok!(controller.execute(Instruction::SetEntryMode(leftwards)));
        ok!(controller.define_glyph(0, &font::bitmap('ż').unwrap()));
        ok!(controller.set_position(0, 2));
        ok!(controller.write_bytes(b"ab\0c"));
        let last_column = format!("{:>1$}", "c", lcd.screen().size().0 as usize);
        assert_shows(&lcd, &["żba", &last_column]);
    });
}

#[test]
fn shift_on_entry_keeps_the_cursor_still() {
    on(single(), |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.execute(Instruction::SetEntryMode(EntryMode {
            shift: true,
            ..EntryMode::NORMAL
        })));
        ok!(controller.set_position(0, 8));
        ok!(controller.write_str("abc"));
        assert_shows(&lcd, &["     abc"]);
    });
}

#[test]
fn text_follows_cursor_moves_and_visible_addresses() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("abc"));
        ok!(controller.execute(Instruction::MoveCursor(Direction::Left)));
        ok!(controller.write_str("X"));
        ok!(controller.execute(Instruction::MoveCursor(Direction::Right)));
        ok!(controller.write_str("Y"));
        ok!(controller.execute(Instruction::SetDdramAddress(0x42)));
        ok!(controller.write_ram(b"r"));
        ok!(controller.write_str("t"));
        assert_shows(&lcd, &["abX Y", "  rt"]);
    });
}

#[test]
fn raw_access_reaches_hidden_ram_and_text_resumes_where_it_was() {
    on([Transport::Gpio4], |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("a"));
        ok!(controller.execute_raw(0x80 | 0x10));
        ok!(controller.write_ram(b"H"));
        ok!(controller.execute_raw(0x02));
        ok!(controller.write_str("b"));
        assert_shows(&lcd, &["ab"]);
        ok!(controller.execute(Instruction::ShiftDisplay(Direction::Left)));
        assert_shows(&lcd, &["b              H"]);
    });
}

#[test]
fn tall_glyphs_show_in_5x10_mode() {
    on([Transport::Gpio4, Transport::Gpio8], |transport, mode| {
        let (lcd, mut controller) = transport.sized(16, 1).controller(mode);
        let rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0];
        assert_eq!(
            io!(controller.define_glyph_5x10(3, &rows)),
            Err(Error::Unsupported)
        );
        ok!(controller.execute(Instruction::SetLineMode(LineMode::One5x10)));
        assert_eq!(
            io!(controller.define_glyph_5x10(4, &rows)),
            Err(Error::NoSuchSlot(4))
        );
        ok!(controller.define_glyph_5x10(3, &rows));
        ok!(controller.write_bytes(&[6]));
        assert_eq!(lcd.screen().cell(0, 0).unwrap().rows(), rows);
    });
}

#[test]
fn status_and_both_rams_read_back() {
    on(those(Transport::reads), |transport, mode| {
        let (_lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("\nHello"));
        assert_eq!(
            ok!(controller.read_status()),
            Status {
                busy: false,
                address: 0x45
            }
        );

        let mut bytes = [0; 4];
        ok!(controller.set_position(1, 0));
        ok!(controller.write_str("J"));
        ok!(controller.read_ram(&mut bytes));
        assert_eq!(
            (&bytes, plain!(controller.position())),
            (b"ello", Some((1, 5)))
        );

        ok!(controller.execute(Instruction::SetCgramAddress(8)));
        ok!(controller.write_ram(&[1, 2, 3, 4]));
        ok!(controller.execute(Instruction::SetCgramAddress(8)));
        ok!(controller.read_ram(&mut bytes));
        assert_eq!(bytes, [1, 2, 3, 4]);
        assert_eq!(ok!(controller.read_status()).address, 12);
    });
}

#[test]
fn what_the_display_cannot_do_is_refused_before_any_traffic() {
    on([Transport::Pcf8574], |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        for address in [0x28, 0x68, 0x80] {
            assert_eq!(
                io!(controller.execute(Instruction::SetDdramAddress(address))),
                Err(Error::NoSuchAddress(address))
            );
        }
        assert_eq!(
            io!(controller.execute(Instruction::SetCgramAddress(64))),
            Err(Error::NoSuchAddress(64))
        );
        assert_eq!(
            io!(controller.execute(Instruction::SetLineMode(LineMode::One))),
            Err(Error::Unsupported)
        );
        assert_eq!(
            io!(controller.define_glyph(8, &Bitmap::FULL)),
            Err(Error::NoSuchSlot(8))
        );
        assert_eq!(io!(controller.set_contrast(9)), Err(Error::Unsupported));
        assert_eq!(lcd.stats().bytes, 0);
    });
}

#[test]
fn an_st7032_takes_its_contrast_and_keeps_it_through_a_power_cut() {
    on([Transport::St7032], |transport, mode| {
        let mut setup = transport.setup();
        setup.module = setup.module.with_chip(Chip::ST7032_5V.with_contrast(17));
        let (lcd, mut screen) = setup.screen(mode);
        ok!(screen.flush());
        assert_eq!(lcd.screen().contrast(), Some(17));
        ok!(screen.set_contrast(200));
        ok!(screen.draw(|frame| frame.row(0).text("5 €")));
        assert_eq!(lcd.screen().contrast(), Some(63));
        lcd.inject(Fault::PowerLoss);
        ok!(screen.restart());
        assert_eq!(lcd.screen().contrast(), Some(63));
        assert_shows(&lcd, &["5 €"]);

        let (lcd, mut controller) = setup.controller(mode);
        ok!(controller.set_contrast(40));
        assert_eq!(lcd.screen().contrast(), Some(40));
    });
}

#[test]
fn every_way_of_formatting_shows_the_text_and_gives_the_bus_error() {
    let (lcd, Twin::Blocking(mut controller)) =
        Transport::Pcf8574.setup().controller(Mode::Blocking)
    else {
        panic!()
    };
    write!(controller, "{}°C", 21).unwrap();
    ufmt::uwrite!(controller, " {}%", 40u8).unwrap();
    fmt::Write::write_str(&mut controller, "!").unwrap();
    assert_shows(&lcd, &["21°C 40%!"]);

    lcd.inject(Fault::Absent);
    let absent = Error::Bus(Failure::Bus(BusError::AddressNack(0x27)));
    assert_eq!(write!(controller, "{}", lcd.stats().bytes), Err(absent));
    assert_eq!(ufmt::uwrite!(controller, "{}", 1u8), Err(absent));
    assert_eq!(fmt::Write::write_str(&mut controller, "x"), Err(fmt::Error));
    assert_eq!(
        (controller.take_error(), controller.take_error()),
        (Some(absent), None)
    );
}

#[test]
fn home_keeps_a_leftward_entry_on_a_chip_that_would_reset_it() {
    on([Transport::Gpio4], |transport, mode| {
        let setup = transport.setup();
        let quirks = [Quirk::HomeSetsIncrement];
        let lcd = setup.builder().with_quirks(&quirks).build().unwrap();
        let mut controller = setup.controller_on(&lcd, mode);
        ok!(controller.execute(Instruction::SetEntryMode(EntryMode {
            direction: Direction::Left,
            shift: false
        })));
        ok!(controller.execute(Instruction::Home));
        ok!(controller.set_position(0, 4));
        ok!(controller.write_str("abc"));
        assert_shows(&lcd, &["  cba"]);
    });
}
