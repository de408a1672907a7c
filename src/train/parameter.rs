//! A matrix of weights with its gradient, updated by AdamW.

use fastrand::Rng;
use ndarray::Array2;

const MEAN_DECAY: f32 = 0.9;
const VARIANCE_DECAY: f32 = 0.98;
const WEIGHT_DECAY: f32 = 0.03;

pub(super) struct Parameter {
    pub(super) value: Array2<f32>,
    pub(super) gradient: Array2<f32>,
    pub(super) mean: Array2<f32>,
    pub(super) variance: Array2<f32>,
}

impl Parameter {
    /// Values are uniform, with this standard deviation.
    pub(super) fn new(rows: usize, columns: usize, deviation: f32, random: &mut Rng) -> Self {
        let zeros = Array2::zeros((rows, columns));
        let value = zeros.map(|_| (random.f32() * 2.0 - 1.0) * 3_f32.sqrt() * deviation);
        Self { value, gradient: zeros.clone(), mean: zeros.clone(), variance: zeros }
    }

    /// Follows and clears the gradient. A row with none, such as an absent word's, stays as it is.
    pub(super) fn step(&mut self, rate: f32) {
        let columns = self.value.ncols();
        let [values, gradients, means, variances] =
            [&mut self.value, &mut self.gradient, &mut self.mean, &mut self.variance]
                .map(|matrix| flat_mut(matrix).chunks_exact_mut(columns));
        for ((values, gradients), (means, variances)) in
            values.zip(gradients).zip(means.zip(variances))
        {
            if gradients.iter().fold(0, |bits, gradient| bits | gradient.to_bits()) == 0 {
                continue;
            }
            let moments = means.iter_mut().zip(variances);
            for ((value, gradient), (mean, variance)) in
                values.iter_mut().zip(gradients).zip(moments)
            {
                // The floor keeps both moments out of the slow subnormal range.
                let slope = std::mem::take(gradient) + 1e-15;
                *mean = MEAN_DECAY * *mean + (1.0 - MEAN_DECAY) * slope;
                *variance = VARIANCE_DECAY * *variance + (1.0 - VARIANCE_DECAY) * slope * slope;
                *value -= rate * (*mean / (variance.sqrt() + 1e-6) + WEIGHT_DECAY * *value);
            }
        }
    }
}

pub(super) fn flat(matrix: &Array2<f32>) -> &[f32] {
    matrix.as_slice().expect("every matrix is made in row order")
}

pub(super) fn flat_mut(matrix: &mut Array2<f32>) -> &mut [f32] {
    matrix.as_slice_mut().expect("every matrix is made in row order")
}

pub(super) fn row(matrix: &Array2<f32>, index: usize) -> &[f32] {
    &flat(matrix)[index * matrix.ncols()..][..matrix.ncols()]
}

pub(super) fn row_mut(matrix: &mut Array2<f32>, index: usize) -> &mut [f32] {
    let columns = matrix.ncols();
    &mut flat_mut(matrix)[index * columns..][..columns]
}

pub(super) fn add(total: &mut [f32], values: &[f32]) {
    total.iter_mut().zip(values).for_each(|(total, value)| *total += value);
}
