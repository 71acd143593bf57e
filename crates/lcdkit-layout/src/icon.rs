//! Ready-made glyphs for [`Region::glyph`](crate::Region::glyph).
//!
//! Each takes a slot, unless the ROM has the same picture.

use lcdkit_charset::Bitmap;

use crate::glyph::Glyph;

const fn icon(art: [&[u8; 5]; 8], stand_in: char) -> Glyph {
    Glyph::new(Bitmap::from_art(art), stand_in)
}

/// An arrow that points up, or `^`.
pub const ARROW_UP: Glyph = icon(
    [
        b"..#..", b".###.", b"#.#.#", b"..#..", b"..#..", b"..#..", b"..#..", b".....",
    ],
    '^',
)
.with_character('↑');
/// An arrow that points down, or `v`.
pub const ARROW_DOWN: Glyph = icon(
    [
        b"..#..", b"..#..", b"..#..", b"..#..", b"#.#.#", b".###.", b"..#..", b".....",
    ],
    'v',
)
.with_character('↓');
/// A bell, or `!`.
pub const BELL: Glyph = icon(
    [
        b"..#..", b".###.", b".###.", b".###.", b"#####", b".....", b"..#..", b".....",
    ],
    '!',
)
.with_character('🔔');
/// A tick, or `+`.
pub const CHECK: Glyph = icon(
    [
        b".....", b"....#", b"...##", b"#.##.", b"###..", b".#...", b".....", b".....",
    ],
    '+',
)
.with_character('✓');
/// A drop of water, or `o`.
pub const DROP: Glyph = icon(
    [
        b"..#..", b"..#..", b".###.", b".###.", b"#####", b"#####", b".###.", b".....",
    ],
    'o',
);
/// A heart, or `*`.
pub const HEART: Glyph = icon(
    [
        b".....", b".#.#.", b"#####", b"#####", b".###.", b"..#..", b".....", b".....",
    ],
    '*',
)
.with_character('♥');
/// A closed padlock, or `L`.
pub const LOCK: Glyph = icon(
    [
        b".###.", b"#...#", b"#...#", b"#####", b"##.##", b"##.##", b"#####", b".....",
    ],
    'L',
);
/// A thermometer, or `T`.
pub const THERMOMETER: Glyph = icon(
    [
        b"..#..", b".#.#.", b".#.#.", b".#.#.", b".###.", b"#####", b"#####", b".###.",
    ],
    'T',
);

/// A battery charged to `percent`, in five steps, or its tens digit (`F` when full).
pub const fn battery(percent: u8) -> Glyph {
    let mut rows = [0b01110, 0b11111, 0, 0, 0, 0, 0, 0b11111];
    let mut step = 0;
    while step < 5 {
        let charged = percent >= 10 + 20 * step;
        rows[6 - step as usize] = if charged { 0b11111 } else { 0b10001 };
        step += 1;
    }
    let stand_in = match percent {
        ..100 => (b'0' + percent / 10) as char,
        _ => 'F',
    };
    Glyph::new(Bitmap::new(rows), stand_in)
}

/// Signal strength as 0 to 4 `bars` (more count as 4), or that digit.
pub const fn signal(bars: u8) -> Glyph {
    const PICTURES: [Glyph; 5] = [
        icon(
            [
                b".....", b".....", b".....", b".....", b"#.#..", b".#...", b"#.#..", b".....",
            ],
            '0',
        ),
        icon(
            [
                b".....", b".....", b".....", b".....", b".....", b".#...", b"##...", b".....",
            ],
            '1',
        ),
        icon(
            [
                b".....", b".....", b".....", b"..#..", b"..#..", b".##..", b"###..", b".....",
            ],
            '2',
        ),
        icon(
            [
                b".....", b"...#.", b"...#.", b"..##.", b"..##.", b".###.", b"####.", b".....",
            ],
            '3',
        ),
        icon(
            [
                b"....#", b"...##", b"...##", b"..###", b"..###", b".####", b"#####", b".....",
            ],
            '4',
        ),
    ];
    PICTURES[if bars < 4 { bars as usize } else { 4 }]
}
