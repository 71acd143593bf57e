//! What a linked program holds.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use object::{Architecture, File, Object, ObjectSection, ObjectSymbol, SymbolKind};

use super::decode;
use super::stack::{self, Chain, Function};

pub(super) struct Image {
    /// Code, constants and the initial values of statics.
    pub(super) flash: u64,
    /// Statics, among them room for the driver. On AVR, constants too.
    pub(super) ram: u64,
    pub(super) driver: u64,
    pub(super) stack: Option<Chain>,
    /// Sizes and demangled names, largest first.
    pub(super) symbols: Vec<(u64, String)>,
    pub(super) compiler: String,
}

impl Image {
    pub(super) fn load(path: &Path) -> Result<Self> {
        let unreadable = || format!("cannot read {}", path.display());
        let bytes = fs::read(path).with_context(unreadable)?;
        Self::parse(&bytes).with_context(unreadable)
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let file = File::parse(bytes)?;
        let total = |names: &[&str]| {
            let sections = names.iter().filter_map(|name| file.section_by_name(name));
            sections.map(|section| section.size()).sum()
        };
        let driver = file.symbol_by_name("DRIVER");
        let sized = file.symbols().filter(|symbol| symbol.size() > 0);
        let mut symbols: Vec<_> = sized.map(|s| (s.size(), demangled(&s))).collect();
        symbols.sort_by(|a, b| b.cmp(a));
        let return_address = if is_avr(&file) { 2 } else { 0 };
        Ok(Self {
            flash: total(&[".text", ".rodata", ".data"]),
            ram: total(&[".data", ".bss"]),
            driver: driver.context("it has no DRIVER symbol")?.size(),
            stack: stack::deepest(&functions(&file)?, return_address),
            symbols,
            compiler: compiler(&file).context("it does not name its compiler")?,
        })
    }

    /// Statics and the deepest stack. The driver is on the stack, so its static is left out.
    pub(super) fn peak_ram(&self) -> Option<u64> {
        Some(self.ram - self.driver + stack::depth(self.stack.as_ref()?))
    }

    pub(super) fn panics(&self) -> bool {
        self.links("rust_begin_unwind") || self.links("core::panicking")
    }

    /// Whether it can panic other than as every `async fn` does when polled after its end.
    pub(super) fn panics_avoidably(&self) -> bool {
        const RESUMED: &str = "async_fn_resumed";
        if !self.links(RESUMED) {
            return self.panics();
        }
        let names = self.symbols.iter().map(|(_, name)| name);
        names
            .filter(|name| !name.contains(RESUMED) && !name.ends_with("::panic_fmt"))
            .any(|name| name.contains("panic") || name.contains("_fail"))
    }

    pub(super) fn formats(&self) -> bool {
        self.links("core::fmt")
    }

    fn links(&self, part: &str) -> bool {
        self.symbols.iter().any(|(_, name)| name.contains(part))
    }
}

fn is_avr(file: &File) -> bool {
    file.architecture() == Architecture::Avr
}

fn demangled<'a>(symbol: &impl ObjectSymbol<'a>) -> String {
    let name = rustc_demangle::demangle(symbol.name().unwrap_or("?"));
    format!("{name:#}")
}

fn compiler(file: &File) -> Option<String> {
    let comment = file.section_by_name(".comment")?.data().ok()?;
    let comment = String::from_utf8_lossy(comment);
    let mut notes = comment.split('\0');
    let version = notes.find_map(|note| note.strip_prefix("rustc version "))?;
    Some(format!("rustc {version}"))
}

fn functions(file: &File) -> Result<Vec<Function>> {
    let text = file.section_by_name(".text").context("it has no code")?;
    // ARM's mapping symbols mark where instructions (`$t`) and constants (`$d`) begin.
    let marks = file.symbols().filter_map(|symbol| {
        let name = symbol.name().ok()?.strip_prefix('$')?;
        Some((symbol.address(), name.starts_with('t')))
    });
    let marks: BTreeMap<_, _> = marks.collect();
    let is_code = |address| marks.range(..=address).next_back().is_none_or(|m| *m.1);

    let mut functions = BTreeMap::new();
    for symbol in file.symbols() {
        if symbol.kind() != SymbolKind::Text || symbol.size() == 0 {
            continue;
        }
        // Thumb symbols have their lowest bit set.
        let start = symbol.address() & !1;
        let code = text.data_range(start, symbol.size())?;
        let code = code.with_context(|| format!("{} is outside .text", demangled(&symbol)))?;
        let function = Function {
            name: demangled(&symbol),
            addresses: start..start + symbol.size(),
            effects: if is_avr(file) {
                decode::avr(start, code)
            } else {
                decode::thumb(start, code, is_code)
            },
        };
        // By address, as one function can have several names.
        functions.insert(start, function);
    }
    Ok(functions.into_values().collect())
}
