//! Whether the machine parses every sentence of a grammar, and whether each has one structure.
//! `docs/determinism.md` has the proofs.

mod ambiguity;
mod cases;
mod causes;
mod conflicts;
pub(super) mod lexicon;
pub(super) mod phrases;
mod report;
mod rotation;
mod routes;
pub(super) mod search;
pub(super) mod witness;

#[cfg(any(test, feature = "fuzzing"))]
pub mod testing;

#[cfg(test)]
mod tests;

use ambiguity::Ambiguity;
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
    /// Definition 2 accepts nothing, so there is nothing to certify.
    NoSentence,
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
    ambiguity: Ambiguity,
    has_sentence: bool,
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
        let ambiguous = lexicon::ambiguous(grammar);
        let ambiguity = Ambiguity::find(&phrases, ambiguous.is_empty(), Budget(steps), search);
        // Repairs that keep every head keep every sentence.
        let conflicts = match ambiguity.types_decide {
            true => Conflicts::default(),
            false => Conflicts::find(&phrases, Budget(steps)),
        };
        Self {
            grammar: grammar.clone(),
            ambiguous,
            clashes: lexicon::clashes(grammar),
            overlaps: lexicon::overlaps(grammar),
            unusable: lexicon::unusable(&phrases),
            witness: find_witness(&phrases, &conflicts, search),
            conflicts,
            ambiguity,
            has_sentence: phrases.starts().next().is_some(),
        }
    }

    /// The answer.
    pub fn verdict(&self) -> Verdict {
        match self.witness {
            Some(_) => Verdict::LosesSentences,
            None if !self.has_sentence => Verdict::NoSentence,
            None if self.conflicts.are_harmless() => Verdict::Certified,
            None => Verdict::NotProven,
        }
    }

    /// A sentence that Definition 2 accepts and the machine rejects, its words set apart by spaces.
    pub fn witness(&self) -> Option<&str> {
        self.witness.as_ref().map(|witness| &*witness.sentence)
    }

    /// Whether Definition 2 gives each sentence one structure, or `None` if that is not settled.
    pub fn has_one_structure(&self) -> Option<bool> {
        match self.ambiguity.witness {
            Some(_) => Some(false),
            None => (self.ambiguity.types_decide && self.ambiguous.is_empty()).then_some(true),
        }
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
    let lost = conflicts.groups.iter().filter_map(Group::lost);
    lost.take(MAX_CANDIDATES).find_map(confirm).or_else(|| {
        let mut machine = Machine::new(phrases.grammar);
        let sentences = search::sentences(phrases, longest, most);
        sentences.iter().filter(|types| machine.loses(types)).take(MAX_CANDIDATES).find_map(confirm)
    })
}
