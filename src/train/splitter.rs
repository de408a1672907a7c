//! The sentence splitter in training, over the indexer's finished embeddings: a screen that reads
//! four words, and a small LSTM for the seams that the screen leaves in doubt.

use std::ops::Range;

use fastrand::Rng;
use ndarray::Array2;

use super::choices::classify;
use super::fit::{Learner, Tally};
use super::indexer::{to_rows, to_words};
use super::inputs::{Inputs, Table, TableSlope};
use super::layers::{Dropout, Linear, combine, rectified, squash, unrectify, unsquash};
use super::lstm::Lstm;
use super::parameter::{Parameter, add, flat, gather, row, row_mut};
use super::runs::Run;
use super::spellings::Case;
use crate::network::choices::COMMON;
use crate::network::layout::Layout;
use crate::network::screen;
use crate::network::screen::HIDDEN;
use crate::network::shape::{EMBEDDING, PAIR, SPACING, SPLITTER_UNITS, sigmoid, spacing};
use crate::network::splitter::INPUT;

const DROPOUT: f32 = 0.15;
const STATE: usize = 2 * SPLITTER_UNITS;
/// Knowing the types shows where a sentence is complete, but it is only a means.
const TYPE_WEIGHT: f32 = 0.1;

#[derive(Clone)]
pub(super) struct Splitter<'a> {
    inputs: &'a Inputs,
    pub(super) screen: Screen,
    pub(super) lstm: Lstm,
    /// Reads the states of a word and of the next.
    pub(super) hidden: Linear,
    pub(super) boundary: Linear,
    types: Linear,
}

#[derive(Clone)]
pub(super) struct Screen {
    /// What a word adds to the hidden layer of each seam near it.
    pub(super) shares: Linear,
    pub(super) boundary: Linear,
}

/// The place after a word of the batch.
struct Seam {
    word: usize,
    run: Range<usize>,
    is_end: bool,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(inputs: &'a Inputs, random: &mut Rng) -> Self {
        let shares = Linear::new(INPUT, screen::WORDS * HIDDEN, random);
        Self {
            inputs,
            screen: Screen { shares, boundary: Linear::new(HIDDEN, 1, random) },
            lstm: Lstm::new(INPUT, SPLITTER_UNITS, random),
            hidden: Linear::hidden(2 * STATE, PAIR, random),
            boundary: Linear::new(PAIR, 1, random),
            types: Linear::new(STATE, COMMON + 1, random),
        }
    }

    /// Adds the slope of the loss on ends to `slope`.
    fn learn_ends(
        &mut self,
        states: &Array2<f32>,
        seams: &[Seam],
        slope: &mut Array2<f32>,
        tally: &mut Tally,
    ) {
        let both = |seam: &Seam| &flat(states)[seam.word * STATE..][..2 * STATE];
        let pairs = gather(2 * STATE, seams.iter().map(both));
        let hidden = squash(self.hidden.forward(&pairs));
        let (hidden_slope, found) = decide(&mut self.boundary, &hidden, seams);
        let outcomes = || found.iter().zip(seams).map(|(&found, seam)| (found, seam.is_end));
        tally.add("recall", outcomes().filter_map(|(found, is_end)| is_end.then_some(found)));
        tally.add("precision", outcomes().filter_map(|(found, is_end)| found.then_some(is_end)));
        let mut pair_slope = Array2::zeros(pairs.dim());
        self.hidden.backward(&pairs, &unsquash(hidden_slope, &hidden), &mut pair_slope);
        for (index, seam) in seams.iter().enumerate() {
            let (left, right) = row(&pair_slope, index).split_at(STATE);
            add(row_mut(slope, seam.word), left);
            add(row_mut(slope, seam.word + 1), right);
        }
    }
}

impl Screen {
    fn learn(&mut self, input: &Array2<f32>, seams: &[Seam]) {
        let shares = self.shares.forward(input);
        let mut sums = Array2::zeros((seams.len(), HIDDEN));
        let neighbours = seams.iter().enumerate().flat_map(|(index, seam)| {
            let near = screen::neighbours(seam.word, seam.run.clone());
            near.map(move |(word, place)| (index, word, place * HIDDEN..(place + 1) * HIDDEN))
        });
        for (seam, word, share) in neighbours.clone() {
            add(row_mut(&mut sums, seam), &row(&shares, word)[share]);
        }
        let hidden = rectified(sums);
        let sum_slope = unrectify(decide(&mut self.boundary, &hidden, seams).0, &hidden);
        let mut slope = Array2::zeros(shares.dim());
        for (seam, word, share) in neighbours {
            add(&mut row_mut(&mut slope, word)[share], row(&sum_slope, seam));
        }
        self.shares.learn(input, &slope);
    }
}

/// Learns the log odds of an end. Gives the slope at `hidden`, and which seams were taken for ends.
fn decide(layer: &mut Linear, hidden: &Array2<f32>, seams: &[Seam]) -> (Array2<f32>, Vec<bool>) {
    let mut scores = layer.forward(hidden);
    let found = scores.iter().map(|&score| score > 0.0).collect();
    for (score, seam) in scores.iter_mut().zip(seams) {
        *score = sigmoid(*score) - f32::from(seam.is_end);
    }
    let mut slope = Array2::zeros(hidden.dim());
    layer.backward(hidden, &scores, &mut slope);
    (slope, found)
}

impl Learner for Splitter<'_> {
    type Item = Run;

    fn length(run: &Run) -> usize {
        run.words.len()
    }

    fn parameters(&mut self) -> Vec<&mut Parameter> {
        let Screen { shares, boundary } = &mut self.screen;
        let layers = [&mut self.hidden, &mut self.boundary, &mut self.types, shares, boundary];
        self.lstm.parameters().chain(layers.into_iter().flat_map(Linear::parameters)).collect()
    }

    fn learn(
        &mut self,
        table: &Table,
        batch: &[&Run],
        mut random: Option<&mut Rng>,
        tally: &mut Tally,
    ) -> Option<TableSlope> {
        let random = &mut random;
        let (mut spellings, mut flags, mut seams) = (Vec::new(), Vec::new(), Vec::new());
        for Run { words, is_made_up } in batch {
            let case = Case::draw(words.len(), random);
            let (run, mut space_before) = (flags.len()..flags.len() + words.len(), true);
            for (word, &(token, is_end)) in run.clone().zip(words) {
                spellings.push(table.spellings.of(token.form, case));
                let mut own = spacing(space_before, token.space_after, token.joins_next);
                // The parser never sets this flag, so it gets the treebank's habits.
                own[SPACING - 1] = f32::from(*is_made_up);
                flags.push(own);
                space_before = token.space_after;
                seams.extend((word + 1 < run.end).then(|| Seam { word, run: run.clone(), is_end }));
            }
        }
        let mut layout = Layout::default();
        layout.arrange(batch.iter().map(|run| run.words.len()));

        let (embeddings, _) = self.inputs.forward(table, &spellings, random);
        let embeddings = Dropout::new(DROPOUT, random).apply(embeddings);
        let rows = flat(&embeddings).chunks_exact(EMBEDDING).zip(&flags);
        let input = gather(INPUT, rows.flat_map(|(embedding, flags)| [embedding, flags]));
        self.screen.learn(&input, &seams);

        let (states, tape) = self.lstm.forward(to_rows(&input, &layout), &layout, DROPOUT, random);
        let dropout = Dropout::new(DROPOUT, random);
        let states = dropout.apply(to_words(&states, &layout));
        let types = batch.iter().flat_map(|run| &run.words).map(|(word, _)| word.lag_type.index());
        let types = types.map(|index| index.map(|index| index.min(COMMON)));
        let (mut slope, mut type_slope) =
            (Array2::zeros(states.dim()), Array2::zeros(states.dim()));
        classify(&mut self.types, &states, types, &mut type_slope);
        self.learn_ends(&states, &seams, &mut slope, tally);
        let slope = combine(slope, &type_slope, |ends, types| ends + TYPE_WEIGHT * types);
        self.lstm.backward(tape, &layout, &to_rows(&dropout.apply(slope), &layout));
        None
    }
}
