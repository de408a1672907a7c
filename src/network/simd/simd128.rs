//! WebAssembly SIMD, which multiplies 16-bit numbers and adds neighbouring products.

use std::arch::wasm32::*;
use std::mem::{transmute, transmute_copy};

use super::super::matrix::{Line, Matrix, PANEL};
use super::tiles::{Kernel, Product, Total, groups};

/// Half a panel, since engines have as few as 14 vector registers to give.
const WIDTH: usize = PANEL / 2;

struct Simd128<'a>(&'a Matrix);

pub(super) fn multiply(product: Product<impl Total<i32>>) {
    let kernel = Simd128(product.matrix);
    product.run(kernel);
}

impl Kernel<WIDTH> for Simd128<'_> {
    const HEIGHT: usize = 4;

    #[inline(always)]
    fn sums<const ROWS: usize>(&self, strip: usize, rows: [&[u8]; ROWS]) -> [[i32; WIDTH]; ROWS] {
        let lines = self.0.panel(strip / 2);
        let rows = groups::<4, ROWS>(rows, lines.len());
        let mut sums = [[i32x4_splat(0); 2]; ROWS];
        for (at, line) in lines.iter().enumerate() {
            // SAFETY: both types are 64 bytes, a line is aligned, and any bits are a valid vector.
            let weights = unsafe { transmute::<&Line, &[[v128; 2]; 2]>(line) }[strip % 2];
            for row in 0..ROWS {
                let values = u32x4_splat(u32::from_le_bytes(rows[row][at]));
                let (even, odd) = (v128_and(values, u16x8_splat(255)), u16x8_shr(values, 8));
                for quarter in 0..2 {
                    let even = i32x4_dot_i16x8(i16x8_shr(i16x8_shl(weights[quarter], 8), 8), even);
                    let odd = i32x4_dot_i16x8(i16x8_shr(weights[quarter], 8), odd);
                    sums[row][quarter] = i32x4_add(sums[row][quarter], i32x4_add(even, odd));
                }
            }
        }
        // SAFETY: two vectors and a strip's sums are each 32 bytes, of which any bits are valid.
        unsafe { transmute_copy(&sums) }
    }
}
