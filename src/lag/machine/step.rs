//! Definition 4, once, for every kind of stack.
//!
//! It departs from the paper's text in four ways:
//!
//! - The paper prints `∈ g_m(χ)` as the condition for combining, where its prose needs `∉`.
//! - It tests `χ`, `rrf(χ)` and `lmf(χ)` apart, and so misses the modifier in `(→←A)/B`. Here `rrf`
//!   and `lmf` are applied until neither changes the type. Only a right modifier holds a rule back.
//! - It says that just one rule applies. Licences can make two fit a pair, and then the first in
//!   `decide` is taken.
//! - Its lookahead is the top of the stack. Here that is kept apart, and "the top" is under it.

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

/// The five rules: one of four that combine the top two types, or `None` to read.
///
/// `g_m` is the paper's `g_m(χ)`, taken of what `rrf` and `lmf` leave of the lookahead `χ`.
#[inline(always)]
fn decide(tables: StepTables, left: State, top: State, g_m: Hold) -> Option<Pairing> {
    // The table has the rule that `g_r` or `g_m` licenses for the pair, and `f` of it.
    let fitting = tables.pair(left, top)?;
    match fitting.rule() {
        Rule::LeftModification => Some(fitting),
        // The next word begins a modifier of the top, which must have it first.
        _ if tables.is_held(top, g_m) => None,
        Rule::RightModification | Rule::RightReduction | Rule::LeftReduction => Some(fitting),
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
    g_m: Hold,
) -> S::Phrase {
    while let Some(left) = stack.under(top)
        && let Some(made) = decide(tables, S::state(left), S::state(top), g_m)
    {
        top = stack.join(left, top, made);
    }
    top
}
