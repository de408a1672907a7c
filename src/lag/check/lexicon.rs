//! What can be read off the words: whether they are indexed, Definition 3, and which are useless.

use std::collections::{BTreeMap, BTreeSet};

use lexact_types::{Features, Shape, TypeId};

use super::phrases::Phrases;
use crate::lag::grammar::{Combination, Entry, GapRule, Grammar, Map, State};

/// A breach of Definition 3. The numbers are positions among the grammar's entries.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Clash {
    /// The type is the argument of one `\` and the result of one.
    Recursive { culprit: TypeId, as_argument: usize, as_result: usize },
    /// The modifier type is the result of a `\`.
    Modifier { culprit: TypeId, as_result: usize },
}

/// The types of the entries and of their roles, less the ends of gaps whose other end no word is.
pub(super) fn types_of_words(grammar: &Grammar) -> Vec<State> {
    let own: BTreeSet<_> = grammar.entries().iter().map(Entry::state).collect();
    let all: BTreeSet<_> = own.iter().flat_map(|&own| grammar.roles(own).chain([own])).collect();
    let features = |&state: &State| grammar.type_of(state).features;
    let present: Features = all.iter().map(features).collect();
    let ends = grammar.gaps().iter().map(|&GapRule { opener, closer, .. }| opener | closer);
    let unpaired: Features = ends.filter(|&ends| !present.contains(ends)).collect();
    all.into_iter().filter(|state| !features(state).intersects(unpaired)).collect()
}

/// The first of these entries whose type reads as if CCG had written it: a `\` that takes a
/// sentence and makes something less. Gives that argument and that result too.
pub(super) fn reversed(grammar: &Grammar, entries: &[usize]) -> Option<(usize, [TypeId; 2])> {
    let types = grammar.types();
    let makes_sentence = |part| grammar.rules().is_start(types.rrf(part).into());
    entries.iter().find_map(|&at| {
        let own = grammar.type_of(grammar.entries()[at].state()).basic;
        let Shape::Left { argument, result } = types.shape(types.rrf(own)) else { return None };
        (makes_sentence(argument) && !makes_sentence(result)).then_some((at, [argument, result]))
    })
}

/// The second entry of each word that has several.
pub(super) fn ambiguous(grammar: &Grammar) -> Vec<usize> {
    positions(grammar, |entry| entry.number() == 2)
}

/// The entries that no sentence has, in their own type or in any role.
pub(super) fn unusable(phrases: &Phrases<'_>) -> Vec<usize> {
    let mut known = Map::default();
    positions(phrases.grammar, |entry| {
        let own = entry.state();
        let mut types = phrases.grammar.roles(own).chain([own]);
        *known.entry(own).or_insert_with(|| !types.any(|state| phrases.is_useful(state)))
    })
}

fn positions(grammar: &Grammar, mut wanted: impl FnMut(&Entry) -> bool) -> Vec<usize> {
    (0..grammar.entries().len()).filter(|&at| wanted(&grammar.entries()[at])).collect()
}

/// Definition 3, over the words' types and all their parts. Each type that breaks it is given once,
/// with the first entries that have it.
pub(crate) fn clashes(grammar: &Grammar) -> Vec<Clash> {
    let types = grammar.types();
    let (mut arguments, mut results) = (BTreeMap::new(), BTreeMap::new());
    let mut seen = vec![false; grammar.state_count()];
    for (at, entry) in grammar.entries().iter().enumerate() {
        if std::mem::replace(&mut seen[entry.state().index()], true) {
            continue;
        }
        let states = grammar.roles(entry.state()).chain([entry.state()]);
        let mut parts: Vec<_> = states.map(|state| grammar.type_of(state).basic).collect();
        parts.sort_unstable();
        parts.dedup();
        while let Some(part) = parts.pop() {
            match types.shape(part) {
                Shape::Primitive => {}
                Shape::LeftModifier(target) | Shape::RightModifier(target) => parts.push(target),
                Shape::Right { result, argument } => parts.extend([result, argument]),
                Shape::Left { argument, result } => {
                    arguments.entry(argument).or_insert(at);
                    results.entry(result).or_insert(at);
                    parts.extend([result, argument]);
                }
            }
        }
    }
    let clash = |(culprit, as_result)| match arguments.get(&culprit) {
        Some(&as_argument) => Some(Clash::Recursive { culprit, as_argument, as_result }),
        None => {
            types.shape(culprit).is_modifier().then_some(Clash::Modifier { culprit, as_result })
        }
    };
    results.into_iter().filter_map(clash).collect()
}

/// For each pair of neighbours that two rules fit, those two.
pub(super) fn overlaps(grammar: &Grammar) -> Vec<[Combination; 2]> {
    let pairs = grammar.combinations().chunk_by(|a, b| (a.left, a.right) == (b.left, b.right));
    pairs.filter_map(|rivals| rivals.first_chunk().copied()).collect()
}
