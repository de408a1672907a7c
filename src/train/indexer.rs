//! The main network in training: embeddings, a stack of LSTMs and the decisions on top.

use fastrand::Rng;
use ndarray::Array2;

use super::corpus::{Corpus, Example};
use super::decisions::Decisions;
use super::fit::{Learner, Tally};
use super::inputs::{Inputs, Table, TableSlope};
use super::layers::{Dropout, combine};
use super::lstm::Lstm;
use super::parameter::{Parameter, flat, flat_mut, gather, row, row_mut};
use super::products::vectorised;
use super::spellings::Case;
use crate::network::encoder::Carrying;
use crate::network::layout::Layout;
use crate::network::shape::{CARRIED_QUARTERS, EMBEDDING};

/// Transcripts, chat and headings often lack the full stop.
const NO_STOP_SHARE: f32 = 0.05;
const CARRIED: f32 = CARRIED_QUARTERS as f32 / 4.0;

#[derive(Clone)]
pub(super) struct Indexer<'a> {
    corpus: &'a Corpus<'a>,
    dropout: f32,
    pub(super) carrying: Carrying,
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
        let carrying = Carrying::ToMultiples;
        Self { corpus, dropout, carrying, inputs: Inputs::new(random), layers, decisions }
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
            spellings.extend(words.iter().map(|word| table.spellings.of(word.form, case)));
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
            let carries = self.carrying.applies(states.ncols(), output.ncols());
            states = if carries { carry(&states, output) } else { output };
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
            slope = if sum.is_some() { carry_back(&slope, below) } else { below };
        }
        Some(self.inputs.backward(input_tape, to_words(&slope, &layout)))
    }
}

/// What the parser's encoder does with bytes.
fn carry(input: &Array2<f32>, mut output: Array2<f32>) -> Array2<f32> {
    let (narrow, wide) = (input.ncols() / 2, output.ncols() / 2);
    let halves = flat(input).chunks_exact(narrow).zip(flat_mut(&mut output).chunks_exact_mut(wide));
    vectorised(
        #[inline(always)]
        || {
            for (input, output) in halves {
                for output in output.chunks_exact_mut(narrow) {
                    for (output, input) in output.iter_mut().zip(input) {
                        *output = (*output + CARRIED * input).clamp(-1.0, 1.0);
                    }
                }
            }
        },
    );
    output
}

/// Adds to the slope at a layer's input what comes past the layer, from the slope at its output.
fn carry_back(above: &Array2<f32>, mut below: Array2<f32>) -> Array2<f32> {
    let (narrow, wide) = (below.ncols() / 2, above.ncols() / 2);
    let halves = flat_mut(&mut below).chunks_exact_mut(narrow).zip(flat(above).chunks_exact(wide));
    vectorised(
        #[inline(always)]
        || {
            for (below, above) in halves {
                for above in above.chunks_exact(narrow) {
                    below
                        .iter_mut()
                        .zip(above)
                        .for_each(|(below, above)| *below += CARRIED * above);
                }
            }
        },
    );
    below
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
