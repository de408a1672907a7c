//! The machine against the reference, on a grammar's own sentences and on near misses.

use super::sentences::{GenerateError, Source};
use crate::lag::grammar::Grammar;
use crate::lag::reference::{self, Derivation};
use crate::{ParseError, Structure};

/// Sentences have up to this many words, or twice as many as the shortest, within a limit.
const USUAL_WORDS: usize = 16;
const MAX_WORDS: usize = 64;
/// Past this much work the reference's structures are not listed, and a chart only recognises.
const MAX_LISTING: usize = 100_000;
/// How many kernels of a sentence are looked for among those structures.
const MAX_KERNELS: usize = 8;
/// How many sentences are drawn in search of one that is lost and shorter.
const SHRINKING_DRAWS: usize = 500;

/// What the machine and Definition 2 made of one row of words. A sentence's words are set apart by
/// spaces.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trial {
    /// Both accept it.
    Accepted,
    /// Both reject it.
    Rejected,
    /// It passes a limit on the work of one of them.
    TooLarge,
    /// The machine alone rejects this sentence, which has been made as short as could be.
    Lost(String),
    /// The machine gives these words a structure that Definition 2 does not: a fault in Lexact.
    Unsound(String),
}

impl Grammar {
    /// Compares the machine with Definition 2 on an endless row of random sentences, each followed
    /// by a near miss, which has one word dropped, added, changed or moved.
    ///
    /// ```
    /// use lexact::{Grammar, Trial};
    ///
    /// let grammar = Grammar::read(include_str!("../../../grammars/paper.lag"))?;
    /// let mut trials = grammar.fuzz(0)?.take(100);
    /// assert!(trials.all(|trial| matches!(trial, Trial::Accepted | Trial::Rejected)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fuzz(
        &self,
        seed: u64,
    ) -> Result<impl Iterator<Item = Trial> + Send + use<>, GenerateError> {
        let longest = |shortest: usize| shortest.saturating_mul(2).clamp(USUAL_WORDS, MAX_WORDS);
        let mut source = Source::new(self, seed, longest)?;
        let first = source.draw(|_| true).ok_or(GenerateError::NoneFound)?;
        let (grammar, mut next, mut is_near_miss) = (self.clone(), Some(first), false);
        Ok(std::iter::from_fn(move || {
            let mut entries = next.take()?;
            let words = source.words(&entries);
            let trial = match grammar.compare(&words) {
                Trial::Lost(_) => Trial::Lost(grammar.shrink(words, &mut source).join(" ")),
                trial => trial,
            };
            is_near_miss = !is_near_miss;
            next = if is_near_miss {
                source.spoil(&mut entries).map(|()| entries)
            } else {
                source.draw(|_| true)
            };
            Some(trial)
        }))
    }

    fn compare(&self, words: &[String]) -> Trial {
        let Ok(lattice) = self.lattice(words, &[]) else { return Trial::TooLarge };
        let listed = reference::derivations_within(self, &lattice, MAX_LISTING).ok();
        let is_listed = listed.as_ref().map(|structures| !structures.is_empty());
        let Some(is_sentence) = is_listed.or_else(|| self.derives(&lattice)) else {
            return Trial::TooLarge;
        };
        let is_derived = |kernel: Structure| match &listed {
            Some(structures) => structures.iter().any(|found| is_same(found, &kernel)),
            None => is_sentence,
        };
        match self.kernels(words, lattice).map(|all| all.take(MAX_KERNELS).all(is_derived)) {
            Ok(true) => Trial::Accepted,
            Ok(false) => Trial::Unsound(words.join(" ")),
            Err(ParseError::Rejected(_)) if is_sentence => Trial::Lost(words.join(" ")),
            Err(ParseError::Rejected(_)) => Trial::Rejected,
            Err(_) => Trial::TooLarge,
        }
    }

    /// Looks for a shorter lost sentence, and then a shorter: this one with a run of words cut
    /// out, the longest run first, or else a new one.
    fn shrink(&self, mut words: Vec<String>, source: &mut Source) -> Vec<String> {
        loop {
            let count = words.len();
            let runs =
                (1..count).rev().flat_map(|run| (run..=count).map(move |end| (end - run, end)));
            let cut = runs.map(|(start, end)| [&words[..start], &words[end..]].concat());
            let drawn =
                std::iter::from_fn(|| source.draw(|_| true).map(|entries| source.words(&entries)));
            let drawn = drawn.take(SHRINKING_DRAWS).filter(|other| other.len() < count);
            match cut.chain(drawn).find(|other| matches!(self.compare(other), Trial::Lost(_))) {
                Some(shorter) => words = shorter,
                None => return words,
            }
        }
    }
}

fn is_same(found: &Derivation, kernel: &Structure) -> bool {
    let built = kernel.nodes.iter().map(|node| (node.number, node.state, node.host));
    found.words.iter().map(|leaf| (leaf.number, leaf.state, leaf.head)).eq(built)
}
