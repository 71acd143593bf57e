//! `cargo xtask soak [--faults N] [--seed S]`: runs the cases with seeds S, S + 1 and so on.

use std::num::NonZero;
use std::process::ExitCode;
use std::{env, panic, thread};

use lcdkit_suite::{Transport, soak};

const USAGE: &str = "usage: cargo xtask soak [--faults N] [--seed S]";

fn parse(mut arguments: impl Iterator<Item = String>) -> Result<(u64, u64), String> {
    let (mut faults, mut seed) = (100_000, 0);
    while let Some(flag) = arguments.next() {
        let setting = match flag.as_str() {
            "--faults" => &mut faults,
            "--seed" => &mut seed,
            _ => return Err(format!("unknown argument `{flag}`")),
        };
        let value = arguments.next().unwrap_or_default();
        *setting = value
            .parse()
            .map_err(|_| format!("{flag} takes a whole number, not `{value}`"))?;
    }
    Ok((faults, seed))
}

fn fails(seed: u64) -> bool {
    let outcome =
        panic::catch_unwind(|| soak::run(seed)).unwrap_or_else(|_| Err("it panicked".into()));
    if let Err(problem) = &outcome {
        eprintln!(
            "seed {seed} failed: {problem}\nrepeat it with: cargo xtask soak --faults 1 --seed {seed}"
        );
    }
    outcome.is_err()
}

fn main() -> ExitCode {
    let (faults, first) = match parse(env::args().skip(1)) {
        Ok(settings) => settings,
        Err(problem) => {
            eprintln!("{problem}\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    let threads = thread::available_parallelism().map_or(1, NonZero::get);
    let failures: usize = thread::scope(|scope| {
        let share = move |offset: usize| {
            let cases = (offset as u64..faults).step_by(threads);
            cases
                .filter(|&case| fails(first.wrapping_add(case)))
                .count()
        };
        let workers: Vec<_> = (0..threads)
            .map(|offset| scope.spawn(move || share(offset)))
            .collect();
        workers
            .into_iter()
            .map(|worker| worker.join().expect("panics are caught"))
            .sum()
    });
    println!(
        "{faults} emulated faults on {} transports, from seed {first}: {failures} not mended by one repair",
        Transport::ALL.len()
    );
    ExitCode::from(u8::from(failures > 0))
}
