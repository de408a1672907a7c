//! The losses for choosing one answer among many.

use fastrand::Rng;
use ndarray::Array2;

use super::layers::{Linear, cross_entropy};
use super::parameter::{add, gather, row, row_mut};
use super::products::vectorised;
use crate::network::choices::COMMON;

/// Chooses among the common answers and "a rare one", and then, if need be, among the rare ones.
#[derive(Clone)]
pub(super) struct Choices {
    pub(super) common: Linear,
    pub(super) rare: Option<Linear>,
}

impl Choices {
    pub(super) fn new(inputs: usize, count: usize, random: &mut Rng) -> Self {
        Self {
            common: Linear::new(inputs, count.min(COMMON + 1), random),
            rare: (count > COMMON).then(|| Linear::new(inputs, count - COMMON, random)),
        }
    }

    pub(super) fn layers(&mut self) -> impl Iterator<Item = &mut Linear> {
        [&mut self.common].into_iter().chain(&mut self.rare)
    }

    /// As [`classify`].
    pub(super) fn learn(
        &mut self,
        input: &Array2<f32>,
        answers: &[Option<usize>],
        input_slope: &mut Array2<f32>,
    ) -> Vec<bool> {
        let common = answers.iter().map(|answer| answer.map(|answer| answer.min(COMMON)));
        let mut are_right = classify(&mut self.common, input, common, input_slope);
        let rows: Vec<_> = (0..answers.len()).filter(|&row| answers[row] >= Some(COMMON)).collect();
        if let Some(rare) = self.rare.as_mut().filter(|_| !rows.is_empty()) {
            let input = gather(input.ncols(), rows.iter().map(|&index| row(input, index)));
            let mut slope = Array2::zeros(input.dim());
            let answers = rows.iter().map(|&row| answers[row].map(|answer| answer - COMMON));
            let found = classify(rare, &input, answers, &mut slope);
            for (place, (&index, is_right)) in rows.iter().zip(found).enumerate() {
                add(row_mut(input_slope, index), row(&slope, place));
                are_right[index] &= is_right;
            }
        }
        are_right
    }
}

/// Learns an answer for each row of `input`, adds to `input_slope`, and says which were right.
pub(super) fn classify(
    layer: &mut Linear,
    input: &Array2<f32>,
    answers: impl Iterator<Item = Option<usize>>,
    input_slope: &mut Array2<f32>,
) -> Vec<bool> {
    let (mut scores, mut are_right) = (layer.forward(input), Vec::new());
    vectorised(
        #[inline(always)]
        || {
            for (index, answer) in answers.enumerate() {
                are_right.push(cross_entropy(row_mut(&mut scores, index), answer));
            }
        },
    );
    layer.backward(input, &scores, input_slope);
    are_right
}
