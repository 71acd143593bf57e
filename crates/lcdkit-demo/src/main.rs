//! `cargo xtask demo`: shows the demo in the terminal until Ctrl-C, or one plain frame in a pipe.

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{env, thread};

use console::Term;
use lcdkit_demo::{Moment, Show};
use lcdkit_emulator::TerminalView;

const BEGIN_FRAME: &str = "\x1b[?25l\x1b[H"; // No cursor, top left.
const NO_WRAP: &str = "\x1b[?7l";
const RESTORE: &str = "\x1b[0m\x1b[?7h\x1b[?25h";
const ERASE_LINE_END: &str = "\x1b[K";
const ERASE_BELOW: &str = "\x1b[J";

/// The lines that solid dots and the captions take. Braille takes fewer.
const LINES_FOR_SOLID_DOTS: u16 = 23;

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(argument) = env::args_os().nth(1) {
        return Err(format!(
            "the demo takes no arguments, but got {}",
            argument.display()
        )
        .into());
    }
    let mut show = Show::new();
    if !io::stdout().is_terminal() || env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return Ok(writeln!(io::stdout(), "{}", show.advance()?.glass)?);
    }
    let played = play(&mut show);
    // Ctrl-C discards pending output, which may be the end of a frame.
    send(RESTORE.as_bytes())?;
    played
}

/// Each frame leaves the terminal as it should be found, and there is no alternate screen: on Ctrl-C
/// or Ctrl-Z the shell may prompt as soon as cargo has stopped, before this program can tidy up.
fn play(show: &mut Show) -> Result<(), Box<dyn Error>> {
    let stop = Arc::new(AtomicBool::new(false));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        signal_hook::flag::register(signal, Arc::clone(&stop))?;
    }
    let terminal = Term::stdout();
    // On Windows, asking is what switches escape sequences on.
    terminal.features().colors_supported();
    // Scroll, rather than draw over what the terminal shows.
    send("\n".repeat(terminal.size().0.into()).as_bytes())?;

    let mut due = Instant::now();
    loop {
        let frame = render(&show.advance()?, terminal.size())?;
        thread::sleep(due.saturating_duration_since(Instant::now()));
        if stop.load(Ordering::Relaxed) {
            return Ok(());
        }
        due = Instant::now() + Duration::from_millis(Show::FRAME_MS.into());
        send(&frame)?;
    }
}

fn render(moment: &Moment, (lines, columns): (u16, u16)) -> io::Result<Vec<u8>> {
    let width = if lines < LINES_FOR_SOLID_DOTS {
        0
    } else {
        columns
    };
    let mut frame = Vec::from(BEGIN_FRAME);
    TerminalView::new(&mut frame)
        .with_width(width)
        .draw(&moment.glass)?;
    writeln!(frame, "{NO_WRAP}{}{ERASE_LINE_END}", moment.scene.caption())?;
    writeln!(
        frame,
        "Emulated 20x4, I2C at 100 kHz: {:3} bytes, {:5.1} ms this frame. Ctrl-C quits.{ERASE_LINE_END}",
        moment.bytes,
        moment.bus_time.as_secs_f64() * 1e3,
    )?;
    write!(frame, "{ERASE_BELOW}{RESTORE}")?;
    Ok(frame)
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(bytes)?;
    output.flush()
}
