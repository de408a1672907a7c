//! AVX-512 VNNI, which multiplies a whole line in one instruction.

use std::arch::x86_64::*;
use std::mem::{transmute, transmute_copy};

use super::super::matrix::{BLOCK, Line, Matrix, PANEL};
use super::tiles::{Kernel, Product, Total, groups};

const PANELS: usize = BLOCK / PANEL;

struct Avx512<'a>(&'a Matrix);

pub(super) fn is_detected() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vnni")
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl")]
pub(super) fn vectorise<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vnni")]
pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let kernel = Avx512(product.matrix);
    product.run(kernel);
}

impl Kernel<BLOCK> for Avx512<'_> {
    const HEIGHT: usize = 6;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; BLOCK]; ROWS] {
        let count = self.0.inputs() / 4;
        let mut panels: [&[Line]; PANELS] = [&[]; PANELS];
        for (index, panel) in panels.iter_mut().enumerate() {
            *panel = self.0.panel(strip * PANELS + index);
        }
        let rows = groups::<4, ROWS>(rows, count);
        // SAFETY: only `multiply`, which has these instructions, makes this kernel. A line, a
        // vector and a panel's sums are each 64 bytes, of which any bits are valid.
        unsafe {
            let mut sums = [[_mm512_setzero_si512(); PANELS]; ROWS];
            for at in 0..count {
                for row in 0..ROWS {
                    let values = _mm512_set1_epi32(i32::from_le_bytes(rows[row][at]));
                    for panel in 0..PANELS {
                        let weights = transmute::<Line, __m512i>(panels[panel][at]);
                        sums[row][panel] = _mm512_dpbusd_epi32(sums[row][panel], values, weights);
                    }
                }
            }
            transmute_copy(&sums)
        }
    }
}
