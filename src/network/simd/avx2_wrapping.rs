//! AVX2 for sums modulo 2¹⁶. Nothing is widened, so twice as many rows fit in the registers.

use std::arch::x86_64::*;
use std::mem::transmute_copy;

use super::super::matrix::{Line, Matrix, PANEL};
use super::avx2::{halves, in_order};
use super::tiles::{Kernel, Product, groups};

struct Wrapping<'a>(&'a Matrix);

#[target_feature(enable = "avx2")]
pub(super) fn multiply(product: Product<i16>) {
    let kernel = Wrapping(product.matrix);
    product.run(kernel);
}

impl Kernel<PANEL, i16> for Wrapping<'_> {
    const HEIGHT: usize = 6;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i16; PANEL]; ROWS] {
        // SAFETY: only `multiply`, which has AVX2, makes this kernel.
        unsafe { tile(self.0.panel(strip), rows) }
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn tile<const ROWS: usize>(lines: &[Line], rows: [&[u8]; ROWS]) -> [[i16; PANEL]; ROWS] {
    let pairs = lines.as_chunks::<2>().0;
    let rows = groups::<8, ROWS>(rows, pairs.len());
    let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
    for (index, pair) in pairs.iter().enumerate() {
        for (at, line) in pair.iter().enumerate() {
            let weights = halves(line);
            for row in 0..ROWS {
                let four = rows[row][index].as_chunks().0[at];
                let values = _mm256_set1_epi32(i32::from_le_bytes(four));
                for half in 0..2 {
                    let products = _mm256_maddubs_epi16(values, weights[half]);
                    sums[row][half] = in_order(_mm256_add_epi16(sums[row][half], products));
                }
            }
        }
    }
    let mut totals = [_mm256_setzero_si256(); ROWS];
    for (total, [low, high]) in totals.iter_mut().zip(sums) {
        // Neighbouring sums belong to one output, and adding them leaves the quarters shuffled.
        *total = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_hadd_epi16(low, high));
    }
    // SAFETY: a vector and a panel's sums are each 32 bytes, of which any bits are valid.
    unsafe { transmute_copy(&totals) }
}
