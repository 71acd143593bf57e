use std::fmt;

use lcdkit_charset::{Rom, rom};

use crate::time::Nanos;
use crate::{Chip, Dots, Panel, State, Theme};

/// What lights the glass from behind. It prints as `on`, `off` or a colour's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Backlight([bool; 3]);

impl Backlight {
    /// A plain backlight that is lit, a colour one that is white, or a panel that needs none.
    pub const ON: Self = Self([true; 3]);
    /// Dark.
    pub const OFF: Self = Self([false; 3]);

    /// A colour backlight with these LEDs lit.
    pub const fn rgb(red: bool, green: bool, blue: bool) -> Self {
        Self([red, green, blue])
    }

    /// Whether any of it is lit.
    pub fn is_on(self) -> bool {
        self != Self::OFF
    }

    pub(super) fn leds(self) -> [bool; 3] {
        self.0
    }
}

impl fmt::Display for Backlight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [&str; 8] = [
            "off", "blue", "green", "cyan", "red", "magenta", "yellow", "on",
        ];
        f.pad(
            NAMES[self
                .0
                .iter()
                .fold(0, |index, &led| index << 1 | usize::from(led))],
        )
    }
}

/// What one controller is doing with its part of the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DisplayState {
    /// Showing its text.
    On,
    /// Blank.
    Off,
    /// Off and in 1-line mode on glass made for two, as after reset: the first line is solid blocks.
    Uninitialized,
    /// On, but in 1-line mode on glass made for two: only the first line shows, too dark.
    OneLine,
    /// A WS0010 in graphics mode, whose picture is not modelled.
    Graphics,
}

impl DisplayState {
    fn of(panel: &Panel, state: &State) -> Self {
        let half_scanned = panel.has_two_lines() && !state.two_lines();
        let overdriven = half_scanned && !matches!(panel.chip, Chip::Ws0010 | Chip::St7032);
        match state.display_on() {
            _ if !state.glass_powered || state.contrast() == Some(0) => Self::Off,
            false if overdriven => Self::Uninitialized,
            false => Self::Off,
            true if state.graphics_mode() => Self::Graphics,
            true if half_scanned && !is_double_height(panel, state) => Self::OneLine,
            true => Self::On,
        }
    }

    fn shows_text(self) -> bool {
        matches!(self, Self::On | Self::OneLine)
    }
}

impl fmt::Display for DisplayState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::On => "on",
            Self::Off => "off",
            Self::Uninitialized => "uninitialized",
            Self::OneLine => "one line",
            Self::Graphics => "graphics",
        })
    }
}

/// A cursor that can be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cursor {
    /// `(row, column)`.
    pub position: (u8, u8),
    /// The cell's bottom row is lit.
    pub underline: bool,
    /// The whole cell flashes.
    pub blink: bool,
}

/// What was on the glass at one moment.
///
/// `Display` gives snapshot text, format 1, and `Debug` the same. Two values are equal when their
/// text is: colour theme and blink phase, which only pictures show, do not count.
#[derive(Clone)]
pub struct Glass {
    visible: Visible,
    pub(super) theme: Theme,
    blink_lit: bool,
}

#[derive(Clone, PartialEq, Eq)]
struct Visible {
    columns: u8,
    rows: u8,
    cells: Vec<Dots>,
    cursors: Vec<Cursor>,
    displays: Vec<DisplayState>,
    backlight: Backlight,
    contrast: Option<u8>,
}

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        self.visible == other.visible
    }
}

impl Eq for Glass {}

impl Glass {
    pub(crate) fn new(panel: &Panel, states: &[&State], backlight: Backlight, now: Nanos) -> Self {
        let displays: Vec<_> = states
            .iter()
            .map(|state| DisplayState::of(panel, state))
            .collect();
        let tall = states.iter().any(|state| is_5x10(panel, state)) && !panel.has_two_lines();
        let height = if tall { Dots::TALL } else { Dots::SHORT };
        let mut cursors = Vec::new();
        let mut cells = Vec::new();
        for (row, column) in panel.cells() {
            let mut place = panel.place(row, column);
            let (state, display) = (states[place.controller], displays[place.controller]);
            let stretched = is_double_height(panel, state);
            let lower_half = stretched && std::mem::take(&mut place.second_line);
            let address = state.address_at(place);
            cells.push(match address {
                Some(_) if display == DisplayState::Uninitialized => {
                    Dots::from_fn(height, |_| 0x1F)
                }
                Some(address) if display.shows_text() => {
                    let glyph = glyph(panel, state, state.ddram()[usize::from(address)]);
                    let source = |y| {
                        if stretched {
                            y / 2 + 4 * usize::from(lower_half)
                        } else {
                            y
                        }
                    };
                    Dots::from_fn(height, |y| {
                        glyph.rows().get(source(y)).copied().unwrap_or(0)
                    })
                }
                _ => Dots::from_fn(height, |_| 0),
            });
            // The chip compares addresses only, so it draws a cursor even while AC is in CGRAM.
            let (underline, blink) = (
                state.cursor_on() && stretched == lower_half,
                state.blink_on(),
            );
            if address == Some(state.address()) && display.shows_text() && (underline || blink) {
                cursors.push(Cursor {
                    position: (row, column),
                    underline,
                    blink,
                });
            }
        }
        let contrast = states[0].contrast().filter(|_| displays[0].shows_text());
        Self {
            visible: Visible {
                columns: panel.columns,
                rows: panel.rows,
                cells,
                cursors,
                displays,
                backlight,
                contrast,
            },
            theme: panel.theme,
            blink_lit: (now / panel.timing.blink_phase()).is_multiple_of(2),
        }
    }

    /// `(columns, rows)`.
    pub fn size(&self) -> (u8, u8) {
        (self.visible.columns, self.visible.rows)
    }

    /// The dots of one cell; `None` off the panel.
    pub fn cell(&self, row: u8, column: u8) -> Option<Dots> {
        self.cell_rows()
            .nth(row.into())?
            .get(usize::from(column))
            .copied()
    }

    /// The dots of every cell, in reading order.
    pub fn cells(&self) -> &[Dots] {
        &self.visible.cells
    }

    /// The cursors that can be seen: at most one for each controller on a usual panel.
    pub fn cursors(&self) -> &[Cursor] {
        &self.visible.cursors
    }

    /// What each controller is doing.
    pub fn displays(&self) -> &[DisplayState] {
        &self.visible.displays
    }

    /// The backlight.
    pub fn backlight(&self) -> Backlight {
        self.visible.backlight
    }

    /// The contrast of an ST7032 that is showing text.
    pub fn contrast(&self) -> Option<u8> {
        self.visible.contrast
    }

    /// The same, in other colours for pictures.
    #[must_use]
    pub fn with_theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Every dot as `#` or `.`, with a gap between cells. An underline shows; a blink does not.
    pub fn dots_text(&self) -> String {
        let steady = Self {
            blink_lit: false,
            ..self.clone()
        };
        let band = |cells: &Vec<Dots>| {
            let line = |y| {
                cells
                    .iter()
                    .map(|dots| Dots::row_text(dots.rows()[y]))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            (0..self.cell_height())
                .map(line)
                .collect::<Vec<_>>()
                .join("\n")
        };
        steady
            .lit_rows()
            .iter()
            .map(band)
            .collect::<Vec<_>>()
            .join("\n\n")
    }

    pub(super) fn cell_rows(&self) -> impl Iterator<Item = &[Dots]> {
        self.visible.cells.chunks(self.visible.columns.into())
    }

    pub(super) fn cell_height(&self) -> usize {
        self.visible.cells[0].rows().len()
    }

    /// The cells by row, with the cursors drawn in as they are at this moment.
    pub(super) fn lit_rows(&self) -> Vec<Vec<Dots>> {
        let mut rows: Vec<_> = self.cell_rows().map(<[Dots]>::to_vec).collect();
        let height = self.cell_height();
        for cursor in self.cursors() {
            let cell = &mut rows[usize::from(cursor.position.0)][usize::from(cursor.position.1)];
            let covered = |y| cursor.blink && self.blink_lit || cursor.underline && y == height - 1;
            *cell = Dots::from_fn(height, |y| if covered(y) { 0x1F } else { cell.rows()[y] });
        }
        rows
    }
}

fn is_double_height(panel: &Panel, state: &State) -> bool {
    panel.chip == Chip::St7032 && state.tall_font()
}

fn is_5x10(panel: &Panel, state: &State) -> bool {
    panel.chip != Chip::St7032 && state.tall_font()
}

fn active_rom(panel: &Panel, state: &State) -> &'static Rom {
    match (panel.chip, state.function_bits) {
        (Chip::Ws0010, 0) => &rom::A00,
        (Chip::Ws0010, 2) => &rom::CYRILLIC,
        (Chip::Ws0010, 3) => &rom::ST7066U_0B,
        _ => panel.rom,
    }
}

fn rom_glyph(rom: &Rom, code: u8) -> Dots {
    rom.symbol(code).map_or(Dots::BLANK, |symbol| {
        let (body, descender) = (symbol.bitmap(), symbol.descender());
        Dots::from_fn(Dots::TALL, |y| {
            body.rows()
                .iter()
                .chain(&descender)
                .nth(y)
                .copied()
                .unwrap_or(0)
        })
    })
}

fn glyph(panel: &Panel, state: &State, code: u8) -> Dots {
    let (start, height) = match usize::from(code) {
        0x10.. => return rom_glyph(active_rom(panel, state), code),
        code if is_5x10(panel, state) => (16 * (code >> 1 & 3), Dots::TALL),
        code => (8 * (code & 7), Dots::SHORT),
    };
    Dots::from_fn(height, |y| state.cgram()[start + y])
}
