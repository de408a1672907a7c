//! Seeded sentences of a grammar.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::Dice;
use super::generator::Generator;
use crate::lag::check::witness::spelling;
use crate::lag::grammar::Grammar;

/// The most words in a sentence that is asked for.
const MAX_WORDS: usize = 1000;
/// The most words that are drawn for one more sentence.
const MAX_DRAWN: u32 = 1_000_000;
/// How many rows of one size are tried. Long rows fail more often, and would be rare otherwise.
const TRIES_OF_A_SIZE: usize = 32;
/// Enough for the choices that one word takes.
const BYTES_A_WORD: usize = 24;

/// Why no sentence of a grammar can be drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No row of its words reduces to a start type.
    #[error("the grammar has no sentence")]
    NoSentence,
    /// Every sentence has more words than this.
    #[error("the grammar's shortest sentence has more than the limit of {0} words")]
    OnlyLonger(usize),
    /// What the rules derive leaves a gap open, or has a role in the wrong place.
    #[error(
        "no sentence that fits the grammar's `gap` and `act` lines was found in {MAX_DRAWN} words"
    )]
    NoneFound,
    /// Longer sentences were asked for than can be drawn.
    #[error("a generated sentence may have at most {MAX_WORDS} words")]
    TooManyWords,
}

/// Draws sentences, as positions among the grammar's entries.
pub(super) struct Source {
    generator: Generator,
    dice: Dice,
    shortest: u32,
    longest: u32,
}

impl Source {
    /// `longest` gives the most words in a sentence, from the fewest.
    pub(super) fn new(
        grammar: &Grammar,
        seed: u64,
        longest: impl Fn(usize) -> usize,
    ) -> Result<Self, GenerateError> {
        let generator = Generator::new(grammar);
        let shortest = generator.shortest().ok_or(GenerateError::NoSentence)?;
        match longest(shortest as usize) {
            longest if longest > MAX_WORDS => Err(GenerateError::TooManyWords),
            longest if longest < shortest as usize => Err(GenerateError::OnlyLonger(longest)),
            longest => {
                Ok(Self { generator, dice: Dice::new(seed), shortest, longest: longest as u32 })
            }
        }
    }

    /// The next sentence that is wanted, unless the limit on drawing comes first.
    pub(super) fn draw(
        &mut self,
        mut is_wanted: impl FnMut(&[&str]) -> bool,
    ) -> Option<Vec<usize>> {
        let (generator, mut drawn) = (&self.generator, 0);
        while drawn < MAX_DRAWN {
            let room = self.dice.rng.u32(self.shortest..=self.longest);
            for _ in 0..TRIES_OF_A_SIZE {
                drawn += room;
                let mut choices = self.dice.throw(BYTES_A_WORD * room as usize);
                let row = generator.derive(&mut choices, room).ok()?;
                let name = |&at: &usize| generator.grammar.entries()[at].name();
                if generator.is_sentence(&row)
                    && is_wanted(&Vec::from_iter(row.entries.iter().map(name)))
                {
                    return Some(row.entries);
                }
            }
        }
        None
    }

    /// Makes a sentence a near miss.
    pub(super) fn spoil(&mut self, entries: &mut Vec<usize>) -> Option<()> {
        self.generator.spoil(&mut self.dice.throw(BYTES_A_WORD), entries).ok()
    }

    pub(super) fn words(&self, entries: &[usize]) -> Vec<String> {
        let grammar = &self.generator.grammar;
        entries.iter().map(|&at| spelling(grammar, &grammar.entries()[at])).collect()
    }
}

impl Grammar {
    /// Distinct random sentences of at most `max_words` words, which are set apart by spaces.
    /// They end when a million words have been drawn for no new one. A wildcard is spelt with `w`.
    ///
    /// ```
    /// let grammar = lexact::Grammar::read("primitive S\nstart S\nword go : S\nword now : ←S")?;
    /// let mut sentences: Vec<_> = grammar.generate(2, 0)?.collect();
    /// sentences.sort();
    /// assert_eq!(sentences, ["go", "go now"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn generate(
        &self,
        max_words: usize,
        seed: u64,
    ) -> Result<impl Iterator<Item = String> + Send + use<>, GenerateError> {
        let mut source = Source::new(self, seed, |_| max_words)?;
        // Hashes take less room than sentences, and a collision only passes one over.
        let (mut seen, hasher) = (HashSet::new(), BuildHasherDefault::<DefaultHasher>::new());
        let mut sentences = std::iter::from_fn(move || {
            let entries = source.draw(|names| seen.insert(hasher.hash_one(names)))?;
            Some(source.words(&entries).join(" "))
        });
        let first = sentences.next().ok_or(GenerateError::NoneFound)?;
        Ok([first].into_iter().chain(sentences))
    }
}
