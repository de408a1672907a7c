//! AVX2, which multiplies bytes and adds neighbouring products into 16 bits.
//!
//! Widening to 32 bits costs as much as multiplying, so it is put off. Any two lines' products fit
//! in 16 bits, and so do those of most runs of eight, if the inputs are centred on 0. To centre
//! them, a run's sums start at -64 times the sum of their weights. They may wrap on the way, but
//! end exact if the sizes of those weights add up to less than 512.

use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::{transmute, transmute_copy};

use super::super::matrix::{Line, Matrix, PANEL};
use super::tiles::{Kernel, Product, Total, groups};

const RUN: usize = 8;

/// A vector for each half of a panel's outputs.
type Halves = [__m256i; 2];

/// How to sum one panel.
#[derive(Clone)]
pub(super) struct Plan {
    /// The 16-bit sums at the start of each run, up to the first whose weights are too large.
    starts: Vec<Halves>,
    /// The 32-bit sums that cancel all the starts.
    correction: Halves,
}

struct Avx2<'a>(&'a Matrix, &'a [Plan]);

pub(super) fn is_detected() -> bool {
    is_x86_feature_detected!("avx2")
}

#[target_feature(enable = "avx2")]
pub(super) fn vectorise<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx2")]
pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let matrix = product.matrix;
    let plans = matrix.derived.avx2.get_or_init(|| {
        (0..matrix.outputs() / PANEL).map(|panel| plan(matrix.panel(panel))).collect()
    });
    product.run(Avx2(matrix, plans));
}

#[inline(always)]
pub(super) fn halves(line: &Line) -> Halves {
    // SAFETY: both types are 64 bytes, and any bits are a valid vector.
    unsafe { transmute(*line) }
}

#[target_feature(enable = "avx2")]
fn plan(lines: &[Line]) -> Plan {
    let zero = _mm256_setzero_si256();
    let mut plan = Plan { starts: Vec::new(), correction: [zero; 2] };
    for run in lines.as_chunks::<RUN>().0 {
        let (mut start, mut sizes) = ([zero; 2], [zero; 2]);
        for line in run {
            for (half, weights) in halves(line).into_iter().enumerate() {
                let middle = _mm256_maddubs_epi16(_mm256_set1_epi8(64), weights);
                start[half] = _mm256_sub_epi16(start[half], middle);
                let size = _mm256_maddubs_epi16(_mm256_set1_epi8(1), _mm256_abs_epi8(weights));
                sizes[half] = _mm256_add_epi16(sizes[half], size);
            }
        }
        let sizes = _mm256_or_si256(sizes[0], sizes[1]);
        if _mm256_testz_si256(sizes, _mm256_set1_epi16(!511)) == 0 {
            break;
        }
        plan.starts.push(start);
        for (correction, start) in plan.correction.iter_mut().zip(start) {
            *correction = _mm256_sub_epi32(*correction, widen(start));
        }
    }
    plan
}

/// Adds neighbouring 16-bit sums, which belong to one output.
#[target_feature(enable = "avx2")]
#[inline]
fn widen(sums: __m256i) -> __m256i {
    _mm256_madd_epi16(sums, _mm256_set1_epi16(1))
}

impl Kernel<PANEL> for Avx2<'_> {
    const HEIGHT: usize = 3;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; PANEL]; ROWS] {
        // SAFETY: only `multiply`, which has AVX2, makes this kernel.
        unsafe { tile(self.0.panel(strip), &self.1[strip], rows) }
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn tile<const ROWS: usize>(
    lines: &[Line],
    plan: &Plan,
    rows: [&[u8]; ROWS],
) -> [[i32; PANEL]; ROWS] {
    let mut sums = [plan.correction; ROWS];
    let runs = &lines.as_chunks::<RUN>().0[..plan.starts.len()];
    let inputs = groups::<{ 4 * RUN }, ROWS>(rows, runs.len());
    for (run, &start) in plan.starts.iter().enumerate() {
        add(&mut sums, start, runs, inputs, run);
    }
    let pairs = lines.as_chunks::<2>().0;
    let inputs = groups::<8, ROWS>(rows, pairs.len());
    for pair in runs.len() * RUN / 2..pairs.len() {
        add(&mut sums, [_mm256_setzero_si256(); 2], pairs, inputs, pair);
    }
    // SAFETY: two vectors and a panel's sums are each 64 bytes, of which any bits are valid.
    unsafe { transmute_copy(&sums) }
}

/// Sums the products of the `index`th group of lines in 16 bits, and adds them to `sums`.
#[target_feature(enable = "avx2")]
#[inline]
fn add<const ROWS: usize, const LINES: usize, const INPUTS: usize>(
    sums: &mut [Halves; ROWS],
    start: Halves,
    lines: &[[Line; LINES]],
    rows: [&[[u8; INPUTS]]; ROWS],
    index: usize,
) {
    let mut narrow = [start; ROWS];
    for (at, line) in lines[index].iter().enumerate() {
        let weights = halves(line);
        for row in 0..ROWS {
            let values = _mm256_set1_epi32(i32::from_le_bytes(rows[row][index].as_chunks().0[at]));
            for half in 0..2 {
                let products = _mm256_maddubs_epi16(values, weights[half]);
                narrow[row][half] = in_order(_mm256_add_epi16(narrow[row][half], products));
            }
        }
    }
    for row in 0..ROWS {
        for half in 0..2 {
            sums[row][half] = _mm256_add_epi32(sums[row][half], widen(narrow[row][half]));
        }
    }
}

/// Keeps the compiler from regrouping additions, for which it would run out of registers.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn in_order(mut sums: __m256i) -> __m256i {
    // SAFETY: this is only a comment to the assembler.
    unsafe { asm!("/* {} */", inout(ymm_reg) sums, options(nomem, nostack, preserves_flags)) };
    sums
}
