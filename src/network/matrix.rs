//! Quantised matrices, and the bytes that they multiply.
//!
//! Weights and inputs both have seven bits, so that no vector instruction can saturate.

use std::array::from_fn;

use super::buffer::Buffer;
use super::shape::RECTIFIED_LIMIT;
use super::simd::Derived;
use crate::text::wire::{Damage, Reader, ensure};

/// Weights are stored in panels of this many outputs.
pub(crate) const PANEL: usize = 16;
/// The number of outputs is a multiple of this, and the number of inputs of [`INPUT_STEP`].
pub(crate) const BLOCK: usize = 64;
pub(crate) const INPUT_STEP: usize = 8;
pub(crate) const LARGEST_WEIGHT: i8 = 63;
const WIDEST: usize = 4096;

/// The weights from four inputs to each output of a panel.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [[i8; 4]; PANEL]);

/// What a product is added to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    Bias,
    /// Whatever the output already holds.
    Output,
}

/// How a byte stands for a number: `(byte - zero) / levels`.
#[derive(Clone, Copy)]
pub(crate) struct Code {
    pub(crate) zero: f32,
    pub(crate) levels: f32,
}

impl Code {
    /// For values from -1 to 1.
    pub(crate) const SIGNED: Self = Self { zero: 64.0, levels: 63.0 };
    /// For the output of [`rectify`](super::shape::rectify).
    pub(crate) const RECTIFIED: Self = Self { zero: 0.0, levels: 127.0 / RECTIFIED_LIMIT };

    #[inline(always)]
    pub(crate) fn byte(self, value: f32) -> u8 {
        // Adding 2²³ rounds into the low bits. A cast would saturate, which vectorises badly.
        (value * self.levels + (self.zero + 8_388_608.0)).to_bits() as u8
    }
}

#[derive(Clone)]
pub(crate) struct Matrix {
    inputs: usize,
    lines: Vec<Line>,
    pub(super) derived: Derived,
    scales: Buffer<f32>,
    /// Includes the correction for the zero of the inputs' code.
    bias: Buffer<f32>,
}

impl Matrix {
    /// Unchecked: the sizes and weights must be such as [`Self::read`] accepts.
    pub(crate) fn new(inputs: usize, lines: Vec<Line>, scales: &[f32], bias: &[f32]) -> Self {
        let (scales, bias) = (Buffer::of(scales), Buffer::of(bias));
        Self { inputs, lines, derived: Derived::default(), scales, bias }
    }

    /// `weights` are in the order of [`Line`]s, panel by panel.
    pub(crate) fn read(reader: &mut Reader, inputs: usize, outputs: usize) -> Result<Self, Damage> {
        let (inputs, outputs) =
            (inputs.next_multiple_of(INPUT_STEP), outputs.next_multiple_of(BLOCK));
        let (weights, scales, bias) =
            (reader.bytes()?, reader.floats(outputs)?, reader.floats(outputs)?);
        let fits = (1..=WIDEST).contains(&inputs) && (1..=WIDEST).contains(&outputs);
        ensure(fits && weights.len() == inputs * outputs, "a matrix has the wrong size")?;
        let largest = weights.iter().map(|&weight| (weight as i8).unsigned_abs()).max();
        ensure(largest <= Some(LARGEST_WEIGHT.unsigned_abs()), "a weight is out of range")?;
        let line = |bytes: &[u8; 64]| {
            Line(from_fn(|at| bytes.as_chunks::<4>().0[at].map(|byte| byte as i8)))
        };
        Ok(Self::new(inputs, weights.as_chunks().0.iter().map(line).collect(), &scales, &bias))
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        let weights: Vec<_> = self.lines.iter().flat_map(|line| line.0).flatten().collect();
        writer.numbers(&weights);
        writer.numbers(self.scales());
        writer.numbers(self.bias());
    }

    /// A matrix of `inputs` inputs, and an output for each scale. Unchecked, like [`Self::new`].
    #[cfg(feature = "cli")]
    pub(crate) fn from_fn(
        inputs: usize,
        scales: &[f32],
        bias: &[f32],
        weight: impl Fn(usize, usize) -> i8,
    ) -> Self {
        let line = |index: usize| {
            let (input, output) = (index % (inputs / 4) * 4, index / (inputs / 4) * PANEL);
            Line(from_fn(|across| from_fn(|down| weight(input + down, output + across))))
        };
        Self::new(
            inputs,
            (0..scales.len() / PANEL * (inputs / 4)).map(line).collect(),
            scales,
            bias,
        )
    }

    #[cfg(feature = "cli")]
    pub(crate) fn weight(&self, input: usize, output: usize) -> i8 {
        self.panel(output / PANEL)[input / 4].0[output % PANEL][input % 4]
    }

    /// Its first outputs, of which there must be a multiple of [`BLOCK`].
    pub(crate) fn first_outputs(&self, count: usize) -> Self {
        let lines = self.lines[..count / PANEL * (self.inputs / 4)].to_vec();
        Self::new(self.inputs, lines, &self.scales[..count], &self.bias[..count])
    }

    /// An output's bias as a part of its sum, modulo 2¹⁶.
    pub(super) fn wrapped_bias(&self, output: usize) -> i16 {
        (self.bias[output] / self.scales[output]) as i32 as i16
    }

    #[inline(always)]
    pub(crate) fn inputs(&self) -> usize {
        self.inputs
    }

    #[inline(always)]
    pub(crate) fn outputs(&self) -> usize {
        self.scales.len()
    }

    #[inline(always)]
    pub(super) fn panel(&self, index: usize) -> &[Line] {
        &self.lines[index * (self.inputs / 4)..][..self.inputs / 4]
    }

    #[inline(always)]
    pub(crate) fn scales(&self) -> &[f32] {
        &self.scales
    }

    #[inline(always)]
    pub(crate) fn bias(&self) -> &[f32] {
        &self.bias
    }
}
