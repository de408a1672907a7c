//! Scores one answer among many, such as a word's type, without scoring those that cannot win.
//!
//! The commonest answers fill one block of a product, beside a score for "a rare one". Only where
//! that comes near the best are the rare answers scored, and they then share its probability.

use std::ops::Range;

use super::best::highest;
use super::buffer::Buffer;
use super::matrix::{BLOCK, Matrix, Start};
use super::shape::log_sum_exp;
use super::simd::Cpu;
use crate::text::wire::{Damage, Reader};

/// How many answers are common. The output after them is for "a rare one".
pub(crate) const COMMON: usize = BLOCK - 1;

pub(super) struct Choices {
    count: usize,
    first: Matrix,
    /// Without it, `first` scores every answer.
    rare: Option<Matrix>,
}

/// The scores of one sentence's words.
#[derive(Default)]
pub(super) struct Sheet {
    /// The first product, and after it a whole row for each word whose rare answers were scored.
    scores: Buffer<f32>,
    rows: Vec<Range<usize>>,
    doubtful: Vec<usize>,
    input: Vec<u8>,
    rare: Buffer<f32>,
}

impl Sheet {
    /// The answers that are missing from the end are far behind the best.
    #[inline]
    pub(super) fn row(&self, word: usize) -> &[f32] {
        &self.scores[self.rows[word].clone()]
    }
}

impl Choices {
    pub(super) fn read(
        reader: &mut Reader,
        inputs: usize,
        count: usize,
        in_two_steps: bool,
    ) -> Result<Self, Damage> {
        let has_rare = in_two_steps && count > COMMON;
        let first = Matrix::read(reader, inputs, if has_rare { BLOCK } else { count })?;
        let rare = has_rare.then(|| Matrix::read(reader, inputs, count - COMMON)).transpose()?;
        Ok(Self { count, first, rare })
    }

    /// Scores the rare answers of the words where they may be within `margin` of the best.
    pub(super) fn score(&self, cpu: Cpu, input: &[u8], margin: f32, sheet: &mut Sheet) {
        let (stride, width) = (self.first.inputs(), self.first.outputs());
        let words = input.len() / stride;
        let first = sheet.scores.room(words * width);
        cpu.multiply(&self.first, input, stride, Start::Bias, first);
        let scored = if self.rare.is_some() { COMMON } else { self.count };
        sheet.rows.clear();
        sheet.rows.extend((0..words).map(|word| word * width..word * width + scored));
        let Some(matrix) = &self.rare else { return };

        sheet.doubtful.clear();
        sheet.input.clear();
        cpu.vectorise(
            #[inline(always)]
            || {
                for (word, scores) in first.as_chunks::<BLOCK>().0.iter().enumerate() {
                    if scores[COMMON] >= highest(scores) - margin {
                        sheet.doubtful.push(word);
                        sheet.input.extend_from_slice(&input[word * stride..][..stride]);
                    }
                }
            },
        );
        let rare = sheet.rare.room(sheet.doubtful.len() * matrix.outputs());
        cpu.multiply(matrix, &sheet.input, stride, Start::Bias, rare);
        let all = sheet.scores.room(words * width + sheet.doubtful.len() * self.count);
        let (first, whole) = all.split_at_mut(words * width);
        let rows = whole.chunks_exact_mut(self.count).zip(rare.chunks_exact(matrix.outputs()));
        cpu.vectorise(
            #[inline(always)]
            || {
                for (index, (&word, (whole, rare))) in sheet.doubtful.iter().zip(rows).enumerate() {
                    let (common, rare) = (&first[word * width..], &rare[..self.count - COMMON]);
                    let shift = common[COMMON] - log_sum_exp(rare);
                    whole[..COMMON].copy_from_slice(&common[..COMMON]);
                    whole[COMMON..].iter_mut().zip(rare).for_each(|(out, own)| *out = own + shift);
                    let start = words * width + index * self.count;
                    sheet.rows[word] = start..start + self.count;
                }
            },
        );
    }
}
