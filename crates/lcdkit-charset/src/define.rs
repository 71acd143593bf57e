//! Turning a readable ROM definition into a packed one, at compile time.

use crate::Rom;
use crate::aliases::SAME_SHAPE;
use crate::table::{Builder, Entries, FIRST_CODE, Step};
use crate::utf8::take_char;

/// Defines a [`Rom`], for a `static`.
///
/// - `codes` gives runs of consecutive codes, one character each. Codes 0x20 to 0x7E are ASCII unless
///   listed. `�` marks a code that shows nothing you can name.
/// - `aliases`, which is optional, pairs characters that the ROM lacks with those to show instead.
///   The aliases that [`Rom::encode`](crate::Rom::encode) lists are added without asking.
///
/// ```
/// use lcdkit_charset::{Rom, define_rom};
///
/// static NORDIC: Rom = define_rom! {
///     name: "Nordic",
///     codes: {
///         0x5B => "ÄÖÅ",
///         0x7B => "äöå�",
///         0xDF => "°",
///     },
///     aliases: { "º˚" => "°°" },
/// };
///
/// assert_eq!(NORDIC.encode('Ö'), Some(0x5C));
/// assert_eq!(NORDIC.encode('º'), Some(0xDF));
/// assert_eq!(NORDIC.encode('A'), Some(0x41));
/// assert_eq!(NORDIC.encode('~'), None);
/// ```
///
/// All the work is done by the compiler, so a mistake stops the build and nothing can fail later.
/// Mistakes are a code listed twice or past 0xFF, an ASCII control character, an alias for what the
/// ROM does not show, and any use of the custom glyphs' codes, 0x00 to 0x0F:
///
/// ```compile_fail,E0080
/// # use lcdkit_charset::{Rom, define_rom};
/// static BAD: Rom = define_rom! { name: "Bad", codes: { 0x0F => "▶" } };
/// ```
///
/// ```compile_fail,E0080
/// # use lcdkit_charset::{Rom, define_rom};
/// static BAD: Rom = define_rom! { name: "Bad", codes: { 0xFF => "█▶" } };
/// ```
#[macro_export]
macro_rules! define_rom {
    (
        name: $name:expr,
        codes: { $($code:expr => $shown:expr),* $(,)? }
        $(, aliases: { $($alias:expr => $target:expr),* $(,)? })? $(,)?
    ) => {{
        const __DEFINITION: &$crate::__private::Definition = &$crate::__private::Definition::new(
            &[$(($code, $shown)),*],
            &[$($(($alias, $target)),*)?],
        );
        const __PACKED: &$crate::__private::Packed<[[u8; 2]]> =
            &__DEFINITION.pack::<{ __DEFINITION.step_count() }>();
        $crate::__private::rom($name, __PACKED)
    }};
}

/// In `codes`, a code with no character.
const GAP: char = char::REPLACEMENT_CHARACTER;

/// A ROM's map as it is linked. Only a [`Definition`] can make one.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Packed<Steps: ?Sized> {
    /// One bit for each ASCII character that sits at its own code.
    pub(crate) ascii: [u8; 16],
    /// Every other character that the ROM shows, and after those the aliases.
    pub(crate) steps: Steps,
}

/// A checked definition whose packed size is known.
#[derive(Debug)]
pub struct Definition {
    ascii: [u8; 16],
    table: Builder,
}

impl Definition {
    /// Reads the arguments of [`define_rom!`].
    pub const fn new(codes: &[(u8, &str)], aliases: &[(&str, &str)]) -> Self {
        let chart = chart(codes);
        let mut ascii = [0; 16];
        let mut shown = Entries::new();
        let mut code = 0;
        while code < chart.len() {
            match chart[code] {
                GAP => {}
                character @ ' '..='~' if character as usize == code => {
                    ascii[code >> 3] |= 1 << (code & 7);
                }
                character => shown.insert(character, code as u8),
            }
            code += 1;
        }

        let mut stand_ins = Entries::new();
        let all_found = add_aliases(&mut stand_ins, aliases, &chart);
        assert!(
            all_found,
            "an alias names a character that the ROM does not show"
        );
        add_aliases(&mut stand_ins, SAME_SHAPE, &chart);

        let mut table = Builder::new();
        table.append(&shown);
        table.append(&stand_ins);
        Self { ascii, table }
    }

    /// The `N` for [`Self::pack`].
    pub const fn step_count(&self) -> usize {
        self.table.len()
    }

    /// The map, with no room to spare.
    pub const fn pack<const N: usize>(&self) -> Packed<[Step; N]> {
        Packed {
            ascii: self.ascii,
            steps: self.table.finish(),
        }
    }
}

/// Names a packed map.
pub const fn rom(name: &'static str, map: &'static Packed<[Step]>) -> Rom {
    Rom { name, map }
}

/// The character at each code.
const fn chart(mut codes: &[(u8, &str)]) -> [char; 256] {
    let mut chart = [GAP; 256];
    let mut code = b' ';
    while code <= b'~' {
        chart[code as usize] = code as char;
        code += 1;
    }
    let mut listed = [false; 256];
    while let [(first, text), rest @ ..] = codes {
        assert!(*first >= FIRST_CODE, "codes 0x00-0x0F are the CGRAM slots");
        let (mut code, mut text) = (*first as usize, text.as_bytes());
        while let Some(character) = take_char(&mut text) {
            assert!(code < chart.len(), "a run of codes goes past 0xFF");
            assert!(!listed[code], "a code is listed twice");
            (chart[code], listed[code]) = (character, true);
            code += 1;
        }
        codes = rest;
    }
    chart
}

const fn code_in(chart: &[char; 256], character: char) -> Option<u8> {
    let mut code = FIRST_CODE as usize;
    while character != GAP && code < 256 {
        if chart[code] == character {
            return Some(code as u8);
        }
        code += 1;
    }
    None
}

/// Adds each alias that is new and whose target has a code. Returns whether every target had one.
const fn add_aliases(
    entries: &mut Entries,
    mut pairs: &[(&str, &str)],
    chart: &[char; 256],
) -> bool {
    let mut all_found = true;
    while let [(aliases, targets), rest @ ..] = pairs {
        let (mut aliases, mut targets) = (aliases.as_bytes(), targets.as_bytes());
        loop {
            let (alias, target) = match (take_char(&mut aliases), take_char(&mut targets)) {
                (Some(alias), Some(target)) => (alias, target),
                (None, None) => break,
                _ => panic!("the two sides of an alias differ in length"),
            };
            let code = match code_in(chart, target) {
                None => entries.code_of(target),
                found => found,
            };
            match code {
                Some(code)
                    if code_in(chart, alias).is_none() && entries.code_of(alias).is_none() =>
                {
                    entries.insert(alias, code);
                }
                Some(_) => {}
                None => all_found = false,
            }
        }
        pairs = rest;
    }
    all_found
}
