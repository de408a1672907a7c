//! The stage that runs the network on sentences' words.

use super::lexicon::Lexicon;
use super::model::Parts;
use super::stand_in::{embed, shown};
use crate::Sentence;
use crate::network::choices::Sheet;
use crate::network::decisions::{Scores, Sheets};
use crate::network::embedding::Cache;
use crate::network::encoder::States;
use crate::network::simd::Cpu;

#[derive(Default)]
pub(super) struct Scorer {
    pub(super) cpu: Cpu,
    /// The splitter fills it too, with the words that come here next.
    pub(super) cache: Cache,
    states: States,
    sheets: Sheets,
}

impl Scorer {
    /// Runs the encoder on all the sentences at once.
    pub(super) fn encode<'a>(
        &'a mut self,
        model: &'a Parts,
        lexicon: &'a Lexicon,
        sentences: &[Sentence],
    ) -> Batch<'a> {
        let Self { cpu, cache, states, sheets } = self;
        cache.forms.prefetch(sentences.iter().flat_map(Sentence::words).map(|word| word.form()));
        let forms =
            sentences.iter().map(|each| each.words().map(|word| shown(model, lexicon, word)));
        let embed = |form: &str, out: &mut [u8]| embed(model, lexicon, *cpu, form, cache, out);
        let states = model.encoder.encode(*cpu, forms, embed, states);
        Batch { model, lexicon, cpu: *cpu, states, sheets }
    }

    /// Every score of one sentence.
    pub(super) fn complete<'a>(
        &'a mut self,
        model: &'a Parts,
        lexicon: &'a Lexicon,
        sentence: &Sentence,
    ) -> Scores<'a> {
        let mut scores =
            self.encode(model, lexicon, std::slice::from_ref(sentence)).score(sentence);
        scores.complete();
        scores
    }
}

/// The encoded sentences that have yet to be scored.
pub(super) struct Batch<'a> {
    model: &'a Parts,
    lexicon: &'a Lexicon,
    cpu: Cpu,
    states: &'a [u8],
    sheets: &'a mut Sheets,
}

impl<'a> Batch<'a> {
    /// A row for each word of the sentences that are left.
    pub(super) fn states(&self) -> &'a [u8] {
        self.states
    }

    /// The scores of the next sentence's tags alone.
    pub(super) fn next_tags(&mut self, sentence: &Sentence) -> &Sheet {
        let states = self.take_states(sentence);
        self.model.decisions.score_tags(self.cpu, states, self.sheets)
    }

    fn take_states(&mut self, sentence: &Sentence) -> &'a [u8] {
        let states;
        (states, self.states) =
            self.states.split_at(sentence.words.len() * self.model.encoder.width());
        states
    }

    /// The scores of the next sentence, which is this one.
    pub(super) fn next(&mut self, sentence: &Sentence) -> Scores<'_> {
        let states = self.take_states(sentence);
        Batch { states, sheets: self.sheets, ..*self }.score(sentence)
    }

    /// For a batch of just this sentence.
    fn score(self, sentence: &Sentence) -> Scores<'a> {
        let margin = self.model.passes.first_margin();
        let mut scores = self.model.decisions.score(self.cpu, self.states, margin, self.sheets);
        self.lexicon.favour(sentence, &self.model.labels, &mut scores);
        scores
    }
}
