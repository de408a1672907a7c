//! Plain Rust in a form that compilers vectorise: short dot products of 16-bit numbers.

use std::hint::black_box;

use super::super::matrix::{BLOCK, Matrix, PANEL};
use super::tiles::{Kernel, Product, Total};

/// The length of a dot product.
const STEP: usize = 64;

/// Aligned, so that multiplications can read it straight from memory.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Step([i16; STEP]);

/// The weights from a step of inputs to each output of a block, step by step and block by block.
pub(super) type Widened = Vec<[Step; BLOCK]>;

struct Portable<'a>(&'a Widened);

pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let matrix = product.matrix;
    product.run(Portable(matrix.derived.portable.get_or_init(|| widen(matrix))));
}

fn widen(matrix: &Matrix) -> Widened {
    let steps = matrix.inputs().div_ceil(STEP);
    let mut widened = vec![[Step([0; STEP]); BLOCK]; matrix.outputs() / BLOCK * steps];
    for output in 0..matrix.outputs() {
        for (step, lines) in matrix.panel(output / PANEL).chunks(STEP / 4).enumerate() {
            let Step(weights) = &mut widened[output / BLOCK * steps + step][output % BLOCK];
            for (four, line) in weights.as_chunks_mut().0.iter_mut().zip(lines) {
                *four = line.0[output % PANEL].map(i16::from);
            }
        }
    }
    widened
}

impl Kernel<BLOCK> for Portable<'_> {
    /// A whole matrix is too large for the nearest cache, but a strip is not.
    const HEIGHT: usize = 4;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; BLOCK]; ROWS] {
        rows.map(|row| {
            let mut sums = [0; BLOCK];
            let blocks = &self.0[strip * row.len().div_ceil(STEP)..];
            for (bytes, block) in row.chunks(STEP).zip(blocks) {
                let mut values = Step([0; STEP]);
                values.0.iter_mut().zip(bytes).for_each(|(value, &byte)| *value = byte.into());
                add_products(&mut sums, block, &values);
            }
            sums
        })
    }
}

/// Not inlined, since knowing that the values came from bytes leads compilers astray.
#[inline(never)]
fn add_products(sums: &mut [i32; BLOCK], block: &[Step; BLOCK], values: &Step) {
    for (sum, weights) in sums.iter_mut().zip(block) {
        // Without this, compilers vectorise across the outputs, which is several times slower.
        black_box(());
        *sum += half_dot(weights, values, 0) + half_dot(weights, values, STEP / 2);
    }
}

/// A loop this short is unrolled, and then vectorised at full width.
#[inline(always)]
fn half_dot(weights: &Step, values: &Step, first: usize) -> i32 {
    let mut sum = 0;
    for at in first..first + STEP / 2 {
        sum += i32::from(weights.0[at]) * i32::from(values.0[at]);
    }
    sum
}
