//! NEON with `sdot`, which multiplies a quarter of a line in one instruction.

use std::arch::aarch64::*;
use std::arch::{asm, is_aarch64_feature_detected};
use std::mem::{transmute, transmute_copy};

use super::super::matrix::{Line, Matrix, PANEL};
use super::tiles::{Kernel, Product, Total, groups};

struct Sdot<'a>(&'a Matrix);

pub(super) fn is_detected() -> bool {
    is_aarch64_feature_detected!("dotprod")
}

#[target_feature(enable = "neon,dotprod")]
pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let kernel = Sdot(product.matrix);
    product.run(kernel);
}

impl Kernel<PANEL> for Sdot<'_> {
    const HEIGHT: usize = 5;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; PANEL]; ROWS] {
        // SAFETY: only `multiply`, which has these instructions, makes this kernel.
        unsafe { tile(self.0.panel(strip), rows) }
    }
}

#[target_feature(enable = "neon,dotprod")]
#[inline]
fn tile<const ROWS: usize>(lines: &[Line], rows: [&[u8]; ROWS]) -> [[i32; PANEL]; ROWS] {
    let pairs = lines.as_chunks::<2>().0;
    let rows = groups::<8, ROWS>(rows, pairs.len());
    let mut sums = [[vdupq_n_s32(0); 4]; ROWS];
    for (at, [early, late]) in pairs.iter().enumerate() {
        let mut values = [vdup_n_s8(0); ROWS];
        for row in 0..ROWS {
            values[row] = vcreate_s8(u64::from_le_bytes(rows[row][at]));
        }
        add::<0, ROWS>(&mut sums, early, values);
        add::<1, ROWS>(&mut sums, late, values);
    }
    // SAFETY: four vectors and a panel's sums are each 64 bytes, of which any bits are valid.
    unsafe { transmute_copy(&sums) }
}

/// Adds the products of a line and each row's `FOUR`th four values, which pass for signed bytes.
#[target_feature(enable = "neon,dotprod")]
#[inline]
fn add<const FOUR: usize, const ROWS: usize>(
    sums: &mut [[int32x4_t; 4]; ROWS],
    line: &Line,
    values: [int8x8_t; ROWS],
) {
    // SAFETY: both types are 64 bytes, and any bits are a valid vector.
    let quarters = unsafe { transmute::<Line, [int8x16_t; 4]>(*line) };
    for (quarter, weights) in quarters.into_iter().enumerate() {
        for row in 0..ROWS {
            // SAFETY: this function has the instruction, which touches only these registers.
            // It is in assembly because its intrinsic is not stable in our oldest Rust.
            unsafe {
                asm!(
                    "sdot {sums:v}.4s, {weights:v}.16b, {values:v}.4b[{four}]",
                    sums = inout(vreg) sums[row][quarter],
                    weights = in(vreg) weights,
                    values = in(vreg) values[row],
                    four = const FOUR,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
        }
    }
}
