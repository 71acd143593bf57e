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
/// name. `call_cost` is what a call itself pushes.
pub(super) fn deepest(functions: &[Function], call_cost: u64) -> Option<Chain> {
    let main = functions.iter().position(|f| f.name == "main")?;
    let mut callees: Vec<_> = (0..functions.len())
        .map(|caller| named_callees(functions, caller))
        .collect();
    let named: BTreeSet<_> = callees.iter().flatten().copied().collect();
    let pointed_at = (0..functions.len()).filter(|f| *f != main && !named.contains(f));
    for (function, callees) in functions.iter().zip(&mut callees) {
        if function.effects.contains(&Effect::CallPointer) {
            callees.extend(pointed_at.clone());
        }
    }

    // Callees before callers: whatever is never ready is part of a cycle, or calls into one.
    let mut chains: Vec<Option<Chain>> = vec![None; functions.len()];
    while let Some(ready) = (0..functions.len())
        .find(|&f| chains[f].is_none() && callees[f].iter().all(|&c| chains[c].is_some()))
    {
        let below = callees[ready].iter().flat_map(|&callee| &chains[callee]);
        let below = below.max_by_key(|chain| depth(chain)).cloned();
        let function = &functions[ready];
        let own = (function.name.clone(), call_cost + frame(function));
        chains[ready] = Some([vec![own], below.unwrap_or_default()].concat());
    }
    chains.swap_remove(main)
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
            ("callback", &[Grow(32)]),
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
