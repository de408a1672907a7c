//! Definition 4, once, for every kind of stack.

use crate::lag::grammar::{Grammar, Hold, Pairing, Rule, State, StepTables};

/// A stack of phrases whose top is kept apart from it.
pub(crate) trait Stack {
    type Phrase: Copy;

    fn state(phrase: Self::Phrase) -> State;

    /// The phrase under the top.
    fn under(&self, top: Self::Phrase) -> Option<Self::Phrase>;

    /// Pops `left`, and gives the new top.
    fn join(&mut self, left: Self::Phrase, top: Self::Phrase, by: Pairing) -> Self::Phrase;
}

/// What the machine does with the top two types: a rule and its result, or `None` to read.
#[inline(always)]
fn decide(tables: StepTables, left: State, top: State, lookahead: Hold) -> Option<Pairing> {
    let fitting = tables.pair(left, top)?;
    // A left modification is made at once. Any other rule waits while the next word begins a right
    // modifier that may modify the top.
    if !fitting.is_left_modification() && tables.is_held(top, lookahead) {
        return None;
    }
    Some(fitting)
}

impl Grammar {
    /// The machine's decision, where a lookahead of `None` is `$`.
    pub(crate) fn step(
        &self,
        left: State,
        top: State,
        next: Option<State>,
    ) -> Option<(Rule, State)> {
        let made = decide(self.tables().for_steps(), left, top, self.tables().hold(next))?;
        Some((made.rule(), made.result()))
    }
}

/// Makes every combination that the lookahead allows, and gives the top that it is read onto.
#[inline(always)]
pub(crate) fn combine<S: Stack>(
    tables: StepTables,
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
