//! Gives each word a state that reflects its whole sentence.

use super::buffer::Buffer;
use super::distinct::Distinct;
use super::layout::Layout;
use super::matrix::{BLOCK, Code};
use super::recurrent::{Gates, Input, Memory, Recurrent};
use super::shape::{CARRIED_QUARTERS, EMBEDDING};
use super::simd::Cpu;
use crate::text::wire::{Damage, Reader};

pub(crate) struct Encoder {
    pub(crate) layers: Vec<Recurrent>,
    pub(crate) carrying: Carrying,
}

/// Which layers pass part of their input on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Carrying {
    Never,
    /// Those as wide as their input.
    ToEqual,
    /// Also those some times as wide, in which each direction's half of the input is repeated.
    ToMultiples,
}

impl Carrying {
    pub(crate) fn applies(self, inputs: usize, outputs: usize) -> bool {
        match self {
            Self::Never => false,
            Self::ToEqual => outputs == inputs,
            Self::ToMultiples => outputs.is_multiple_of(inputs),
        }
    }
}

#[derive(Default)]
pub(crate) struct States {
    layout: Layout,
    distinct: Distinct,
    memory: Memory,
    input: Buffer<u8>,
    output: Buffer<u8>,
}

impl Encoder {
    pub(crate) fn read(reader: &mut Reader, gates: Gates) -> Result<Self, Damage> {
        let kinds = [Carrying::Never, Carrying::ToEqual, Carrying::ToMultiples];
        let carrying = kinds.get(usize::from(reader.number::<u8>()?));
        let carrying = *carrying.ok_or(Damage("its layers are joined in an unknown way"))?;
        let mut encoder = Self { layers: Vec::new(), carrying };
        for _ in 0..reader.number::<u8>()? {
            encoder.layers.push(Recurrent::read(reader, encoder.width(), gates)?);
        }
        Ok(encoder)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.number(self.carrying as u8);
        writer.number(self.layers.len() as u8);
        self.layers.iter().for_each(|layer| layer.write(writer));
    }

    pub(crate) fn width(&self) -> usize {
        self.layers.last().map_or(EMBEDDING, Recurrent::width)
    }

    /// The states of the sentences' forms, in order. Each depends on its own sentence alone.
    pub(crate) fn encode<'a, Form>(
        &self,
        cpu: Cpu,
        sentences: impl Iterator<Item: ExactSizeIterator<Item = Form>> + Clone,
        mut embed: impl FnMut(Form, &mut [u8]),
        states: &'a mut States,
    ) -> &'a [u8] {
        let States { layout, distinct, memory, input, output } = states;
        layout.arrange(sentences.clone().map(|forms| forms.len()));
        let count = layout.rows.len();
        let embeddings = input.room(count * EMBEDDING);
        for (form, row) in sentences.flatten().zip(&layout.rows) {
            embed(form, &mut embeddings[row * EMBEDDING..]);
        }
        distinct.find(embeddings);
        let mut width = EMBEDDING;
        for (depth, layer) in self.layers.iter().enumerate() {
            let out = output.room(count * layer.width());
            let rows = if depth == 0 { Input::Repeating(distinct) } else { Input::Rows(input) };
            layer.run(cpu, layout, rows, memory, out);
            if self.carrying.applies(width, layer.width()) {
                cpu.vectorise(
                    #[inline(always)]
                    || {
                        let halves = input.chunks_exact(width / 2);
                        for (half, out) in halves.zip(out.chunks_exact_mut(layer.units)) {
                            for out in out.chunks_exact_mut(half.len()) {
                                let blocks = half.as_chunks().0.iter().zip(out.as_chunks_mut().0);
                                blocks.for_each(|(input, out)| carry(input, out));
                            }
                        }
                    },
                );
            }
            width = layer.width();
            std::mem::swap(input, output);
        }
        let ordered = output.room(count * width);
        for (state, row) in ordered.chunks_exact_mut(width).zip(&layout.rows) {
            state.copy_from_slice(&input[row * width..][..width]);
        }
        ordered
    }
}

/// Adds part of a layer's input to its output, and keeps the sum between -1 and 1.
#[inline(always)]
fn carry(input: &[u8; BLOCK], output: &mut [u8; BLOCK]) {
    let (zero, levels) = (Code::SIGNED.zero as i16, Code::SIGNED.levels as i16);
    for (output, &input) in output.iter_mut().zip(input) {
        let quarters = CARRIED_QUARTERS * (i16::from(input) - zero);
        // Halves round away from zero, so that rounding adds no drift.
        let sum = i16::from(*output) + ((quarters + 2 - i16::from(quarters < 0)) >> 2);
        *output = sum.max(zero - levels).min(zero + levels) as u8;
    }
}
