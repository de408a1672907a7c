//! The small layers, each with its gradient.

use fastrand::Rng;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2};

use super::parameter::{Parameter, add, flat, flat_mut, row_mut};
use crate::english::network::shape::{RECTIFIED_LIMIT, rectify, tanh};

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

    pub(super) fn parameters(&mut self) -> [&mut Parameter; 2] {
        [&mut self.weights, &mut self.bias]
    }

    pub(super) fn forward(&self, input: ArrayView2<f32>) -> Array2<f32> {
        let bias = flat(&self.bias.value);
        let mut output =
            Array2::from_shape_vec((input.nrows(), bias.len()), bias.repeat(input.nrows()))
                .expect("the bias is repeated once for each row");
        general_mat_mul(1.0, &input, &self.weights.value, 1.0, &mut output);
        output
    }

    /// Adds to the gradient of the weights, given the slope of the loss at each output.
    pub(super) fn learn(&mut self, input: ArrayView2<f32>, slope: &Array2<f32>) {
        general_mat_mul(1.0, &input.t(), slope, 1.0, &mut self.weights.gradient);
        for slope in flat(slope).chunks_exact(slope.ncols()) {
            add(row_mut(&mut self.bias.gradient, 0), slope);
        }
    }

    /// As [`Self::learn`], and gives the slope at each input.
    pub(super) fn backward(&mut self, input: ArrayView2<f32>, slope: &Array2<f32>) -> Array2<f32> {
        self.learn(input, slope);
        let mut input_slope = Array2::zeros(input.dim());
        general_mat_mul(1.0, slope, &self.weights.value.t(), 0.0, &mut input_slope);
        input_slope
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
        for (index, value) in flat_mut(&mut matrix).iter_mut().enumerate() {
            // A hash of the position, unlike a generator, vectorises and needs no stored mask.
            let hash = (index as u32).wrapping_add(self.seed).wrapping_mul(0x9E37_79B1);
            let hash = (hash ^ (hash >> 15)).wrapping_mul(0x85EB_CA6B);
            let hash = (hash ^ (hash >> 13)).wrapping_mul(0xC2B2_AE35);
            *value *= if hash < threshold { 0.0 } else { gain };
        }
        matrix
    }
}

pub(super) fn squash(mut matrix: Array2<f32>) -> Array2<f32> {
    matrix.mapv_inplace(tanh);
    matrix
}

/// The slope before [`squash`], from the slope after it and its output.
pub(super) fn unsquash(mut slope: Array2<f32>, output: &Array2<f32>) -> Array2<f32> {
    slope.zip_mut_with(output, |slope, output| *slope *= 1.0 - output * output);
    slope
}

pub(super) fn rectified(mut matrix: Array2<f32>) -> Array2<f32> {
    matrix.mapv_inplace(rectify);
    matrix
}

/// The slope before [`rectified`], from the slope after it and its output.
pub(super) fn unrectify(mut slope: Array2<f32>, output: &Array2<f32>) -> Array2<f32> {
    slope.zip_mut_with(output, |slope, &output| {
        *slope = if output > 0.0 && output < RECTIFIED_LIMIT { *slope } else { 0.0 };
    });
    slope
}

/// Turns scores into the slope of their cross-entropy, and says whether `right` scored best.
/// A word with no right answer gets no slope.
pub(super) fn cross_entropy(scores: &mut [f32], right: Option<usize>) -> bool {
    let Some(right) = right else {
        scores.fill(0.0);
        return false;
    };
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let is_best = scores[right] == best;
    scores.iter_mut().for_each(|score| *score = exp_of_negative(*score - best));
    let share = scores.iter().sum::<f32>().recip();
    scores.iter_mut().for_each(|score| *score *= share);
    scores[right] -= 1.0;
    is_best
}

/// `exp` by repeated squaring, which vectorises, with a floor far above the subnormal range.
fn exp_of_negative(x: f32) -> f32 {
    let x = x.max(-20.0) / 64.0;
    (0..6).fold(1.0 + x * (1.0 + x * (0.5 + x / 6.0)), |power, _| power * power)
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
