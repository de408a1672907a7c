//! A word's embedding, from what is known of its spelling.

use std::borrow::Cow;
use std::sync::Arc;

use super::cache::{Embedding, Forms};
use super::keys::Keys;
use super::matrix::{Code, INPUT_STEP, Matrix, Start};
use super::shape::{EMBEDDING, VECTOR, tanh};
use super::simd::{Cpu, prefetch};
use super::vocabulary::{Affixes, Pretrained};
use crate::text::spelling::normalize;
use crate::text::wire::{Damage, Keep, Reader, ensure};

pub(crate) struct Embedder {
    pub(crate) pretrained: Arc<Pretrained>,
    pub(crate) features: Keys,
    /// A row of signed bytes for each feature, and what one step of that row is worth.
    pub(crate) rows: Cow<'static, [u8]>,
    pub(crate) scales: Vec<f32>,
    pub(crate) projection: Matrix,
    /// Stands in for the projection of a word that has no vector.
    pub(crate) no_vector: Vec<f32>,
}

#[derive(Default)]
pub(crate) struct Cache {
    pub(crate) forms: Forms,
    scratch: Scratch,
}

#[derive(Default)]
struct Scratch {
    /// The features of the form in hand.
    features: Vec<u32>,
    normalized: String,
    lower: String,
}

impl Embedder {
    pub(crate) fn read<'a>(
        reader: &mut Reader<'a>,
        keep: Keep<'a>,
        affixes: Affixes,
    ) -> Result<Self, Damage> {
        let pretrained = Arc::new(Pretrained::read(reader, keep, affixes)?);
        Self::read_weights(reader, keep, pretrained)
    }

    /// For a second embedder, which shares the first one's clusters and vectors.
    pub(super) fn read_weights<'a>(
        reader: &mut Reader<'a>,
        keep: Keep<'a>,
        pretrained: Arc<Pretrained>,
    ) -> Result<Self, Damage> {
        let (features, rows) = (Keys::read(reader)?, keep(reader.bytes()?));
        ensure(rows.len() == features.all().len() * EMBEDDING, "a feature lacks its row")?;
        Ok(Self {
            pretrained,
            rows,
            scales: reader.floats(features.all().len())?,
            features,
            projection: Matrix::read(reader, VECTOR, EMBEDDING)?,
            no_vector: reader.floats(EMBEDDING)?,
        })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        self.pretrained.write(writer);
        self.write_weights(writer);
    }

    #[cfg(feature = "cli")]
    pub(super) fn write_weights(&self, writer: &mut crate::text::wire::Writer) {
        writer.numbers(self.features.all());
        writer.numbers(&self.rows);
        writer.numbers(&self.scales);
        self.projection.write(writer);
        writer.numbers(&self.no_vector);
    }

    /// Writes the embedding of a form, as typed, to the start of `out`.
    pub(crate) fn embed(&self, cpu: Cpu, form: &str, cache: &mut Cache, out: &mut [u8]) {
        let out = &mut out.as_chunks_mut::<EMBEDDING>().0[0];
        cache.forms.recall(form, out, |out| self.compute(cpu, form, &mut cache.scratch, out));
    }

    fn compute(&self, cpu: Cpu, form: &str, scratch: &mut Scratch, out: &mut Embedding) {
        let Scratch { features, normalized, lower } = scratch;
        normalize(form, normalized);
        // Each step is done for all the features at once, so that their reads from memory overlap.
        features.clear();
        let vector = self.pretrained.describe(normalized, lower, |_, key| features.push(key));
        features.iter().for_each(|&key| self.features.prefetch(key));
        features.retain_mut(|key| self.features.find(*key).map(|row| *key = row as u32).is_some());
        let rows = self.rows.as_chunks::<EMBEDDING>().0;
        for feature in features.iter().map(|&feature| feature as usize) {
            prefetch(&rows[feature]);
            prefetch(&self.scales[feature]);
        }
        let mut projected = [0.0; EMBEDDING];
        if let Some(vector) = vector {
            let mut levels = [0; VECTOR.next_multiple_of(INPUT_STEP)];
            levels[..VECTOR].copy_from_slice(&self.pretrained.levels(vector));
            cpu.multiply(&self.projection, &levels, 0, Start::Bias, &mut projected);
        } else {
            projected.copy_from_slice(&self.no_vector);
        }
        cpu.vectorise(
            #[inline(always)]
            || {
                let mut sums = [0.0; EMBEDDING];
                for feature in features.iter().map(|&feature| feature as usize) {
                    let (row, scale) = (&rows[feature], self.scales[feature]);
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
