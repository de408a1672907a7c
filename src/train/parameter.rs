//! A matrix of weights with its gradient.

use fastrand::Rng;
use ndarray::Array2;

#[derive(Clone)]
pub(super) struct Parameter {
    pub(super) value: Array2<f32>,
    pub(super) gradient: Array2<f32>,
    /// It maps one hidden layer to another, so that all its directions matter alike.
    pub(super) is_hidden: bool,
}

impl Parameter {
    /// Values are uniform, with this standard deviation.
    pub(super) fn new(rows: usize, columns: usize, deviation: f32, random: &mut Rng) -> Self {
        let gradient = Array2::zeros((rows, columns));
        let value = gradient.map(|_| (random.f32() * 2.0 - 1.0) * 3_f32.sqrt() * deviation);
        Self { value, gradient, is_hidden: false }
    }
}

pub(super) fn flat(matrix: &Array2<f32>) -> &[f32] {
    matrix.as_slice().expect("every matrix is made in row order")
}

pub(super) fn flat_mut(matrix: &mut Array2<f32>) -> &mut [f32] {
    matrix.as_slice_mut().expect("every matrix is made in row order")
}

#[inline(always)]
pub(super) fn row(matrix: &Array2<f32>, index: usize) -> &[f32] {
    &flat(matrix)[index * matrix.ncols()..][..matrix.ncols()]
}

#[inline(always)]
pub(super) fn row_mut(matrix: &mut Array2<f32>, index: usize) -> &mut [f32] {
    let columns = matrix.ncols();
    &mut flat_mut(matrix)[index * columns..][..columns]
}

#[inline(always)]
pub(super) fn add(total: &mut [f32], values: &[f32]) {
    total.iter_mut().zip(values).for_each(|(total, value)| *total += value);
}

/// A matrix of these rows, each `columns` wide.
pub(super) fn gather<'a>(columns: usize, rows: impl Iterator<Item = &'a [f32]>) -> Array2<f32> {
    let mut values = Vec::with_capacity(rows.size_hint().0 * columns);
    rows.for_each(|row| values.extend_from_slice(row));
    Array2::from_shape_vec((values.len() / columns, columns), values).expect("the rows are whole")
}
