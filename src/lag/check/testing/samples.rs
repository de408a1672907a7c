//! A random grammar, with sentences derived from it and near misses.

use arbitrary::{Result, Unstructured};

use super::grammars;
use crate::lag::fuzz::generator::{self, Generator};
use crate::lag::fuzz::lexicons::{grown, plain};
use crate::lag::grammar::{Entry, Grammar, State};

const DERIVED: usize = 3;
const MAX_WORDS: u32 = 8;

pub(super) struct Sample {
    pub(super) source: String,
    pub(super) grammar: Grammar,
    pub(super) sentences: Vec<Sentence>,
}

pub(super) struct Sentence {
    pub(super) entries: Vec<Entry>,
    /// Whether it is a derived sentence with one word dropped, added, changed or moved.
    pub(super) is_near_miss: bool,
}

impl Sentence {
    pub(super) fn words(&self) -> Vec<&str> {
        self.entries.iter().map(Entry::name).collect()
    }

    /// The types of the entries, or of their roles.
    pub(super) fn types(&self, grammar: &Grammar) -> Vec<State> {
        generator::types_in_place(grammar, &self.entries.iter().collect::<Vec<_>>())
    }
}

impl Sample {
    pub(super) fn new(u: &mut Unstructured<'_>, has_gaps: bool) -> Result<Self> {
        let is_plain = u.ratio(1, 5)?;
        let source = if is_plain { plain(&grown(u)?) } else { grammars::rich(u)? };
        let grammar = Grammar::read(&source).unwrap_or_else(|error| panic!("{error}\n{source}"));
        let generator = Generator::new(&grammar);
        let owned = |row: &[usize]| row.iter().map(|&at| grammar.entries()[at].clone()).collect();
        let mut sentences = Vec::new();
        for _ in 0..DERIVED {
            let mut row = Vec::new();
            if generator.shortest().is_some_and(|words| words <= MAX_WORDS) {
                row = generator.derive(u, MAX_WORDS)?.entries;
                sentences.push(Sentence { entries: owned(&row), is_near_miss: false });
            }
            generator.spoil(u, &mut row)?;
            sentences.push(Sentence { entries: owned(&row), is_near_miss: true });
        }
        let mut sample = Self { source, grammar, sentences };
        if has_gaps {
            super::gaps::add(u, &mut sample)?;
        }
        Ok(sample)
    }
}
