use std::time::Duration;

use lcdkit::Health;
use lcdkit::charset::Bitmap;
use lcdkit_emulator::Fault;
use lcdkit_suite::{Transport, io, ok, plain};

use crate::recovery::scene;
use crate::{assert_exact, on, those};

#[test]
fn a_sound_display_is_left_as_it_is() {
    on(those(Transport::reads), |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        // This leaves the address counter past the last address of a 40x4.
        ok!(screen.draw(|frame| frame.rows(..).fill('x')));
        assert_eq!(ok!(screen.check_health()), Health::Healthy);
        ok!(screen.draw(scene));
        lcd.clear_logs();
        for _ in 0..2 {
            assert_eq!(ok!(screen.check_health()), Health::Healthy);
            assert_eq!(ok!(screen.verify()), Health::Healthy);
        }
        assert_eq!(lcd.stats().data_writes, 0);
        assert_exact(&lcd, &mut screen);
    });
}

#[test]
fn the_cheap_check_finds_a_lost_strobe_and_a_power_cut() {
    on(
        those(|transport| transport.reads() && !transport.polls()),
        |transport, mode| {
            let faults = [
                Fault::LostPulse { after: 3 },
                Fault::LcdPowerLoss,
                Fault::PowerLoss,
            ];
            for fault in faults {
                let (lcd, mut screen) = transport.setup().screen(mode);
                ok!(screen.flush());
                lcd.inject(fault);
                lcd.advance(Duration::from_millis(100));
                ok!(screen.draw(|frame| frame.row(1).text("0123456789")));
                assert_eq!(ok!(screen.check_health()), Health::Repaired, "{fault:?}");
                assert_exact(&lcd, &mut screen);
                // Until it knew, the driver was talking to a chip that was out of step.
                lcd.take_violations();
                assert_eq!(ok!(screen.verify()), Health::Healthy);
            }
        },
    );
}

#[test]
fn the_cheap_check_finds_a_power_cut_on_a_blank_idle_display() {
    on(those(Transport::reads), |transport, mode| {
        let (lcd, mut screen) = transport.setup().screen(mode);
        ok!(screen.flush());
        lcd.inject(Fault::LcdPowerLoss);
        lcd.advance(Duration::from_millis(100));
        assert_eq!(io!(screen.check_health()), Ok(Health::Repaired));
        assert_exact(&lcd, &mut screen);
        lcd.take_violations();
    });
}

#[test]
fn verify_finds_damaged_ram_that_the_cheap_check_cannot() {
    on(those(Transport::reads), |transport, mode| {
        for fault in [
            Fault::ScrambledDdram { seed: 1 },
            Fault::ScrambledCgram { seed: 1 },
        ] {
            let (lcd, mut screen) = transport.setup().screen(mode);
            ok!(screen.draw(scene));
            lcd.inject(fault);
            assert_eq!(ok!(screen.check_health()), Health::Healthy);
            assert_eq!(ok!(screen.verify()), Health::Repaired);
            assert_exact(&lcd, &mut screen);
        }
    });
}

#[test]
fn verify_leaves_the_display_right_whichever_strobe_went_wrong() {
    on(
        [Transport::Gpio4Read, Transport::Gpio8Read],
        |transport, mode| {
            for after in 0..12 {
                for fault in [Fault::LostPulse { after }, Fault::DoubledPulse { after }] {
                    let (lcd, mut screen) = transport.setup().screen(mode);
                    ok!(screen.flush());
                    lcd.inject(fault);
                    ok!(screen.draw(|frame| frame.row(1).text("some more text")));
                    ok!(screen.verify());
                    assert_exact(&lcd, &mut screen);
                    lcd.take_violations();
                }
            }
        },
    );
}

#[test]
fn a_slot_that_was_given_back_is_not_taken_for_damage() {
    on([Transport::Gpio4Read], |transport, mode| {
        let (_lcd, mut screen) = transport.setup().screen(mode);
        plain!(screen.pin_slot(5, Bitmap::FULL)).unwrap();
        assert_eq!(ok!(screen.verify()), Health::Healthy);
        plain!(screen.unpin_slot(5));
        assert_eq!(ok!(screen.verify()), Health::Healthy);
    });
}

/// Such a panel runs in the modes that a chip powers up in, so only the address counter tells.
#[test]
fn the_cheap_check_finds_a_power_cut_on_one_line_and_eight_bits_after_a_verify() {
    on([Transport::Gpio8Read], |transport, mode| {
        let (lcd, mut screen) = transport.sized(16, 1).screen(mode);
        ok!(screen.draw(|frame| frame.row(0).text("one line")));
        assert_eq!(ok!(screen.verify()), Health::Healthy);
        lcd.inject(Fault::LcdPowerLoss);
        lcd.advance(Duration::from_millis(100));
        assert_eq!(ok!(screen.check_health()), Health::Repaired);
        assert_exact(&lcd, &mut screen);
    });
}
