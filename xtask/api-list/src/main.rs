//! Prints a crate's public items, one a line, from the rustdoc JSON file named.

use std::collections::HashSet;

use anyhow::{Context, Result};

/// Auto traits that every type has, or that are not stable. `Send` and `Sync` stay listed.
const NOISE: [&str; 5] = [
    "marker::Freeze for",
    "marker::Unpin for",
    "marker::UnsafeUnpin for",
    "UnwindSafe for",
    "marker::StructuralPartialEq for",
];

fn main() -> Result<()> {
    let json = std::env::args_os().nth(1).context("usage: api-list FILE")?;
    let api = public_api::Builder::from_rustdoc_json(json)
        .omit_blanket_impls(true)
        .build()?;
    let trait_impls: HashSet<_> = api
        .items()
        .filter(|item| {
            let line = item.to_string();
            line.starts_with("impl") && line.contains(" for ")
        })
        .map(|item| item.id())
        .collect();
    for item in api.items() {
        let line = item.to_string();
        // An implementation's methods only repeat the trait's; its associated types are news.
        let implements = item.parent_id().is_some_and(|id| trait_impls.contains(&id));
        let repeats = implements && !line.starts_with("pub type ");
        if !repeats && !NOISE.iter().any(|noise| line.contains(noise)) {
            println!("{line}");
        }
    }
    Ok(())
}
