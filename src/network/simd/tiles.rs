//! Cuts a product into tiles whose sums fit in registers, and writes the sums out.

use super::super::matrix::{Matrix, Start};

/// The arguments of [`Cpu::multiply`](super::Cpu::multiply).
pub(super) struct Product<'a, T> {
    pub(super) matrix: &'a Matrix,
    pub(super) input: &'a [u8],
    pub(super) stride: usize,
    pub(super) start: Start,
    pub(super) out: &'a mut [T],
}

/// What a product makes of each sum.
pub(super) trait Total<Sum>: Copy {
    fn take(&mut self, sum: Sum, scale: f32, bias: f32, start: Start);
}

impl Total<i32> for f32 {
    #[inline(always)]
    fn take(&mut self, sum: i32, scale: f32, bias: f32, start: Start) {
        *self = sum as f32 * scale + if start == Start::Bias { bias } else { *self };
    }
}

/// The sum alone, modulo 2¹⁶.
impl<Sum: Into<i32>> Total<Sum> for i16 {
    #[inline(always)]
    fn take(&mut self, sum: Sum, _: f32, _: f32, _: Start) {
        *self = sum.into() as i16;
    }
}

/// Multiplies a few rows of inputs by a strip of `WIDTH` outputs. A kernel that needs special
/// instructions is private to its file, and is made only in a function that has them.
pub(super) trait Kernel<const WIDTH: usize, Sum = i32> {
    /// The most rows in a tile, from 1 to 6.
    const HEIGHT: usize;

    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[Sum; WIDTH]; ROWS];
}

impl<T> Product<'_, T> {
    /// Inlined, so that it is compiled for the caller's instructions.
    #[inline(always)]
    pub(super) fn run<const WIDTH: usize, Sum: Copy, K: Kernel<WIDTH, Sum>>(mut self, kernel: K)
    where
        T: Total<Sum>,
    {
        let (mut first, count) = (0, self.out.len() / self.matrix.outputs());
        while first < count {
            let left = count - first;
            // Low tiles reuse weights badly, so the last two share their rows evenly.
            let is_last_but_one = K::HEIGHT < left && left < 2 * K::HEIGHT;
            let height = if is_last_but_one { left.div_ceil(2) } else { left.min(K::HEIGHT) };
            match height {
                6 if K::HEIGHT >= 6 => self.band::<6, WIDTH, Sum>(&kernel, first),
                5 if K::HEIGHT >= 5 => self.band::<5, WIDTH, Sum>(&kernel, first),
                4 if K::HEIGHT >= 4 => self.band::<4, WIDTH, Sum>(&kernel, first),
                3 if K::HEIGHT >= 3 => self.band::<3, WIDTH, Sum>(&kernel, first),
                2 if K::HEIGHT >= 2 => self.band::<2, WIDTH, Sum>(&kernel, first),
                _ => self.band::<1, WIDTH, Sum>(&kernel, first),
            }
            first += height;
        }
    }

    /// Fills `ROWS` whole rows. Slicing everything first keeps bounds checks out of the tiles.
    #[inline(always)]
    fn band<const ROWS: usize, const WIDTH: usize, Sum: Copy>(
        &mut self,
        kernel: &impl Kernel<WIDTH, Sum>,
        first: usize,
    ) where
        T: Total<Sum>,
    {
        let scales = self.matrix.scales().as_chunks::<WIDTH>().0;
        let bias = &self.matrix.bias().as_chunks::<WIDTH>().0[..scales.len()];
        let mut rest = &mut self.out.as_chunks_mut::<WIDTH>().0[first * scales.len()..];
        let mut rows: [&[u8]; ROWS] = [&[]; ROWS];
        let mut outs: [&mut [[T; WIDTH]]; ROWS] = std::array::from_fn(|_| Default::default());
        for row in 0..ROWS {
            rows[row] = &self.input[(first + row) * self.stride..][..self.matrix.inputs()];
            (outs[row], rest) = rest.split_at_mut(scales.len());
        }
        for strip in 0..scales.len() {
            let sums = kernel.sums(strip, rows);
            let (scales, bias) = (scales[strip], bias[strip]);
            for row in 0..ROWS {
                let out = &mut outs[row][strip];
                for at in 0..WIDTH {
                    out[at].take(sums[row][at], scales[at], bias[at], self.start);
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
