//! Whether each sentence has one structure.
//!
//! Repairs lead from any derivation to the machine's. If none of them changes a head, a row of
//! types has no structure but the machine's. If one does, no sentence shorter than the shortest
//! with such a repair has two. Sentences are tried one by one for what that leaves open.

use std::collections::{BTreeMap, BTreeSet};

use super::cases::{self, Case, Examiner};
use super::phrases::{MAX_WITNESS_WORDS, Phrases};
use super::rotation::{Aim, Rotations};
use super::routes::{Budget, Exhausted};
use super::search::Search;
use super::witness::{self, Vocabulary};
use crate::lag::grammar::{Entry, Grammar, Rule};
use crate::lag::reference::Derivation;

/// The most sentences that are put to the reference in vain, from each source.
const MAX_MISSES: usize = 256;
/// The most work that it may do on one. A shortest witness has few structures.
const MAX_WORK: usize = 100_000;

/// A sentence with two of its structures.
#[derive(Debug, Clone)]
pub(super) struct Witness {
    pub(super) words: Vec<String>,
    pub(super) structures: [Derivation; 2],
}

impl Witness {
    fn new(words: &[&str], found: Vec<Derivation>) -> Option<Self> {
        let structures = found.first_chunk()?.clone();
        Some(Self { words: words.iter().map(|&word| word.into()).collect(), structures })
    }
}

#[derive(Debug, Clone)]
pub(super) struct Ambiguity {
    /// Whether it is proved that each choice of types has the machine's structure alone.
    pub(super) types_decide: bool,
    /// No sentence of up to so many words has two structures.
    pub(super) clear: usize,
    pub(super) witness: Option<Witness>,
}

impl Ambiguity {
    pub(super) fn find(
        phrases: &Phrases<'_>,
        is_indexed: bool,
        budget: Budget,
        (longest, most): (usize, usize),
    ) -> Self {
        let vocabulary = Vocabulary::new(phrases.grammar);
        let mut repairs = Repairs { vocabulary, shortest: None, witness: None, misses: 0 };
        let rotations = Rotations::new(phrases, Aim::Structure, budget);
        let is_complete = cases::visit(rotations, &mut repairs).is_ok();
        let Repairs { shortest, witness, .. } = repairs;
        let clear = match shortest {
            _ if !is_complete || !is_indexed => 0,
            Some(words) => words as usize - 1,
            None => usize::MAX,
        };
        let mut found = Self { types_decide: is_complete && shortest.is_none(), clear, witness };
        let longest = found.witness.as_ref().map_or(longest, |w| longest.min(w.words.len() - 1));
        if found.clear < longest {
            found.search(phrases, longest, most);
        }
        found
    }

    /// Tries every sentence, shortest first, until one has two structures or a limit is reached.
    fn search(&mut self, phrases: &Phrases<'_>, longest: usize, most: usize) -> Option<()> {
        let grammar = phrases.grammar;
        let words = distinct_words(grammar);
        let leaves = words.iter().enumerate().flat_map(|(word, spelt)| {
            grammar.lookup(spelt).flat_map(move |entry| {
                let leaf = Leaf { word: word as u32, number: entry.number() as u16, head: 0 };
                grammar.roles(entry.state()).chain([entry.state()]).map(move |state| (state, leaf))
            })
        });
        let mut search = Search::new(phrases, leaves, join, most);
        let mut misses = 0..MAX_MISSES;
        for length in 1..=longest {
            if length > 1 {
                search.grow();
            }
            let mut counts = BTreeMap::<Vec<_>, usize>::new();
            for structure in search.sentences() {
                *counts.entry(structure.iter().map(|leaf| leaf.word).collect()).or_default() += 1;
            }
            // The search knows nothing of gaps or of where a role fits, so the reference judges.
            for (row, _) in counts.into_iter().filter(|&(_, count)| count > 1) {
                let row: Vec<_> = row.iter().map(|&word| &*words[word as usize]).collect();
                if let Some(witness) =
                    Witness::new(&row, witness::derivations(grammar, &row, MAX_WORK)?)
                {
                    self.witness = Some(witness);
                    return Some(());
                }
                misses.next()?;
            }
            search.is_complete().then_some(())?;
            self.clear = self.clear.max(length);
        }
        Some(())
    }
}

/// Finds the shortest sentence in which a repair fails or changes a head.
struct Repairs {
    vocabulary: Vocabulary,
    /// How many words that has. It is a witness unless it is lost or leaves a gap open.
    shortest: Option<u32>,
    witness: Option<Witness>,
    misses: usize,
}

impl Examiner for Repairs {
    fn bound(&self) -> Option<u32> {
        match &self.witness {
            _ if self.misses >= MAX_MISSES => self.shortest,
            witness => witness.as_ref().map(|witness| witness.words.len() as u32),
        }
    }

    fn examine(&mut self, rotations: &mut Rotations<'_>, case: &Case<'_>) -> Result<(), Exhausted> {
        let (phrases, too_long) = (rotations.phrases, MAX_WITNESS_WORDS as u32 + 1);
        let (own, bound) = (case.length(phrases), self.bound().unwrap_or(too_long));
        let failure = rotations.shortest_failure(case.start, bound.saturating_sub(own))?;
        let words = failure.as_ref().map_or(bound, |(more, _)| own + more);
        self.shortest = Some(self.shortest.map_or(words, |known| known.min(words)));
        let Some((_, links)) = failure else { return Ok(()) };
        let witness = case.sentence(phrases, &links).and_then(|types| {
            let row = self.vocabulary.words(&types)?;
            Witness::new(&row, witness::derivations(phrases.grammar, &row, MAX_WORK)?)
        });
        match witness {
            Some(_) => self.witness = witness,
            None => self.misses += 1,
        }
        rotations.budget.spend((words as usize).pow(3))
    }
}

/// A word of a structure.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Leaf {
    word: u32,
    /// Which of the word's entries it has.
    number: u16,
    /// How far to the right its head is, or 0.
    head: i16,
}

fn join(left: &[Leaf], right: &[Leaf], rule: Rule) -> Vec<Leaf> {
    let root = |phrase: &[Leaf]| phrase.iter().take_while(|leaf| leaf.head != 0).count();
    let (head, dependent) = rule.head_first(root(left), left.len() + root(right));
    let mut whole = [left, right].concat();
    whole[dependent].head = head as i16 - dependent as i16;
    whole
}

/// One word for each list of types that some word has.
fn distinct_words(grammar: &Grammar) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let firsts = grammar.entries().iter().filter(|entry| entry.number() == 1);
    let words = firsts.map(|entry| witness::spelling(grammar, entry));
    words
        .filter(|word| seen.insert(Vec::from_iter(grammar.lookup(word).map(Entry::state))))
        .collect()
}
