//! Each rule passes when met exactly, and is caught when missed by 1 ns.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use lcdkit_emulator::{
    Emulator, Instruction, Interface, Line, Panel, Quirk, Rule, Timing, Wiring, modules,
};

use crate::host::{Host, broken, ms, ns, panic_message, us};

/// The figures as the datasheets print them, in ns, for the rules in `BUS_RULES`.
const TABLES: [(Panel, [u64; 8]); 8] = [
    (Panel::new(16, 2), [1200, 480, 450, 60, 20, 195, 20, 360]),
    (
        Panel::new(16, 2).with_timing(Timing::HD44780U),
        [500, 230, 0, 40, 10, 80, 10, 160],
    ),
    (
        Panel::new(16, 2).with_timing(Timing::HD44780U_3V),
        [1000, 450, 0, 60, 20, 195, 10, 360],
    ),
    (
        modules::GDM1604C_FL_YBS,
        [1200, 140, 0, 60, 20, 50, 20, 100],
    ),
    (modules::BC_1604B_SBYA, [1200, 140, 0, 0, 10, 40, 10, 100]),
    (modules::C1604A9SBY7B, [500, 230, 230, 40, 10, 80, 10, 120]),
    (modules::GTC_20042V22, [500, 220, 0, 40, 10, 60, 10, 120]),
    (
        modules::C204IXBSGN06WR50XAC,
        [1200, 140, 0, 0, 10, 40, 10, 100],
    ),
];

const BUS_RULES: [Rule; 8] = [
    Rule::EnableCycle,
    Rule::EnableHigh,
    Rule::EnableLow,
    Rule::AddressSetup,
    Rule::AddressHold,
    Rule::DataSetup,
    Rule::DataHold,
    Rule::ReadDelay,
];

/// Runs `act` with exactly `limit`, and then with 1 ns less.
#[track_caller]
fn assert_boundary(rule: Rule, limit: Duration, act: impl Fn(Duration) -> Host) {
    assert_eq!(broken(&act(limit).lcd), [], "{rule} met exactly");
    let Some(short) = limit.checked_sub(ns(1)) else {
        return;
    };
    let violations = act(short).lcd.take_violations();
    let found: Vec<_> = violations
        .iter()
        .map(|v| (v.rule, v.measured, v.required))
        .collect();
    assert_eq!(found, [(rule, Some(short), Some(limit))]);
}

/// Sends a byte in two pulses, with `time` for the interval that `rule` governs and plenty for the rest.
fn send_with(panel: Panel, rule: Rule, time: Duration) -> Host {
    let host = Host::ready(panel);
    let wait = |time| host.lcd.advance(time);
    let choose = |own| if rule == own { time } else { us(2) };
    let mut port = host.lcd.port();
    let reading = rule == Rule::ReadDelay;
    port.float_data().unwrap();
    port.set(&[(Line::Rs, true), (Line::Rw, reading)]).unwrap();
    wait(choose(Rule::AddressSetup));
    host.set(Line::E, true);
    match rule {
        Rule::EnableHigh => wait(time),
        Rule::EnableCycle => wait(time / 2),
        Rule::ReadDelay => {
            wait(time);
            port.read_data().unwrap();
            wait(us(2));
        }
        _ => {
            wait(us(2));
            port.write_data(0x40).unwrap();
            wait(choose(Rule::DataSetup));
        }
    }
    host.set(Line::E, false);
    wait(if rule == Rule::EnableCycle {
        time - time / 2
    } else {
        choose(Rule::EnableLow)
    });
    host.set(Line::E, true);
    wait(us(2));
    host.set(Line::E, false);
    wait(if matches!(rule, Rule::AddressHold | Rule::DataHold) {
        time
    } else {
        us(2)
    });
    host.set(
        if rule == Rule::DataHold {
            Line::D4
        } else {
            Line::Rs
        },
        rule == Rule::DataHold,
    );
    host
}

#[test]
fn every_bus_time_of_every_table_is_exact_to_the_nanosecond() {
    for (panel, limits) in TABLES {
        for (rule, limit) in BUS_RULES.into_iter().zip(limits) {
            assert_eq!(panel.timing().limit(rule), Some(ns(limit)));
            assert_boundary(rule, ns(limit), |time| send_with(panel, rule, time));
        }
    }
}

/// Makes E fall on the next transfer at `time`. A strobe falls 2 µs after it starts.
fn latch_at(host: &Host, time: Duration, code: u8) {
    host.lcd.advance(time - host.lcd.now() - us(2));
    host.strobe(false, Some(code));
}

fn last_latch(host: &Host) -> Duration {
    host.lcd.now() - us(1)
}

#[test]
fn the_power_on_wait_is_exact() {
    for (panel, wait) in [
        (Panel::new(16, 2), 40),
        (modules::C1604A9SBY7B, 30),
        (TABLES[1].0, 15),
    ] {
        assert_boundary(Rule::PowerOn, ms(wait), |time| {
            let host = Host::cold(panel, false, &[]);
            latch_at(&host, time, 0x30);
            host
        });
    }
}

#[test]
fn the_wake_up_waits_are_exact_in_whatever_mode_a_stray_pulse_left() {
    for interface in [
        Interface::EightBit,
        Interface::FourBit,
        Interface::HalfInstruction(8),
    ] {
        for (earlier, wait) in [(0, us(4100)), (1, us(100))] {
            assert_boundary(Rule::WakeUp, wait, |time| {
                let host = Host::cold(Panel::new(16, 2), true, &[]);
                host.lcd.advance(ms(50));
                host.lcd.set_interface(interface);
                (0..earlier).for_each(|_| host.nibble(3));
                host.strobe(false, Some(0x30));
                latch_at(&host, last_latch(&host) + time, 0x30);
                host
            });
        }
    }
}

#[test]
fn execution_times_are_exact_and_scale_with_the_oscillator() {
    let cases = [
        (Timing::WORST_CASE, false, 0x0C, 55_422),
        (Timing::WORST_CASE, true, b'a', 61_106),
        (Timing::WORST_CASE, false, 0x01, 2_174_211),
        (
            Timing::WORST_CASE.with_clear_time(us(2600)),
            false,
            0x01,
            2_600_000,
        ),
        (Timing::ST7066U, true, b'a', 37_000),
        (Timing::ST7066U, false, 0x02, 1_520_000),
        (
            Timing::ST7066U.with_oscillator_khz(350),
            false,
            0x80,
            28_543,
        ),
        (Timing::GTC_20042V22, true, b'a', 43_000),
    ];
    for (timing, rs, byte, limit) in cases {
        assert_boundary(Rule::Busy, ns(limit), |time| {
            let host = Host::cold(Panel::new(16, 2).with_timing(timing), false, &[]).started();
            host.transfer(rs, Some(byte));
            assert_eq!(host.lcd.idle_at(), last_latch(&host) + ns(limit));
            latch_at(&host, last_latch(&host) + time, 0x0C);
            host
        });
    }
}

#[test]
fn the_half_clock_after_busy_is_exact_and_binds_only_a_host_that_polled() {
    let act = |poll, time| {
        let host = Host::cold(Panel::new(16, 2), false, &[]).started();
        host.transfer(false, Some(0x0C));
        if poll {
            assert_eq!(host.status(), 0x80);
        }
        latch_at(&host, host.lcd.idle_at() + time, 0x0C);
        host
    };
    assert_boundary(Rule::AfterBusy, ns(2632), |time| act(true, time));
    assert_eq!(broken(&act(false, ns(0)).lcd), []);
}

#[test]
fn changing_rs_during_a_pulse_is_caught() {
    let host = Host::ready(Panel::new(16, 2));
    host.set(Line::E, true);
    host.lcd.advance(us(1));
    host.set(Line::Rs, true);
    assert_eq!(broken(&host.lcd), [Rule::AddressHold]);
}

#[test]
fn driving_the_bus_during_a_read_is_contention() {
    let host = Host::ready(Panel::new(16, 2));
    host.lcd.port().write_data(0x80).unwrap();
    host.set(Line::Rw, true);
    host.lcd.advance(us(1));
    host.set(Line::E, true);
    let violations = host.lcd.take_violations();
    assert_eq!(
        (violations[0].rule, &*violations[0].detail),
        (Rule::Contention, "[D7] driven high and low at once")
    );
}

#[test]
fn reading_both_halves_of_a_40x4_at_once_is_contention() {
    let host = Host::ready(Panel::new(40, 4));
    host.commands(&[0xC0]).status();
    host.lcd
        .port()
        .set(&[(Line::E, true), (Line::E2, true)])
        .unwrap();
    assert_eq!(broken(&host.lcd), [Rule::Contention]);
}

#[test]
fn addresses_are_invalid_from_the_first_past_each_line() {
    for (function, last) in [(0x28, 0xA7), (0x28, 0xE7), (0x20, 0xCF)] {
        let host = Host::ready(Panel::new(16, 2));
        assert_eq!(broken(&host.commands(&[function, last]).lcd), []);
        assert_eq!(
            broken(&host.commands(&[last + 1]).write("ab").lcd),
            [Rule::InvalidAddress]
        );
    }
}

#[test]
fn an_invalid_address_that_a_resync_can_make_counts_once_it_is_used() {
    let host = Host::ready(Panel::new(16, 2));
    assert_eq!(broken(&host.commands(&[0xB3]).lcd), []);
    assert_eq!(broken(&host.write("a").lcd), [Rule::InvalidAddress]);
}

#[test]
fn half_a_read_is_caught_unless_a_resync_follows() {
    for quirks in [&[][..], &[Quirk::MixedNibblesPair]] {
        let host = Host::with_quirks(quirks);
        host.strobe(false, None);
        host.resync();
        assert_eq!(broken(&host.lcd), []);
        host.strobe(false, None);
        host.strobe(true, Some(0x40));
        assert_eq!(broken(&host.lcd), [Rule::NibblePair]);
    }
}

#[test]
fn a_bus_violation_names_the_instruction_being_sent() {
    for rule in [Rule::DataSetup, Rule::DataHold] {
        let violations = send_with(Panel::new(16, 2), rule, ns(1))
            .lcd
            .take_violations();
        assert_eq!(
            violations[0].instruction,
            Some(Instruction::WriteDdram {
                address: 0,
                value: 0x44
            })
        );
    }
}

#[test]
fn a_violation_reads_as_a_whole_story() {
    let host = Host::cold(Panel::new(16, 2), false, &[]).started();
    host.transfer(false, Some(0x01));
    latch_at(&host, last_latch(&host) + ms(2), 0x0C);
    assert_eq!(
        host.lcd.take_violations()[0].to_string(),
        "busy at 95.023ms: measured 2ms, required 2.174211ms\n  instruction: clear display\n  \
         remedy: wait longer after this instruction, or poll the busy flag"
    );
}

fn pulse_too_early(mut enable: impl OutputPin) {
    enable.set_high().unwrap();
    enable.set_low().unwrap();
}

#[test]
fn a_test_cannot_pass_by_forgetting_to_ask() {
    let new = || Emulator::new(Panel::new(16, 2), Wiring::gpio4());

    let lcd = new();
    let kept = lcd.pin(Line::E);
    pulse_too_early(kept.clone());
    assert_eq!(lcd.violations().len(), 2, "looking does not claim them");
    assert!(
        panic_message(|| drop(lcd))
            .unwrap()
            .contains("power-on at 40ns")
    );

    let outliving = new().pin(Line::E);
    assert!(
        panic_message(|| pulse_too_early(outliving))
            .unwrap()
            .contains("enable-high")
    );

    let lcd = new();
    pulse_too_early(lcd.pin(Line::E));
    assert!(
        panic_message(|| lcd.assert_no_violations())
            .unwrap()
            .contains("2 violations")
    );
}

#[test]
fn rules_can_be_waived_by_name_and_strictness_turned_off() {
    let builder = Emulator::builder(Panel::new(16, 2), Wiring::gpio4());
    let lcd = builder
        .clone()
        .with_waived(&[Rule::PowerOn])
        .build()
        .unwrap();
    lcd.waive("enable-high".parse().unwrap());
    pulse_too_early(lcd.pin(Line::E));
    assert_eq!(broken(&lcd), []);
    assert!(
        "tea-break"
            .parse::<Rule>()
            .unwrap_err()
            .to_string()
            .contains("power-on, wake-up")
    );

    let lenient = builder.with_strict(false).build().unwrap();
    pulse_too_early(lenient.pin(Line::E));
    assert_eq!(panic_message(|| drop(lenient)), None);
}

#[test]
fn logs_are_bounded_and_say_what_they_dropped() {
    let lcd = Emulator::builder(Panel::new(16, 2), Wiring::gpio4())
        .with_log_capacity(10)
        .build()
        .unwrap();
    for _ in 0..1000 {
        pulse_too_early(lcd.pin(Line::E));
    }
    let (trace, violations) = (lcd.trace(), lcd.take_violations());
    assert_eq!(
        (trace.len(), trace.dropped(), trace[9].at()),
        (10, 1991, lcd.now())
    );
    assert_eq!(
        (violations.len(), violations.dropped(), violations[0].at),
        (256, 3742, ns(40))
    );
}
