//! The log console.

use lcdkit_layout::Console;

use crate::glass::drawn;

fn logged(columns: u8, rows: u8, text: &str) -> Vec<String> {
    let mut console = Console::<80>::new(columns, rows).unwrap();
    console.text(text);
    drawn(columns, rows, |mut region| region.console(&console))
}

#[test]
fn one_character_too_many_scrolls_and_never_lands_on_the_top_row() {
    let (a, b) = ("a".repeat(16), "b".repeat(16));
    assert_eq!(logged(16, 2, &format!("{a}{b}")), [a.as_str(), &b]);
    assert_eq!(
        logged(16, 2, &format!("{a}{b}c")),
        [b, format!("{:16}", "c")]
    );
}

#[test]
fn a_full_row_and_a_newline_skip_no_row() {
    assert_eq!(logged(4, 3, "full\r\nnext"), ["full", "next", "    "]);
}

#[test]
fn a_final_newline_wastes_no_row_but_an_empty_line_takes_one() {
    assert_eq!(logged(2, 2, "a\nb\nc\n"), ["b ", "c "]);
    assert_eq!(logged(2, 2, "a\nb\n\n"), ["b ", "  "]);
    assert_eq!(logged(2, 1, "a\n\rb"), ["b "]);
}

#[test]
fn a_carriage_return_writes_over_the_row() {
    assert_eq!(logged(4, 2, "100%\r 9"), [" 90%", "    "]);
}

#[test]
fn backspace_moves_left_within_the_row() {
    assert_eq!(
        logged(4, 2, "abcd\x08\x08X\n\x08e\u{301}f\x08 "),
        ["abXd", "é   "]
    );
}

#[test]
fn a_tab_moves_without_erasing_and_stops_at_the_edge() {
    assert_eq!(logged(6, 2, "abcdef\r\tX\t\tY"), ["abcdXf", "Y     "]);
}

#[test]
fn an_accent_reaches_the_last_cell_of_a_row_from_the_next_write() {
    let mut console = const { Console::<4>::new(2, 2) }.unwrap();
    write!(console, "ae").unwrap();
    ufmt::uwrite!(console, "\u{301}{}", 1).unwrap();
    assert_eq!(
        drawn(2, 2, |mut region| region.console(&console)),
        ["aé", "1 "]
    );
    console.clear();
    console.text("\u{301}z");
    assert_eq!(
        drawn(2, 2, |mut region| region.console(&console)),
        ["z ", "  "]
    );
}

#[test]
fn a_taller_console_keeps_history() {
    let mut console = Console::<9>::new(2, 4).unwrap();
    console.text("1\n2\n3\n4\n5x");
    let back = |rows_back, went| {
        drawn(1, 2, |mut region| {
            assert_eq!(region.console_history(&console, rows_back), went)
        })
    };
    assert_eq!(
        [back(0, 0), back(1, 1), back(9, 2)],
        [["4", "5"], ["3", "4"], ["2", "3"]]
    );
    assert!(Console::<9>::new(5, 2).is_err());
}
