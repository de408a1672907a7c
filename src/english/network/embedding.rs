//! A word's embedding, and the cache that saves making it again.

use std::borrow::Cow;

use super::matrix::{Code, INPUT_STEP, Matrix, Start};
use super::shape::{EMBEDDING, VECTOR, tanh};
use super::simd::Cpu;
use super::vocabulary::{Keys, WordData};
use crate::english::wire::{Damage, Keep, Reader, ensure};
use crate::english::words::normalize;

const CACHED_FORMS: usize = 1 << 15;
const SLOT_BITS: u32 = 17;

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

/// The latest forms, packed in the order in which they came, so that a short run touches few pages.
#[derive(Default)]
pub(crate) struct Cache {
    /// The bytes and the length of a form, and its embedding.
    entries: Vec<(u128, [u8; EMBEDDING])>,
    /// By the hash of a form, the entry that last held it.
    slots: Vec<u16>,
    /// The entry to fill next.
    next: usize,
    /// The features of the form in hand.
    features: Vec<u32>,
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
        let out = &mut out.as_chunks_mut::<EMBEDDING>().0[0];
        if form.len() >= size_of::<u128>() {
            return self.compute(cpu, form, cache, out);
        }
        if cache.slots.is_empty() {
            cache.slots = vec![0; 1 << SLOT_BITS];
            cache.entries.reserve_exact(CACHED_FORMS);
        }
        let key = form.bytes().fold(0, |key: u128, byte| key << 8 | u128::from(byte));
        let key = key << 8 | form.len() as u128;
        let folded = key as u64 ^ ((key >> 64) as u64).rotate_left(29);
        let slot = (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize;
        match cache.entries.get(usize::from(cache.slots[slot])) {
            Some((known, embedding)) if *known == key => *out = *embedding,
            _ => {
                self.compute(cpu, form, cache, out);
                match cache.entries.get_mut(cache.next) {
                    Some(oldest) => *oldest = (key, *out),
                    None => cache.entries.push((key, *out)),
                }
                cache.slots[slot] = cache.next as u16;
                cache.next = (cache.next + 1) % CACHED_FORMS;
            }
        }
    }

    fn compute(&self, cpu: Cpu, form: &str, cache: &mut Cache, out: &mut [u8; EMBEDDING]) {
        let Cache { features, normalized, lower, .. } = cache;
        normalize(form, normalized);
        // Each step is done for all the features at once, so that their reads from memory overlap.
        features.clear();
        let vector = self.word_data.describe(normalized, lower, |_, key| features.push(key));
        features.retain_mut(|key| self.features.find(*key).map(|row| *key = row as u32).is_some());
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
                let mut sums = [0.0; EMBEDDING];
                for feature in features.iter().map(|&feature| feature as usize) {
                    let (row, scale) =
                        (&self.rows.as_chunks::<EMBEDDING>().0[feature], self.scales[feature]);
                    sums.iter_mut()
                        .zip(row)
                        .for_each(|(sum, &x)| *sum += f32::from(x as i8) * scale);
                }
                for (byte, (sum, projected)) in out.iter_mut().zip(sums.iter().zip(&projected)) {
                    *byte = Code::SIGNED.byte(tanh(sum + projected));
                }
            },
        );
    }
}
