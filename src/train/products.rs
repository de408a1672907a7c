//! Matrix products in seven bits, on the parser's own kernels.
//!
//! They are several times as fast as floats. Rounding is dithered, so it adds no bias, and the
//! noise that it does add is far below that of sampling a batch.

use std::sync::LazyLock;

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2};

use super::parameter::{flat, flat_mut};
use crate::network::matrix::{BLOCK, INPUT_STEP, LARGEST_WEIGHT, Line, Matrix};
use crate::network::matrix::{PANEL, Start};
use crate::network::simd::Cpu;

const LARGEST: f32 = LARGEST_WEIGHT as f32;
/// The left factor's bytes are unsigned, and this one stands for zero.
const ZERO: u8 = 64;
/// Narrower matrices are not worth rounding.
const NARROWEST: usize = 32;
/// Rows are multiplied this many at a time, so that they stay in cache.
const ROWS_AT_ONCE: usize = 48;
const DITHERS: usize = 2048;
const WIDEST: usize = 4096;

/// Runs an inlined closure with this processor's widest vectors.
#[inline(always)]
pub(super) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    Cpu::default().vectorise(work)
}

/// A matrix made ready to be the right factor of products.
pub(super) enum Factor {
    Exact(Array2<f32>),
    Rounded { matrix: Matrix, rows: usize, columns: usize },
}

impl Factor {
    pub(super) fn new(values: &Array2<f32>) -> Self {
        let (rows, columns) = values.dim();
        if rows.min(columns) < NARROWEST {
            return Self::Exact(values.clone());
        }
        Self::Rounded { matrix: Columns::of(values).into_matrix(), rows, columns }
    }

    pub(super) fn transposed(values: &Array2<f32>) -> Self {
        let (rows, columns) = values.dim();
        let mut turned = Array2::zeros((columns, rows));
        turned.assign(&values.t());
        Self::new(&turned)
    }

    /// Adds `left` times this matrix to `out`. Both are in row order.
    pub(super) fn add_product(&self, left: &[f32], out: &mut [f32]) {
        let (matrix, rows, columns) = match self {
            Self::Rounded { matrix, rows, columns } => (matrix, *rows, *columns),
            Self::Exact(right) => {
                let count = left.len() / right.nrows();
                let left = ArrayView2::from_shape((count, right.nrows()), left);
                let out = ArrayViewMut2::from_shape((count, right.ncols()), out);
                let (left, mut out) = left.ok().zip(out.ok()).expect("the shapes agree");
                return general_mat_mul(1.0, &left, right, 1.0, &mut out);
            }
        };
        let stride = matrix.inputs();
        let mut bytes = vec![ZERO; ROWS_AT_ONCE * stride];
        let (mut steps, mut sums) = ([0.0; ROWS_AT_ONCE], Vec::new());
        let runs = left.chunks(ROWS_AT_ONCE * rows).zip(out.chunks_mut(ROWS_AT_ONCE * columns));
        for (left, out) in runs {
            vectorised(
                #[inline(always)]
                || {
                    let places = bytes.chunks_exact_mut(stride).zip(&mut steps);
                    for (values, (bytes, step)) in left.chunks_exact(rows).zip(places) {
                        *step = round_row(values, bytes);
                    }
                },
            );
            add_scaled(matrix, &bytes, &steps[..left.len() / rows], &mut sums, out);
        }
    }
}

/// Adds the transpose of `left`, times `right`, to `out`.
pub(super) fn add_transposed_product(
    left: &Array2<f32>,
    right: &Array2<f32>,
    out: &mut Array2<f32>,
) {
    add_transposed_by(left, &Factor::new(right), out);
}

/// The same, for a right factor that serves several products.
pub(super) fn add_transposed_by(left: &Array2<f32>, right: &Factor, out: &mut Array2<f32>) {
    let matrix = match right {
        Factor::Exact(right) => return general_mat_mul(1.0, &left.t(), right, 1.0, out),
        Factor::Rounded { matrix, .. } => matrix,
    };
    let columns = Columns::of(left);
    let groups = matrix.inputs() / 4;
    let mut bytes = vec![[0; 4]; columns.steps.len() * groups];
    for (lines, rows) in columns.lines.chunks(groups).zip(bytes.chunks_mut(PANEL * groups)) {
        for (column, row) in rows.chunks_exact_mut(groups).enumerate() {
            for (four, line) in row.iter_mut().zip(lines) {
                // Adding 64 to each of four signed bytes, with no carry between them.
                let signed = u32::from_le_bytes(line.0[column].map(i8::cast_unsigned));
                *four = (signed & 0x7F7F_7F7F ^ 0x4040_4040).to_le_bytes();
            }
        }
    }
    let steps = &columns.steps[..left.ncols()];
    add_scaled(matrix, bytes.as_flattened(), steps, &mut Vec::new(), flat_mut(out));
}

/// Adds the product of each row of `bytes`, times that row's step, to a row of `out`.
fn add_scaled(matrix: &Matrix, bytes: &[u8], steps: &[f32], sums: &mut Vec<f32>, out: &mut [f32]) {
    sums.resize(steps.len() * matrix.outputs(), 0.0);
    Cpu::default().multiply(matrix, bytes, matrix.inputs(), Start::Bias, sums);
    vectorised(
        #[inline(always)]
        || {
            let rows = out.chunks_exact_mut(out.len() / steps.len());
            for ((out, sums), step) in rows.zip(sums.chunks_exact(matrix.outputs())).zip(steps) {
                out.iter_mut().zip(sums).for_each(|(out, sum)| *out += sum * step);
            }
        },
    );
}

/// Noise of under half a level, from a place that the row's own values choose.
#[inline(always)]
fn dither(values: &[f32]) -> &'static [f32] {
    static NOISE: LazyLock<Vec<f32>> = LazyLock::new(|| {
        let mut random = fastrand::Rng::with_seed(1);
        (0..DITHERS + WIDEST).map(|_| (random.f32() - 0.5) * 0.99).collect()
    });
    let bits = values[0].to_bits() ^ values[values.len() / 2].to_bits();
    &NOISE[(bits.wrapping_mul(0x9E37_79B1) >> 16) as usize % DITHERS..][..values.len()]
}

/// The nearest whole number, in two's complement in the low byte.
#[inline(always)]
fn low_byte(value: f32) -> u32 {
    (value + 12_582_912.0).to_bits() & 0xFF
}

/// As bits, magnitudes compare as integers do, which vectorises.
#[inline(always)]
fn magnitude(value: f32) -> u32 {
    value.abs().to_bits()
}

#[inline(always)]
fn step_for(largest: u32) -> f32 {
    f32::from_bits(largest).max(1e-12) / LARGEST
}

/// Gives what one level of the row is worth.
#[inline(always)]
fn round_row(values: &[f32], bytes: &mut [u8]) -> f32 {
    let step = step_for(values.iter().fold(0, |most, &value| most.max(magnitude(value))));
    let gain = step.recip();
    for ((byte, value), noise) in bytes.iter_mut().zip(values).zip(dither(values)) {
        *byte = low_byte(value * gain + noise + f32::from(ZERO)) as u8;
    }
    step
}

/// A matrix rounded column by column, in the kernels' order.
struct Columns {
    rows: usize,
    lines: Vec<Line>,
    steps: Vec<f32>,
    totals: Vec<i32>,
}

impl Columns {
    fn of(values: &Array2<f32>) -> Self {
        vectorised(
            #[inline(always)]
            || Self::round(flat(values), values.ncols()),
        )
    }

    #[inline(always)]
    fn round(values: &[f32], width: usize) -> Self {
        let rows = (values.len() / width).next_multiple_of(INPUT_STEP);
        let columns = width.next_multiple_of(BLOCK);
        let mut largest = vec![0; columns];
        for row in values.chunks_exact(width) {
            largest.iter_mut().zip(row).for_each(|(most, &x)| *most = magnitude(x).max(*most));
        }
        let steps: Vec<_> = largest.into_iter().map(step_for).collect();
        let gains: Vec<_> = steps.iter().map(|step| step.recip()).collect();
        let mut lines = vec![Line([[0; 4]; PANEL]); rows / 4 * columns / PANEL];
        let (mut totals, mut fours) = (vec![0; columns], vec![0_u32; columns]);
        for (group, four_rows) in values.chunks(4 * width).enumerate() {
            fours.fill(0);
            for (place, row) in four_rows.chunks_exact(width).enumerate() {
                let (fours, totals) = (&mut fours[..width], &mut totals[..width]);
                let (gains, noise) = (&gains[..width], &dither(row)[..width]);
                for at in 0..width {
                    let byte = low_byte(row[at] * gains[at] + noise[at]);
                    fours[at] |= byte << (8 * place);
                    totals[at] += i32::from(byte as i8);
                }
            }
            for (panel, fours) in fours.as_chunks::<PANEL>().0.iter().enumerate() {
                let line = &mut lines[panel * (rows / 4) + group].0;
                for (weights, four) in line.iter_mut().zip(fours) {
                    *weights = four.to_le_bytes().map(u8::cast_signed);
                }
            }
        }
        Self { rows, lines, steps, totals }
    }

    fn into_matrix(self) -> Matrix {
        let offset = |(&total, step): (&i32, &f32)| -(total as f32) * f32::from(ZERO) * step;
        let bias: Vec<_> = self.totals.iter().zip(&self.steps).map(offset).collect();
        Matrix::new(self.rows, self.lines, &self.steps, &bias)
    }
}

#[cfg(test)]
mod tests {
    use super::super::parameter::Parameter;
    use super::*;

    #[test]
    fn rounded_products_are_within_a_few_hundredths_of_exact_ones() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut matrix = |rows, columns| Parameter::new(rows, columns, 1.0, &mut random).value;
        let (left, right, tall) = (matrix(101, 100), matrix(100, 70), matrix(101, 70));
        let is_close = |found: Array2<f32>, exact: Array2<f32>| {
            (found - 1.0 - &exact).pow2().sum() < 1e-3 * exact.pow2().sum()
        };
        let mut found = Array2::ones((101, 70));
        Factor::new(&right).add_product(flat(&left), flat_mut(&mut found));
        assert!(is_close(found, left.dot(&right)));
        let mut found = Array2::ones((100, 70));
        add_transposed_product(&left, &tall, &mut found);
        assert!(is_close(found, left.t().dot(&tall)));
    }
}
