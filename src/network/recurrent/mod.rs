//! A bidirectional LSTM layer over many sequences at once.

mod quadratic;
mod rational;

use std::ops::Range;

use super::buffer::Buffer;
use super::distinct::Distinct;
use super::layout::Layout;
use super::matrix::{BLOCK, Code, Matrix};
use super::simd::Cpu;
use crate::text::wire::{Damage, Reader, ensure};
use quadratic::Scaling;
#[cfg(feature = "cli")]
pub(crate) use quadratic::{CANDIDATE_EDGE, GATE_EDGE};

/// Inputs are projected for about this many rows ahead: enough to reuse each weight well, and few
/// enough for the result to stay in cache.
const ROWS_AHEAD: usize = 48;

/// The curve that squashes a model's gates, and with it the arithmetic of its layers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gates {
    /// In floats. Only formats 1 to 3 were trained with it.
    Rational,
    /// In 16-bit integers.
    Quadratic,
}

/// The outputs of both matrices are the forget gates, the candidates and the output gates.
pub(crate) struct Direction {
    pub(crate) input: Matrix,
    pub(crate) recurrent: Matrix,
    scaling: Vec<Scaling>,
}

pub(crate) struct Recurrent {
    pub(crate) units: usize,
    pub(crate) gates: Gates,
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
    floats: Numbers<f32>,
    integers: Numbers<i16>,
}

#[derive(Default)]
struct Numbers<T> {
    projections: Buffer<T>,
    sums: Buffer<T>,
    cells: Buffer<T>,
    states: Buffer<u8>,
}

/// The sequences that are going at one step, with a row of each slice for each.
struct Step<'a, T> {
    /// Scratch space for their gates.
    sums: &'a mut [T],
    cells: &'a mut [T],
    states: &'a mut [u8],
    /// The new states go here too, in every second row.
    out: &'a mut [u8],
}

/// A direction's arithmetic in numbers of one type.
trait Arithmetic<T> {
    fn project(&self, cpu: Cpu, rows: &[u8], projections: &mut [T]);

    /// Moves each sequence on by one word, whose projection is given.
    fn advance<'a>(&self, cpu: Cpu, words: impl Iterator<Item = &'a [T]>, step: Step<T>)
    where
        T: 'a;
}

impl Gates {
    pub(crate) fn named(name: &str) -> Result<Self, Damage> {
        match name {
            "rational" => Ok(Self::Rational),
            "quadratic" => Ok(Self::Quadratic),
            _ => Err(Damage("its gates are of an unknown kind")),
        }
    }
}

impl Direction {
    /// The bias of `input` stands for both. With quadratic gates, so do its scales.
    pub(crate) fn new(input: Matrix, recurrent: Matrix) -> Self {
        Self { scaling: Scaling::of(&input), input, recurrent }
    }
}

impl Recurrent {
    pub(crate) fn read(reader: &mut Reader, inputs: usize, gates: Gates) -> Result<Self, Damage> {
        let units = usize::from(reader.number::<u16>()?);
        ensure(units.is_multiple_of(BLOCK), "a layer has an odd number of units")?;
        let mut direction = || {
            let input = Matrix::read(reader, inputs, 3 * units)?;
            Ok(Direction::new(input, Matrix::read(reader, units, 3 * units)?))
        };
        Ok(Self { units, gates, directions: [direction()?, direction()?] })
    }

    #[cfg(feature = "cli")]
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
        match self.gates {
            Gates::Rational => self.run_in(cpu, layout, input, &mut memory.floats, out),
            Gates::Quadratic => self.run_in(cpu, layout, input, &mut memory.integers, out),
        }
    }

    fn run_in<T: Copy + Default>(
        &self,
        cpu: Cpu,
        layout: &Layout,
        input: Input,
        numbers: &mut Numbers<T>,
        out: &mut [u8],
    ) where
        Direction: Arithmetic<T>,
    {
        let steps = layout.steps.iter().cloned();
        self.run_direction(cpu, 0, steps.clone(), input, numbers, out);
        self.run_direction(cpu, 1, steps.rev(), input, numbers, out);
    }

    fn run_direction<T: Copy + Default>(
        &self,
        cpu: Cpu,
        side: usize,
        mut steps: impl Iterator<Item = Range<usize>> + Clone,
        input: Input,
        Numbers { projections, sums, cells, states }: &mut Numbers<T>,
        out: &mut [u8],
    ) where
        Direction: Arithmetic<T>,
    {
        let (direction, units, width) = (&self.directions[side], self.units, 3 * self.units);
        let sequences = steps.clone().map(|rows| rows.len()).max().unwrap_or(0);
        let (states, cells) = (states.room(sequences * units), cells.room(sequences * units));
        states.fill(Code::SIGNED.byte(0.0));
        cells.fill(T::default());
        if let Input::Repeating(Distinct { embeddings, .. }) = input {
            let projections = projections.room(embeddings.len() * width);
            direction.project(cpu, embeddings.as_flattened(), projections);
        }
        let mut ready = 0..0;
        while let Some(rows) = steps.next() {
            if let Input::Rows(bytes) = input
                && !ready.contains(&rows.start)
            {
                ready = rows.clone();
                for later in steps.clone() {
                    if ready.len() >= ROWS_AHEAD {
                        break;
                    }
                    ready = ready.start.min(later.start)..ready.end.max(later.end);
                }
                let bytes = &bytes[ready.start * direction.input.inputs()..];
                direction.project(cpu, bytes, projections.room(ready.len() * width));
            }
            let place = |row: usize| match input {
                Input::Rows(_) => row - ready.start,
                Input::Repeating(distinct) => distinct.of_row[row] as usize,
            };
            let projections = &**projections;
            let words = rows.clone().map(|row| &projections[place(row) * width..][..width]);
            let out = &mut out[rows.start * 2 * units + side * units..];
            let sums = sums.room(rows.len() * width);
            direction.advance(cpu, words, Step { sums, cells, states, out });
        }
    }
}
