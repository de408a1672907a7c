//! The step in floats, with which models of formats 1 to 3 give the results that they always gave.

use super::{Arithmetic, Direction, Step};
use crate::network::matrix::{BLOCK, Code, Start};
use crate::network::shape::{sigmoid, tanh};
use crate::network::simd::Cpu;

impl Arithmetic<f32> for Direction {
    fn project(&self, cpu: Cpu, rows: &[u8], projections: &mut [f32]) {
        cpu.multiply(&self.input, rows, self.input.inputs(), Start::Bias, projections);
    }

    fn advance<'a>(&self, cpu: Cpu, words: impl Iterator<Item = &'a [f32]>, step: Step<f32>) {
        let units = self.recurrent.inputs();
        for (sums, word) in step.sums.chunks_exact_mut(3 * units).zip(words) {
            sums.copy_from_slice(word);
        }
        cpu.multiply(&self.recurrent, step.states, units, Start::Output, step.sums);
        cpu.vectorise(
            #[inline(always)]
            || squash(units / BLOCK, step),
        );
    }
}

#[inline(always)]
fn squash(blocks: usize, Step { sums, cells, states, out }: Step<f32>) {
    let (cells, states) = (cells.as_chunks_mut::<BLOCK>().0, states.as_chunks_mut::<BLOCK>().0);
    let out = out.as_chunks_mut::<BLOCK>().0;
    for (sequence, gates) in sums.as_chunks::<BLOCK>().0.chunks_exact(3 * blocks).enumerate() {
        for block in 0..blocks {
            let (forget, candidate, shown) =
                (&gates[block], &gates[blocks + block], &gates[2 * blocks + block]);
            let (mut cell, mut state) = (cells[sequence * blocks + block], [0; BLOCK]);
            for unit in 0..BLOCK {
                let candidate = tanh(candidate[unit]);
                cell[unit] = candidate + sigmoid(forget[unit]) * (cell[unit] - candidate);
                state[unit] = Code::SIGNED.byte(sigmoid(shown[unit]) * cell[unit]);
            }
            cells[sequence * blocks + block] = cell;
            states[sequence * blocks + block] = state;
            out[sequence * 2 * blocks + block] = state;
        }
    }
}
