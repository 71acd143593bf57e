#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod aliases;
mod bitmap;
mod charmap;
mod define;
pub mod font;
mod letters;
pub mod rom;
mod symbol;
mod table;
pub mod unicode;
mod utf8;

pub use bitmap::Bitmap;
pub use charmap::Rom;
pub use symbol::Symbol;

/// What the macros expand to. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::define::{Definition, Packed, rom};
    pub use crate::font::subset::{glyph, search};
}
