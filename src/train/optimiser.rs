//! How weights follow their gradients: AdamW, and for hidden layers Muon (Jordan and others,
//! "Muon: An optimizer for hidden layers in neural networks").

use ndarray::Array2;

use super::parameter::{Parameter, flat, flat_mut};
use super::products::{Factor, add_transposed_product, vectorised};

const MEAN_DECAY: f32 = 0.9;
const VARIANCE_DECAY: f32 = 0.98;
const WEIGHT_DECAY: f32 = 0.03;
/// The size of a weight's step under Muon, as a share of the rate. AdamW's is about the same.
const ORTHOGONAL_STEP: f32 = 0.2;
/// An odd polynomial that takes every singular value near 1 in five rounds.
const FLATTENING: [f32; 3] = [3.4445, -4.775, 2.0315];

/// Running means of a parameter's gradient, and of its square.
pub(super) struct Moments {
    pub(super) mean: Array2<f32>,
    pub(super) variance: Array2<f32>,
}

impl Moments {
    pub(super) fn new(parameter: &Parameter) -> Self {
        let zeros = Array2::zeros(parameter.value.dim());
        Self { mean: zeros.clone(), variance: zeros }
    }

    /// Follows and clears the gradient.
    pub(super) fn step(&mut self, parameter: &mut Parameter, rate: f32) {
        if !parameter.is_hidden {
            return self.step_rows(parameter, 0..parameter.value.nrows(), rate);
        }
        self.mean.zip_mut_with(&parameter.gradient, |mean, slope| {
            *mean = MEAN_DECAY * *mean + slope;
        });
        parameter.gradient.scaled_add(MEAN_DECAY, &self.mean);
        let direction = orthogonal(&parameter.gradient);
        let (rows, columns) = direction.dim();
        parameter.value *= 1.0 - rate * WEIGHT_DECAY;
        let size = rate * ORTHOGONAL_STEP * (rows.max(columns) as f32).sqrt();
        parameter.value.scaled_add(-size, &direction);
        parameter.gradient.fill(0.0);
    }

    /// The same by AdamW, for these rows alone.
    pub(super) fn step_rows(
        &mut self,
        parameter: &mut Parameter,
        rows: impl Iterator<Item = usize>,
        rate: f32,
    ) {
        let columns = parameter.value.ncols();
        let Parameter { value, gradient, .. } = parameter;
        let mut all = [value, gradient, &mut self.mean, &mut self.variance].map(flat_mut);
        vectorised(
            #[inline(always)]
            || {
                for row in rows {
                    let [values, gradients, means, variances] =
                        all.each_mut().map(|all| &mut all[row * columns..][..columns]);
                    let moments = means.iter_mut().zip(variances);
                    for ((value, gradient), (mean, variance)) in
                        values.iter_mut().zip(gradients).zip(moments)
                    {
                        // The floor keeps both moments out of the slow subnormal range.
                        let slope = std::mem::take(gradient) + 1e-15;
                        *mean += (1.0 - MEAN_DECAY) * (slope - *mean);
                        *variance += (1.0 - VARIANCE_DECAY) * (slope * slope - *variance);
                        *value -= rate * (*mean / (variance.sqrt() + 1e-6) + WEIGHT_DECAY * *value);
                    }
                }
            },
        );
    }
}

/// The matrix with the same singular vectors, and singular values near 1.
fn orthogonal(matrix: &Array2<f32>) -> Array2<f32> {
    let norm = flat(matrix).iter().map(|x| x * x).sum::<f32>().sqrt() + 1e-7;
    let is_tall = matrix.nrows() >= matrix.ncols();
    let source = if is_tall { matrix.view() } else { matrix.t() };
    let mut tall = Array2::zeros(source.dim());
    tall.scaled_add(norm.recip(), &source);
    let [linear, cubic, quintic] = FLATTENING;
    for _ in 0..5 {
        let mut square = Array2::zeros((tall.ncols(), tall.ncols()));
        add_transposed_product(&tall, &tall, &mut square);
        let mut factor = &square * (cubic / quintic);
        Factor::new(&square).add_product(flat(&square), flat_mut(&mut factor));
        let mut next = &tall * linear;
        Factor::new(&(factor * quintic)).add_product(flat(&tall), flat_mut(&mut next));
        tall = next;
    }
    if is_tall { tall } else { tall.reversed_axes() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn large_and_small_directions_come_out_alike() {
        let flattened = super::orthogonal(&ndarray::array![[9.0, 0.0], [0.0, -0.2], [0.0, 0.0]]);
        assert!((0.6..1.3).contains(&flattened[(0, 0)]), "{flattened}");
        assert!((0.6..1.3).contains(&-flattened[(1, 1)]), "{flattened}");
    }
}
