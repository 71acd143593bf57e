//! A bitmap as two words, which a 32-bit processor copies and compares without a library call.

use lcdkit_charset::Bitmap;

/// Eight rows of five dots, one row a byte, the top row lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dots {
    upper: u32,
    lower: u32,
}

impl Dots {
    pub(crate) const BLANK: Self = Self::block(0, 0);
    pub(crate) const FULL: Self = Self::block(5, 0xFF);

    /// One constant, which is cleared in place where an array expression is built and then copied.
    #[inline(always)]
    pub(crate) const fn blanks<const N: usize>() -> [Self; N] {
        const { [Self::BLANK; N] }
    }

    /// The leftmost `width` dots of each row in the mask `rows`, whose bit 0 is the top.
    pub(crate) const fn block(width: u8, rows: u8) -> Self {
        /// Moves bits 0 to 3 to the bottom of bytes 0 to 3.
        const fn spread(rows: u8) -> u32 {
            ((rows & 0xF) as u32 * 0x0020_4081) & 0x0101_0101
        }
        let row = 0x1F & !(0x1F >> (width & 7));
        Self {
            upper: spread(rows) * row,
            lower: spread(rows >> 4) * row,
        }
    }
}

impl From<Bitmap> for Dots {
    fn from(bitmap: Bitmap) -> Self {
        let [a, b, c, d, e, f, g, h] = *bitmap.rows();
        Self {
            upper: u32::from_le_bytes([a, b, c, d]),
            lower: u32::from_le_bytes([e, f, g, h]),
        }
    }
}

impl From<Dots> for Bitmap {
    #[inline(always)]
    fn from(dots: Dots) -> Self {
        let [a, b, c, d] = dots.upper.to_le_bytes();
        let [e, f, g, h] = dots.lower.to_le_bytes();
        Self::new([a, b, c, d, e, f, g, h])
    }
}
