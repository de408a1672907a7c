//! What the command shows of a parse besides its tree, and how it takes over someone else's tree.
#![cfg(feature = "cli")]

use super::convert::convert_within;
use super::{MAX_SENTENCE_WORDS, Model, Parser};
use crate::lag::phrasing::Phrase;
use crate::network::best::highest;
use crate::{Machine, Sentence};

impl Model {
    /// `number` runs from 1 to [`Self::type_count`].
    pub(crate) fn type_name(&self, number: usize) -> &str {
        self.0.catalog.name(number - 1)
    }
}

impl Parser {
    /// The machine's configurations on the sentence's types. A sentence without types has none.
    pub(crate) fn trace(&self, sentence: &Sentence) -> Vec<String> {
        self.replay(sentence).map(|machine| machine.trace().collect()).unwrap_or_default()
    }

    /// The same, with each type's words after it.
    pub(crate) fn trace_with_words(&self, sentence: &Sentence) -> Vec<String> {
        let words: Vec<_> = sentence.words().map(|word| word.form()).collect();
        let trace = |machine: Machine| machine.trace_with(&words).collect();
        self.replay(sentence).map(trace).unwrap_or_default()
    }

    /// The phrases of the sentence's derivation, if its tree is a reading of its types.
    pub(crate) fn phrases(&self, sentence: &Sentence) -> Option<Vec<Phrase>> {
        self.trees(sentence)?.structure.phrases()
    }

    /// The present head of the modifier that this word heads or marks.
    pub(crate) fn head_of_modifier(&self, sentence: &Sentence, id: usize) -> Option<usize> {
        let content = self.trees(sentence)?.universal.content(sentence.word(id)?.id());
        sentence.word(content).map(|word| word.head())
    }

    /// Every type's number, with its probability for this word before the search, likeliest first.
    pub(crate) fn type_choices(&mut self, sentence: &Sentence, id: usize) -> Vec<(usize, f32)> {
        let Some(own) = sentence.word(id).map(|word| word.data().type_number) else {
            return Vec::new();
        };
        let scores = self.with_scores(sentence, |scores| scores.types(id - 1).to_vec());
        let best = highest(&scores);
        let total: f32 = scores.iter().map(|score| (score - best).exp()).sum();
        let mut choices: Vec<_> =
            (1..).zip(scores.iter().map(|score| (score - best).exp() / total)).collect();
        // A pronoun's type stands in the place of the one that it is scored as.
        if let Some(word_type) = self.model.0.catalog.types.get(own.wrapping_sub(1)) {
            choices[usize::from(word_type.scored_as)].0 = own;
        }
        choices.sort_by(|a, b| b.1.total_cmp(&a.1));
        choices
    }

    /// Gives types to a tree from CoNLL-U so that its modifiers can move, and changes no other
    /// column. If the grammar cannot build the tree, nothing changes and the result is false.
    pub(crate) fn adopt(&self, sentence: &mut Sentence) -> bool {
        let adopted = (sentence.words.len() <= MAX_SENTENCE_WORDS).then(|| self.adopted(sentence));
        adopted.flatten().map(|adopted| *sentence = adopted).is_some()
    }

    /// Whether a sentence's types give exactly its heads. Those that [`Self::adopt`] finds may not,
    /// if it had to lift a crossing arc.
    pub(crate) fn builds(&self, sentence: &Sentence) -> bool {
        let heads = || sentence.words.iter().map(|word| &word.head);
        self.trees(sentence).is_some_and(|trees| trees.universal.heads().iter().eq(heads()))
    }

    fn adopted(&self, sentence: &Sentence) -> Option<Sentence> {
        let catalog = &self.model.0.catalog;
        let converted = convert_within(sentence, |name| catalog.find(name).is_some())?;
        // Types that Lexact wrote come first, so that a saved correction opens as it was left.
        self.as_written(sentence).or_else(|| {
            let types: Option<Vec<_>> =
                converted.types.iter().map(|name| catalog.find(name)).collect();
            let mut adopted = self.typed(sentence, &types?);
            let mut structure = self.replay(&adopted)?.structure();
            adopted
                .words
                .iter_mut()
                .zip(&converted.hosts)
                .for_each(|(word, &head)| word.lag_head = head);
            (structure.accepted() && structure.set_heads(&converted.hosts)).then_some(adopted)
        })
    }
}
