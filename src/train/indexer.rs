//! The main network in training: embeddings, a stack of LSTMs and the decisions on top.

use fastrand::Rng;
use ndarray::Array2;

use super::decisions::Decisions;
use super::examples::{Example, ExampleWord, Inventory, Spelling};
use super::fit::{Learner, Tally};
use super::inputs::Inputs;
use super::layers::Dropout;
use super::lstm::Lstm;
use super::parameter::{Parameter, row, row_mut};
use crate::english::network::layout::Layout;
use crate::english::network::shape::EMBEDDING;

const DROPOUT: f32 = 0.25;
/// Transcripts and chat often lack capitals and full stops, and headings may be all capitals.
const LOWER_CASE_SHARE: f32 = 0.04;
const UPPER_CASE_SHARE: f32 = 0.01;
const NO_STOP_SHARE: f32 = 0.05;

pub(super) struct Indexer<'a> {
    inventory: &'a Inventory,
    pub(super) inputs: Inputs,
    pub(super) layers: Vec<Lstm>,
    pub(super) decisions: Decisions,
}

impl<'a> Indexer<'a> {
    pub(super) fn new(inventory: &'a Inventory, units: &[usize], random: &mut Rng) -> Self {
        let mut width = EMBEDDING;
        let layer =
            |&units: &usize| Lstm::new(std::mem::replace(&mut width, 2 * units), units, random);
        let layers = units.iter().map(layer).collect();
        let decisions = Decisions::new(width, inventory, random);
        Self { inventory, inputs: Inputs::new(inventory, random), layers, decisions }
    }
}

impl Learner for Indexer<'_> {
    type Item = Example;

    fn length(example: &Example) -> usize {
        example.words.len()
    }

    fn parameters(&mut self) -> Vec<&mut Parameter> {
        let layers = self.layers.iter_mut().flat_map(Lstm::parameters);
        self.inputs.parameters().chain(layers).chain(self.decisions.parameters()).collect()
    }

    fn learn(&mut self, batch: &[&Example], mut random: Option<&mut Rng>, tally: &mut Tally) {
        let random = &mut random;
        let mut spellings = Vec::new();
        let mut sentences = Vec::new();
        for example in batch {
            let mut draw = || random.as_mut().map_or(1.0, |random| random.f32());
            let loses_stop = example.ends_in_stop && draw() < NO_STOP_SHARE;
            let words = &example.words[..example.words.len() - usize::from(loses_stop)];
            let case = draw();
            spellings.extend(words.iter().map(|word| recase(word, case)));
            sentences.push(words);
        }
        let mut layout = Layout::default();
        layout.arrange(sentences.iter().map(|words| words.len()));

        let (embeddings, input_tape) =
            self.inputs.forward(&spellings, &self.inventory.word_data, random);
        let mut states = to_rows(&embeddings, &layout);
        let mut tapes = Vec::new();
        for layer in &self.layers {
            let dropout = Dropout::new(DROPOUT, random);
            let (output, tape) = layer.forward(dropout.apply(states), &layout, random);
            states = output;
            tapes.push((dropout, tape));
        }
        let dropout = Dropout::new(DROPOUT, random);
        let states = dropout.apply(to_words(&states, &layout));
        let slope = self.decisions.learn(&states, &sentences, tally);
        if random.is_none() {
            return;
        }
        let mut slope = to_rows(&dropout.apply(slope), &layout);
        for (layer, (dropout, tape)) in self.layers.iter_mut().zip(tapes).rev() {
            slope = dropout.apply(layer.backward(tape, &layout, &slope));
        }
        self.inputs.backward(&input_tape, to_words(&slope, &layout));
    }
}

/// The word as typed or, for a few values of `draw` between 0 and 1, in one case.
pub(super) fn recase(word: &ExampleWord, draw: f32) -> &Spelling {
    match draw {
        ..UPPER_CASE_SHARE => &word.recased[1],
        _ if draw < UPPER_CASE_SHARE + LOWER_CASE_SHARE => &word.recased[0],
        _ => &word.spelling,
    }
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
    let mut words = Array2::zeros(rows.dim());
    for (word, &index) in layout.rows.iter().enumerate() {
        row_mut(&mut words, word).copy_from_slice(row(rows, index));
    }
    words
}
