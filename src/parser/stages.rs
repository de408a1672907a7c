//! Takes batches of sentences through the stages, as far as was asked.

use super::MAX_SENTENCE_WORDS;
use super::builder::Builder;
use super::entities::Finder;
use super::lexicon::Lexicon;
use super::model::Parts;
use super::options::Options;
use super::scorer::Scorer;
use super::search::{Allowed, Search};
use super::splitter::Splitter;
use crate::lag::ids::WordId;
use crate::ud::sentence::Listed;
use crate::{Sentence, Until};

/// Sentences are encoded together up to about this many words: more than a job of `stream` has, so
/// that few steps run nearly empty.
const BATCH_WORDS: usize = 3072;

/// In the order that text passes through them. Each owns its buffers.
pub(super) struct Stages {
    pub(super) splitter: Splitter,
    pub(super) scorer: Scorer,
    pub(super) search: Search,
    pub(super) builder: Builder,
    finder: Finder,
}

impl Stages {
    pub(super) fn new(model: &Parts, options: Options) -> Self {
        let (splitter, scorer, search, finder) = Default::default();
        Self { splitter, scorer, search, builder: Builder::new(model, options), finder }
    }

    pub(super) fn annotate(
        &mut self,
        model: &Parts,
        lexicon: &Lexicon,
        until: Until,
        sentences: &mut [Sentence],
    ) {
        let (asked, has_tree) = (self.builder.options.listed, until == Until::Tree);
        for sentence in &mut *sentences {
            assert!(sentence.words.len() <= MAX_SENTENCE_WORDS, "callers keep to the limit");
            if !has_tree {
                sentence.keep_only_words();
            }
            sentence.set_language(&model.code);
            sentence.entities.clear();
            sentence.until = until;
            let (chunks, triples) = (asked.chunks && has_tree, asked.triples && has_tree);
            sentence.listed = Listed { entities: false, chunks, triples };
        }
        if until != Until::Words {
            batches(sentences).for_each(|batch| self.annotate_batch(model, lexicon, until, batch));
        }
    }

    fn annotate_batch(
        &mut self,
        model: &Parts,
        lexicon: &Lexicon,
        until: Until,
        sentences: &mut [Sentence],
    ) {
        let Self { scorer, search, builder, finder, .. } = self;
        let mut batch = scorer.encode(model, lexicon, sentences);
        if builder.options.listed.entities {
            finder.score(model, sentences, batch.states());
        }
        for sentence in &mut *sentences {
            if until == Until::Tags {
                builder.tag(model, batch.next_tags(sentence), sentence);
                continue;
            }
            let scores = &mut batch.next(sentence);
            let allowed = |word: WordId| match sentence.words[word].type_number {
                given if model.catalog.get(given).is_some() => Allowed::Exactly(given),
                _ => lexicon.allowed(sentence.form(word)),
            };
            let choices = search.run(model, scores, allowed, None);
            builder.build(model, choices, &[], scores, sentence);
        }
        if builder.options.listed.entities {
            finder.finish(model, lexicon, sentences);
        }
    }

    #[cfg(feature = "cli")]
    pub(super) fn find_entities(
        &mut self,
        model: &Parts,
        lexicon: &Lexicon,
        sentences: &mut [Sentence],
    ) {
        for batch in batches(sentences) {
            let states = self.scorer.encode(model, lexicon, batch).states();
            self.finder.score(model, batch, states);
            self.finder.finish(model, lexicon, batch);
        }
    }
}

fn batches(sentences: &mut [Sentence]) -> impl Iterator<Item = &mut [Sentence]> {
    let mut words = 0;
    sentences.split_inclusive_mut(move |sentence| {
        words += sentence.words.len();
        let is_full = words >= BATCH_WORDS;
        words = if is_full { 0 } else { words };
        is_full
    })
}
