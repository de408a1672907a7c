//! Makes a layer wider without changing what it computes, after Chen, Goodfellow and Shlens's
//! "Net2Net: Accelerating Learning via Knowledge Transfer".

use ndarray::Array2;

use super::parameter::Parameter;

/// How much of a layer's random start is kept, to set the copies of a unit apart.
const NOISE: f32 = 0.5;

/// Gives `wide`, which is still random, the weights of `narrow`. The rows and the columns of both
/// come in this many equal parts, and each part of `narrow` is repeated to fill its own. Copies of
/// an input share its weight unevenly.
pub(super) fn widen(
    wide: &mut Parameter,
    narrow: &Parameter,
    row_parts: usize,
    column_parts: usize,
) {
    let (wide, narrow) = (&mut wide.value, &narrow.value);
    let source = |index: usize, wide: usize, narrow: usize, parts: usize| {
        index / (wide / parts) * (narrow / parts) + index % (narrow / parts)
    };
    let (rows, columns) = wide.dim();
    let row_of = |row| source(row, rows, narrow.nrows(), row_parts);
    let mut totals = Array2::<f32>::zeros((narrow.nrows(), columns));
    wide.indexed_iter().for_each(|((row, column), noise)| totals[(row_of(row), column)] += noise);
    let copies = (rows / narrow.nrows()) as f32;
    for ((row, column), weight) in wide.indexed_iter_mut() {
        let own = narrow[(row_of(row), source(column, columns, narrow.ncols(), column_parts))];
        *weight = own / copies + NOISE * (*weight - totals[(row_of(row), column)] / copies);
    }
}

#[cfg(test)]
mod tests {
    use ndarray::array;

    use super::*;

    #[test]
    fn repeated_inputs_give_the_same_outputs_repeated() {
        let mut random = fastrand::Rng::with_seed(1);
        let narrow = Parameter::new(4, 3, 1.0, &mut random);
        let mut wide = Parameter::new(8, 6, 1.0, &mut random);
        widen(&mut wide, &narrow, 2, 3);
        let expected = array![1.0, 2.0, 3.0, 4.0].dot(&narrow.value);
        let found = array![1.0, 2.0, 1.0, 2.0, 3.0, 4.0, 3.0, 4.0].dot(&wide.value);
        assert!((0..6).all(|at| (found[at] - expected[at / 2]).abs() < 1e-4), "{found}");
        assert_ne!(wide.value.row(0), wide.value.row(2));
    }
}
