//! The sentence splitter in training: a small LSTM over the indexer's finished embeddings.

use fastrand::Rng;
use ndarray::{Array2, s};

use super::decisions::classify;
use super::examples::{Example, Inventory};
use super::fit::{Learner, Tally};
use super::indexer::{recase, to_rows, to_words};
use super::inputs::Inputs;
use super::layers::{Dropout, Linear, squash, unsquash};
use super::lstm::Lstm;
use super::parameter::{Parameter, add, row, row_mut};
use crate::english::network::layout::Layout;
use crate::english::network::shape::{EMBEDDING, PAIR, SPACING, SPLITTER_UNITS, sigmoid};

const DROPOUT: f32 = 0.15;
const STATE: usize = 2 * SPLITTER_UNITS;
/// Long paragraphs are learned in runs of this many sentences, which batch better.
const LONGEST_RUN: usize = 6;
/// Knowing the types shows where a sentence is complete, but it is only a means.
const TYPE_WEIGHT: f32 = 0.1;

pub(super) struct Splitter<'a> {
    inventory: &'a Inventory,
    inputs: &'a Inputs,
    pub(super) lstm: Lstm,
    /// Reads the states of a word and of the next.
    pub(super) hidden: Linear,
    pub(super) boundary: Linear,
    types: Linear,
}

/// Runs of sentences within paragraphs. Runs overlap by one, so that every boundary is in one.
pub(super) fn runs(examples: &[Example]) -> Vec<&[Example]> {
    let paragraphs = examples.chunk_by(|_, next| !next.starts_paragraph);
    let runs = paragraphs.flat_map(|paragraph| {
        let starts = (0..paragraph.len().max(2) - 1).step_by(LONGEST_RUN - 1);
        starts.map(|start| &paragraph[start..paragraph.len().min(start + LONGEST_RUN)])
    });
    runs.collect()
}

impl<'a> Splitter<'a> {
    pub(super) fn new(inventory: &'a Inventory, inputs: &'a Inputs, random: &mut Rng) -> Self {
        Self {
            inventory,
            inputs,
            lstm: Lstm::new(EMBEDDING + SPACING, SPLITTER_UNITS, random),
            hidden: Linear::new(2 * STATE, PAIR, random),
            boundary: Linear::new(PAIR, 1, random),
            types: Linear::new(STATE, inventory.type_count, random),
        }
    }

    /// Adds the slope of the loss on boundaries. `ends` has no answer for the last word of a run.
    fn learn_boundaries(
        &mut self,
        states: &Array2<f32>,
        ends: &[Option<bool>],
        slope: &mut Array2<f32>,
        tally: &mut Tally,
    ) {
        let seams: Vec<_> =
            (0..).zip(ends).filter_map(|(word, end)| Some((word, (*end)?))).collect();
        let mut pairs = Array2::zeros((seams.len(), 2 * STATE));
        for (index, &(word, _)) in seams.iter().enumerate() {
            let (left, right) = row_mut(&mut pairs, index).split_at_mut(STATE);
            left.copy_from_slice(row(states, word));
            right.copy_from_slice(row(states, word + 1));
        }
        let hidden = squash(self.hidden.forward(pairs.view()));
        let mut scores = self.boundary.forward(hidden.view());
        for (score, &(_, is_end)) in scores.iter_mut().zip(&seams) {
            if is_end {
                tally.count("recall", *score > 0.0);
            }
            if *score > 0.0 {
                tally.count("precision", is_end);
            }
            *score = sigmoid(*score) - f32::from(is_end);
        }
        let hidden_slope = unsquash(self.boundary.backward(hidden.view(), &scores), &hidden);
        let pair_slope = self.hidden.backward(pairs.view(), &hidden_slope);
        for (index, &(word, _)) in seams.iter().enumerate() {
            let (left, right) = row(&pair_slope, index).split_at(STATE);
            add(row_mut(slope, word), left);
            add(row_mut(slope, word + 1), right);
        }
    }
}

impl<'a> Learner for Splitter<'a> {
    type Item = &'a [Example];

    fn length(run: &Self::Item) -> usize {
        run.iter().map(|example| example.words.len()).sum()
    }

    fn parameters(&mut self) -> Vec<&mut Parameter> {
        let layers = [&mut self.hidden, &mut self.boundary, &mut self.types];
        self.lstm.parameters().chain(layers.into_iter().flat_map(Linear::parameters)).collect()
    }

    fn learn(&mut self, batch: &[&Self::Item], mut random: Option<&mut Rng>, tally: &mut Tally) {
        let random = &mut random;
        let (mut words, mut spellings, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for run in batch {
            let case = random.as_mut().map_or(1.0, |random| random.f32());
            for example in **run {
                words.extend(&example.words);
                spellings.extend(example.words.iter().map(|word| recase(word, case)));
                ends.extend((0..example.words.len()).rev().map(|left| Some(left == 0)));
            }
            ends.pop();
            ends.push(None);
        }
        let mut layout = Layout::default();
        layout.arrange(batch.iter().map(|run| Self::length(run)));

        let (embeddings, _) = self.inputs.forward(&spellings, &self.inventory.word_data, random);
        let mut input = Array2::zeros((words.len(), EMBEDDING + SPACING));
        input
            .slice_mut(s![.., ..EMBEDDING])
            .assign(&Dropout::new(DROPOUT, random).apply(embeddings));
        for (index, word) in words.iter().enumerate() {
            row_mut(&mut input, index)[EMBEDDING..].copy_from_slice(&word.spacing);
        }
        let (states, tape) = self.lstm.forward(to_rows(&input, &layout), &layout, random);
        let dropout = Dropout::new(DROPOUT, random);
        let states = dropout.apply(to_words(&states, &layout));
        let types = words.iter().map(|word| word.lag_type);
        let mut slope = classify(&mut self.types, &states, types, "types", tally) * TYPE_WEIGHT;
        self.learn_boundaries(&states, &ends, &mut slope, tally);
        if random.is_some() {
            self.lstm.backward(tape, &layout, &to_rows(&dropout.apply(slope), &layout));
        }
    }
}
