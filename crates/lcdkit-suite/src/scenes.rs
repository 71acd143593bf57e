//! Frames to draw, and what each must look like.

use fastrand::Rng;
use lcdkit::Frame;
use lcdkit::charset::Bitmap;
use lcdkit::layout::{Allocator, CursorStyle, Glyph};
use lcdkit_emulator::{DisplayState, Dots, Glass};

const ALPHABET: &str = "      aaeeABCxyz0123456789.:%°äöµżółćęñ€\\~ЖЩ→";
const STYLES: [CursorStyle; 3] = [
    CursorStyle::Underline,
    CursorStyle::Blink,
    CursorStyle::Both,
];

/// Fills row 0 with `count` distinct glyphs, which no other `page` has. Their stand-in is `*`.
pub fn page_of_glyphs<const CELLS: usize>(frame: &mut Frame<CELLS>, page: u8, count: u8) {
    let mut row = frame.row(0);
    for number in 0..count {
        let rows = [
            page + 1,
            0x15,
            number + 1,
            0x0A,
            page + 1,
            0x11,
            number + 1,
            0x1F,
        ];
        row.glyph(&Glyph::new(Bitmap::new(rows), '*'));
    }
}

/// Changes some of `frame`: text, glyphs, bars and the cursor.
pub fn random_scene<const CELLS: usize>(frame: &mut Frame<CELLS>, rng: &mut Rng) {
    let (columns, rows) = frame.size();
    let alphabet: Vec<char> = ALPHABET.chars().collect();
    if rng.u8(..4) == 0 {
        frame.clear();
    }
    for _ in 0..rng.u8(1..8) {
        let mut region = frame.at(rng.u8(..rows), rng.u8(..columns));
        match rng.u8(..8) {
            0 => region.bar(rng.u32(..=100), 100),
            1 => region.cursor(STYLES[rng.usize(..STYLES.len())]),
            2 => region.glyph(&Glyph::new(Bitmap::new([(); 8].map(|()| rng.u8(..))), '*')),
            _ => {
                let length = rng.u8(..=columns);
                let text: String = (0..length).filter_map(|_| rng.choice(&alphabet)).collect();
                region.text(&text);
            }
        }
    }
}

/// The first way in which `glass` does not show `frame`, dot for dot.
///
/// What a frame looks like does not depend on earlier frames, so a new allocator can say.
pub fn mismatch<const CELLS: usize>(glass: &Glass, frame: &Frame<CELLS>) -> Option<String> {
    if glass
        .displays()
        .iter()
        .any(|&state| state != DisplayState::On)
    {
        return Some(format!("the display is not on:\n{glass}"));
    }
    let (mut allocator, mut codes) = (Allocator::new(), [0; CELLS]);
    let _ = allocator.assign(frame, &mut codes);
    for (index, (&shown, code)) in glass.cells().iter().zip(codes).enumerate() {
        let wanted = match frame.rom().symbol(code) {
            Some(symbol) => symbol.bitmap(),
            None => allocator.bitmap(code),
        };
        if shown != Dots::from(wanted) {
            return Some(format!(
                "cell {index} should be\n{}\non\n{glass}",
                Dots::from(wanted)
            ));
        }
    }
    let shown: Vec<_> = (glass.cursors().iter())
        .map(|cursor| (cursor.position, cursor.underline, cursor.blink))
        .collect();
    let wanted = Vec::from_iter(frame.cursor().map(|cursor| {
        let style = cursor.style();
        (
            cursor.position(),
            style != CursorStyle::Blink,
            style != CursorStyle::Underline,
        )
    }));
    (shown != wanted).then(|| format!("the cursor should be {wanted:?} on\n{glass}"))
}
