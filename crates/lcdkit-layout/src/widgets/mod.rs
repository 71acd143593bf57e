//! The built-in widgets, each a method of [`Region`](crate::Region).

mod bar;
mod big_digits;
mod list;

pub use big_digits::BigDigits;
pub use list::List;
