//! Turns the controller's calls into runs of transfers. No I/O.

use core::iter;

use lcdkit_bus::{Transfer, Width};
use lcdkit_charset::Rom;

use super::pen::{Pen, entry_direction};
use crate::instruction::{ENTRY_RIGHT, SET_CGRAM};
use crate::link::{Link, Place, Pointer};
use crate::{Direction, Error, Instruction, LineMode};

/// The run that shows `items`, with the addresses that they need between them.
pub(super) fn text<'a, T>(
    link: &'a Link,
    pen: &'a mut Pen,
    mut items: impl Iterator<Item = T> + 'a,
    mut write: impl FnMut(&mut Pen, &Link, T) -> Option<Transfer> + 'a,
) -> impl Iterator<Item = Transfer> + 'a {
    iter::from_fn(move || {
        loop {
            if let Some(owed) = pen.catch_up(link) {
                return Some(owed);
            }
            if let Some(transfer) = write(pen, link, items.next()?) {
                return Some(transfer);
            }
        }
    })
}

/// Writes one character of a string, or obeys it.
pub(super) fn character(
    pen: &mut Pen,
    link: &Link,
    rom: &Rom,
    character: char,
) -> Option<Transfer> {
    match character {
        '\n' => pen.new_line(link),
        '\r' => pen.carriage_return(link),
        _ => return pen.write_cell(link, rom.encode_lossy(character)),
    }
    None
}

/// The run that fills a glyph slot, padded with blank rows. It leaves the address counter there.
pub(super) fn glyph<'a, E>(
    link: &Link,
    slot: u8,
    rows: &'a [u8],
) -> Result<impl Iterator<Item = Transfer> + use<'a, E>, Error<E>> {
    let (height, target) = (link.slot_height(), link.everyone());
    if rows.len() > usize::from(height) {
        return Err(Error::Unsupported);
    }
    if slot >= 8 >> link.slot_scale() {
        return Err(Error::NoSuchSlot(slot));
    }
    // The address counter follows the entry direction in glyph RAM too.
    let forwards = entry_direction(link) == Direction::Right;
    let row_at = move |turn: u8| if forwards { turn } else { height - 1 - turn };
    let dots =
        (0..height).map(move |turn| rows.get(usize::from(row_at(turn))).map_or(0, |row| *row));
    let address = Pointer(link.slot_start(slot).0 + row_at(0)).transfer(target);
    Ok(iter::once(address).chain(dots.map(move |row| Transfer::data(row).with_target(target))))
}

/// Refuses an instruction that the display could not carry out.
pub(super) fn check<E>(link: &Link, instruction: Instruction) -> Result<(), Error<E>> {
    match instruction {
        Instruction::SetCgramAddress(address @ SET_CGRAM..) => Err(Error::NoSuchAddress(address)),
        Instruction::SetDdramAddress(address) if !link.has_address(address) => {
            Err(Error::NoSuchAddress(address))
        }
        // Each controller would shift its own half of the panel.
        Instruction::SetEntryMode(mode) if mode.shift && link.geometry.has_second_controller() => {
            Err(Error::Unsupported)
        }
        // Half of the panel's cells would have no address.
        Instruction::SetLineMode(mode)
            if (mode == LineMode::Two) != (link.geometry.line_mode() == LineMode::Two) =>
        {
            Err(Error::Unsupported)
        }
        _ => Ok(()),
    }
}

/// Records what `instruction` does. Returns its transfer, unless the pen now owes it.
pub(super) fn apply(
    link: &mut Link,
    pen: &mut Pen,
    instruction: Instruction,
    width: Width,
) -> Option<Transfer> {
    let mut byte = instruction.encode(width);
    let mut target = link.everyone();
    match instruction {
        Instruction::Clear => {
            link.entry |= ENTRY_RIGHT;
            pen.go_home(link);
        }
        Instruction::Home => pen.go_home(link),
        Instruction::SetEntryMode(_) => link.entry = byte,
        Instruction::SetDisplayMode(_) => {
            link.display = byte;
            pen.owe_display(link);
            return None;
        }
        Instruction::MoveCursor(direction) => {
            target = pen.data_target(link);
            pen.follow(link, link.stepped(pen.pointer, direction));
        }
        Instruction::ShiftDisplay(direction) => pen.shift(link, direction),
        Instruction::SetLineMode(mode) => {
            link.line_mode = mode;
            byte = link.function(width);
        }
        Instruction::SetCgramAddress(address) => pen.follow(link, Pointer::cgram(address)),
        Instruction::SetDdramAddress(address) => {
            target = pen.target;
            pen.follow(link, Place(address).pointer());
        }
    }
    Some(Transfer::instruction(byte).with_target(target))
}
