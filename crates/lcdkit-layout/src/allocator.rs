//! Shares the display's few glyph slots among the cells of a frame.

use lcdkit_charset::Bitmap;

use crate::cell::{Cell, Content, Rank};
use crate::dots::Dots;
use crate::fallback::REPLACEMENT;
use crate::frame::Frame;
use crate::report::{Assignment, Report};
use crate::sheet::Sheet;

const SLOTS: usize = 8;

/// Turns frames into character codes, and remembers what the display's glyph slots hold.
///
/// Keep one for each display. Equal bitmaps share a slot, and a bitmap stays in its slot until the
/// slot is needed. A new one goes to a slot that the previous frame did not show, if there is one.
///
/// When a frame needs more slots than there are, they go to the user's glyphs first, then to
/// widgets, then to characters that would otherwise be `?`, then to accented letters, and within
/// each kind in reading order. The other cells show a stand-in and are counted in the [`Report`].
/// Earlier frames have no say in this.
///
/// ```
/// use lcdkit_layout::{Allocator, Fallback, Frame, rom};
///
/// let mut frame = Frame::<8>::new(8, 1, &rom::A00, Fallback::FONT)?;
/// frame.row(0).text("5 €");
///
/// let mut allocator = Allocator::new();
/// let mut codes = [0; 8];
/// let assignment = allocator.assign(&frame, &mut codes);
/// assert_eq!(&codes, b"5 \0     ");
/// assert_eq!(assignment.changed(), 0b1); // Upload `allocator.bitmap(0)`, then the codes.
/// # Ok::<(), lcdkit_layout::SizeError>(())
/// ```
// The masks come first, where Thumb reaches them in one instruction.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Allocator {
    /// The slots whose entry in `resident` means something.
    defined: u8,
    /// The slots that the last frame showed.
    shown: u8,
    reserved: u8,
    tall: bool,
    resident: [Dots; SLOTS],
}

impl Allocator {
    /// An allocator of eight slots, all empty.
    pub const fn new() -> Self {
        Self {
            defined: 0,
            shown: 0,
            reserved: 0,
            tall: false,
            resident: [Dots::BLANK; SLOTS],
        }
    }

    /// For a display in 5x10 mode, which has slots 0 to 3 with the codes 0, 2, 4 and 6. Upload three
    /// blank rows below each bitmap.
    #[must_use]
    pub const fn with_font_5x10(mut self) -> Self {
        self.tall = true;
        self.defined = 0;
        self
    }

    /// As [`set_reserved`](Self::set_reserved).
    #[must_use]
    pub const fn with_reserved(mut self, slots: u8) -> Self {
        self.set_reserved(slots);
        self
    }

    /// Leaves the slots in a mask (bit 0 is slot 0) to you, and takes back all others. Define them
    /// through the driver and show them with [`Region::slot`](crate::Region::slot).
    pub const fn set_reserved(&mut self, slots: u8) {
        self.reserved = slots;
        self.defined &= !slots;
    }

    /// The mask of reserved slots.
    pub const fn reserved(&self) -> u8 {
        self.reserved
    }

    /// Forgets what the slots hold, so that the next assignment has them all uploaded: for after a
    /// failed upload or a loss of power.
    pub const fn forget(&mut self) {
        self.defined = 0;
    }

    /// What `slot` must hold. Blank for a slot that is empty, reserved or not there.
    pub fn bitmap(&self, slot: u8) -> Bitmap {
        match self.resident.get(usize::from(slot)) {
            Some(&dots) if self.defined & (1 << slot) != 0 => dots.into(),
            _ => Dots::BLANK.into(),
        }
    }

    /// Fills the first `columns * rows` of `codes`, row by row, with the code of each cell, and tells
    /// which slots must be uploaded for them to be right. Assigning the same frame again gives the
    /// same codes and nothing to upload.
    pub fn assign<const CELLS: usize>(
        &mut self,
        frame: &Frame<CELLS>,
        codes: &mut [u8; CELLS],
    ) -> Assignment {
        self.assign_sheet(frame.sheet(), codes)
    }

    #[inline(never)]
    fn assign_sheet(&mut self, sheet: &Sheet, codes: &mut [u8]) -> Assignment {
        let changed = self.choose(sheet);
        let mut report = Report::default();
        for (index, (&cell, code)) in sheet.visible().iter().zip(codes).enumerate() {
            *code = match cell.rom_code() {
                Some(code) => code,
                None => self.code(sheet, cell).unwrap_or_else(|stand_in| {
                    report.add(index, sheet.columns);
                    stand_in
                }),
            };
        }
        Assignment {
            changed,
            in_use: self.shown,
            report,
        }
    }

    fn existing(&self) -> u8 {
        if self.tall { 0x0F } else { 0xFF }
    }

    /// Makes the most deserving bitmaps resident, and returns the mask of slots rewritten for them.
    #[inline(never)]
    fn choose(&mut self, sheet: &Sheet) -> u8 {
        let available = self.existing() & !self.reserved;
        let mut choice = Choice {
            room: available,
            kept: 0,
            listed: 0,
            newcomers: [Dots::BLANK; SLOTS],
        };
        // The first pass learns which ranks need a pass of their own.
        let mut ranks = 1;
        for rank in 0..Rank::COUNT {
            if ranks >> rank & 1 == 0 {
                continue;
            }
            for &cell in sheet.visible() {
                if cell.rom_code().is_none()
                    && let Some(request) = sheet.request(cell)
                {
                    ranks |= 1 << request.rank as u8;
                    if request.rank as u8 == rank {
                        choice.admit(self, &request.dots);
                    }
                }
            }
        }

        // Only now is it known which residents stay.
        let mut changed = 0;
        for dots in choice.newcomers.iter().take(choice.listed) {
            changed |= self.place(dots, available & !choice.kept & !changed);
        }
        self.defined |= changed;
        self.shown = choice.kept | changed;
        changed
    }

    /// Puts `dots` in the best of the slots in the mask `free`, and returns that slot's bit.
    fn place(&mut self, dots: &Dots, free: u8) -> u8 {
        // Best is a slot that holds nothing, next one that is not on the glass.
        let prefer = |slots: u8, avoid: u8| match slots & !avoid {
            0 => slots,
            better => better,
        };
        let best = prefer(prefer(free, self.shown), self.defined);
        for (slot, resident) in self.resident.iter_mut().enumerate() {
            if best >> slot & 1 != 0 {
                *resident = *dots;
                return 1 << slot;
            }
        }
        0
    }

    /// The code of a cell that is not in the ROM, or else its stand-in.
    fn code(&self, sheet: &Sheet, cell: Cell) -> Result<u8, u8> {
        let slot = match (sheet.request(cell), cell.content()) {
            (Some(request), _) => {
                find(&self.resident, self.shown, &request.dots).ok_or(request.stand_in)?
            }
            (None, Content::Code(slot @ ..8))
                if (self.reserved & self.existing()) >> slot & 1 != 0 =>
            {
                slot
            }
            (None, Content::StandIn(code)) => return Err(code),
            (None, _) => return Err(REPLACEMENT),
        };
        Ok(slot << u8::from(self.tall))
    }
}

impl Default for Allocator {
    fn default() -> Self {
        Self::new()
    }
}

/// The distinct bitmaps that get a slot.
#[repr(C)]
struct Choice {
    /// One bit for each bitmap that can still be admitted.
    room: u8,
    /// The slots whose residents stay.
    kept: u8,
    /// How many `newcomers` there are.
    listed: usize,
    newcomers: [Dots; SLOTS],
}

impl Choice {
    #[inline(never)]
    fn admit(&mut self, allocator: &Allocator, dots: &Dots) {
        if self.room == 0 {
            return;
        }
        if let Some(slot) = find(&allocator.resident, allocator.defined, dots) {
            let bit = 1 << slot;
            if self.kept & bit != 0 {
                return;
            }
            self.kept |= bit;
        } else if find(&self.newcomers, u8::MAX, dots).is_some() {
            // Unused entries are blank, which no cell asks a slot for.
            return;
        } else if let Some(next) = self.newcomers.get_mut(self.listed) {
            *next = *dots;
            self.listed += 1;
        }
        self.room &= self.room - 1;
    }
}

/// The index of `dots` among the entries of `list` that are in the mask.
fn find(list: &[Dots; SLOTS], among: u8, dots: &Dots) -> Option<u8> {
    (0..SLOTS)
        .find(|&index| among >> index & 1 != 0 && list[index] == *dots)
        .map(|index| index as u8)
}
