use fastrand::Rng;
use lcdkit::charset::{Bitmap, font};
use lcdkit::{Error, Geometry, Progress};
use lcdkit_emulator::{Dots, Emulator, Fault, Glass, Instruction, Panel};
use lcdkit_suite::{Transport, ok, page_of_glyphs, plain, random_scene};

use crate::{assert_exact, assert_shows, executed, on};

/// Every picture since `record_screens` has, in each cell, the old dots, the new dots or none.
#[track_caller]
fn assert_no_stray_glyph(lcd: &Emulator, old: &Glass) {
    let new = lcd.screen();
    for between in lcd.screens() {
        for (index, dots) in between.cells().iter().enumerate() {
            let allowed = [old.cells()[index], new.cells()[index], Dots::BLANK];
            assert!(
                allowed.contains(dots),
                "cell {index} of\n{between}\nbetween\n{old}\nand\n{new}"
            );
        }
    }
}

#[test]
fn defining_a_glyph_keeps_the_cursor_and_the_other_slots() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut controller) = transport.setup().controller(mode);
        ok!(controller.write_str("AB"));
        let before = lcd.state();
        ok!(controller.define_glyph(0, &Bitmap::FULL));
        ok!(controller.write_str("C"));
        assert_shows(&lcd, &["ABC"]);
        assert_eq!(lcd.state().cgram()[..8], [0x1F; 8]);
        assert_eq!(lcd.state().cgram()[8..], before.cgram()[8..]);
    });
}

#[test]
fn pages_of_eight_glyphs_are_exact_and_a_ninth_falls_back() {
    on(Transport::ALL, |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.flush());
        for (page, count) in [(0, 8), (1, 8), (2, 9)] {
            let old = lcd.screen();
            lcd.record_screens();
            ok!(screen.draw(|frame| page_of_glyphs(frame, page, count)));
            assert_no_stray_glyph(&lcd, &old);
            for number in 0..8 {
                assert_eq!(
                    lcd.screen().cell(0, number).unwrap().rows()[..3],
                    [page + 1, 0x15, number + 1]
                );
            }
            assert_eq!(plain!(screen.report()).degraded(), usize::from(count - 8));
        }
        assert_eq!(plain!(screen.report()).first(), Some((0, 8)));
        assert_eq!(lcd.screen().cell(0, 8).unwrap().character(), Some('*'));
    });
}

#[test]
fn no_cell_ever_shows_a_stray_glyph_whatever_the_frames_and_the_budget() {
    on(
        [
            Transport::Gpio4,
            Transport::Pcf8574,
            Transport::GpioDual,
            Transport::Aip31068,
        ],
        |transport, mode| {
            let (lcd, mut screen) = transport.setup().screen(mode);
            let mut rng = Rng::with_seed(7);
            ok!(screen.flush());
            for _ in 0..60 {
                let old = lcd.screen();
                lcd.record_screens();
                random_scene(plain!(screen.frame_mut()), &mut rng);
                while ok!(screen.flush_within_us(rng.u32(..4_000))) == Progress::Partial {}
                assert_exact(&lcd, &mut screen);
                assert_no_stray_glyph(&lcd, &old);
            }
        },
    );
}

#[test]
fn a_growing_bar_never_blinks_and_a_resident_glyph_is_not_sent_again() {
    on([Transport::Pcf8574], |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.flush());
        lcd.record_screens();
        for dots in 0..=80 {
            ok!(screen.draw(|frame| frame.row(0).bar(dots, 80)));
        }
        let lit = |glass: &Glass| {
            glass
                .cells()
                .iter()
                .map(|dots| dots.rows()[3].count_ones())
                .sum::<u32>()
        };
        let lengths: Vec<u32> = lcd.screens().iter().map(lit).collect();
        assert!(lengths.is_sorted() && lengths.last() == Some(&80));
        let uploads = executed(&lcd)
            .iter()
            .filter(|it| matches!(it, Instruction::WriteCgram { .. }))
            .count();
        assert_eq!(uploads, 4 * 8);
    });
}

#[test]
fn a_pinned_slot_keeps_its_bitmap_under_pressure_and_through_a_repair() {
    on([Transport::Gpio4], |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        assert_eq!(
            plain!(screen.pin_slot(8, Bitmap::FULL)),
            Err(Error::NoSuchSlot(8))
        );
        plain!(screen.pin_slot(5, font::bitmap('€').unwrap())).unwrap();
        ok!(screen.draw(|frame| {
            page_of_glyphs(frame, 0, 8);
            frame.row(1).slot(5);
        }));
        assert_eq!(plain!(screen.report()).degraded(), 1);
        lcd.inject(Fault::ScrambledCgram { seed: 1 });
        ok!(screen.repair());
        assert_eq!(
            (lcd.state().ddram()[0x40], lcd.screen().rows()[1].trim_end()),
            (5, "€")
        );

        plain!(screen.unpin_slot(5));
        ok!(screen.draw(|frame| page_of_glyphs(frame, 0, 8)));
        assert!(plain!(screen.report()).is_exact());
        assert_exact(&lcd, &mut screen);
    });
}

#[test]
fn a_5x10_screen_has_four_slots() {
    on([Transport::Gpio4Read], |transport, mode| {
        let tall = Geometry::LCD_16X1.with_font_5x10().unwrap();
        let (lcd, mut screen) = transport.with(Panel::new(16, 1), tall.into()).screen(mode);
        for (text, shown) in [("żółćę", "żółće"), ("ąśńźż", "ąśńźz")] {
            ok!(screen.draw(|frame| frame.row(0).text(text)));
            for (column, letter) in (0..).zip(shown.chars()) {
                let rows = [&font::bitmap(letter).unwrap().rows()[..], &[0; 3]].concat();
                assert_eq!(lcd.screen().cell(0, column).unwrap().rows(), rows);
            }
            assert_eq!(ok!(screen.verify()), lcdkit::Health::Healthy);
        }
    });
}
