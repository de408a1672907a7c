//! NEON without dot products, which multiplies bytes and adds the products in 16 bits.

use std::arch::aarch64::*;
use std::arch::is_aarch64_feature_detected;
use std::mem::{transmute, transmute_copy};

use super::super::matrix::{Line, Matrix, PANEL};
use super::tiles::{Kernel, Product, Total, groups};

/// Two sums for each output of a panel.
type Sums = [int32x4_t; 8];

struct Neon<'a>(&'a Matrix);

pub(super) fn is_detected() -> bool {
    is_aarch64_feature_detected!("neon")
}

#[target_feature(enable = "neon")]
pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let kernel = Neon(product.matrix);
    product.run(kernel);
}

impl Kernel<PANEL> for Neon<'_> {
    const HEIGHT: usize = 2;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; PANEL]; ROWS] {
        // SAFETY: only `multiply`, which has NEON, makes this kernel.
        unsafe { tile(self.0.panel(strip), rows) }
    }
}

#[target_feature(enable = "neon")]
#[inline]
fn tile<const ROWS: usize>(lines: &[Line], rows: [&[u8]; ROWS]) -> [[i32; PANEL]; ROWS] {
    let mut sums = [[vdupq_n_s32(0); 8]; ROWS];
    // Four products are the most that fit in 16 bits.
    let (fours, pairs) = (lines.as_chunks::<4>().0, lines.as_chunks::<2>().0);
    let inputs = groups::<16, ROWS>(rows, fours.len());
    for four in 0..fours.len() {
        add(&mut sums, fours, inputs, four);
    }
    if pairs.len() % 2 == 1 {
        add(&mut sums, pairs, groups::<8, ROWS>(rows, pairs.len()), pairs.len() - 1);
    }
    let mut totals = [[vdupq_n_s32(0); 4]; ROWS];
    for row in 0..ROWS {
        for (total, &[low, high]) in totals[row].iter_mut().zip(sums[row].as_chunks().0) {
            *total = vpaddq_s32(low, high);
        }
    }
    // SAFETY: four vectors and a panel's sums are each 64 bytes, of which any bits are valid.
    unsafe { transmute_copy(&totals) }
}

/// Sums the products of the `index`th group of lines in 16 bits, and adds them to `sums`.
#[target_feature(enable = "neon")]
#[inline]
fn add<const ROWS: usize, const LINES: usize, const INPUTS: usize>(
    sums: &mut [Sums; ROWS],
    lines: &[[Line; LINES]],
    rows: [&[[u8; INPUTS]]; ROWS],
    index: usize,
) {
    for eighth in 0..8 {
        let mut narrow = [vdupq_n_s16(0); ROWS];
        for (at, line) in lines[index].iter().enumerate() {
            // SAFETY: both types are 64 bytes, a line is aligned, and any bits are a valid vector.
            let weights = unsafe { transmute::<&Line, &[int8x8_t; 8]>(line) }[eighth];
            for row in 0..ROWS {
                let values = vdup_n_u32(u32::from_le_bytes(rows[row][index].as_chunks().0[at]));
                narrow[row] = vmlal_s8(narrow[row], weights, vreinterpret_s8_u32(values));
            }
        }
        for row in 0..ROWS {
            sums[row][eighth] = vpadalq_s16(sums[row][eighth], narrow[row]);
        }
    }
}
