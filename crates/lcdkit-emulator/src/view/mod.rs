//! What the glass shows, and the ways to look at it. Nothing here changes the model.

mod dots;
mod glass;
mod picture;
mod snapshot;
mod terminal;
mod theme;
mod vcd;

pub use dots::Dots;
pub use glass::{Backlight, Cursor, DisplayState, Glass};
pub use terminal::TerminalView;
pub use theme::Theme;
