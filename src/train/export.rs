//! Quantises the trained networks and writes them in the order that the model reads them.

use ndarray::{Array2, ArrayView1, Axis};

use super::indexer::Indexer;
use super::inputs::Table;
use super::layers::Linear;
use super::lstm::Lstm;
use super::parameter::flat;
use super::splitter::Splitter;
use crate::network::matrix::{BLOCK, Code, INPUT_STEP, LARGEST_WEIGHT, PANEL};
use crate::network::shape::{EMBEDDING, VECTOR_STEP};
use crate::text::wire::Writer;

/// The AVX2 kernel is fastest where each half of a run of this many weights adds up to at most 511
/// levels. Rounding can add eight.
const RUN: usize = 32;
const RUN_LEVELS: f32 = 503.0;
/// Added to the log odds of a sentence's end, since the splitter misses more ends than it invents.
pub(super) const END_LEAD: f32 = 0.5;
/// The four-bit levels of a pretrained vector.
pub(super) const VECTOR_CODE: Code = Code { zero: 7.5, levels: VECTOR_STEP.recip() };

/// A matrix in integers, padded to the sizes that the kernels take.
struct Quantised {
    weights: Vec<i8>,
    scales: Vec<f32>,
    bias: Vec<f32>,
}

impl Quantised {
    /// `weights` has a row for each input, and the inputs will be bytes in `code`.
    fn new(weights: &Array2<f32>, bias: &[f32], code: Code) -> Self {
        let inputs = weights.nrows().next_multiple_of(INPUT_STEP);
        let outputs = weights.ncols().next_multiple_of(BLOCK);
        let mut matrix = Self {
            weights: vec![0; inputs * outputs],
            scales: vec![0.0; outputs],
            bias: vec![0.0; outputs],
        };
        for (output, column) in weights.columns().into_iter().enumerate() {
            let step = step(column.iter(), LARGEST_WEIGHT).max(heaviest_run(column) / RUN_LEVELS);
            let mut total = 0.0;
            for (input, weight) in column.iter().enumerate() {
                let level = (weight / step).round();
                matrix.weights[place(input, output, inputs)] = level as i8;
                total += level;
            }
            matrix.scales[output] = step / code.levels;
            matrix.bias[output] =
                bias.get(output).unwrap_or(&0.0) - total * code.zero * matrix.scales[output];
        }
        matrix
    }

    fn of(layer: &Linear, code: Code) -> Self {
        Self::new(&layer.weights.value, flat(&layer.bias.value), code)
    }

    fn write(&self, writer: &mut Writer) {
        writer.numbers(&self.weights);
        writer.numbers(&self.scales);
        writer.numbers(&self.bias);
    }
}

/// Where a weight is stored, in a matrix with this many inputs.
pub(super) fn place(input: usize, output: usize, inputs: usize) -> usize {
    let line = output / PANEL * (inputs / 4) + input / 4;
    (line * PANEL + output % PANEL) * 4 + input % 4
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

fn write_lstm(lstm: &Lstm, writer: &mut Writer) {
    writer.number(lstm.units() as u16);
    for direction in &lstm.directions {
        let mut input = Quantised::of(&direction.input, Code::SIGNED);
        let recurrent = Quantised::new(&direction.recurrent.value, &[], Code::SIGNED);
        // The recurrent product is added to the input's, so only the input's bias is ever used.
        input.bias.iter_mut().zip(&recurrent.bias).for_each(|(bias, other)| *bias += other);
        input.write(writer);
        recurrent.write(writer);
    }
}

pub(super) fn write_indexer(indexer: &Indexer, table: &Table, writer: &mut Writer) {
    table.spellings.word_data.write(writer);
    writer.numbers(table.spellings.features.all());
    let rows = flat(&table.rows.value).chunks_exact(EMBEDDING);
    let steps: Vec<_> = rows.clone().map(|row| step(row.iter(), i8::MAX)).collect();
    let levels =
        rows.zip(&steps).flat_map(|(row, step)| row.iter().map(move |x| (x / step).round() as i8));
    writer.numbers(&levels.collect::<Vec<_>>());
    writer.numbers(&steps);
    let projection = &indexer.inputs.projection;
    Quantised::of(projection, VECTOR_CODE).write(writer);
    writer.numbers(flat(&projection.bias.value));

    writer.number(indexer.layers.len() as u8);
    indexer.layers.iter().for_each(|layer| write_lstm(layer, writer));

    let decisions = &indexer.decisions;
    Quantised::of(&decisions.views, Code::SIGNED).write(writer);
    let choices = [&decisions.types, &decisions.tags].into_iter();
    let layers = choices.flat_map(|choices| [&choices.common].into_iter().chain(&choices.rare));
    for layer in layers.chain([&decisions.relations]) {
        Quantised::of(layer, Code::RECTIFIED).write(writer);
    }
    writer.numbers(flat(&decisions.root.value));
    writer.numbers(flat(&decisions.distances.value));
}

pub(super) fn write_splitter(splitter: &Splitter, writer: &mut Writer) {
    write_lstm(&splitter.lstm, writer);
    Quantised::of(&splitter.hidden, Code::SIGNED).write(writer);
    writer.numbers(flat(&splitter.boundary.weights.value));
    writer.numbers(flat(&(&splitter.boundary.bias.value + END_LEAD)));
    Quantised::of(&splitter.screen.shares, Code::SIGNED).write(writer);
    writer.numbers(flat(&splitter.screen.boundary.weights.value));
    writer.numbers(flat(&(&splitter.screen.boundary.bias.value + END_LEAD)));
}
