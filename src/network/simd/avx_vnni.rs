//! AVX-VNNI, which multiplies half a line in one instruction.

use std::arch::x86_64::*;
use std::mem::transmute_copy;

use super::super::matrix::{Matrix, PANEL};
use super::avx2::halves;
use super::tiles::{Kernel, Product, Total, groups};

/// The function adds to sums the products of inputs and weights.
struct AvxVnni<'a, Dot>(&'a Matrix, Dot);

pub(super) fn is_detected() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("avxvnni")
}

#[target_feature(enable = "avx2,avxvnni")]
pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let dot = |sums, values, weights| _mm256_dpbusd_avx_epi32(sums, values, weights);
    let kernel = AvxVnni(product.matrix, dot);
    product.run(kernel);
}

#[cfg(test)]
#[target_feature(enable = "avx512vl,avx512vnni")]
pub(super) fn multiply_as_avx512(product: Product<impl Total<i32>>) {
    let dot = |sums, values, weights| _mm256_dpbusd_epi32(sums, values, weights);
    let kernel = AvxVnni(product.matrix, dot);
    product.run(kernel);
}

impl<Dot: Fn(__m256i, __m256i, __m256i) -> __m256i> Kernel<PANEL> for AvxVnni<'_, Dot> {
    const HEIGHT: usize = 6;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; PANEL]; ROWS] {
        let lines = self.0.panel(strip);
        let rows = groups::<4, ROWS>(rows, lines.len());
        // SAFETY: only the functions above, which have AVX2, make this kernel. Two vectors and a
        // panel's sums are each 64 bytes, of which any bits are valid.
        unsafe {
            let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
            for (at, line) in lines.iter().enumerate() {
                let weights = halves(line);
                for row in 0..ROWS {
                    let values = _mm256_set1_epi32(i32::from_le_bytes(rows[row][at]));
                    for half in 0..2 {
                        sums[row][half] = self.1(sums[row][half], values, weights[half]);
                    }
                }
            }
            transmute_copy(&sums)
        }
    }
}
