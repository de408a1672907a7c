//! Definition 4, once, for every kind of stack.

use crate::grammar::{Grammar, Hold, Rule, State, Tables};

/// A stack of phrases whose top is kept apart from it.
pub(crate) trait Stack {
    type Phrase: Copy;

    fn state(phrase: Self::Phrase) -> State;

    /// The phrase under the top.
    fn under(&self, top: Self::Phrase) -> Option<Self::Phrase>;

    /// Pops `left`, and gives the new top.
    fn join(&mut self, left: Self::Phrase, top: Self::Phrase, by: (Rule, State)) -> Self::Phrase;
}

/// What the machine does with the top two types: a rule and its result, or `None` to read.
#[inline(always)]
pub(crate) fn decide(
    tables: &Tables,
    left: State,
    top: State,
    lookahead: Hold,
) -> Option<(Rule, State)> {
    match tables.pair(left, top)? {
        // A left modification is made at once.
        made @ (Rule::LeftModification, _) => Some(made),
        // The next word begins a right modifier that may modify the top.
        _ if tables.is_held(top, lookahead) => None,
        // A right modification, or a right or left reduction.
        made => Some(made),
    }
}

impl Grammar {
    /// The machine's decision, where a lookahead of `None` is `$`.
    pub(crate) fn step(
        &self,
        left: State,
        top: State,
        next: Option<State>,
    ) -> Option<(Rule, State)> {
        decide(self.tables(), left, top, self.tables().hold(next))
    }
}

/// Makes every combination that the lookahead allows, and gives the top that it is read onto.
#[inline(always)]
pub(crate) fn combine<S: Stack>(
    tables: &Tables,
    stack: &mut S,
    mut top: S::Phrase,
    lookahead: Hold,
) -> S::Phrase {
    while let Some(left) = stack.under(top)
        && let Some(made) = decide(tables, S::state(left), S::state(top), lookahead)
    {
        top = stack.join(left, top, made);
    }
    top
}
