//! Scores each seam between two words as the end of a sentence.

use super::layout::Layout;
use super::matrix::{Matrix, Start, room};
use super::recurrent::{Memory, Recurrent};
use super::shape::{EMBEDDING, PAIR, SPACING, dot, tanh};
use super::simd::Cpu;
use crate::english::wire::{Damage, Reader};

/// The width of a row of the input: a word's embedding, then its spacing.
pub(crate) const INPUT: usize = EMBEDDING + SPACING;
/// Seams are scored this many at a time, so that the hidden layer stays in cache.
const SEAMS_AT_ONCE: usize = 96;

pub(crate) struct SentenceSplitter {
    lstm: Recurrent,
    hidden: Matrix,
    boundary: Vec<f32>,
    bias: f32,
}

#[derive(Default)]
pub(crate) struct Seams {
    layout: Layout,
    memory: Memory,
    states: Vec<u8>,
    hidden: Vec<f32>,
    /// The log odds that a sentence ends after each word but the last.
    pub(crate) scores: Vec<f32>,
}

impl SentenceSplitter {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let lstm = Recurrent::read(reader, INPUT)?;
        let hidden = Matrix::read(reader, 2 * lstm.width(), PAIR)?;
        Ok(Self { lstm, hidden, boundary: reader.floats(PAIR)?, bias: reader.floats(1)?[0] })
    }

    pub(crate) fn score(&self, cpu: Cpu, input: &[u8], seams: &mut Seams) {
        let (count, width) = (input.len() / INPUT, self.lstm.width());
        seams.layout.arrange([count]);
        let states = room(&mut seams.states, count * width);
        self.lstm.run(cpu, &seams.layout, input, &mut seams.memory, states);
        seams.scores.resize(count.saturating_sub(1), 0.0);
        for (run, scores) in seams.scores.chunks_mut(SEAMS_AT_ONCE).enumerate() {
            let hidden = room(&mut seams.hidden, scores.len() * PAIR);
            // Each row of the input spans the states of a word and of the next.
            let states = &states[run * SEAMS_AT_ONCE * width..];
            cpu.multiply(&self.hidden, states, width, Start::Bias, hidden);
            cpu.vectorise(
                #[inline(always)]
                || hidden.iter_mut().for_each(|value| *value = tanh(*value)),
            );
            for (score, hidden) in scores.iter_mut().zip(hidden.chunks_exact(PAIR)) {
                *score = dot(hidden, &self.boundary) + self.bias;
            }
        }
    }
}
