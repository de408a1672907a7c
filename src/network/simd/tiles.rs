//! Cuts a product into tiles whose sums fit in registers, and scales the sums into floats.

use super::super::matrix::{Matrix, Start};

/// The arguments of [`Cpu::multiply`](super::Cpu::multiply).
pub(super) struct Product<'a> {
    pub(super) matrix: &'a Matrix,
    pub(super) input: &'a [u8],
    pub(super) stride: usize,
    pub(super) start: Start,
    pub(super) out: &'a mut [f32],
}

/// Multiplies a few rows of inputs by a strip of `WIDTH` outputs. A kernel that needs special
/// instructions is private to its file, and is made only in a function that has them.
pub(super) trait Kernel<const WIDTH: usize> {
    /// The most rows in a tile, from 1 to 6.
    const HEIGHT: usize;

    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; WIDTH]; ROWS];
}

impl Product<'_> {
    /// Inlined, so that it is compiled for the caller's instructions.
    #[inline(always)]
    pub(super) fn run<const WIDTH: usize, K: Kernel<WIDTH>>(mut self, kernel: K) {
        let (mut first, count) = (0, self.out.len() / self.matrix.outputs());
        while first < count {
            let left = count - first;
            // Low tiles reuse weights badly, so the last two share their rows evenly.
            let is_last_but_one = K::HEIGHT < left && left < 2 * K::HEIGHT;
            let height = if is_last_but_one { left.div_ceil(2) } else { left.min(K::HEIGHT) };
            match height {
                6 if K::HEIGHT >= 6 => self.band::<6, WIDTH>(&kernel, first),
                5 if K::HEIGHT >= 5 => self.band::<5, WIDTH>(&kernel, first),
                4 if K::HEIGHT >= 4 => self.band::<4, WIDTH>(&kernel, first),
                3 if K::HEIGHT >= 3 => self.band::<3, WIDTH>(&kernel, first),
                2 if K::HEIGHT >= 2 => self.band::<2, WIDTH>(&kernel, first),
                _ => self.band::<1, WIDTH>(&kernel, first),
            }
            first += height;
        }
    }

    /// Fills `ROWS` whole rows. Slicing everything first keeps bounds checks out of the tiles.
    #[inline(always)]
    fn band<const ROWS: usize, const WIDTH: usize>(
        &mut self,
        kernel: &impl Kernel<WIDTH>,
        first: usize,
    ) {
        let scales = self.matrix.scales().as_chunks::<WIDTH>().0;
        let bias = &self.matrix.bias().as_chunks::<WIDTH>().0[..scales.len()];
        let mut rest = &mut self.out.as_chunks_mut::<WIDTH>().0[first * scales.len()..];
        let mut rows: [&[u8]; ROWS] = [&[]; ROWS];
        let mut outs: [&mut [[f32; WIDTH]]; ROWS] = std::array::from_fn(|_| Default::default());
        for row in 0..ROWS {
            rows[row] = &self.input[(first + row) * self.stride..][..self.matrix.inputs()];
            (outs[row], rest) = rest.split_at_mut(scales.len());
        }
        for strip in 0..scales.len() {
            let sums = kernel.sums(strip, rows);
            let (scales, bias) = (scales[strip], &bias[strip]);
            for row in 0..ROWS {
                let out = &mut outs[row][strip];
                let base = *if self.start == Start::Bias { bias } else { &*out };
                for at in 0..WIDTH {
                    out[at] = sums[row][at] as f32 * scales[at] + base[at];
                }
            }
        }
    }
}

/// The first `count` groups of `N` inputs in each row.
#[inline(always)]
pub(super) fn groups<const N: usize, const ROWS: usize>(
    rows: [&[u8]; ROWS],
    count: usize,
) -> [&[[u8; N]]; ROWS] {
    let mut groups: [&[[u8; N]]; ROWS] = [&[]; ROWS];
    for row in 0..ROWS {
        groups[row] = &rows[row].as_chunks().0[..count];
    }
    groups
}
