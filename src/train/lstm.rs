//! A bidirectional LSTM with coupled input and forget gates, and its gradient.
//!
//! The cell is a weighted mean of values in (-1, 1), so it needs no squashing on the way out.

use std::ops::Range;

use fastrand::Rng;
use ndarray::Array2;

use super::layers::{Dropout, Linear};
use super::parameter::{Parameter, add, flat, flat_mut, row, row_mut};
use super::products::{Factor, add_transposed_by, vectorised};
use crate::network::layout::Layout;
use crate::network::recurrent::{CANDIDATE_EDGE, GATE_EDGE};

/// The outputs of both matrices are the forget gates, the candidates and the output gates.
#[derive(Clone)]
pub(super) struct Direction {
    pub(super) input: Linear,
    pub(super) recurrent: Parameter,
}

#[derive(Clone)]
pub(super) struct Lstm {
    /// Left to right, then right to left.
    pub(super) directions: [Direction; 2],
}

/// What one direction's backward pass needs from its forward pass.
struct Memory {
    /// What goes into each curve, from -1 to 1.
    gates: Array2<f32>,
    /// The state and the cell that each row started from.
    earlier_states: Array2<f32>,
    earlier_cells: Array2<f32>,
    dropout: Dropout,
    recurrent: Array2<f32>,
}

pub(super) struct Tape {
    input: Array2<f32>,
    memories: [Memory; 2],
}

impl Lstm {
    pub(super) fn new(inputs: usize, units: usize, random: &mut Rng) -> Self {
        let direction = |_| {
            let mut input = Linear::hidden(inputs, 3 * units, random);
            // Half-open gates shrink the signal in each layer, which this makes up for.
            input.weights.value *= 2.0;
            let deviation = (units as f32).sqrt().recip();
            let recurrent = Parameter::new(units, 3 * units, deviation, random);
            Direction { input, recurrent: Parameter { is_hidden: true, ..recurrent } }
        };
        Self { directions: std::array::from_fn(direction) }
    }

    /// Makes the output small, so that a new layer on trained ones does little harm at first.
    pub(super) fn hush(&mut self) {
        self.directions.iter_mut().for_each(|direction| direction.input.weights.value *= 0.1);
    }

    pub(super) fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        self.directions.iter_mut().flat_map(|direction| {
            direction.input.parameters().into_iter().chain([&mut direction.recurrent])
        })
    }

    pub(super) fn units(&self) -> usize {
        self.directions[0].recurrent.value.nrows()
    }

    /// `weight_dropout` is the share of recurrent weights that is left out of the batch.
    pub(super) fn forward(
        &self,
        input: Array2<f32>,
        layout: &Layout,
        weight_dropout: f32,
        random: &mut Option<&mut Rng>,
    ) -> (Array2<f32>, Tape) {
        let (count, units) = (input.nrows(), self.units());
        let mut output = Array2::zeros((count, 2 * units));
        let memories = std::array::from_fn(|side| {
            let direction = &self.directions[side];
            let dropout = Dropout::new(weight_dropout, random);
            let mut memory = Memory {
                gates: direction.input.forward(&input),
                earlier_states: Array2::zeros((count, units)),
                earlier_cells: Array2::zeros((count, units)),
                recurrent: dropout.apply(direction.recurrent.value.clone()),
                dropout,
            };
            vectorised(
                #[inline(always)]
                || memory.run(&steps(layout, side), &mut output, side * units),
            );
            memory
        });
        (output, Tape { input, memories })
    }

    /// Gives the slope at the input.
    pub(super) fn backward(
        &mut self,
        tape: Tape,
        layout: &Layout,
        slope: &Array2<f32>,
    ) -> Array2<f32> {
        let units = self.units();
        let mut input_slope = Array2::zeros(tape.input.dim());
        for (side, mut memory) in tape.memories.into_iter().enumerate() {
            let direction = &mut self.directions[side];
            vectorised(
                #[inline(always)]
                || memory.unwind(&steps(layout, side), slope, side * units),
            );
            let mut gradient = Array2::zeros(memory.recurrent.dim());
            let factor = Factor::new(&memory.gates);
            add_transposed_by(&memory.earlier_states, &factor, &mut gradient);
            direction.recurrent.gradient += &memory.dropout.apply(gradient);
            direction.input.learn_by(&tape.input, &memory.gates, &factor);
            direction.input.pass_back(&memory.gates, &mut input_slope);
        }
        input_slope
    }
}

fn steps(layout: &Layout, side: usize) -> Vec<Range<usize>> {
    let steps = layout.steps.iter().cloned();
    if side == 0 { steps.collect() } else { steps.rev().collect() }
}

/// Where these rows are in a flat matrix.
fn places(rows: &Range<usize>, width: usize) -> Range<usize> {
    rows.start * width..rows.end * width
}

#[inline(always)]
fn thirds(gates: &mut [f32]) -> [&mut [f32]; 3] {
    let (forget, rest) = gates.split_at_mut(gates.len() / 3);
    let (candidate, output) = rest.split_at_mut(forget.len());
    [forget, candidate, output]
}

/// A sum as a share of its edge, held between -1 and 1.
#[inline(always)]
fn held(sum: f32, edge: f32) -> f32 {
    // Unlike `clamp`, these compile to one vector instruction each.
    let share = sum * edge.recip();
    let share = if share < 1.0 { share } else { 1.0 };
    if share > -1.0 { share } else { -1.0 }
}

#[inline(always)]
fn curve(held: f32) -> f32 {
    held * (2.0 - held.abs())
}

#[inline(always)]
fn opening(held: f32) -> f32 {
    0.5 + 0.5 * curve(held)
}

/// The slope of [`opening`] at the sum, which is half that of [`curve`].
#[inline(always)]
fn steepness(held: f32, edge: f32) -> f32 {
    (1.0 - held.abs()) * edge.recip()
}

impl Memory {
    #[inline(always)]
    fn run(&mut self, steps: &[Range<usize>], output: &mut Array2<f32>, column: usize) {
        let units = self.recurrent.nrows();
        let (recurrent, mut cell) = (Factor::new(&self.recurrent), vec![0.0; units]);
        for (step, rows) in steps.iter().enumerate() {
            let states = &flat(&self.earlier_states)[places(rows, units)];
            recurrent.add_product(states, &mut flat_mut(&mut self.gates)[places(rows, 3 * units)]);
            let mut next_rows = steps.get(step + 1).cloned().unwrap_or_default();
            for index in rows.clone() {
                let [forget, candidate, gate] = thirds(row_mut(&mut self.gates, index));
                let (candidate, gate) = (&mut candidate[..units], &mut gate[..units]);
                let (forget, cell) = (&mut forget[..units], &mut cell[..units]);
                let earlier = &row(&self.earlier_cells, index)[..units];
                let state = &mut row_mut(output, index)[column..][..units];
                for unit in 0..units {
                    forget[unit] = held(forget[unit], GATE_EDGE);
                    candidate[unit] = held(candidate[unit], CANDIDATE_EDGE);
                    gate[unit] = held(gate[unit], GATE_EDGE);
                }
                for unit in 0..units {
                    let new = curve(candidate[unit]);
                    cell[unit] = new + opening(forget[unit]) * (earlier[unit] - new);
                    state[unit] = opening(gate[unit]) * cell[unit];
                }
                if let Some(next) = next_rows.next() {
                    row_mut(&mut self.earlier_states, next).copy_from_slice(state);
                    row_mut(&mut self.earlier_cells, next).copy_from_slice(cell);
                }
            }
        }
    }

    /// Replaces each gate with the slope at its input.
    #[inline(always)]
    fn unwind(&mut self, steps: &[Range<usize>], slope: &Array2<f32>, column: usize) {
        let units = self.recurrent.nrows();
        let sequences = steps.iter().map(Range::len).max().unwrap_or(0);
        let mut state_slopes = Array2::zeros((sequences, units));
        let mut cell_slopes = Array2::zeros((sequences, units));
        let transposed = Factor::transposed(&self.recurrent);
        for rows in steps.iter().rev() {
            for (sequence, index) in rows.clone().enumerate() {
                let [forget, candidate, gate] = thirds(row_mut(&mut self.gates, index));
                let (candidate, gate) = (&mut candidate[..units], &mut gate[..units]);
                let forget = &mut forget[..units];
                let earlier = &row(&self.earlier_cells, index)[..units];
                let state_slope = &mut row_mut(&mut state_slopes, sequence)[..units];
                let cell_slope = &mut row_mut(&mut cell_slopes, sequence)[..units];
                add(state_slope, &row(slope, index)[column..][..units]);
                for unit in 0..units {
                    let (kept, new) = (opening(forget[unit]), curve(candidate[unit]));
                    let cell = new + kept * (earlier[unit] - new);
                    let at_cell = cell_slope[unit] + state_slope[unit] * opening(gate[unit]);
                    let (at_forget, at_new) =
                        (at_cell * (earlier[unit] - new), at_cell * (1.0 - kept));
                    gate[unit] = state_slope[unit] * cell * steepness(gate[unit], GATE_EDGE);
                    forget[unit] = at_forget * steepness(forget[unit], GATE_EDGE);
                    candidate[unit] = at_new * 2.0 * steepness(candidate[unit], CANDIDATE_EDGE);
                    cell_slope[unit] = at_cell * kept;
                }
            }
            let earlier = &mut flat_mut(&mut state_slopes)[..rows.len() * units];
            earlier.fill(0.0);
            transposed.add_product(&flat(&self.gates)[places(rows, 3 * units)], earlier);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gradient_matches_finite_differences() {
        let mut random = Rng::with_seed(3);
        let mut layout = Layout::default();
        layout.arrange([2, 4, 3]);
        let mut lstm = Lstm::new(5, 4, &mut random);
        let input = Parameter::new(9, 5, 1.0, &mut random).value;
        let slope = Parameter::new(9, 8, 1.0, &mut random).value;
        let (_, tape) = lstm.forward(input.clone(), &layout, 0.0, &mut None);
        let input_slope = lstm.backward(tape, &layout, &slope);
        let loss =
            |lstm: &Lstm, input| (lstm.forward(input, &layout, 0.0, &mut None).0 * &slope).sum();
        let base = loss(&lstm, input.clone());
        for (place, expected) in input_slope.indexed_iter() {
            let mut moved = input.clone();
            moved[place] += 1e-3;
            assert!(((loss(&lstm, moved) - base) * 1e3 - expected).abs() < 0.01, "{place:?}");
        }
        for side in 0..2 {
            lstm.directions[side].recurrent.value[(1, 5)] += 1e-3;
            let found = (loss(&lstm, input.clone()) - base) * 1e3;
            let recurrent = &mut lstm.directions[side].recurrent;
            recurrent.value[(1, 5)] -= 1e-3;
            assert!((found - recurrent.gradient[(1, 5)]).abs() < 0.01);
        }
    }
}
