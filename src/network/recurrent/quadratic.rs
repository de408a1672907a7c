//! The step from bytes to bytes, in 16-bit integers, which are the same on every processor.
//!
//! The curve is `u(2 - |u|)`, for `u` held between -1 and 1. A gate's sum is taken modulo 2¹⁶, so
//! it needs no widening and may be added in any order. Training scales the weights so that a sum
//! very seldom ends out of range, and one that does only sets one gate wrong for one word.

use std::array::from_fn;

use super::{Arithmetic, Direction, Step};
use crate::network::matrix::{BLOCK, Code, Matrix};
use crate::network::simd::Cpu;

/// The sums at which `u` is 1: for a candidate, which is the curve itself, and for a gate, which is
/// the curve moved to between 0 and 1.
pub(crate) const CANDIDATE_EDGE: f32 = 2.0;
pub(crate) const GATE_EDGE: f32 = 4.0;
/// What stands for 1 in `u`.
const EDGE: i16 = 1 << 9;

/// Makes `u` from the sums of a block of outputs.
#[repr(align(64))]
pub(super) struct Scaling {
    bias: [i16; BLOCK],
    /// In 65,536ths.
    gain: [i16; BLOCK],
}

impl Scaling {
    pub(super) fn of(matrix: &Matrix) -> Vec<Self> {
        let blocks = matrix.outputs() / BLOCK;
        let block = |block: usize| {
            let edge = if 3 * block / blocks == 1 { CANDIDATE_EDGE } else { GATE_EDGE };
            let scales = &matrix.scales()[block * BLOCK..];
            Self {
                bias: from_fn(|at| matrix.wrapped_bias(block * BLOCK + at)),
                gain: from_fn(|at| (scales[at] / edge * f32::from(EDGE) * 65536.0 + 0.5) as i16),
            }
        };
        (0..blocks).map(block).collect()
    }

    /// The curve of one output, with 2¹² for 1.
    #[inline(always)]
    fn curve(&self, word: &[i16; BLOCK], state: &[i16; BLOCK], at: usize, powers: Powers) -> i16 {
        let sum = word[at].wrapping_add(state[at]).wrapping_add(self.bias[at]);
        let u = powers.times(high_half(sum, self.gain[at]).clamp(-EDGE, EDGE), 5);
        (u >> 1).wrapping_sub(high_half(u, u.wrapping_abs()))
    }
}

/// Powers of two that the compiler cannot see. Where it knows a number's range, it widens the
/// products of [`high_half`] to 32 bits, which takes three times as long.
#[derive(Clone, Copy)]
struct Powers([i16; 6]);

impl Powers {
    #[inline(always)]
    fn new() -> Self {
        Self(std::hint::black_box([1, 2, 4, 8, 16, 32]))
    }

    #[inline(always)]
    fn times(self, number: i16, power: usize) -> i16 {
        number.wrapping_mul(self.0[power])
    }
}

/// One instruction for a whole vector.
#[inline(always)]
fn high_half(left: i16, right: i16) -> i16 {
    ((i32::from(left) * i32::from(right)) >> 16) as i16
}

/// The next cell and state, from the last cell and the three curves. A cell has 2¹¹ for 1.
#[inline(always)]
fn next(cell: i16, [forget, candidate, shown]: [i16; 3], powers: Powers) -> (i16, u8) {
    let gate = |curve: i16| powers.times(curve.wrapping_add(1 << 12), 1);
    let candidate = candidate >> 1;
    let cell = candidate
        .wrapping_add(high_half(gate(forget), powers.times(cell.wrapping_sub(candidate), 2)));
    // A state has 2¹² for 1, and 63 of its 64 parts make the byte's levels.
    let state = high_half(gate(shown), powers.times(cell, 3));
    let level = state.wrapping_sub(state >> 6).wrapping_add(1 << 5) >> 6;
    (cell, level.wrapping_add(Code::SIGNED.zero as i16) as u8)
}

impl Arithmetic<i16> for Direction {
    fn project(&self, cpu: Cpu, rows: &[u8], projections: &mut [i16]) {
        cpu.multiply_wrapping(&self.input, rows, projections);
    }

    fn advance<'a>(&self, cpu: Cpu, words: impl Iterator<Item = &'a [i16]>, step: Step<i16>) {
        cpu.multiply_wrapping(&self.recurrent, step.states, step.sums);
        cpu.vectorise(
            #[inline(always)]
            || squash(&self.scaling, words, step),
        );
    }
}

#[inline(always)]
fn squash<'a>(scaling: &[Scaling], words: impl Iterator<Item = &'a [i16]>, step: Step<i16>) {
    let (Step { sums, cells, states, out }, blocks) = (step, scaling.len() / 3);
    let (cells, states) = (cells.as_chunks_mut::<BLOCK>().0, states.as_chunks_mut::<BLOCK>().0);
    let (sums, out) = (sums.as_chunks::<BLOCK>().0, out.as_chunks_mut::<BLOCK>().0);
    let powers = Powers::new();
    for (sequence, word) in words.enumerate() {
        let (word, sums) = (word.as_chunks::<BLOCK>().0, &sums[sequence * 3 * blocks..]);
        for block in 0..blocks {
            let mut curves = [[0; BLOCK]; 3];
            for (third, curves) in curves.iter_mut().enumerate() {
                let at = third * blocks + block;
                let (scaling, word, sums) = (&scaling[at], &word[at], &sums[at]);
                for (unit, curve) in curves.iter_mut().enumerate() {
                    *curve = scaling.curve(word, sums, unit, powers);
                }
            }
            let (cell, mut state) = (&mut cells[sequence * blocks + block], [0; BLOCK]);
            for unit in 0..BLOCK {
                let curves = [curves[0][unit], curves[1][unit], curves[2][unit]];
                (cell[unit], state[unit]) = next(cell[unit], curves, powers);
            }
            states[sequence * blocks + block] = state;
            out[sequence * 2 * blocks + block] = state;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_is_within_a_level_of_the_same_in_floats_and_stays_in_range() {
        let curves = (-4096..=4096).step_by(256);
        for (forget, candidate, shown) in curves.clone().flat_map(|forget| {
            let curves = curves.clone();
            curves.clone().flat_map(move |new| curves.clone().map(move |out| (forget, new, out)))
        }) {
            for cell in [-2048, -701, 0, 33, 2048] {
                let (next_cell, state) = next(cell, [forget, candidate, shown], Powers::new());
                let [forget, new, shown] =
                    [forget, candidate, shown].map(|x| f32::from(x) / 4096.0);
                let exact = new + (0.5 + forget / 2.0) * (f32::from(cell) / 2048.0 - new);
                assert!((f32::from(next_cell) / 2048.0 - exact).abs() < 0.001);
                let level = 64.0 + 63.0 * (0.5 + shown / 2.0) * exact;
                assert!((f32::from(state) - level).abs() < 0.55, "{state} for {level}");
                assert!((1..=127).contains(&state) && next_cell.abs() <= 2048);
            }
        }
    }

    #[test]
    fn the_curve_is_held_at_its_edges_whatever_wraps_on_the_way() {
        let scaling = Scaling { bias: [30_000; BLOCK], gain: [4096; BLOCK] };
        for sum in (i16::MIN..=i16::MAX).step_by(97) {
            let word = [sum.wrapping_add(5536); BLOCK];
            let u = (f32::from(sum) / 16.0 / 512.0).clamp(-1.0, 1.0);
            let found =
                f32::from(scaling.curve(&word, &[30_000; BLOCK], 0, Powers::new())) / 4096.0;
            assert!((found - u * (2.0 - u.abs())).abs() < 0.005, "{sum}");
        }
    }
}
