//! Quantises the trained networks into those that the parser runs.

use ndarray::{Array2, ArrayView1, Axis};

use super::indexer::Indexer;
use super::inputs::{Inputs, Table};
use super::layers::Linear;
use super::lstm::Lstm;
use super::parameter::flat;
use super::splitter::Splitter;
use crate::network::choices::Choices;
use crate::network::decisions::{Counts, Decisions};
use crate::network::embedding::Embedder;
use crate::network::encoder::Encoder;
use crate::network::matrix::{BLOCK, Code, INPUT_STEP, LARGEST_WEIGHT, Matrix};
use crate::network::recurrent::{Direction, Gates, Recurrent};
use crate::network::screen::Screen;
use crate::network::shape::{EMBEDDING, VECTOR_STEP};
use crate::network::splitter::SentenceSplitter;
use crate::network::views::Viewer;

/// The AVX2 kernel is fastest where each half of a run of this many weights adds up to at most 511
/// levels. Rounding can add eight.
const RUN: usize = 32;
const RUN_LEVELS: f32 = 503.0;
/// Added to the log odds of a sentence's end, since the splitter misses more ends than it invents.
pub(super) const END_LEAD: f32 = 0.5;
/// The four-bit levels of a pretrained vector.
pub(super) const VECTOR_CODE: Code = Code { zero: 7.5, levels: VECTOR_STEP.recip() };

/// A 16-bit sum wraps if the state reaches further than this along its weights.
const REACH: f32 = 4.5;

/// A matrix in integers, padded to the sizes that the kernels take. `weights` has a row for each
/// input, and the inputs will be bytes in `code`. `steps` has the worth of each output's levels.
fn quantise(weights: &Array2<f32>, bias: &[f32], steps: &[f32], code: Code) -> Matrix {
    let inputs = weights.nrows().next_multiple_of(INPUT_STEP);
    let outputs = weights.ncols().next_multiple_of(BLOCK);
    let mut levels = Array2::zeros((inputs, outputs));
    let (mut scales, mut biases) = (vec![0.0; outputs], vec![0.0; outputs]);
    for (output, column) in weights.columns().into_iter().enumerate() {
        let (step, mut total) = (steps[output], 0.0);
        for (input, weight) in column.iter().enumerate() {
            let level = (weight / step).round();
            levels[(input, output)] = level as i8;
            total += level;
        }
        scales[output] = step / code.levels;
        biases[output] = bias[output] - total * code.zero * scales[output];
    }
    Matrix::from_fn(inputs, &scales, &biases, |input, output| levels[(input, output)])
}

pub(super) fn linear(layer: &Linear, code: Code) -> Matrix {
    let step = |column: ArrayView1<f32>| {
        step(column.iter(), LARGEST_WEIGHT).max(heaviest_run(column) / RUN_LEVELS)
    };
    let steps: Vec<_> = layer.weights.value.columns().into_iter().map(step).collect();
    quantise(&layer.weights.value, flat(&layer.bias.value), &steps, code)
}

/// What one level is worth if the largest of `values` is to get the level `largest`.
fn step<'a>(values: impl Iterator<Item = &'a f32>, largest: i8) -> f32 {
    values.fold(1e-6, |most, value| value.abs().max(most)) / f32::from(largest)
}

/// The largest total of the weights that the AVX2 kernel adds up in one 16-bit lane.
fn heaviest_run(column: ArrayView1<f32>) -> f32 {
    let halves = column.axis_chunks_iter(Axis(0), RUN).flat_map(|run| {
        let mut halves = [0.0; 2];
        run.iter().enumerate().for_each(|(at, weight)| halves[at / 2 % 2] += weight.abs());
        halves
    });
    halves.fold(0.0, f32::max)
}

/// The finest step for each output that keeps its sum over all these matrices within 16 bits.
fn wrapping_steps(matrices: &[&Array2<f32>], bias: &[f32]) -> Vec<f32> {
    let step = |(output, bias): (usize, &f32)| {
        let weights = || matrices.iter().flat_map(|matrix| matrix.column(output));
        let length = weights().map(|weight| weight * weight).sum::<f32>().sqrt();
        let furthest = REACH * length + bias.abs();
        step(weights(), LARGEST_WEIGHT).max(furthest * Code::SIGNED.levels / f32::from(i16::MAX))
    };
    bias.iter().enumerate().map(step).collect()
}

pub(super) fn recurrent(lstm: &Lstm) -> Recurrent {
    let directions = lstm.directions.each_ref().map(|direction| {
        let (input, recurrent) = (&direction.input.weights.value, &direction.recurrent.value);
        let bias = flat(&direction.input.bias.value);
        let steps = wrapping_steps(&[input, recurrent], bias);
        // The two products are added, and only the input's bias is used, so it takes the other's in.
        let recurrent = quantise(recurrent, bias, &steps, Code::SIGNED);
        Direction::new(quantise(input, recurrent.bias(), &steps, Code::SIGNED), recurrent)
    });
    Recurrent { units: lstm.units(), gates: Gates::Quadratic, directions }
}

pub(super) fn embedder(inputs: &Inputs, table: &Table) -> Embedder {
    let rows = flat(&table.rows.value).chunks_exact(EMBEDDING);
    let scales: Vec<_> = rows.clone().map(|row| step(row.iter(), i8::MAX)).collect();
    let levels =
        rows.zip(&scales).flat_map(|(row, step)| row.iter().map(move |x| (x / step).round() as i8));
    let projection = &inputs.projection;
    Embedder {
        pretrained: table.spellings.pretrained.clone(),
        features: table.spellings.features.clone(),
        rows: levels.map(i8::cast_unsigned).collect(),
        scales,
        projection: linear(projection, VECTOR_CODE),
        no_vector: flat(&projection.bias.value).to_vec(),
    }
}

pub(super) fn encoder(indexer: &Indexer) -> Encoder {
    Encoder { layers: indexer.layers.iter().map(recurrent).collect(), carrying: indexer.carrying }
}

pub(super) fn decisions(indexer: &Indexer, counts: Counts) -> Decisions {
    let choices = |choices: &super::choices::Choices, count| Choices {
        count,
        first: linear(&choices.common, Code::RECTIFIED),
        rare: choices.rare.as_ref().map(|rare| linear(rare, Code::RECTIFIED)),
    };
    let decisions = &indexer.decisions;
    let (views, bias) = (&decisions.views.weights.value, flat(&decisions.views.bias.value));
    Decisions {
        counts,
        views: Viewer::new(
            quantise(views, bias, &wrapping_steps(&[views], bias), Code::SIGNED),
            Gates::Quadratic,
        ),
        types: choices(&decisions.types, counts.types),
        tags: choices(&decisions.tags, counts.tags),
        relations: linear(&decisions.relations, Code::RECTIFIED),
        root: flat(&decisions.root.value).to_vec(),
        distances: flat(&decisions.distances.value).to_vec(),
    }
}

pub(super) fn splitter(splitter: &Splitter) -> SentenceSplitter {
    let Splitter { lstm, hidden, boundary, screen, .. } = splitter;
    let bias = |boundary: &Linear| flat(&boundary.bias.value)[0] + END_LEAD;
    SentenceSplitter {
        lstm: recurrent(lstm),
        hidden: linear(hidden, Code::SIGNED),
        boundary: flat(&boundary.weights.value).to_vec(),
        bias: bias(boundary),
        screen: Some(Screen {
            shares: linear(&screen.shares, Code::SIGNED),
            boundary: std::array::from_fn(|unit| flat(&screen.boundary.weights.value)[unit]),
            bias: bias(&screen.boundary),
        }),
    }
}
