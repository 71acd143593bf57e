use lcdkit::charset::rom;
use lcdkit::layout::{Console, Scroll};
use lcdkit_emulator::DisplayState;
use lcdkit_suite::{Transport, ok, plain};

use crate::{assert_never_blanked, assert_shows, cells_written, on};

#[test]
fn polish_text_shows_on_an_a00_module_with_default_settings() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.draw(|frame| frame.row(0).text("Zażółć 23.5°C €")));
        assert_shows(&lcd, &["Zażółć 23.5°C €"]);
        assert!(plain!(screen.report()).is_exact());
    });
}

#[test]
fn the_degree_sign_takes_one_cell_on_each_rom() {
    for (rom, sign) in [(&rom::A00, 0xDF), (&rom::A02, 0xB0)] {
        on([Transport::Gpio4], |transport, mode| {
            let mut setup = transport.setup();
            (setup.panel, setup.module) = (setup.panel.with_rom(rom), setup.module.with_rom(rom));
            let (direct, mut controller) = setup.controller(mode);
            ok!(controller.write_str("30°C"));
            let (framed, mut screen) = setup.screen(mode);
            ok!(screen.draw(|frame| frame.row(0).text("30°C")));
            for lcd in [direct, framed] {
                assert_eq!(lcd.state().ddram()[..5], [b'3', b'0', sign, b'C', b' ']);
            }
        });
    }
}

#[test]
fn letters_come_from_the_rom_where_it_has_them_and_from_slots_where_not() {
    on([Transport::Gpio4], |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.draw(|frame| frame.row(0).text("äöü æøå")));
        assert_shows(&lcd, &["äöü æøå"]);
        let state = lcd.state();
        assert_eq!(state.ddram()[..3], [0xE1, 0xEF, 0xF5]);
        assert!(state.ddram()[4..7].iter().all(|&code| code < 8));
    });
}

#[test]
fn the_controller_replaces_what_the_rom_lacks_and_never_shows_a_slot_for_it() {
    on([Transport::Gpio4], |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("é語\u{1}\0|"));
        assert_shows(&lcd, &["e???|"]);
    });
}

#[test]
fn a_newline_after_a_full_row_skips_none() {
    on([Transport::Gpio4], |transport, mode| {
        let setup = transport.sized(16, 4);
        for newline in ["\n", "\r\n"] {
            let (lcd, mut controller) = setup.controller(mode);
            ok!(controller.write_str("0123456789ABCDEF"));
            ok!(controller.write_str(newline));
            ok!(controller.write_str("next\n\nlast"));
            assert_shows(&lcd, &["0123456789ABCDEF", "next", "", "last"]);
        }
        let (lcd, mut screen) = setup.screen(mode);
        ok!(screen.draw(|frame| frame.rows(..).wrapped("0123456789ABCDEF\nnext")));
        assert_shows(&lcd, &["0123456789ABCDEF", "next"]);
    });
}

#[test]
fn overflow_is_clipped_or_scrolled_but_never_lands_on_the_top_row() {
    let (a, b) = ("a".repeat(16), "b".repeat(16));
    let text = format!("{a}{b}c");
    on([Transport::Gpio4], |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str(&text));
        assert_shows(&lcd, &[&a, &b]);
        assert_eq!(plain!(controller.position()), None);

        let (lcd, mut screen) = transport.setup().screen(mode);
        assert_eq!(ok!(screen.draw(|frame| frame.rows(..).wrapped(&text))), "c");
        assert_shows(&lcd, &[&a, &b]);

        let mut console = Console::<32>::new(16, 2).unwrap();
        console.text(&text);
        ok!(screen.draw(|frame| frame.rows(..).console(&console)));
        assert_shows(&lcd, &[&b, "c"]);
    });
}

#[test]
fn a_shorter_value_leaves_no_stale_digit_and_resends_no_label() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.draw(|frame| frame.row(0).text("T=100")));
        lcd.clear_logs();
        ok!(screen.draw(|frame| frame.row(0).text("T=99")));
        assert_shows(&lcd, &["T=99"]);
        assert_eq!(cells_written(&lcd), [(0, 2), (0, 3), (0, 4)]);
        assert_never_blanked(&lcd);
    });
}

#[test]
fn a_marquee_never_touches_the_fixed_row_and_short_text_stands_still() {
    let long: String = ('A'..='Z').chain('a'..='x').collect();
    let scroll = Scroll::looping(100).with_gap(3).with_pause_ms(0);
    on([Transport::Pcf8574], |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        let mut show = |text: &str, step: u32| {
            ok!(screen.draw(|frame| {
                frame.row(0).marquee(text, scroll, step * 100);
                frame.row(1).text("fixed");
            }));
            lcd.screen()
        };
        let first = show(&long, 0);
        lcd.clear_logs();
        let period = (1..200).find(|&step| show(&long, step) == first);
        assert_eq!(period, Some(53));
        assert!(cells_written(&lcd).iter().all(|&(row, _)| row == 0));

        show(&long[..16], 0);
        lcd.clear_logs();
        for step in 1..60 {
            show(&long[..16], step);
        }
        assert_eq!(lcd.stats().bytes, 0);
    });
}

#[test]
fn a_screen_that_is_switched_off_stays_so_through_a_repair_and_keeps_its_text() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.draw(|frame| frame.row(1).text("kept")));
        ok!(screen.set_display_on(false));
        ok!(screen.repair());
        assert!(
            lcd.screen()
                .displays()
                .iter()
                .all(|&state| state == DisplayState::Off)
        );
        ok!(screen.set_display_on(true));
        assert_shows(&lcd, &["", "kept"]);
    });
}
