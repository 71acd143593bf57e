//! A bitmap as 40 bits: five bytes on an AVR, and two words that a 32-bit processor copies and
//! compares without a library call.

use lcdkit_charset::Bitmap;

const ROW_BITS: u32 = 5;
const ROW: u8 = 0x1F;

/// Eight rows of five dots, the top row highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dots {
    low: u32,
    high: u8,
}

impl Dots {
    pub(crate) const BLANK: Self = Self { low: 0, high: 0 };
    pub(crate) const FULL: Self = Self::block(5, 0xFF);

    /// One constant, which is cleared in place where an array expression is built and then copied.
    #[inline(always)]
    pub(crate) const fn blanks<const N: usize>() -> [Self; N] {
        const { [Self::BLANK; N] }
    }

    /// The leftmost `width` dots of each row in the mask `rows`, whose bit 0 is the top.
    pub(crate) const fn block(width: u8, rows: u8) -> Self {
        let lit = ROW & !(ROW >> (width & 7));
        let (mut dots, mut row) = (Self::BLANK, 0);
        while row < 8 {
            dots = dots.with_row_below(if rows >> row & 1 != 0 { lit } else { 0 });
            row += 1;
        }
        dots
    }

    const fn with_row_below(self, row: u8) -> Self {
        Self {
            high: self.high << ROW_BITS | (self.low >> (u32::BITS - ROW_BITS)) as u8,
            low: self.low << ROW_BITS | row as u32,
        }
    }
}

impl From<Bitmap> for Dots {
    fn from(bitmap: Bitmap) -> Self {
        bitmap
            .rows()
            .iter()
            .fold(Self::BLANK, |dots, &row| dots.with_row_below(row))
    }
}

impl From<Dots> for Bitmap {
    #[inline(always)]
    fn from(Dots { mut low, mut high }: Dots) -> Self {
        let mut rows = [0; 8];
        for row in rows.iter_mut().rev() {
            *row = low as u8;
            low = low >> ROW_BITS | u32::from(high) << (u32::BITS - ROW_BITS);
            high >>= ROW_BITS;
        }
        Self::new(rows)
    }
}
