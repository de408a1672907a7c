//! Sentences packed into sixteen bytes a word, with the answers to learn.

use std::ops::Range;

use ahash::HashMap;

use super::forms::Forms;
use super::labels::LabelSet;
use super::tokens::{is_sign, is_unspaced};
use crate::Sentence;
use crate::lag::ids::TypeNumber;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::parser::catalog::Catalog;
use crate::parser::convert::convert_within;
use crate::text::wire::{Writer, stable_hash};

/// The index of a type, a tag or a relation, unless it is too rare to have one.
#[derive(Clone, Copy)]
pub(super) struct Answer(u16);

impl Answer {
    fn new(index: Option<usize>) -> Self {
        Self(index.map_or(u16::MAX, |index| index as u16))
    }

    pub(super) fn index(self) -> Option<usize> {
        (self.0 != u16::MAX).then_some(self.0.into())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    /// An index into [`Corpus::forms`].
    pub(super) form: u32,
    pub(super) lag_type: Answer,
    pub(super) tag: Answer,
    pub(super) relation: Answer,
    /// Both count from 1, with 0 for the root.
    pub(super) lag_head: u16,
    pub(super) head: u16,
    pub(super) space_after: bool,
    pub(super) joins_next: bool,
}

/// Where a sentence comes from, which decides what it counts for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Treebank,
    ModelLabelled,
    /// Only scored, never learned from.
    Dev,
}

#[derive(Clone)]
pub(super) struct Example {
    pub(super) words: Range<usize>,
    pub(super) source: Source,
    pub(super) starts_paragraph: bool,
    /// The last word is a full stop on which nothing depends.
    pub(super) ends_in_stop: bool,
    /// The next sentence may follow with a space or without one.
    pub(super) needs_no_space: bool,
}

/// Everything that the networks learn from or are scored on.
pub(crate) struct Corpus<'a> {
    pub(super) catalog: &'a Catalog,
    pub(super) labels: LabelSet,
    pub(super) tokens: Vec<Token>,
    pub(super) examples: Vec<Example>,
    pub(super) forms: Forms,
    /// How many sentences were left out, since they are not trees.
    pub(super) refused: usize,
    is_unspaced: bool,
    type_numbers: HashMap<String, Option<usize>>,
}

impl<'a> Corpus<'a> {
    pub(crate) fn new(catalog: &'a Catalog, labels: LabelSet, treebank: &[Sentence]) -> Self {
        let (tokens, examples, forms, type_numbers) = Default::default();
        let is_unspaced = is_unspaced(treebank);
        let mut corpus = Self {
            catalog,
            labels,
            tokens,
            examples,
            forms,
            refused: 0,
            is_unspaced,
            type_numbers,
        };
        treebank.iter().for_each(|sentence| corpus.add(sentence, Source::Treebank));
        corpus
    }

    pub(crate) fn add(&mut self, sentence: &Sentence, source: Source) {
        let fits = sentence.words.len() <= MAX_SENTENCE_WORDS;
        let order = self.catalog.order;
        let has_type = |name: &str| self.type_number(name).is_some();
        let Some(converted) = fits.then(|| convert_within(sentence, order, has_type)).flatten()
        else {
            self.refused += 1;
            return;
        };
        let start = self.tokens.len();
        for (index, word) in sentence.words().enumerate() {
            let token = Token {
                form: self.forms.number(word.form(), source != Source::Dev),
                lag_type: Answer::new(self.type_number(&converted.types[index])),
                tag: Answer::new(self.labels.tag(&word)),
                relation: Answer::new(self.labels.relation(&word)),
                lag_head: converted.heads[index] as u16,
                head: word.head() as u16,
                space_after: word.space_after(),
                joins_next: false,
            };
            self.tokens.push(token);
        }
        for token in &sentence.multiwords {
            let joined = &mut self.tokens[start..][token.words.start..token.words.end - 1];
            joined.iter_mut().for_each(|word| word.joins_next = true);
        }
        self.examples.push(Example {
            words: start..self.tokens.len(),
            source,
            starts_paragraph: sentence.starts_paragraph,
            ends_in_stop: sentence
                .words()
                .last()
                .is_some_and(|last| matches!(last.form(), "." | "。"))
                && converted.types.last().is_some_and(|last| last.starts_with("←ROOT")),
            needs_no_space: self.is_unspaced
                && sentence.words().last().is_some_and(|last| last.form().ends_with(is_sign)),
        });
    }

    /// The number of words so far.
    pub(crate) fn size(&self) -> usize {
        self.tokens.len()
    }

    fn type_number(&mut self, notation: &str) -> Option<usize> {
        self.type_numbers.get(notation).copied().unwrap_or_else(|| {
            *self
                .type_numbers
                .entry(notation.into())
                .or_insert(self.catalog.find(notation).map(TypeNumber::index))
        })
    }

    pub(super) fn from(&self, source: Source) -> impl Iterator<Item = &Example> + Clone {
        self.examples.iter().filter(move |example| example.source == source)
    }

    pub(super) fn words(&self, example: &Example) -> &[Token] {
        &self.tokens[example.words.clone()]
    }

    /// Changes with anything that is learned from.
    pub(super) fn fingerprint(&self) -> u64 {
        let learned = self.from(Source::Treebank).chain(self.from(Source::ModelLabelled));
        learned.fold(0, |hash, example| {
            let mut writer = Writer::default();
            writer.number(hash);
            writer.numbers(&[example.source as u8, example.starts_paragraph.into()]);
            for word in self.words(example) {
                writer.text(&self.forms.texts[word.form as usize]);
                let [lag_type, tag, relation] = [word.lag_type, word.tag, word.relation];
                let space = word.space_after.into();
                writer.numbers(&[lag_type.0, tag.0, relation.0, word.lag_head, word.head, space]);
            }
            stable_hash(0, &writer.0)
        })
    }
}
