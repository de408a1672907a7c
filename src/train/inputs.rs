//! A word's embedding: the squashed sum of its features' rows and its projected vector.

use fastrand::Rng;
use ndarray::Array2;

use super::examples::{Inventory, Spelling};
use super::layers::{Linear, squash, unsquash};
use super::parameter::{Parameter, add, row, row_mut};
use crate::english::network::shape::{EMBEDDING, VECTOR, VECTOR_STEP};
use crate::english::network::vocabulary::WordData;

const VECTOR_DROPOUT: f32 = 0.1;
/// The chance that a word shows nothing of itself, and must be guessed from its context.
const WORD_DROPOUT: f32 = 0.02;

pub(super) struct Inputs {
    pub(super) features: Parameter,
    pub(super) projection: Linear,
}

pub(super) struct Tape {
    /// Each word with each feature that it kept.
    kept: Vec<(usize, usize)>,
    vectors: Array2<f32>,
    output: Array2<f32>,
}

impl Inputs {
    pub(super) fn new(inventory: &Inventory, random: &mut Rng) -> Self {
        let mut projection = Linear::new(VECTOR, EMBEDDING, random);
        projection.weights.value *= 0.4;
        let features = Parameter::new(inventory.features.0.len(), EMBEDDING, 0.05, random);
        Self { features, projection }
    }

    pub(super) fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        self.projection.parameters().into_iter().chain([&mut self.features])
    }

    pub(super) fn forward(
        &self,
        words: &[&Spelling],
        word_data: &WordData,
        random: &mut Option<&mut Rng>,
    ) -> (Array2<f32>, Tape) {
        let mut drops = |rate: f32| random.as_mut().is_some_and(|random| random.f32() < rate);
        let mut vectors = Array2::zeros((words.len(), VECTOR));
        let mut kept = Vec::new();
        for (index, word) in words.iter().enumerate() {
            if drops(WORD_DROPOUT) {
                continue;
            }
            if let Some(vector) = word.vector.filter(|_| !drops(VECTOR_DROPOUT)) {
                let values = word_data.levels(vector).map(|x| (f32::from(x) - 7.5) * VECTOR_STEP);
                row_mut(&mut vectors, index).copy_from_slice(&values);
            }
            let features = word.features.iter().filter(|(_, rate)| !drops(*rate));
            kept.extend(features.map(|&(feature, _)| (index, feature)));
        }
        let mut sums = self.projection.forward(vectors.view());
        for &(word, feature) in &kept {
            add(row_mut(&mut sums, word), row(&self.features.value, feature));
        }
        let output = squash(sums);
        (output.clone(), Tape { kept, vectors, output })
    }

    pub(super) fn backward(&mut self, tape: &Tape, slope: Array2<f32>) {
        let slope = unsquash(slope, &tape.output);
        self.projection.learn(tape.vectors.view(), &slope);
        for &(word, feature) in &tape.kept {
            add(row_mut(&mut self.features.gradient, feature), row(&slope, word));
        }
    }
}
