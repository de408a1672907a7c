//! Quantises the trained networks into those that the parser runs.

use ndarray::{Array2, ArrayView1, Axis};

use super::indexer::Indexer;
use super::inputs::Table;
use super::layers::Linear;
use super::lstm::Lstm;
use super::parameter::flat;
use super::splitter::Splitter;
use crate::network::choices::Choices;
use crate::network::decisions::{Counts, Decisions};
use crate::network::embedding::Embedder;
use crate::network::encoder::Encoder;
use crate::network::matrix::{BLOCK, Code, INPUT_STEP, LARGEST_WEIGHT, Matrix};
use crate::network::recurrent::{Direction, Recurrent};
use crate::network::screen::Screen;
use crate::network::shape::{EMBEDDING, VECTOR_STEP};
use crate::network::splitter::SentenceSplitter;

/// The AVX2 kernel is fastest where each half of a run of this many weights adds up to at most 511
/// levels. Rounding can add eight.
const RUN: usize = 32;
const RUN_LEVELS: f32 = 503.0;
/// Added to the log odds of a sentence's end, since the splitter misses more ends than it invents.
pub(super) const END_LEAD: f32 = 0.5;
/// The four-bit levels of a pretrained vector.
pub(super) const VECTOR_CODE: Code = Code { zero: 7.5, levels: VECTOR_STEP.recip() };

/// A matrix in integers, padded to the sizes that the kernels take. `weights` has a row for each
/// input, and the inputs will be bytes in `code`. `more_bias` is added as it is.
fn quantise(weights: &Array2<f32>, bias: &[f32], more_bias: &[f32], code: Code) -> Matrix {
    let inputs = weights.nrows().next_multiple_of(INPUT_STEP);
    let outputs = weights.ncols().next_multiple_of(BLOCK);
    let mut levels = Array2::zeros((inputs, outputs));
    let (mut scales, mut biases) = (vec![0.0; outputs], vec![0.0; outputs]);
    for (output, column) in weights.columns().into_iter().enumerate() {
        let step = step(column.iter(), LARGEST_WEIGHT).max(heaviest_run(column) / RUN_LEVELS);
        let mut total = 0.0;
        for (input, weight) in column.iter().enumerate() {
            let level = (weight / step).round();
            levels[(input, output)] = level as i8;
            total += level;
        }
        scales[output] = step / code.levels;
        biases[output] = bias.get(output).unwrap_or(&0.0) - total * code.zero * scales[output];
    }
    biases.iter_mut().zip(more_bias).for_each(|(bias, more)| *bias += more);
    Matrix::from_fn(inputs, &scales, &biases, |input, output| levels[(input, output)])
}

fn linear(layer: &Linear, code: Code) -> Matrix {
    quantise(&layer.weights.value, flat(&layer.bias.value), &[], code)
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

fn recurrent(lstm: &Lstm) -> Recurrent {
    let directions = lstm.directions.each_ref().map(|direction| {
        let recurrent = quantise(&direction.recurrent.value, &[], &[], Code::SIGNED);
        let Linear { weights, bias } = &direction.input;
        // The recurrent product is added to the input's, so only the input's bias is ever used.
        let input = quantise(&weights.value, flat(&bias.value), recurrent.bias(), Code::SIGNED);
        Direction { input, recurrent }
    });
    Recurrent { units: lstm.units(), directions }
}

pub(super) fn embedder(indexer: &Indexer, table: &Table) -> Embedder {
    let rows = flat(&table.rows.value).chunks_exact(EMBEDDING);
    let scales: Vec<_> = rows.clone().map(|row| step(row.iter(), i8::MAX)).collect();
    let levels =
        rows.zip(&scales).flat_map(|(row, step)| row.iter().map(move |x| (x / step).round() as i8));
    let projection = &indexer.inputs.projection;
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
    Encoder { layers: indexer.layers.iter().map(recurrent).collect(), carries: true }
}

pub(super) fn decisions(indexer: &Indexer, counts: Counts) -> Decisions {
    let choices = |choices: &super::choices::Choices, count| Choices {
        count,
        first: linear(&choices.common, Code::RECTIFIED),
        rare: choices.rare.as_ref().map(|rare| linear(rare, Code::RECTIFIED)),
    };
    let decisions = &indexer.decisions;
    Decisions {
        counts,
        views: linear(&decisions.views, Code::SIGNED),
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
