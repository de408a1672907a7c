//! Whether Definition 2 accepts a row of phrases. Unlike the reference, it lists no structures, so
//! ambiguity costs it little.

use std::collections::BTreeSet;

use super::routes::Budget;
use crate::grammar::{Choice, Grammar, Rule, State};

/// The most pairs of neighbours that are tried.
const MAX_PAIRS: usize = 5_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Phrase {
    start: usize,
    state: State,
    /// What the lattice knows at each end.
    boundaries: (u32, u32),
}

/// Whether some choice from each column makes a sentence, with no combination inside the first
/// `frozen` columns. Gives `None` past the limit on work.
pub(crate) fn derives<'a>(
    grammar: &Grammar,
    columns: impl Iterator<Item = &'a [Choice]>,
    frozen: usize,
) -> Option<bool> {
    let mut budget = Budget(MAX_PAIRS);
    // The phrases by where they end.
    let mut chart = vec![Vec::<Phrase>::new()];
    for (start, column) in columns.enumerate() {
        let word = |c: &Choice| Phrase { start, state: c.state, boundaries: (c.before, c.after) };
        let mut found: BTreeSet<_> = column.iter().map(word).collect();
        let mut agenda: Vec<_> = found.iter().copied().filter(|_| start >= frozen).collect();
        while let Some(right) = agenda.pop() {
            let lefts = &chart[right.start];
            budget.spend(lefts.len()).ok()?;
            for left in lefts.iter().filter(|left| left.boundaries.1 == right.boundaries.0) {
                let apply = |rule| grammar.tables().apply(rule, left.state, right.state);
                let boundaries = (left.boundaries.0, right.boundaries.1);
                let results = Rule::ALL.into_iter().filter_map(apply);
                let phrases = results.map(|state| Phrase { start: left.start, state, boundaries });
                agenda.extend(phrases.filter(|&phrase| found.insert(phrase)));
            }
        }
        chart.push(found.into_iter().collect());
    }
    Some(
        chart.last()?.iter().any(|whole| {
            whole.start == 0 && whole.boundaries.1 == 0 && grammar.is_start(whole.state)
        }),
    )
}
