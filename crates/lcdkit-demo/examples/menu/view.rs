//! The menu's state, and what it shows.

use lcdkit::Frame;
use lcdkit::layout::{Align, CursorStyle, List};

#[derive(Clone, Copy)]
pub(crate) enum Button {
    Up,
    Down,
    Select,
}

/// Name and unit.
const SETTINGS: [(&str, &str); 5] = [
    ("Target", "°C"),
    ("Alarm above", "°C"),
    ("Door open", "s"),
    ("Defrost every", "h"),
    ("Fan speed", "%"),
];

pub(crate) struct Menu {
    list: List,
    values: [u8; SETTINGS.len()],
    editing: bool,
}

impl Menu {
    pub(crate) fn new() -> Self {
        Self {
            list: List::new(),
            values: [4, 8, 30, 6, 70],
            editing: false,
        }
    }

    pub(crate) fn press(&mut self, button: Button) {
        let value = &mut self.values[self.list.selected()];
        match (button, self.editing) {
            (Button::Select, _) => self.editing = !self.editing,
            (Button::Up, true) => *value = (*value + 1).min(99),
            (Button::Down, true) => *value = value.saturating_sub(1),
            (Button::Up, false) => self.list.select_previous(SETTINGS.len()),
            (Button::Down, false) => self.list.select_next(SETTINGS.len()),
        }
    }

    pub(crate) fn draw(&mut self, frame: &mut Frame) {
        let selected = self.list.selected();
        frame
            .rows(..)
            .list_with(&mut self.list, SETTINGS.len(), |index, room| {
                let (name, unit) = SETTINGS[index];
                let name_width = room.size().0.saturating_sub(4);
                room.field(name_width).with_ellipsis().text(name);

                let mut value = room.field(2).with_align(Align::Right);
                write!(value, "{}", self.values[index]);
                if self.editing && index == selected {
                    value.cursor(CursorStyle::Underline);
                }
                room.text(unit);
            });
    }
}
