//! Vector kernels, chosen at run time. This is the crate's only module with `unsafe`.
//!
//! Every path gives the same bits. Products are summed as integers, which is exact in any order,
//! and floats go through the same additions and multiplications, never fused.
#![allow(unsafe_code)]

use std::sync::LazyLock;

use super::matrix::{Matrix, Start};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Vnni,
}

/// Proof that this processor has a set of instructions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cpu(Level);

impl Default for Cpu {
    /// The fastest path, or the one that `LEXACT_SIMD` names if this processor has it.
    fn default() -> Self {
        static CHOSEN: LazyLock<Cpu> = LazyLock::new(|| {
            let wanted = std::env::var("LEXACT_SIMD").unwrap_or_default();
            let is_wanted = |cpu: &Cpu| format!("{:?}", cpu.0).eq_ignore_ascii_case(&wanted);
            let all = Cpu::available();
            all.iter().copied().find(is_wanted).unwrap_or(all[all.len() - 1])
        });
        *CHOSEN
    }
}

impl Cpu {
    /// From the slowest to the fastest.
    pub(crate) fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            let has_vnni = is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512vnni");
            let levels = [Level::Portable, Level::Avx2].into_iter();
            return levels.chain(has_vnni.then_some(Level::Vnni)).map(Self).collect();
        }
        vec![Self(Level::Portable)]
    }

    /// Lets the compiler vectorise `work`, which must be inlined, for this processor.
    #[inline(always)]
    pub(crate) fn vectorise<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Portable => work(),
            // SAFETY: `available` makes this level only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::with_avx2(work) },
            // SAFETY: `available` makes this level only after detecting these AVX-512 features.
            #[cfg(target_arch = "x86_64")]
            Level::Vnni => unsafe { x86::with_avx512(work) },
        }
    }

    /// Fills each row of `out` from the row of `input` that starts at a multiple of `stride`.
    pub(crate) fn multiply(
        self,
        matrix: &Matrix,
        input: &[u8],
        stride: usize,
        start: Start,
        out: &mut [f32],
    ) {
        match self.0 {
            Level::Portable => matrix.multiply_portably(input, stride, start, out),
            // SAFETY: `available` makes this level only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::multiply_avx2(matrix, input, stride, start, out) },
            // SAFETY: `available` makes this level only after detecting these AVX-512 features.
            #[cfg(target_arch = "x86_64")]
            Level::Vnni => unsafe { x86::multiply_vnni(matrix, input, stride, start, out) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::super::matrix::{BLOCK, Line, Matrix, PANEL, Start};

    #[target_feature(enable = "avx2")]
    pub(super) fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vl")]
    pub(super) fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    /// The inputs of `ROWS` rows, in groups of `N` bytes.
    #[inline(always)]
    fn groups<const ROWS: usize, const N: usize>(
        input: &[u8],
        stride: usize,
        count: usize,
    ) -> [&[[u8; N]]; ROWS] {
        let mut rows: [&[[u8; N]]; ROWS] = [&[]; ROWS];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = &input[index * stride..].as_chunks().0[..count];
        }
        rows
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn multiply_avx2(
        matrix: &Matrix,
        input: &[u8],
        stride: usize,
        start: Start,
        out: &mut [f32],
    ) {
        let width = matrix.outputs();
        for panel in 0..width / PANEL {
            for (tile, out) in out.chunks_mut(4 * width).enumerate() {
                let input = &input[4 * tile * stride..];
                match out.len() / width {
                    1 => tile_avx2::<1>(matrix, panel, input, stride, start, out),
                    2 => tile_avx2::<2>(matrix, panel, input, stride, start, out),
                    3 => tile_avx2::<3>(matrix, panel, input, stride, start, out),
                    _ => tile_avx2::<4>(matrix, panel, input, stride, start, out),
                }
            }
        }
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    fn tile_avx2<const ROWS: usize>(
        matrix: &Matrix,
        panel: usize,
        input: &[u8],
        stride: usize,
        start: Start,
        out: &mut [f32],
    ) {
        let lines = matrix.panel(panel).as_chunks::<2>().0;
        let rows = groups::<ROWS, 8>(input, stride, lines.len());
        let ones = _mm256_set1_epi16(1);
        let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
        for (group, lines) in lines.iter().enumerate() {
            // SAFETY: both types are 128 bytes, and any bits are a valid vector.
            let [early, late] = unsafe { transmute::<[Line; 2], [[__m256i; 2]; 2]>(*lines) };
            for (sums, row) in sums.iter_mut().zip(rows) {
                let fours = row[group].as_chunks().0;
                let first = _mm256_set1_epi32(i32::from_le_bytes(fours[0]));
                let second = _mm256_set1_epi32(i32::from_le_bytes(fours[1]));
                for half in 0..2 {
                    // Four products of seven-bit values fit in 16 bits, which saves a widening.
                    let products = _mm256_add_epi16(
                        _mm256_maddubs_epi16(first, early[half]),
                        _mm256_maddubs_epi16(second, late[half]),
                    );
                    sums[half] = _mm256_add_epi32(sums[half], _mm256_madd_epi16(products, ones));
                }
            }
        }
        for (row, sums) in sums.into_iter().enumerate() {
            // SAFETY: both types are 64 bytes, and any bits are valid integers.
            let sums = unsafe { transmute::<[__m256i; 2], [i32; PANEL]>(sums) };
            matrix.finish(&sums, panel, start, &mut out[row * matrix.outputs()..]);
        }
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vnni")]
    pub(super) fn multiply_vnni(
        matrix: &Matrix,
        input: &[u8],
        stride: usize,
        start: Start,
        out: &mut [f32],
    ) {
        let width = matrix.outputs();
        for block in 0..width / BLOCK {
            for (tile, out) in out.chunks_mut(6 * width).enumerate() {
                let input = &input[6 * tile * stride..];
                match out.len() / width {
                    1 => tile_vnni::<1>(matrix, block, input, stride, start, out),
                    2 => tile_vnni::<2>(matrix, block, input, stride, start, out),
                    3 => tile_vnni::<3>(matrix, block, input, stride, start, out),
                    4 => tile_vnni::<4>(matrix, block, input, stride, start, out),
                    5 => tile_vnni::<5>(matrix, block, input, stride, start, out),
                    _ => tile_vnni::<6>(matrix, block, input, stride, start, out),
                }
            }
        }
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vnni")]
    #[inline]
    fn tile_vnni<const ROWS: usize>(
        matrix: &Matrix,
        block: usize,
        input: &[u8],
        stride: usize,
        start: Start,
        out: &mut [f32],
    ) {
        const PANELS: usize = BLOCK / PANEL;
        let count = matrix.inputs() / 4;
        let mut panels: [&[Line]; PANELS] = [&[]; PANELS];
        for (index, panel) in panels.iter_mut().enumerate() {
            *panel = &matrix.panel(block * PANELS + index)[..count];
        }
        let rows = groups::<ROWS, 4>(input, stride, count);
        let mut sums = [[_mm512_setzero_si512(); PANELS]; ROWS];
        for group in 0..count {
            for (sums, row) in sums.iter_mut().zip(rows) {
                let values = _mm512_set1_epi32(i32::from_le_bytes(row[group]));
                for (sum, panel) in sums.iter_mut().zip(panels) {
                    // SAFETY: both types are 64 bytes, and any bits are a valid vector.
                    let weights = unsafe { transmute::<Line, __m512i>(panel[group]) };
                    *sum = _mm512_dpbusd_epi32(*sum, values, weights);
                }
            }
        }
        for (row, sums) in sums.into_iter().enumerate() {
            // SAFETY: both types are 256 bytes, and any bits are valid integers.
            let sums = unsafe { transmute::<[__m512i; PANELS], [i32; BLOCK]>(sums) };
            matrix.finish(&sums, block, start, &mut out[row * matrix.outputs()..]);
        }
    }
}
