//! Help with bringing a display up.

use anyhow::{Result, bail};

use crate::bench::Bench;
use crate::diagnosis::{self, Finding};
use crate::operator::Console;
use crate::rig::{Display, Link, Rig, Signal, pcf8574_boards};
use crate::session::{Mismatch, Session};

/// No two ROMs show these codes alike.
const ROM_CODES: [u8; 3] = [0x5C, 0xB1, 0xE4];

const SYMPTOMS: &str = "\
If it does not:
  blank, or all cells dark          turn the contrast trimmer; on an ST7032, set `contrast`
  a row of blocks                   it has power but did not start: wrong `board` or pins, or R/W floats
  wrong letters                     data lines are swapped or loose
  the backlight is off              change `backlight_active`; check the backpack's jumper
  a row lacks its number or `]`,
  or rows are out of order          wrong `geometry` or `row_addresses`
  only the left half of a 16x1      use geometry 16x1-split";

/// Examines the rig and shows the test screen. Returns whether nothing was found wrong.
///
/// Without `probe`, it talks to the configured address only.
pub fn run(rig: &Rig, bench: &Bench, console: &mut Console<'_>, probe: bool) -> Result<bool> {
    if probe {
        return search(rig, bench, console);
    }
    if let Err(error) = bench
        .open(&rig.wiring)
        .and_then(|mut bus| Ok(bus.get().probe()?))
    {
        writeln!(console.out, "The display cannot be reached: {error:#}")?;
        if rig.wiring.link.address().is_some() {
            writeln!(
                console.out,
                "`doctor --probe` looks for its address and pin map, but writes to whatever answers."
            )?;
        }
        return Ok(false);
    }
    let mut sound = true;
    if rig.wiring.read {
        let finding = diagnosis::examine(rig, bench)?;
        writeln!(console.out, "Wiring test: {finding}.")?;
        sound = finding == Finding::Sound;
    } else {
        writeln!(
            console.out,
            "Wiring test: not run, as the rig is write-only."
        )?;
    }
    Ok(test_screen(rig, bench, console)? && sound)
}

/// Each row has its number, the alphabet and `]`. The first also has [`ROM_CODES`].
fn test_screen(rig: &Rig, bench: &Bench, console: &mut Console<'_>) -> Result<bool> {
    let mut session = Session::new(rig, bench, console, 0)?;
    let (mut lcd, geometry) = (session.controller()?, session.geometry());
    for row in 0..geometry.rows() {
        let start = [b'1' + row]
            .into_iter()
            .chain(ROM_CODES.into_iter().filter(|_| row == 0));
        let codes = start
            .chain((b'A'..=b'Z').cycle())
            .take(usize::from(geometry.columns()) - 1)
            .chain(*b"]");
        lcd.write_bytes(&codes.collect::<Vec<_>>())?;
    }
    let picture = session.picture()?;
    writeln!(
        console.out,
        "\nThe test screen is on the display.\n{picture}\n{SYMPTOMS}"
    )?;
    writeln!(
        console.out,
        "The three characters after the 1 tell the `rom`:"
    )?;
    for (name, rom) in Display::roms() {
        let shown: Vec<_> = ROM_CODES
            .iter()
            .filter_map(|&code| Some(rom.symbol(code)?.to_string()))
            .collect();
        writeln!(console.out, "  {name:12}{}", shown.join(" "))?;
    }
    Ok(console.confirms(&picture)? != Some(false))
}

/// The links that the same chip could have at `address`, with the names of their boards.
fn candidates(link: &Link, address: u8) -> Vec<(Option<&'static str>, Link)> {
    match link {
        Link::Pcf8574(_, own) => {
            let mut boards: Vec<_> = pcf8574_boards()
                .into_iter()
                .map(|(name, pins)| (Some(name), pins))
                .collect();
            boards.retain(|(_, pins)| pins.get(Signal::E2).is_some() == link.has(Signal::E2));
            let known = boards
                .iter()
                .position(|(_, pins)| pins == own)
                .map(|index| boards.remove(index));
            boards.insert(0, known.unwrap_or((None, own.clone())));
            boards
                .into_iter()
                .map(|(name, pins)| (name, Link::Pcf8574(address, pins)))
                .collect()
        }
        Link::Mcp23008(_, pins) => vec![(None, Link::Mcp23008(address, pins.clone()))],
        Link::Mcp23017(_, pins) => vec![(None, Link::Mcp23017(address, pins.clone()))],
        Link::NativeI2c(_) => vec![(None, Link::NativeI2c(address))],
        Link::Gpio(_) | Link::Hc595(_) => Vec::new(),
    }
}

fn search(rig: &Rig, bench: &Bench, console: &mut Console<'_>) -> Result<bool> {
    let Some(configured) = rig.wiring.link.address() else {
        bail!("--probe needs an I2C wiring");
    };
    // A device file that cannot be opened is not an empty bus.
    bench.check_adapter(&rig.wiring)?;
    writeln!(
        console.out,
        "Probing writes to every device that answers at this chip's addresses."
    )?;
    // The likely ones first, since the search ends at the first display and so spares the rest.
    let twin = if configured < 0x38 {
        configured + 0x18
    } else {
        configured - 0x18
    };
    let mut addresses = rig.wiring.link.possible_addresses();
    addresses.sort_by_key(|&address| (address != configured, address != twin));
    for address in addresses {
        for (board, link) in candidates(&rig.wiring.link, address) {
            let mut candidate = rig.clone();
            candidate.wiring.read = link.can_read();
            candidate.wiring.link = link;
            let tried = board.map_or("the rig's own pins".to_owned(), |name| {
                format!("the pins of board `{name}`")
            });
            let board = board
                .map(|name| format!("\n  board = \"{name}\""))
                .unwrap_or_default();
            match identify(&candidate, bench, console)? {
                Answer::Silence => break,
                Answer::Unconfirmed => writeln!(
                    console.out,
                    "{address:#04X} answers, but {tried} show no display there."
                )?,
                Answer::Display => {
                    writeln!(
                        console.out,
                        "Found it. Put this under [wiring]:\n  address = {address:#04X}{board}"
                    )?;
                    writeln!(
                        console.out,
                        "If the backlight is off now, change `backlight_active` too."
                    )?;
                    return Ok(true);
                }
            }
        }
    }
    writeln!(
        console.out,
        "No display was found. Check power, SDA and SCL, and the `type` of the wiring."
    )?;
    Ok(false)
}

enum Answer {
    Silence,
    Unconfirmed,
    Display,
}

fn identify(candidate: &Rig, bench: &Bench, console: &mut Console<'_>) -> Result<Answer> {
    let mut session = Session::new(candidate, bench, console, 0)?;
    if session
        .controller()
        .and_then(|mut lcd| Ok(lcd.write_str("lcdkit")?))
        .is_err()
    {
        return Ok(Answer::Silence);
    }
    match session.confirm() {
        Ok(()) if !session.unseen => Ok(Answer::Display),
        Err(error) if !error.is::<Mismatch>() => Err(error),
        _ => Ok(Answer::Unconfirmed),
    }
}
