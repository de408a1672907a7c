//! Gives each word a state that reflects its whole sentence.

use super::layout::Layout;
use super::matrix::room;
use super::recurrent::{Memory, Recurrent};
use super::shape::EMBEDDING;
use super::simd::Cpu;
use crate::Sentence;
use crate::english::wire::{Damage, Reader};

pub(crate) struct Encoder {
    layers: Vec<Recurrent>,
}

#[derive(Default)]
pub(crate) struct States {
    layout: Layout,
    memory: Memory,
    input: Vec<u8>,
    output: Vec<u8>,
}

impl Encoder {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let mut encoder = Self { layers: Vec::new() };
        for _ in 0..reader.number::<u8>()? {
            encoder.layers.push(Recurrent::read(reader, encoder.width())?);
        }
        Ok(encoder)
    }

    pub(crate) fn width(&self) -> usize {
        self.layers.last().map_or(EMBEDDING, Recurrent::width)
    }

    /// The states of the sentences' words, in order. Each depends on its own sentence alone.
    pub(crate) fn encode<'a>(
        &self,
        cpu: Cpu,
        sentences: &[Sentence],
        mut embed: impl FnMut(&str, &mut [u8]),
        states: &'a mut States,
    ) -> &'a [u8] {
        let States { layout, memory, input, output } = states;
        layout.arrange(sentences.iter().map(|sentence| sentence.words.len()));
        let count = layout.rows.len();
        let embeddings = room(input, count * EMBEDDING);
        for (word, row) in sentences.iter().flat_map(Sentence::words).zip(&layout.rows) {
            embed(word.form(), &mut embeddings[row * EMBEDDING..]);
        }
        for layer in &self.layers {
            layer.run(cpu, layout, input, memory, room(output, count * layer.width()));
            std::mem::swap(input, output);
        }
        let width = self.width();
        let ordered = room(output, count * width);
        for (state, row) in ordered.chunks_exact_mut(width).zip(&layout.rows) {
            state.copy_from_slice(&input[row * width..][..width]);
        }
        ordered
    }
}
