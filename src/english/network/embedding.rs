//! A word's embedding, and the cache that saves making it again.

use std::borrow::Cow;

use super::matrix::{Code, INPUT_STEP, Matrix, Start};
use super::shape::{EMBEDDING, VECTOR, tanh};
use super::simd::Cpu;
use super::vocabulary::{Keys, WordData};
use crate::english::wire::{Damage, Keep, Reader, ensure};
use crate::english::words::normalize;

const CACHE_BITS: u32 = 15;

pub(crate) struct Embedder {
    word_data: WordData,
    features: Keys,
    /// A row of signed bytes for each feature, and what one step of that row is worth.
    rows: Cow<'static, [u8]>,
    scales: Vec<f32>,
    projection: Matrix,
    /// Stands in for the projection of a word that has no vector.
    no_vector: Vec<f32>,
}

/// Each form has one slot, which it shares with others. It starts empty, to keep start-up short.
#[derive(Default)]
pub(crate) struct Cache {
    /// The bytes of a form and one more than its length, so that 0 is an empty slot.
    forms: Vec<u128>,
    embeddings: Vec<u8>,
    normalized: String,
    lower: String,
}

impl Embedder {
    pub(crate) fn read<'a>(reader: &mut Reader<'a>, keep: Keep<'a>) -> Result<Self, Damage> {
        let (word_data, features) = (WordData::read(reader, keep)?, Keys::read(reader)?);
        let rows = keep(reader.bytes()?);
        ensure(rows.len() == features.0.len() * EMBEDDING, "a feature lacks its row")?;
        Ok(Self {
            word_data,
            rows,
            scales: reader.floats(features.0.len())?,
            features,
            projection: Matrix::read(reader, VECTOR, EMBEDDING)?,
            no_vector: reader.floats(EMBEDDING)?,
        })
    }

    /// Writes the embedding of a form, as typed, to the start of `out`.
    pub(crate) fn embed(&self, cpu: Cpu, form: &str, cache: &mut Cache, out: &mut [u8]) {
        let out = &mut out[..EMBEDDING];
        if form.len() >= size_of::<u128>() {
            return self.compute(cpu, form, cache, out);
        }
        if cache.forms.is_empty() {
            cache.forms = vec![0; 1 << CACHE_BITS];
            cache.embeddings = vec![0; EMBEDDING << CACHE_BITS];
        }
        let key = form.bytes().fold(0, |key: u128, byte| key << 8 | u128::from(byte));
        let key = key << 8 | (form.len() as u128 + 1);
        let folded = key as u64 ^ ((key >> 64) as u64).rotate_left(29);
        let slot = (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - CACHE_BITS)) as usize;
        let place = slot * EMBEDDING..(slot + 1) * EMBEDDING;
        if cache.forms[slot] == key {
            out.copy_from_slice(&cache.embeddings[place]);
        } else {
            self.compute(cpu, form, cache, out);
            cache.forms[slot] = key;
            cache.embeddings[place].copy_from_slice(out);
        }
    }

    fn compute(&self, cpu: Cpu, form: &str, cache: &mut Cache, out: &mut [u8]) {
        normalize(form, &mut cache.normalized);
        let mut sums = [0.0; EMBEDDING];
        let vector = self.word_data.describe(&cache.normalized, &mut cache.lower, |_, key| {
            if let Some(feature) = self.features.find(key) {
                let row = &self.rows.as_chunks::<EMBEDDING>().0[feature];
                let scale = self.scales[feature];
                cpu.vectorise(
                    #[inline(always)]
                    || {
                        sums.iter_mut()
                            .zip(row)
                            .for_each(|(sum, &x)| *sum += f32::from(x as i8) * scale)
                    },
                );
            }
        });
        let mut projected = [0.0; EMBEDDING];
        if let Some(vector) = vector {
            let mut levels = [0; VECTOR.next_multiple_of(INPUT_STEP)];
            levels[..VECTOR].copy_from_slice(&self.word_data.levels(vector));
            cpu.multiply(&self.projection, &levels, 0, Start::Bias, &mut projected);
        } else {
            projected.copy_from_slice(&self.no_vector);
        }
        cpu.vectorise(
            #[inline(always)]
            || {
                for (byte, (sum, projected)) in out.iter_mut().zip(sums.iter().zip(&projected)) {
                    *byte = Code::SIGNED.byte(tanh(sum + projected));
                }
            },
        );
    }
}
