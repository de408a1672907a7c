//! Quantised matrices, and the bytes that they multiply.
//!
//! Weights and inputs both have seven bits, so that no vector instruction can saturate.

use std::array::from_fn;
use std::sync::OnceLock;

use super::shape::RECTIFIED_LIMIT;
use crate::english::wire::{Damage, Reader, ensure};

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

/// The portable path works on this many outputs at a time.
const STRIP: usize = 32;
/// The weights from four inputs to a strip, in the order that plain loops vectorise best.
type Widened = [[i16; STRIP]; 4];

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
    widened: OnceLock<Vec<Widened>>,
    scales: Vec<f32>,
    /// Includes the correction for the zero of the inputs' code.
    bias: Vec<f32>,
}

impl Matrix {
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
        Ok(Self {
            inputs,
            lines: weights.as_chunks().0.iter().map(line).collect(),
            widened: OnceLock::new(),
            scales,
            bias,
        })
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

    /// Scales the sums of the `index`th run of `N` outputs into a row.
    #[inline(always)]
    pub(super) fn finish<const N: usize>(
        &self,
        sums: &[i32; N],
        index: usize,
        start: Start,
        row: &mut [f32],
    ) {
        let out = &mut row.as_chunks_mut::<N>().0[index];
        let base = if start == Start::Bias { self.bias.as_chunks().0[index] } else { *out };
        let scales: [f32; N] = self.scales.as_chunks().0[index];
        for at in 0..N {
            out[at] = sums[at] as f32 * scales[at] + base[at];
        }
    }

    pub(super) fn multiply_portably(
        &self,
        input: &[u8],
        stride: usize,
        start: Start,
        out: &mut [f32],
    ) {
        let widened = self.widened.get_or_init(|| self.widen());
        for (strip, groups) in widened.chunks_exact(self.inputs / 4).enumerate() {
            for (index, row) in out.chunks_exact_mut(self.outputs()).enumerate() {
                let values = input[index * stride..][..self.inputs].as_chunks::<4>().0;
                let mut sums = [0; STRIP];
                for ([a, b, c, d], values) in groups.iter().zip(values) {
                    let [w, x, y, z] = values.map(i16::from);
                    for at in 0..STRIP {
                        // Four products fit in 16 bits, which every vector unit multiplies well.
                        sums[at] += i32::from(a[at] * w + b[at] * x + c[at] * y + d[at] * z);
                    }
                }
                self.finish(&sums, strip, start, row);
            }
        }
    }

    fn widen(&self) -> Vec<Widened> {
        let group = |strip: usize, group: usize| {
            let weight = |input: usize, output: usize| {
                i16::from(self.panel(output / PANEL)[group].0[output % PANEL][input])
            };
            from_fn(|input| from_fn(|at| weight(input, strip * STRIP + at)))
        };
        let strips = 0..self.outputs() / STRIP;
        strips.flat_map(|strip| (0..self.inputs / 4).map(move |at| group(strip, at))).collect()
    }
}

/// The first `length` values of a scratch buffer, which grows as needed and is never cleared.
pub(crate) fn room<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    if buffer.len() < length {
        // Doubling would waste megabytes after one long sentence.
        buffer.reserve_exact(length - buffer.len());
        buffer.resize(length, T::default());
    }
    &mut buffer[..length]
}

#[cfg(test)]
mod tests {
    use super::super::simd::Cpu;
    use super::*;
    use crate::english::wire::{Writer, stable_hash};

    #[test]
    fn every_path_gives_the_exact_product() {
        let (inputs, outputs, stride) = (24, 128, 31);
        let noise = |seed: usize| (stable_hash(seed as u32, b"") >> 40) as usize;
        // The extremes come first, since they are what would overflow.
        let weight = |at: usize| if at < 512 { 63 } else { (noise(at) % 127) as i8 - 63 };
        let weights: Vec<i8> = (0..inputs * outputs).map(weight).collect();
        let value = |at: usize| if at < stride { 127 } else { (noise(at) % 128) as u8 };
        let input: Vec<u8> = (0..13 * stride).map(value).collect();
        let mut writer = Writer::default();
        writer.numbers(&weights);
        writer.numbers(&vec![0.5_f32; outputs]);
        writer.numbers(&vec![3.0_f32; outputs]);
        let matrix = Matrix::read(&mut Reader(&writer.0), inputs, outputs).unwrap();
        let product = |place: usize| {
            let (row, output) = (place / outputs, place % outputs);
            let term = |at: usize| {
                let line = output / PANEL * (inputs / 4) + at / 4;
                let weight = weights[line * 64 + output % PANEL * 4 + at % 4];
                f32::from(weight) * f32::from(input[row * stride + at])
            };
            (0..inputs).map(term).sum::<f32>()
        };
        for (cpu, rows) in
            Cpu::available().into_iter().flat_map(|cpu| (0..=13).map(move |n| (cpu, n)))
        {
            let mut out = vec![f32::NAN; rows * outputs];
            cpu.multiply(&matrix, &input, stride, Start::Bias, &mut out);
            cpu.multiply(&matrix, &input, stride, Start::Output, &mut out);
            assert!(out.into_iter().eq((0..rows * outputs).map(|at| product(at) + 3.0)), "{cpu:?}");
        }
    }
}
