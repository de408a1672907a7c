//! English to polite Japanese, by rule from the tree, so that moving a modifier changes the result.
//!
//! All Japanese is in `rules.txt` and `vocabulary.txt`; the code only chooses among their rows.

mod clause;
mod edict;
mod number;
mod phrase;
mod predicate;
mod roles;
mod rules;
mod sense;
mod sentence;
mod stranded;
mod tree;
mod vocabulary;

use crate::Sentence;
use crate::text::escape::harmless;
use tree::Tree;
use vocabulary::Vocabulary;

pub(crate) struct Translator {
    vocabulary: Vocabulary,
}

impl Translator {
    pub(crate) fn new() -> Self {
        Self { vocabulary: Vocabulary::core() }
    }

    /// Adds the words of an EDICT file that are not yet known. The error names the line and the cause.
    pub(crate) fn add_dictionary(&mut self, text: &str) -> Result<(), String> {
        for (key, entries) in edict::read(text)?.0 {
            self.vocabulary.0.entry(key).or_insert(entries);
        }
        Ok(())
    }

    /// One line of Japanese. A word with no translation stays in English.
    pub(crate) fn translate(&self, sentence: &Sentence) -> String {
        sentence::say(&Tree::new(sentence, &self.vocabulary)).chars().map(harmless).collect()
    }
}
