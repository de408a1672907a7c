//! Vector kernels, chosen at run time. This is the crate's only module with `unsafe`.
//!
//! Every path gives the same bits. Products are summed as integers, which is exact in any order,
//! and floats go through the same additions and multiplications, never fused.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx2_wrapping;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod avx_vnni;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod portable;
mod prefetch;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod sdot;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(test)]
mod tests;
mod tiles;

use std::sync::{LazyLock, OnceLock};

use super::matrix::{Matrix, Start};
pub(crate) use prefetch::prefetch;
use tiles::{Product, Total};

/// `LEXACT_SIMD` names these, in any letter case.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    AvxVnni,
    /// The kernel of AVX-VNNI in the encoding of AVX-512, so that more processors can test it.
    #[cfg(all(test, target_arch = "x86_64"))]
    AvxVnniTwin,
    /// AVX-512 VNNI.
    #[cfg(target_arch = "x86_64")]
    Vnni,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Sdot,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

/// Proof that this processor has a set of instructions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cpu(Level);

/// What a path derives from a matrix. It is made on first use, so other paths pay nothing.
#[derive(Clone, Default)]
pub(super) struct Derived {
    portable: OnceLock<portable::Widened>,
    #[cfg(target_arch = "x86_64")]
    avx2: OnceLock<Vec<avx2::Plan>>,
}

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
        let levels = [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, avx2::is_detected()),
            #[cfg(target_arch = "x86_64")]
            (Level::AvxVnni, avx_vnni::is_detected()),
            #[cfg(all(test, target_arch = "x86_64"))]
            (Level::AvxVnniTwin, avx512::is_detected()),
            #[cfg(target_arch = "x86_64")]
            (Level::Vnni, avx512::is_detected()),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            (Level::Neon, neon::is_detected()),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            (Level::Sdot, sdot::is_detected()),
            // WebAssembly has no detection: an engine without SIMD refuses the whole module.
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            (Level::Simd128, true),
        ];
        levels.into_iter().filter_map(|(level, is_here)| is_here.then_some(Self(level))).collect()
    }

    /// Lets the compiler vectorise `work`, which must be inlined, for this processor.
    #[inline(always)]
    pub(crate) fn vectorise<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            // SAFETY: `available` makes these levels only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 | Level::AvxVnni => unsafe { avx2::vectorise(work) },
            // SAFETY: `available` makes this level only after detecting AVX-512.
            #[cfg(target_arch = "x86_64")]
            Level::Vnni => unsafe { avx512::vectorise(work) },
            // Elsewhere, the whole program is compiled for the vectors that floats use.
            _ => work(),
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
        self.run(Product { matrix, input, stride, start, out });
    }

    /// Fills each row of `out` with the bare sums of a row of `input`, modulo 2¹⁶.
    pub(crate) fn multiply_wrapping(self, matrix: &Matrix, input: &[u8], out: &mut [i16]) {
        let product = Product { matrix, input, stride: matrix.inputs(), start: Start::Bias, out };
        match self.0 {
            // SAFETY: `available` makes this level only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2_wrapping::multiply(product) },
            _ => self.run(product),
        }
    }

    fn run(self, product: Product<impl Total<i32>>) {
        match self.0 {
            Level::Portable => portable::multiply(product),
            // SAFETY: `available` makes this level only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2::multiply(product) },
            // SAFETY: `available` makes this level only after detecting AVX-VNNI.
            #[cfg(target_arch = "x86_64")]
            Level::AvxVnni => unsafe { avx_vnni::multiply(product) },
            // SAFETY: `available` makes this level only after detecting AVX-512 VNNI.
            #[cfg(all(test, target_arch = "x86_64"))]
            Level::AvxVnniTwin => unsafe { avx_vnni::multiply_as_avx512(product) },
            // SAFETY: `available` makes this level only after detecting AVX-512 VNNI.
            #[cfg(target_arch = "x86_64")]
            Level::Vnni => unsafe { avx512::multiply(product) },
            // SAFETY: `available` makes this level only after detecting NEON.
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Level::Neon => unsafe { neon::multiply(product) },
            // SAFETY: `available` makes this level only after detecting NEON's dot products.
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Level::Sdot => unsafe { sdot::multiply(product) },
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Level::Simd128 => simd128::multiply(product),
        }
    }
}
