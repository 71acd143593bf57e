use lcdkit_charset::{Rom, rom};

use crate::{ConfigError, Theme, Timing};

/// The controller behind the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// Hitachi HD44780U.
    Hd44780,
    /// Sitronix ST7066U.
    St7066u,
    /// Samsung KS0066U.
    Ks0066u,
    /// I-CORE AIP31066, taken to be a KS0066U.
    Aip31066,
    /// Sunplus SPLC780D, taken to have the KS0066U's timing.
    Splc780d,
    /// I-CORE AiP31068, on native I2C.
    Aip31068,
    /// Sitronix ST7032. It shows nothing until its follower is on and its contrast is set.
    St7032,
    /// Winstar WS0010 OLED. Function set picks its ROM: A00, the panel's, Cyrillic or ST7066U-0B.
    Ws0010,
}

impl Chip {
    const fn timing(self) -> Timing {
        match self {
            Self::Hd44780 => Timing::HD44780U,
            Self::St7066u => Timing::ST7066U,
            Self::Ks0066u | Self::Aip31066 | Self::Splc780d => Timing::KS0066U,
            Self::Aip31068 => Timing::AIP31068,
            Self::St7032 => Timing::ST7032,
            Self::Ws0010 => Timing::WS0010,
        }
    }

    /// How many characters one line of DDRAM holds.
    pub(crate) const fn line_length(self, two_lines: bool) -> u8 {
        let all = if matches!(self, Self::Ws0010) {
            128
        } else {
            80
        };
        if two_lines { all / 2 } else { all }
    }
}

/// What drives one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) controller: usize,
    pub(crate) second_line: bool,
    /// From the start of the line, with no display shift.
    pub(crate) offset: u8,
}

/// A display module: geometry, controller, character ROM, timing and colour.
///
/// Unless changed, it is an HD44780 with ROM A00, [`Timing::WORST_CASE`] and yellow-green glass.
/// See [`modules`](crate::modules) for particular products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Panel {
    pub(crate) columns: u8,
    pub(crate) rows: u8,
    row_addresses: [u8; 4],
    /// One row whose right half is the second line.
    split: bool,
    pub(crate) controllers: usize,
    pub(crate) chip: Chip,
    pub(crate) rom: &'static Rom,
    pub(crate) timing: Timing,
    pub(crate) theme: Theme,
    pub(crate) has_backlight: bool,
}

impl Panel {
    /// A panel with the usual row addresses. One row is linear; more than 80 cells in four rows,
    /// as in a 40x4, take two controllers.
    pub const fn new(columns: u8, rows: u8) -> Self {
        let dual = rows > 2 && columns > 20;
        let third = if dual { 0 } else { columns };
        Self {
            columns,
            rows,
            row_addresses: [0x00, 0x40, third, third.wrapping_add(0x40)],
            split: false,
            controllers: if dual { 2 } else { 1 },
            chip: Chip::Hd44780,
            rom: &rom::A00,
            timing: Timing::WORST_CASE,
            theme: Theme::YellowGreen,
            has_backlight: true,
        }
    }

    /// One row whose right half starts at address 0x40, as on most 16x1 modules.
    pub const fn split(columns: u8) -> Self {
        Self {
            split: true,
            ..Self::new(columns, 1)
        }
    }

    /// One controller, with each of up to four rows starting at the given DDRAM address.
    pub const fn custom(columns: u8, row_addresses: &[u8]) -> Self {
        let rows = if row_addresses.len() > 4 {
            u8::MAX
        } else {
            row_addresses.len() as u8
        };
        let mut panel = Self {
            controllers: 1,
            ..Self::new(columns, rows)
        };
        let mut row = 0;
        while row < row_addresses.len() && row < 4 {
            panel.row_addresses[row] = row_addresses[row];
            row += 1;
        }
        panel
    }

    /// Fits this controller, and replaces the timing with that chip's own at 5 V.
    pub const fn with_chip(mut self, chip: Chip) -> Self {
        self.chip = chip;
        self.timing = chip.timing();
        self
    }

    /// Replaces the timing table.
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// Fits this character ROM.
    pub const fn with_rom(mut self, rom: &'static Rom) -> Self {
        self.rom = rom;
        self
    }

    /// Sets the colours in pictures.
    pub const fn with_theme(mut self, theme: Theme) -> Self {
        self.theme = theme;
        self
    }

    /// Makes it reflective: it looks the same whatever the backlight line does.
    pub const fn without_backlight(mut self) -> Self {
        self.has_backlight = false;
        self
    }

    /// `(columns, rows)`.
    pub const fn size(&self) -> (u8, u8) {
        (self.columns, self.rows)
    }

    /// The timing table.
    pub const fn timing(&self) -> Timing {
        self.timing
    }

    /// Whether the glass is made for 2-line mode.
    pub(crate) fn has_two_lines(&self) -> bool {
        self.split || self.rows > 1 || self.row_addresses[0] & 0x40 != 0
    }

    /// Every `(row, column)`, in reading order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (u8, u8)> + use<> {
        let columns = self.columns;
        (0..self.rows).flat_map(move |row| (0..columns).map(move |column| (row, column)))
    }

    pub(crate) fn place(&self, row: u8, column: u8) -> Place {
        let half = self.columns.div_ceil(2);
        let (start, column) = if self.split && column >= half {
            (0x40, column - half)
        } else {
            (self.row_addresses[usize::from(row % 4)], column)
        };
        Place {
            controller: usize::from(self.controllers > 1 && row >= 2),
            second_line: start & 0x40 != 0,
            offset: (start & !0x40).saturating_add(column),
        }
    }

    pub(crate) fn validate(&self) -> Result<(), ConfigError> {
        let length = self.chip.line_length(self.has_two_lines());
        let fits = |(row, column)| self.place(row, column).offset < length;
        if self.columns == 0 || !(1..=4).contains(&self.rows) || !self.cells().all(fits) {
            return Err(ConfigError::Geometry);
        }
        if self.timing.is_running() {
            Ok(())
        } else {
            Err(ConfigError::ZeroClock)
        }
    }
}
