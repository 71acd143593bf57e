//! Every instruction, and the edge behaviour round it.

use lcdkit_emulator::{Instruction, Interface, Line, Panel, Quirk, Rule, Timing, WarmStart};

use crate::host::{Host, broken, ms, us};

#[test]
fn reset_leaves_one_line_eight_bits_and_the_display_off() {
    let state = Host::cold(Panel::new(16, 2), true, &[]).lcd.state();
    assert!(state.eight_bit() && state.increment());
    assert!(!state.two_lines() && !state.display_on() && !state.entry_shift());
    assert_eq!(state.ddram(), &[b' '; 128]);
    assert_ne!(state.cgram(), &[0; 64]);
}

#[test]
fn both_bus_widths_write_and_read() {
    for four_bit in [false, true] {
        let host = Host::cold(Panel::new(16, 2), four_bit, &[]).started();
        host.write("Hi")
            .commands(&[0xC3])
            .write("there")
            .commands(&[0x80]);
        host.lcd.assert_rows(["Hi", "   there"]);
        assert_eq!([host.read(), host.read(), host.status()], [b'H', b'i', 2]);
    }
}

#[test]
fn rows_start_at_the_documented_addresses() {
    let panels: [(Panel, &[u8]); 5] = [
        (Panel::new(16, 4), &[0x00, 0x40, 0x10, 0x50]),
        (Panel::new(20, 4), &[0x00, 0x40, 0x14, 0x54]),
        (Panel::new(40, 2), &[0x00, 0x40]),
        (Panel::new(8, 2), &[0x00, 0x40]),
        (Panel::custom(12, &[0x42, 0x03, 0x18]), &[0x42, 0x03, 0x18]),
    ];
    for (panel, addresses) in panels {
        let host = Host::ready(panel);
        let rows = &["A", "B", "C", "D"][..addresses.len()];
        for (address, text) in addresses.iter().zip(rows) {
            host.commands(&[0x80 | address]).write(text);
        }
        host.lcd.assert_rows(rows);
    }
}

#[test]
fn the_two_kinds_of_16x1_differ() {
    let split = Host::ready(Panel::split(16));
    split.write("0123456789").commands(&[0xC0]).write("ab");
    split.lcd.assert_rows(["01234567ab"]);
    let linear = Host::ready(Panel::new(16, 1));
    linear.commands(&[0x20]).write("0123456789");
    linear.lcd.assert_rows(["0123456789"]);
}

#[test]
fn a_40x4_has_two_independent_controllers() {
    let mut host = Host::ready(Panel::new(40, 4));
    host.write("upper");
    host.enable = Line::E2;
    let host = host.started();
    host.commands(&[0xC0, 0x0E]).write("lower");
    host.lcd.assert_rows(["upper", "", "", "lower"]);
    let screen = host.lcd.screen();
    assert_eq!(
        screen
            .cursors()
            .iter()
            .map(|cursor| cursor.position)
            .collect::<Vec<_>>(),
        [(3, 5)]
    );
}

#[test]
fn the_address_counter_wraps_as_documented() {
    let cases = [
        (0x28, 0x06, 0xA7, 0x40),
        (0x28, 0x06, 0xE7, 0x00),
        (0x28, 0x04, 0xC0, 0x27),
        (0x28, 0x04, 0x80, 0x67),
        (0x20, 0x06, 0xA7, 0x28),
        (0x20, 0x06, 0xCF, 0x00),
        (0x20, 0x04, 0x80, 0x4F),
        (0x28, 0x06, 0x7F, 0x00),
        (0x28, 0x04, 0x40, 0x3F),
    ];
    for (function, entry, address, next) in cases {
        let host = Host::ready(Panel::new(16, 2));
        host.commands(&[function, entry, address]).write("x");
        assert_eq!(host.status(), next, "{function:#X} {entry:#X} {address:#X}");
    }
}

#[test]
fn a_display_shift_rotates_each_line_and_keeps_the_address() {
    let host = Host::ready(Panel::new(20, 4));
    host.write("AB")
        .commands(&[0xC0])
        .write("CD")
        .commands(&[0x18]);
    host.lcd
        .assert_rows(["B", "D", "                   A", "                   C"]);
    assert_eq!(host.status(), 0x42);
    host.commands(&[0x1C, 0x1C]);
    host.lcd.assert_rows([" AB", " CD", "", ""]);
    assert_eq!(host.lcd.state().shift(), 39);
}

#[test]
fn clear_sets_increment_undoes_the_shift_and_keeps_s() {
    let host = Host::ready(Panel::new(16, 2));
    host.commands(&[0x05]).write("ab").commands(&[0x01]);
    let state = host.lcd.state();
    assert_eq!(
        (
            state.address(),
            state.shift(),
            state.increment(),
            state.entry_shift()
        ),
        (0, 0, true, true)
    );
    host.lcd.assert_rows(["", ""]);
}

#[test]
fn home_undoes_the_shift_and_keeps_the_text() {
    for (quirks, increment) in [(&[][..], false), (&[Quirk::HomeSetsIncrement], true)] {
        let host = Host::with_quirks(quirks);
        host.write("ab").commands(&[0x18, 0x04, 0x02]);
        host.lcd.assert_rows(["ab", ""]);
        assert_eq!(
            (host.status(), host.lcd.state().increment()),
            (0, increment)
        );
    }
}

#[test]
fn entry_shift_follows_ddram_writes_only() {
    let host = Host::ready(Panel::new(16, 2));
    host.commands(&[0x07, 0x40])
        .write([1, 2])
        .commands(&[0x85])
        .read();
    assert_eq!(host.lcd.state().shift(), 0);
    host.write("ab");
    assert_eq!(host.lcd.state().shift(), 2);
}

#[test]
fn a_read_straight_after_a_write_is_stale() {
    for (quirks, stale) in [(&[][..], b'X'), (&[Quirk::StaleReadIsOlder], b'a')] {
        let host = Host::with_quirks(quirks);
        host.write("abcd").commands(&[0x80]).write("X");
        assert_eq!([host.read(), host.read()], [stale, b'c']);
        host.commands(&[0x10, 0x10]);
        assert_eq!(host.read(), b'b');
    }
}

#[test]
fn cgram_shows_five_bits_at_two_codes() {
    for (quirks, stored) in [(&[][..], 0xF1), (&[Quirk::CgramIsFiveBits], 0x11)] {
        let host = Host::with_quirks(quirks);
        host.commands(&[0x48])
            .write([0xF1; 8])
            .commands(&[0x80])
            .write([1, 9])
            .commands(&[0x48]);
        let screen = host.lcd.screen();
        assert_eq!(screen.cells()[..2], [[0x11; 8].into(); 2]);
        assert_eq!(host.read(), stored);
    }
}

#[test]
fn the_5x10_font_has_four_glyphs_of_eleven_rows() {
    let host = Host::ready(Panel::new(8, 1));
    let rows: Vec<u8> = (1..=16).collect();
    host.commands(&[0x24, 0x50])
        .write(&rows)
        .commands(&[0x80])
        .write([0x02, 0x0B]);
    for column in 0..2 {
        assert_eq!(
            host.lcd.screen().cell(0, column).unwrap().rows(),
            &rows[..11]
        );
    }
    host.commands(&[0x2C]);
    assert_eq!(
        host.lcd.screen().cells()[0].rows().len(),
        8,
        "two lines override F"
    );
}

#[test]
fn the_busy_flag_falls_before_the_address_moves() {
    let host = Host::cold(Panel::new(16, 2).with_timing(Timing::HD44780U), false, &[]).started();
    host.transfer(true, Some(b'a'));
    assert_eq!(host.status(), 0x80);
    host.lcd.advance(us(33));
    assert_eq!(host.status(), 0x00);
    host.lcd.advance(us(3));
    assert_eq!(host.status(), 0x01);
}

#[test]
fn a_nibble_sent_while_busy_follows_the_chosen_reading() {
    let readings: [(&[Quirk], _, _); 3] = [
        (&[], Interface::HalfData(1), ""),
        (&[Quirk::BusyNibbleCounts], Interface::FourBit, ""),
        (&[Quirk::BusyWriteRuns], Interface::FourBit, "A"),
    ];
    for (quirks, interface, text) in readings {
        let host = Host::with_quirks(quirks);
        host.transfer(false, Some(0x80));
        host.strobe(true, Some(0x40));
        host.lcd.advance(ms(1));
        host.strobe(true, Some(0x10));
        assert_eq!(
            (broken(&host.lcd), host.lcd.interface()),
            (vec![Rule::Busy], interface)
        );
        host.lcd.assert_rows([text, ""]);
    }
}

#[test]
fn unwired_data_lines_follow_the_chosen_reading() {
    for (quirks, two_lines) in [(&[][..], true), (&[Quirk::LowDataGrounded], false)] {
        let host = Host::cold(Panel::new(16, 2), true, quirks);
        host.lcd.advance(ms(50));
        host.nibble(3);
        assert_eq!(host.lcd.state().two_lines(), two_lines);
    }
}

#[test]
fn an_invalid_address_follows_the_chosen_reading() {
    for (quirks, address) in [(&[][..], 0x29), (&[Quirk::InvalidAddressCarries], 0x41)] {
        let host = Host::with_quirks(quirks);
        assert_eq!(host.commands(&[0xA9]).status(), address);
        assert_eq!(broken(&host.lcd), [Rule::InvalidAddress]);
    }
}

#[test]
fn three_threes_and_a_two_resynchronise_from_every_state_under_every_reading() {
    let halves = (0..16)
        .map(Interface::HalfData)
        .chain([Interface::HalfStatusRead, Interface::HalfDataRead]);
    assert_eq!(Interface::warm_states().count(), 18);
    for interface in Interface::warm_states().chain(halves) {
        for quirks in Quirk::ALL.chunks(1).chain([&[][..], Quirk::ALL]) {
            let host = Host::cold(Panel::new(16, 2), true, quirks);
            host.lcd
                .warm_start(WarmStart::new(interface).with_shift(3).with_busy(ms(2)));
            assert_eq!(
                (host.lcd.interface(), host.lcd.idle_at()),
                (interface, ms(2))
            );
            let host = host.started();
            host.write("OK").lcd.assert_rows(["OK", ""]);
        }
    }
}

#[test]
fn the_log_says_which_cell_each_write_reached() {
    let host = Host::ready(Panel::new(16, 4));
    host.lcd.clear_logs();
    host.commands(&[0x9F]).write("ab");
    let log: Vec<_> = host
        .lcd
        .instructions()
        .iter()
        .map(|entry| (entry.instruction, entry.cell))
        .collect();
    assert_eq!(
        log,
        [
            (Instruction::SetDdramAddress(0x1F), None),
            (
                Instruction::WriteDdram {
                    address: 0x1F,
                    value: b'a'
                },
                Some((2, 15))
            ),
            (
                Instruction::WriteDdram {
                    address: 0x20,
                    value: b'b'
                },
                None
            ),
        ]
    );
    let stats = host.lcd.stats();
    assert_eq!(
        (stats.strobes, stats.instructions, stats.data_writes),
        (6, 1, 2)
    );
}

#[test]
fn recorded_screens_show_every_step() {
    let host = Host::ready(Panel::new(2, 2));
    host.lcd.record_screens();
    host.write("ab").commands(&[0x01]).status();
    let rows: Vec<_> = host
        .lcd
        .screens()
        .iter()
        .map(|glass| glass.rows().remove(0))
        .collect();
    assert_eq!(rows, ["a ", "ab", "  "]);
}
