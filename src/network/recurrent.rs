//! A bidirectional LSTM layer over many sequences at once.

use std::ops::Range;

use super::buffer::Buffer;
use super::distinct::Distinct;
use super::layout::Layout;
use super::matrix::{BLOCK, Code, Matrix, Start};
use super::shape::{sigmoid, tanh};
use super::simd::Cpu;
use crate::text::wire::{Damage, Reader, ensure};

/// Inputs are projected for about this many rows ahead: enough to reuse each weight well, and few
/// enough for the result to stay in cache.
const ROWS_AHEAD: usize = 48;

pub(crate) struct Direction {
    pub(crate) input: Matrix,
    pub(crate) recurrent: Matrix,
}

pub(crate) struct Recurrent {
    pub(crate) units: usize,
    /// Left to right, then right to left.
    pub(crate) directions: [Direction; 2],
}

/// What a layer reads, in the order of a [`Layout`].
#[derive(Clone, Copy)]
pub(super) enum Input<'a> {
    Rows(&'a [u8]),
    Repeating(&'a Distinct),
}

#[derive(Default)]
pub(crate) struct Memory {
    /// The gates that each distinct input starts with.
    projections: Buffer<f32>,
    gates: Buffer<f32>,
    states: Buffer<u8>,
    cells: Buffer<f32>,
}

impl Recurrent {
    pub(crate) fn read(reader: &mut Reader, inputs: usize) -> Result<Self, Damage> {
        let units = usize::from(reader.number::<u16>()?);
        ensure(units.is_multiple_of(BLOCK), "a layer has an odd number of units")?;
        let mut direction = || {
            let input = Matrix::read(reader, inputs, 3 * units)?;
            Ok(Direction { input, recurrent: Matrix::read(reader, units, 3 * units)? })
        };
        Ok(Self { units, directions: [direction()?, direction()?] })
    }

    #[cfg(feature = "train")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.number(self.units as u16);
        for direction in &self.directions {
            direction.input.write(writer);
            direction.recurrent.write(writer);
        }
    }

    /// The width of a row of the output.
    pub(crate) fn width(&self) -> usize {
        2 * self.units
    }

    pub(super) fn run(
        &self,
        cpu: Cpu,
        layout: &Layout,
        input: Input,
        memory: &mut Memory,
        out: &mut [u8],
    ) {
        let steps = layout.steps.iter().cloned();
        self.run_direction(cpu, 0, steps.clone(), input, memory, out);
        self.run_direction(cpu, 1, steps.rev(), input, memory, out);
    }

    fn run_direction(
        &self,
        cpu: Cpu,
        side: usize,
        mut steps: impl Iterator<Item = Range<usize>> + Clone,
        input: Input,
        memory: &mut Memory,
        out: &mut [u8],
    ) {
        let (direction, units) = (&self.directions[side], self.units);
        let sequences = steps.clone().map(|rows| rows.len()).max().unwrap_or(0);
        let states = memory.states.room(sequences * units);
        let cells = memory.cells.room(sequences * units);
        states.fill(Code::SIGNED.byte(0.0));
        cells.fill(0.0);
        let project = |rows: &[u8], gates: &mut [f32]| {
            cpu.multiply(&direction.input, rows, direction.input.inputs(), Start::Bias, gates);
        };
        if let Input::Repeating(Distinct { embeddings, .. }) = input {
            let projections = memory.projections.room(embeddings.len() * 3 * units);
            project(embeddings.as_flattened(), projections);
        }
        let mut ready = 0..0;
        while let Some(rows) = steps.next() {
            if !ready.contains(&rows.start) {
                ready = rows.clone();
                for later in steps.clone() {
                    if ready.len() >= ROWS_AHEAD {
                        break;
                    }
                    ready = ready.start.min(later.start)..ready.end.max(later.end);
                }
                let gates = memory.gates.room(ready.len() * 3 * units);
                match input {
                    Input::Rows(rows) => {
                        project(&rows[ready.start * direction.input.inputs()..], gates);
                    }
                    Input::Repeating(distinct) => {
                        distinct.spread(&memory.projections, ready.clone(), gates);
                    }
                }
            }
            let gates = &mut memory.gates[(rows.start - ready.start) * 3 * units..];
            let gates = &mut gates[..rows.len() * 3 * units];
            cpu.multiply(&direction.recurrent, states, units, Start::Output, gates);
            let out = &mut out[rows.start * 2 * units + side * units..];
            cpu.vectorise(
                #[inline(always)]
                || advance(units, gates, cells, states, out),
            );
        }
    }
}

/// Moves each sequence on by one word.
#[inline(always)]
fn advance(units: usize, gates: &[f32], cells: &mut [f32], states: &mut [u8], out: &mut [u8]) {
    let (gates, blocks) = (gates.as_chunks::<BLOCK>().0, units / BLOCK);
    let (cells, states) = (cells.as_chunks_mut::<BLOCK>().0, states.as_chunks_mut::<BLOCK>().0);
    let out = out.as_chunks_mut::<BLOCK>().0;
    for (sequence, gates) in gates.chunks_exact(3 * blocks).enumerate() {
        for block in 0..blocks {
            let (forget, candidate, shown) =
                (&gates[block], &gates[blocks + block], &gates[2 * blocks + block]);
            let (mut cell, mut state) = (cells[sequence * blocks + block], [0; BLOCK]);
            for unit in 0..BLOCK {
                let candidate = tanh(candidate[unit]);
                cell[unit] = candidate + sigmoid(forget[unit]) * (cell[unit] - candidate);
                state[unit] = Code::SIGNED.byte(sigmoid(shown[unit]) * cell[unit]);
            }
            cells[sequence * blocks + block] = cell;
            states[sequence * blocks + block] = state;
            out[sequence * 2 * blocks + block] = state;
        }
    }
}
