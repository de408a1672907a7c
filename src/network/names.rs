//! The head that scores each word as the start of a name, a later word of one, or neither.
//!
//! A parser need not tell a person from a place, so beside the encoder's state the head reads a
//! small embedding of its own.

use super::buffer::Buffer;
use super::embedding::{Cache, Embedder};
use super::layout::Layout;
use super::matrix::{BLOCK, Code, Matrix, Start};
use super::recurrent::{Gates, Input, Memory, Recurrent};
use super::shape::{EMBEDDING, tanh};
use super::simd::Cpu;
use crate::text::wire::{Damage, Keep, Reader, ensure};

/// The width of what the head's LSTM reads.
pub(crate) const MIXED: usize = BLOCK;
pub(crate) const MOST_LABELS: usize = 255;

pub(crate) struct Names {
    pub(crate) labels: Vec<String>,
    pub(crate) embedder: Embedder,
    /// Reads the embedding, and then the encoder's state.
    pub(crate) mix: Matrix,
    pub(crate) lstm: Recurrent,
    /// Scores no name, and then for each label its start and its later words.
    pub(crate) tags: Matrix,
}

#[derive(Default)]
pub(crate) struct Room {
    cache: Cache,
    layout: Layout,
    memory: Memory,
    input: Buffer<u8>,
    mixed: Buffer<u8>,
    floats: Buffer<f32>,
}

/// Whether a label could stand in any output as it is.
pub(crate) fn is_label(text: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "_-./".contains(c);
    (1..=64).contains(&text.len()) && text.chars().all(is_plain)
}

impl Names {
    /// `width` is that of the encoder's states.
    pub(crate) fn read<'a>(
        reader: &mut Reader<'a>,
        keep: Keep<'a>,
        first: &Embedder,
        width: usize,
    ) -> Result<Self, Damage> {
        let labels: Vec<_> = reader.text()?.split('\n').map(String::from).collect();
        let are_plain = labels.iter().all(|label| is_label(label));
        ensure(are_plain && labels.len() <= MOST_LABELS, "its labels are not plain, or too many")?;
        let embedder = Embedder::read_weights(reader, keep, first.pretrained.clone())?;
        let mix = Matrix::read(reader, EMBEDDING + width, MIXED)?;
        let lstm = Recurrent::read(reader, MIXED, Gates::Quadratic)?;
        let tags = Matrix::read(reader, lstm.width(), 1 + 2 * labels.len())?;
        Ok(Self { labels, embedder, mix, lstm, tags })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.text(&self.labels.join("\n"));
        self.embedder.write_weights(writer);
        self.mix.write(writer);
        self.lstm.write(writer);
        self.tags.write(writer);
    }

    /// The scores of each word's tags, in the order of the text and of the encoder's `states`.
    pub(crate) fn score<'a, 'f>(
        &'a self,
        cpu: Cpu,
        sentences: impl Iterator<Item: ExactSizeIterator<Item = &'f str>> + Clone,
        states: &[u8],
        room: &'a mut Room,
    ) -> impl Iterator<Item = &'a [f32]> {
        let Room { cache, layout, memory, input, mixed, floats } = room;
        layout.arrange(sentences.clone().map(|forms| forms.len()));
        let (count, width) = (layout.rows.len(), self.mix.inputs());
        cache.forms.prefetch(sentences.clone().flatten());
        let rows = input.room(count * width);
        let words = sentences.flatten().zip(states.chunks_exact(width - EMBEDDING));
        for ((form, state), row) in words.zip(&layout.rows) {
            let row = &mut rows[row * width..][..width];
            self.embedder.embed(cpu, form, cache, row);
            row[EMBEDDING..].copy_from_slice(state);
        }
        let (sums, mixed) = (floats.room(count * MIXED), mixed.room(count * MIXED));
        cpu.multiply(&self.mix, rows, width, Start::Bias, sums);
        cpu.vectorise(
            #[inline(always)]
            || {
                mixed
                    .iter_mut()
                    .zip(sums)
                    .for_each(|(byte, sum)| *byte = Code::SIGNED.byte(tanh(*sum)))
            },
        );
        let states = input.room(count * self.lstm.width());
        self.lstm.run(cpu, layout, Input::Rows(mixed), memory, states);
        let scores = floats.room(count * self.tags.outputs());
        cpu.multiply(&self.tags, states, self.lstm.width(), Start::Bias, scores);
        let scores = &*scores;
        layout
            .rows
            .iter()
            .map(|row| &scores[row * self.tags.outputs()..][..1 + 2 * self.labels.len()])
    }
}
