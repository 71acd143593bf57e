//! `cargo xtask size`: builds bare-metal programs and reads their flash, RAM and stack.

mod decode;
mod image;
mod programs;
mod stack;

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::args::Args;
use crate::cross;
use crate::figures::with_limit;
use crate::shell::{self, Run};
use crate::table::{Table, json_line, optional, yes_or_no};
use image::Image;
use programs::{Chip, PROGRAMS, Program};

/// A program's cost over the empty program's.
pub(crate) struct Size {
    pub(crate) program: &'static Program,
    flash: u64,
    ram: u64,
    peak_ram: Option<u64>,
    image: Image,
}

pub(crate) fn run(args: &[String]) -> Result<()> {
    let ours = PROGRAMS.iter().filter(|program| program.is_ours());
    let names = ours.map(|program| program.name);
    let known: Vec<_> = names.chain(["--json", "--symbols"]).collect();
    let args = Args::parse(args, &known)?.exclusive("--json", "--symbols")?;

    let avr = require_avr();
    if let Err(reason) = &avr {
        eprintln!("note: the ATmega328P is left out unless named: {reason}");
    }
    let sizes = measure(|program| match program.chip {
        Chip::Atmega328p if avr.is_err() => args.has(program.name),
        _ => args.selects(program.name) && (program.is_ours() || !args.has("--symbols")),
    })?;

    if args.has("--json") {
        sizes.iter().for_each(|size| println!("{}", size.json()));
    } else {
        if args.has("--symbols") {
            sizes.iter().for_each(Size::print_symbols);
        }
        print!("{}", table(&sizes));
        println!(
            "\nBytes over an empty program; docs/performance.md says what each column counts."
        );
    }
    check(&sizes)
}

/// Builds and measures the chosen programs.
pub(crate) fn measure(chosen: impl Fn(&Program) -> bool) -> Result<Vec<Size>> {
    let mut sizes = Vec::new();
    for chip in [Chip::CortexM0, Chip::Atmega328p] {
        let programs = PROGRAMS.iter().filter(|p| p.chip == chip && chosen(p));
        let programs: Vec<_> = programs.collect();
        if programs.is_empty() {
            continue;
        }
        let binaries = programs.iter().map(|program| program.binary);
        let binaries = binaries.chain(["empty", "canary"]);
        build(chip)?
            .args(binaries.map(|binary| format!("--bin={binary}")))
            .run()?;

        let canary = load(chip, "canary")?;
        ensure!(
            canary.panics_avoidably() && canary.formats(),
            "panic and formatting code went unnoticed in the program that is made of them"
        );
        let empty = load(chip, "empty")?;
        for program in programs {
            let image = load(chip, program.binary)?;
            sizes.push(Size {
                program,
                flash: image.flash.saturating_sub(empty.flash),
                ram: image.ram.saturating_sub(empty.ram),
                peak_ram: image.peak_ram(),
                image,
            });
        }
    }
    Ok(sizes)
}

/// Fails if one of our programs links what none of them may.
pub(crate) fn check(sizes: &[Size]) -> Result<()> {
    for Size { program, image, .. } in sizes {
        ensure!(
            !(program.is_ours() && (image.panics_avoidably() || image.formats())),
            "`{0}` links panic or core::fmt code: see `cargo xtask size {0} --symbols`",
            program.name
        );
    }
    Ok(())
}

fn build(chip: Chip) -> Result<Command> {
    let mut cargo = cross::cargo_in("hil/firmware/size");
    cargo.args(["build", "--release", "--target", chip.target()]);
    match chip {
        Chip::CortexM0 => shell::require_target(chip.target())?,
        Chip::Atmega328p => {
            require_avr()?;
            // Rust ships no prebuilt `core` for AVR.
            cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
        }
    }
    Ok(cargo)
}

fn require_avr() -> Result<()> {
    if shell::has_cross_toolchain() {
        return Ok(());
    }
    let sysroot = shell::command("rustc").arg("--print=sysroot").read()?;
    let sources = Path::new(sysroot.trim()).join("lib/rustlib/src/rust");
    ensure!(
        sources.is_dir() && shell::is_installed("avr-gcc"),
        "building for AVR takes avr-gcc, avr-libc and `rustup component add rust-src`"
    );
    Ok(())
}

fn load(chip: Chip, binary: &str) -> Result<Image> {
    let folder = cross::target_dir().join(chip.target()).join("release");
    Image::load(&match chip {
        Chip::CortexM0 => folder.join(binary),
        Chip::Atmega328p => folder.join(format!("{binary}.elf")),
    })
}

pub(crate) fn table<'a>(sizes: impl IntoIterator<Item = &'a Size>) -> Table {
    let row = |size: &Size| {
        let program = size.program;
        let peak_ram = size.peak_ram;
        vec![
            program.driver.to_owned(),
            program.name.to_owned(),
            with_limit(size.flash, program.flash_limit),
            with_limit(size.ram, program.ram_limit),
            optional(peak_ram.map(|peak| with_limit(peak, program.peak_ram_limit))),
            yes_or_no(size.image.panics()),
        ]
    };
    let figures = ["Flash", "RAM", "Peak RAM", "Can panic"];
    Table::new(&["Driver", "Program"], &figures, sizes.into_iter().map(row))
}

impl Size {
    pub(crate) fn compiler(&self) -> &str {
        &self.image.compiler
    }

    fn json(&self) -> String {
        json_line(&[
            ("driver", self.program.driver.into()),
            ("program", self.program.name.into()),
            ("flash", self.flash.into()),
            ("ram", self.ram.into()),
            ("panics", self.image.panics().into()),
            ("formats", self.image.formats().into()),
            ("peak_ram", self.peak_ram.into()),
            ("target", self.program.chip.target().into()),
        ])
    }

    fn print_symbols(&self) {
        let print = |bytes: u64, name: &str| println!("{bytes:>6}  {name}");
        println!("Symbols of `{}`:", self.program.name);
        for (bytes, name) in &self.image.symbols {
            print(*bytes, name);
        }
        match &self.image.stack {
            Some(chain) => {
                println!("\nIts deepest stack:");
                chain.iter().for_each(|(name, frame)| print(*frame, name));
            }
            None => println!("\nIt may recurse, so its stack has no bound."),
        }
        println!();
    }
}
