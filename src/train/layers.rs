//! The small layers, each with its gradient.

use fastrand::Rng;
use ndarray::Array2;

use super::parameter::{Parameter, add, flat, flat_mut, gather};
use super::products::{Factor, add_transposed_by, vectorised};
use crate::network::best::highest;
use crate::network::shape::{RECTIFIED_LIMIT, exp_of_negative, rectify, tanh};

#[derive(Clone)]
pub(super) struct Linear {
    /// A row for each input.
    pub(super) weights: Parameter,
    pub(super) bias: Parameter,
}

impl Linear {
    pub(super) fn new(inputs: usize, outputs: usize, random: &mut Rng) -> Self {
        Self {
            weights: Parameter::new(inputs, outputs, (inputs as f32).sqrt().recip(), random),
            bias: Parameter::new(1, outputs, 0.0, random),
        }
    }

    /// A layer between two hidden ones.
    pub(super) fn hidden(inputs: usize, outputs: usize, random: &mut Rng) -> Self {
        let mut layer = Self::new(inputs, outputs, random);
        layer.weights.is_hidden = true;
        layer
    }

    pub(super) fn parameters(&mut self) -> [&mut Parameter; 2] {
        [&mut self.weights, &mut self.bias]
    }

    pub(super) fn forward(&self, input: &Array2<f32>) -> Array2<f32> {
        let bias = flat(&self.bias.value);
        let mut output = gather(bias.len(), std::iter::repeat_n(bias, input.nrows()));
        Factor::new(&self.weights.value).add_product(flat(input), flat_mut(&mut output));
        output
    }

    /// Adds to the gradient of the weights, given the slope of the loss at each output.
    pub(super) fn learn(&mut self, input: &Array2<f32>, slope: &Array2<f32>) {
        self.learn_by(input, slope, &Factor::new(slope));
    }

    /// The same, where the slope is a factor already.
    pub(super) fn learn_by(&mut self, input: &Array2<f32>, slope: &Array2<f32>, factor: &Factor) {
        add_transposed_by(input, factor, &mut self.weights.gradient);
        let total = flat_mut(&mut self.bias.gradient);
        vectorised(
            #[inline(always)]
            || flat(slope).chunks_exact(total.len()).for_each(|slope| add(total, slope)),
        );
    }

    /// As [`Self::learn`], and adds the slope at each input to `input_slope`.
    pub(super) fn backward(
        &mut self,
        input: &Array2<f32>,
        slope: &Array2<f32>,
        input_slope: &mut Array2<f32>,
    ) {
        self.learn(input, slope);
        self.pass_back(slope, input_slope);
    }

    pub(super) fn pass_back(&self, slope: &Array2<f32>, input_slope: &mut Array2<f32>) {
        Factor::transposed(&self.weights.value).add_product(flat(slope), flat_mut(input_slope));
    }
}

/// Zeroes a share of values and scales up the rest. It is applied once forwards and once backwards.
pub(super) struct Dropout {
    seed: u32,
    rate: f32,
}

impl Dropout {
    /// Without `random`, as when a model is scored, nothing is dropped.
    pub(super) fn new(rate: f32, random: &mut Option<&mut Rng>) -> Self {
        random
            .as_mut()
            .map_or(Self { seed: 0, rate: 0.0 }, |random| Self { seed: random.u32(..), rate })
    }

    pub(super) fn apply(&self, mut matrix: Array2<f32>) -> Array2<f32> {
        let (threshold, gain) = ((self.rate * u32::MAX as f32) as u32, (1.0 - self.rate).recip());
        let (values, seed) = (flat_mut(&mut matrix), self.seed);
        vectorised(
            #[inline(always)]
            || {
                for (index, value) in values.iter_mut().enumerate() {
                    // A hash of the position, unlike a generator, vectorises and needs no mask.
                    let hash = (index as u32).wrapping_add(seed).wrapping_mul(0x9E37_79B1);
                    let hash = (hash ^ (hash >> 15)).wrapping_mul(0x85EB_CA6B);
                    let hash = (hash ^ (hash >> 13)).wrapping_mul(0xC2B2_AE35);
                    *value *= if hash < threshold { 0.0 } else { gain };
                }
            },
        );
        matrix
    }
}

#[inline(always)]
fn map(mut matrix: Array2<f32>, change: impl Fn(f32) -> f32) -> Array2<f32> {
    let values = flat_mut(&mut matrix);
    vectorised(
        #[inline(always)]
        || values.iter_mut().for_each(|value| *value = change(*value)),
    );
    matrix
}

/// Changes each value of `matrix`, given the value at the same place in `other`.
#[inline(always)]
pub(super) fn combine(
    mut matrix: Array2<f32>,
    other: &Array2<f32>,
    change: impl Fn(f32, f32) -> f32,
) -> Array2<f32> {
    let pairs = flat_mut(&mut matrix).iter_mut().zip(flat(other));
    vectorised(
        #[inline(always)]
        || pairs.for_each(|(value, &other)| *value = change(*value, other)),
    );
    matrix
}

pub(super) fn squash(matrix: Array2<f32>) -> Array2<f32> {
    map(matrix, tanh)
}

/// The slope before [`squash`], from the slope after it and its output.
pub(super) fn unsquash(slope: Array2<f32>, output: &Array2<f32>) -> Array2<f32> {
    combine(slope, output, |slope, output| slope * (1.0 - output * output))
}

pub(super) fn rectified(matrix: Array2<f32>) -> Array2<f32> {
    map(matrix, rectify)
}

/// The slope before [`rectified`], from the slope after it and its output.
pub(super) fn unrectify(slope: Array2<f32>, output: &Array2<f32>) -> Array2<f32> {
    combine(slope, output, |slope, y| if (y > 0.0) & (y < RECTIFIED_LIMIT) { slope } else { 0.0 })
}

/// Turns scores into the slope of their cross-entropy, and says whether `right` scored best.
/// A word with no right answer gets no slope.
#[inline(always)]
pub(super) fn cross_entropy(scores: &mut [f32], right: Option<usize>) -> bool {
    let Some(right) = right else {
        scores.fill(0.0);
        return false;
    };
    let best = highest(scores);
    let is_best = scores[right] == best;
    scores.iter_mut().for_each(|score| *score = exp_of_negative(*score - best));
    let share = scores.iter().sum::<f32>().recip();
    scores.iter_mut().for_each(|score| *score *= share);
    scores[right] -= 1.0;
    is_best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slope_of_cross_entropy_is_the_probability_less_the_answer() {
        let mut scores = [3_f32.ln(), 0.0];
        assert!(!cross_entropy(&mut scores, Some(1)));
        assert!((scores[0] - 0.75).abs() < 1e-3 && (scores[1] + 0.75).abs() < 1e-3);
    }

    #[test]
    fn dropout_keeps_the_mean() {
        let dropout = Dropout::new(0.25, &mut Some(&mut Rng::with_seed(1)));
        let dropped = dropout.apply(Array2::ones((100, 100)));
        assert!((dropped.sum() / 1e4 - 1.0).abs() < 0.03);
        assert!(dropped.iter().filter(|&&value| value == 0.0).count() > 2300);
    }
}
