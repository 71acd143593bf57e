//! One random fault on one random display, and the repair that must mend it.

use std::time::Duration;

use fastrand::Rng;
use lcdkit_emulator::{Emulator, Fault, Line, Quirk};

use crate::{Mode, Screen, Transport, Twin, io, mismatch, plain, poll_times, random_scene};

/// Longer than any chip's power-on time.
const POWER_ON: Duration = Duration::from_millis(600);
/// Longer than the slowest repair, a WS0010's after a power cut.
const LONGEST_REPAIR: Duration = Duration::from_secs(1);

const LINES: [Line; 7] = [
    Line::D4,
    Line::D5,
    Line::D6,
    Line::D7,
    Line::Rs,
    Line::Rw,
    Line::E,
];

fn random_fault(rng: &mut Rng) -> Fault {
    // Small counts are likelier, as a small change is over in a few strobes.
    let limit = 1 << rng.u8(2..9);
    let after = rng.u64(..limit);
    let line = LINES[rng.usize(..LINES.len())];
    match rng.u8(..15) {
        0 => Fault::ExtraPulse,
        1 => Fault::ExtraPulseOnE2,
        2 => Fault::DoubledPulse { after },
        3 => Fault::LostPulse { after },
        4 => Fault::FlippedBit {
            after,
            line: LINES[rng.usize(..4)],
        },
        5 => Fault::BusError { after },
        6 => Fault::LostAcknowledge { after },
        7 => Fault::LcdPowerLoss,
        8 => Fault::ExpanderPowerLoss,
        9 => Fault::PowerLoss,
        10 => Fault::ScrambledDdram { seed: rng.u64(..) },
        11 => Fault::ScrambledCgram { seed: rng.u64(..) },
        12 => Fault::StuckHigh(line),
        13 => Fault::StuckLow(line),
        _ => Fault::Absent,
    }
}

/// Goes on drawing as a program would that knows nothing of the fault and ignores every error.
fn carry_on(screen: &mut Screen, rng: &mut Rng) {
    for _ in 0..rng.u8(..3) {
        random_scene(plain!(screen.frame_mut()), rng);
        let budget_us = if rng.bool() {
            u32::MAX
        } else {
            rng.u32(..20_000)
        };
        match screen {
            Twin::Async(screen) if rng.bool() => {
                poll_times(rng.usize(..400), screen.flush_within_us(budget_us));
            }
            _ => drop(io!(screen.flush_within_us(budget_us))),
        }
    }
}

fn repair(lcd: &Emulator, screen: &mut Screen, lit: bool) -> Result<(), String> {
    let began = lcd.now();
    io!(screen.repair()).map_err(|error| format!("the repair failed: {error}"))?;
    if lcd.now() - began > LONGEST_REPAIR {
        return Err(format!("the repair took {:?}", lcd.now() - began));
    }
    let glass = lcd.screen();
    if glass.backlight().is_on() != lit {
        return Err(format!("the backlight is wrong:\n{glass}"));
    }
    mismatch(&glass, plain!(screen.frame())).map_or(Ok(()), Err)
}

/// Runs the case that `seed` stands for, and says what went wrong.
pub fn run(seed: u64) -> Result<(), String> {
    let mut rng = Rng::with_seed(seed);
    let transport = Transport::ALL[rng.usize(..Transport::ALL.len())];
    let setup = match rng.bool() {
        true if !transport.is_dual() && !transport.is_oled() => transport.sized(20, 4),
        _ => transport.setup(),
    };
    let mode = Mode::BOTH[rng.usize(..2)];
    let quirks: Vec<Quirk> = Quirk::ALL.iter().copied().filter(|_| rng.bool()).collect();
    let lcd = (setup.builder().with_quirks(&quirks))
        .with_oscillator_khz(rng.u32(190..=350))
        .with_strict(false)
        .with_log_capacity(0)
        .build()
        .map_err(|error| error.to_string())?;
    let fault = random_fault(&mut rng);
    let context = |problem| format!("{transport:?}, {mode:?}, {fault:?}, {quirks:?}: {problem}");

    let mut screen = setup.screen_on(&lcd, mode);
    let lit = transport.is_native() || rng.bool();
    random_scene(plain!(screen.frame_mut()), &mut rng);
    io!(screen.set_backlight(lit)).map_err(|error| context(error.to_string()))?;

    lcd.inject(fault);
    carry_on(&mut screen, &mut rng);
    lcd.heal();
    if matches!(fault, Fault::LcdPowerLoss | Fault::PowerLoss) {
        lcd.advance(POWER_ON);
    }
    repair(&lcd, &mut screen, lit).map_err(context)
}
