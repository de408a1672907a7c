//! Whether the machine parses every sentence of a grammar. `docs/determinism.md` has the proof.

mod causes;
mod conflicts;
mod lexicon;
mod phrases;
mod report;
mod rotation;
mod routes;
mod search;
mod witness;

#[cfg(any(test, feature = "fuzzing"))]
pub mod testing;

#[cfg(test)]
mod tests;

use conflicts::{Conflicts, Group};
use lexicon::Clash;
use phrases::Phrases;
use routes::Budget;
use witness::{Vocabulary, Witness};

use crate::Machine;
use crate::lag::grammar::{Combination, Grammar};

/// The most steps that examining the conflicts may take.
const MAX_STEPS: usize = 400_000_000;
/// When no conflict leads straight to a witness, sentences are tried up to this many words, until
/// this many phrases have been built.
const SEARCH: (usize, usize) = (12, 100_000);
/// The most sentences that are put to the reference as witnesses, from each source.
const MAX_CANDIDATES: usize = 64;

/// Whether the machine accepts all that Definition 2 does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It does, for sentences of any length.
    Certified,
    /// It does not, and [`Check::witness`] shows it.
    LosesSentences,
    /// Some conflicts could not be proved harmless, and no lost sentence was found.
    NotProven,
}

/// What [`Grammar::check`] found. It prints as `lexact check` does.
#[derive(Debug, Clone)]
pub struct Check {
    grammar: Grammar,
    /// Positions among the grammar's entries, as in `unusable`.
    ambiguous: Vec<usize>,
    clashes: Vec<Clash>,
    overlaps: Vec<[Combination; 2]>,
    unusable: Vec<usize>,
    conflicts: Conflicts,
    witness: Option<Witness>,
}

impl Grammar {
    /// Tries to prove that the machine loses no sentence of this grammar, or to find one.
    ///
    /// ```
    /// use lexact::{Grammar, Verdict};
    ///
    /// let grammar = Grammar::read(
    ///     r"primitive S NP
    ///       start S
    ///       word see : S/NP
    ///       word Kim dog : NP
    ///       word 's : NP\(NP/NP)",
    /// )?;
    /// let check = grammar.check();
    /// assert_eq!(check.verdict(), Verdict::LosesSentences);
    /// assert_eq!(check.witness(), Some("see Kim 's Kim"));
    /// # Ok::<(), lexact::GrammarError>(())
    /// ```
    pub fn check(&self) -> Check {
        Check::within(self, MAX_STEPS, SEARCH)
    }
}

impl Check {
    fn within(grammar: &Grammar, steps: usize, search: (usize, usize)) -> Self {
        let phrases = Phrases::new(grammar);
        let conflicts = conflicts::find(&phrases, Budget(steps));
        Self {
            grammar: grammar.clone(),
            ambiguous: lexicon::ambiguous(grammar),
            clashes: lexicon::clashes(grammar),
            overlaps: lexicon::overlaps(grammar),
            unusable: lexicon::unusable(&phrases),
            witness: find_witness(&phrases, &conflicts, search),
            conflicts,
        }
    }

    /// The answer.
    pub fn verdict(&self) -> Verdict {
        match self.witness {
            Some(_) => Verdict::LosesSentences,
            None if self.conflicts.are_harmless() => Verdict::Certified,
            None => Verdict::NotProven,
        }
    }

    /// A sentence that Definition 2 accepts and the machine rejects, its words set apart by spaces.
    pub fn witness(&self) -> Option<&str> {
        self.witness.as_ref().map(|witness| &*witness.sentence)
    }
}

fn find_witness(
    phrases: &Phrases<'_>,
    conflicts: &Conflicts,
    (longest, most): (usize, usize),
) -> Option<Witness> {
    if conflicts.are_harmless() {
        return None;
    }
    let vocabulary = Vocabulary::new(phrases.grammar);
    let confirm = |types: &Vec<_>| witness::confirm(phrases.grammar, &vocabulary.words(types)?);
    let lost = conflicts.groups.iter().filter_map(|Group { lost, .. }| lost.as_ref());
    lost.take(MAX_CANDIDATES).find_map(confirm).or_else(|| {
        let mut machine = Machine::new(phrases.grammar);
        let sentences = search::sentences(phrases, longest, most);
        sentences.iter().filter(|types| machine.loses(types)).take(MAX_CANDIDATES).find_map(confirm)
    })
}
