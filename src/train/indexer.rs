//! The main network in training: embeddings, a stack of LSTMs and the decisions on top.

use fastrand::Rng;
use ndarray::Array2;

use super::corpus::{Corpus, Example};
use super::decisions::Decisions;
use super::fit::{Learner, Tally};
use super::inputs::{Inputs, Table, TableSlope};
use super::layers::{Dropout, combine};
use super::lstm::Lstm;
use super::parameter::{Parameter, gather, row, row_mut};
use super::spellings::Case;
use crate::network::layout::Layout;
use crate::network::shape::{CARRIED_QUARTERS, EMBEDDING};

/// Transcripts, chat and headings often lack the full stop.
const NO_STOP_SHARE: f32 = 0.05;
const CARRIED: f32 = CARRIED_QUARTERS as f32 / 4.0;

#[derive(Clone)]
pub(super) struct Indexer<'a> {
    corpus: &'a Corpus<'a>,
    dropout: f32,
    pub(super) inputs: Inputs,
    pub(super) layers: Vec<Lstm>,
    pub(super) decisions: Decisions,
}

impl<'a> Indexer<'a> {
    pub(super) fn new(corpus: &'a Corpus, units: &[usize], dropout: f32, random: &mut Rng) -> Self {
        let mut width = EMBEDDING;
        let layer =
            |&units: &usize| Lstm::new(std::mem::replace(&mut width, 2 * units), units, random);
        let layers = units.iter().map(layer).collect();
        let decisions = Decisions::new(width, corpus, random);
        Self { corpus, dropout, inputs: Inputs::new(random), layers, decisions }
    }
}

impl<'a> Learner for Indexer<'a> {
    type Item = &'a Example;

    fn length(example: &&Example) -> usize {
        example.words.len()
    }

    fn parameters(&mut self) -> Vec<&mut Parameter> {
        let layers = self.layers.iter_mut().flat_map(Lstm::parameters);
        let projection = self.inputs.projection.parameters().into_iter();
        projection.chain(layers).chain(self.decisions.parameters()).collect()
    }

    fn learn(
        &mut self,
        table: &Table,
        batch: &[&&Example],
        mut random: Option<&mut Rng>,
        tally: &mut Tally,
    ) -> Option<TableSlope> {
        let random = &mut random;
        let (mut spellings, mut sentences) = (Vec::new(), Vec::new());
        for example in batch {
            let loses_stop = example.ends_in_stop
                && random.as_mut().is_some_and(|random| random.f32() < NO_STOP_SHARE);
            let words =
                &self.corpus.words(example)[..example.words.len() - usize::from(loses_stop)];
            let case = Case::draw(words.len(), random);
            spellings.extend(words.iter().map(|word| table.spellings.of(word, case)));
            sentences.push(words);
        }
        let mut layout = Layout::default();
        layout.arrange(sentences.iter().map(|words| words.len()));

        let (embeddings, input_tape) = self.inputs.forward(table, &spellings, random);
        let mut states = to_rows(&embeddings, &layout);
        let mut tapes = Vec::new();
        for layer in &self.layers {
            let dropout = Dropout::new(self.dropout, random);
            let input = dropout.apply(states.clone());
            let (output, tape) = layer.forward(input, &layout, 0.8 * self.dropout, random);
            let carries = output.dim() == states.dim();
            states = if carries { combine(output, &states, carry) } else { output };
            tapes.push((dropout, tape, carries.then(|| states.clone())));
        }
        let dropout = Dropout::new(self.dropout, random);
        let states = dropout.apply(to_words(&states, &layout));
        let slope = self.decisions.learn(&states, &sentences, tally);
        random.as_ref()?;

        let mut slope = to_rows(&dropout.apply(slope), &layout);
        for (layer, (dropout, tape, sum)) in self.layers.iter_mut().zip(tapes).rev() {
            if let Some(sum) = &sum {
                slope = combine(slope, sum, |slope, sum| if sum.abs() < 1.0 { slope } else { 0.0 });
            }
            let below = dropout.apply(layer.backward(tape, &layout, &slope));
            slope = match sum {
                Some(_) => combine(below, &slope, |below, above| below + CARRIED * above),
                None => below,
            };
        }
        Some(self.inputs.backward(input_tape, to_words(&slope, &layout)))
    }
}

/// What the parser's encoder does with bytes.
#[inline(always)]
fn carry(output: f32, input: f32) -> f32 {
    (output + CARRIED * input).clamp(-1.0, 1.0)
}

/// From the order of the text to the order of `layout`.
pub(super) fn to_rows(words: &Array2<f32>, layout: &Layout) -> Array2<f32> {
    let mut rows = Array2::zeros(words.dim());
    for (word, &index) in layout.rows.iter().enumerate() {
        row_mut(&mut rows, index).copy_from_slice(row(words, word));
    }
    rows
}

pub(super) fn to_words(rows: &Array2<f32>, layout: &Layout) -> Array2<f32> {
    gather(rows.ncols(), layout.rows.iter().map(|&index| row(rows, index)))
}
