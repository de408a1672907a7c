//! A word's embedding: the squashed sum of its features' rows and its projected vector.

use fastrand::Rng;
use ndarray::Array2;

use super::layers::{Linear, squash, unsquash};
use super::optimiser::Moments;
use super::parameter::{Parameter, add, row, row_mut};
use super::products::vectorised;
use super::spellings::{Spelling, Spellings};
use crate::network::shape::{EMBEDDING, VECTOR, VECTOR_STEP};

const VECTOR_DROPOUT: f32 = 0.05;
/// The chance that a word shows nothing of itself, and must be guessed from its context.
const WORD_DROPOUT: f32 = 0.01;

/// A row of weights for each feature. The threads share it, since each batch uses few rows.
pub(super) struct Table {
    pub(super) spellings: Spellings,
    pub(super) rows: Parameter,
    pub(super) moments: Moments,
}

/// The slope of the loss at the sum of each word's rows.
pub(super) struct TableSlope {
    kept: Vec<(u32, u16)>,
    slope: Array2<f32>,
}

impl Table {
    pub(super) fn new(spellings: Spellings, random: &mut Rng) -> Self {
        let rows = Parameter::new(spellings.features.all().len(), EMBEDDING, 0.05, random);
        Self { spellings, moments: Moments::new(&rows), rows }
    }

    /// Updates the rows that were used.
    pub(super) fn step(&mut self, slopes: &[TableSlope], rate: f32) {
        let mut is_used = vec![false; self.rows.value.nrows()];
        vectorised(
            #[inline(always)]
            || {
                for TableSlope { kept, slope } in slopes {
                    for &(word, feature) in kept {
                        let gradient = row_mut(&mut self.rows.gradient, feature.into());
                        add(gradient, row(slope, word as usize));
                        is_used[usize::from(feature)] = true;
                    }
                }
            },
        );
        let used = (0..is_used.len()).filter(|&row| is_used[row]);
        self.moments.step_rows(&mut self.rows, used, rate);
    }
}

#[derive(Clone)]
pub(super) struct Inputs {
    pub(super) projection: Linear,
}

pub(super) struct Tape {
    /// Each word with each feature that it kept.
    kept: Vec<(u32, u16)>,
    vectors: Array2<f32>,
    output: Array2<f32>,
}

impl Inputs {
    pub(super) fn new(random: &mut Rng) -> Self {
        let mut projection = Linear::new(VECTOR, EMBEDDING, random);
        projection.weights.value *= 0.4;
        Self { projection }
    }

    pub(super) fn forward(
        &self,
        table: &Table,
        words: &[&Spelling],
        random: &mut Option<&mut Rng>,
    ) -> (Array2<f32>, Tape) {
        let Spellings { pretrained, drop_rates, .. } = &table.spellings;
        let mut drops = |rate: f32| random.as_mut().is_some_and(|random| random.f32() < rate);
        let mut vectors = Array2::zeros((words.len(), VECTOR));
        let mut kept = Vec::new();
        for (index, word) in words.iter().enumerate() {
            if drops(WORD_DROPOUT) {
                continue;
            }
            if let Some(vector) = word.vector.filter(|_| !drops(VECTOR_DROPOUT)) {
                let levels = pretrained.levels(vector as usize);
                for (value, level) in row_mut(&mut vectors, index).iter_mut().zip(levels) {
                    *value = (f32::from(level) - 7.5) * VECTOR_STEP;
                }
            }
            let rows = word.rows.iter().filter(|&&row| !drops(drop_rates[usize::from(row)]));
            kept.extend(rows.map(|&row| (index as u32, row)));
        }
        let mut sums = self.projection.forward(&vectors);
        vectorised(
            #[inline(always)]
            || {
                for &(word, feature) in &kept {
                    add(row_mut(&mut sums, word as usize), row(&table.rows.value, feature.into()));
                }
            },
        );
        let output = squash(sums);
        (output.clone(), Tape { kept, vectors, output })
    }

    pub(super) fn backward(&mut self, tape: Tape, slope: Array2<f32>) -> TableSlope {
        let slope = unsquash(slope, &tape.output);
        self.projection.learn(&tape.vectors, &slope);
        TableSlope { kept: tape.kept, slope }
    }
}
