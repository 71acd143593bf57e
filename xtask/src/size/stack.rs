//! The deepest stack that a program's call graph allows.

use std::collections::BTreeSet;
use std::ops::Range;

use super::decode::Effect;

pub(super) struct Function {
    pub(super) name: String,
    pub(super) addresses: Range<u64>,
    pub(super) effects: Vec<Effect>,
}

/// Functions from `main` down, each with the bytes of stack that it takes.
pub(super) type Chain = Vec<(String, u64)>;

pub(super) fn depth(chain: &Chain) -> u64 {
    chain.iter().map(|(_, frame)| frame).sum()
}

/// The deepest chain of calls from `main`, or `None` if recursion leaves it without a bound.
///
/// A call through a pointer is taken to reach any function that is linked but never called by
/// name, short of one that is already running. `call_cost` is what a call itself pushes.
pub(super) fn deepest(functions: &[Function], call_cost: u64) -> Option<Chain> {
    let main = functions.iter().position(|f| f.name == "main")?;
    let mut callees: Vec<_> = (0..functions.len())
        .map(|caller| named_callees(functions, caller))
        .collect();
    if has_cycle(&callees) {
        return None;
    }
    let named: BTreeSet<_> = callees.iter().flatten().copied().collect();
    for (function, callees) in functions.iter().zip(&mut callees) {
        if function.effects.contains(&Effect::CallPointer) {
            callees.extend((0..functions.len()).filter(|f| !named.contains(f)));
        }
    }
    let frames: Vec<_> = functions.iter().map(|f| call_cost + frame(f)).collect();
    let path = extend(vec![main], &callees, &frames);
    let link = |f: usize| (functions[f].name.clone(), frames[f]);
    Some(path.into_iter().map(link).collect())
}

/// The deepest path that starts with `path`. Trying them all suits programs of a few kilobytes.
fn extend(path: Vec<usize>, callees: &[BTreeSet<usize>], frames: &[u64]) -> Vec<usize> {
    let next = path.last().into_iter().flat_map(|&f| &callees[f]);
    next.filter(|callee| !path.contains(callee))
        .map(|&callee| extend([&path[..], &[callee]].concat(), callees, frames))
        .max_by_key(|path| path.iter().map(|&f| frames[f]).sum::<u64>())
        .unwrap_or(path)
}

/// Peels off functions whose callees are all gone; only a cycle leaves any behind.
fn has_cycle(callees: &[BTreeSet<usize>]) -> bool {
    let mut left: BTreeSet<_> = (0..callees.len()).collect();
    while let Some(&leaf) = left.iter().find(|&&f| callees[f].is_disjoint(&left)) {
        left.remove(&leaf);
    }
    !left.is_empty()
}

fn frame(function: &Function) -> u64 {
    let growth = function.effects.iter().map(|effect| match effect {
        Effect::Grow(bytes) => *bytes,
        _ => 0,
    });
    growth.sum()
}

fn named_callees(functions: &[Function], caller: usize) -> BTreeSet<usize> {
    let own = &functions[caller].addresses;
    let targets = functions[caller].effects.iter().filter_map(|effect| {
        match *effect {
            // Thumb also uses `bl` for a long branch within a function.
            Effect::Call(target) | Effect::Jump(target) if !own.contains(&target) => Some(target),
            Effect::Call(target) if target == own.start => Some(target),
            _ => None,
        }
    });
    let owner = |target| functions.iter().position(|f| f.addresses.contains(&target));
    targets.filter_map(owner).collect()
}

#[cfg(test)]
mod tests {
    use super::Effect::*;
    use super::*;

    fn program(functions: &[(&str, &[Effect])]) -> Vec<Function> {
        let function = |(&(name, effects), index): (&(&str, &[Effect]), u64)| Function {
            name: name.into(),
            addresses: index * 100..index * 100 + 100,
            effects: effects.into(),
        };
        functions.iter().zip(0..).map(function).collect()
    }

    #[test]
    fn the_deepest_branch_counts_and_a_pointer_reaches_what_nothing_names() {
        let functions = program(&[
            ("main", &[Grow(8), Jump(0), Call(100), Call(200)]),
            ("wide", &[Grow(40)]),
            ("narrow", &[Grow(16), CallPointer]),
            ("callback", &[Grow(32), CallPointer]),
        ]);
        let expected = [("main", 10), ("narrow", 18), ("callback", 34)];
        let expected = expected.map(|(name, frame)| (name.to_owned(), frame));
        assert_eq!(deepest(&functions, 2), Some(expected.into()));
    }

    #[test]
    fn recursion_has_no_bound() {
        let functions = program(&[("main", &[Call(100)]), ("again", &[Grow(8), Call(100)])]);
        assert_eq!(deepest(&functions, 0), None);
    }
}
