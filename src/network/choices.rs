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
use crate::text::wire::{Damage, Reader, ensure};

/// How many answers are common. The output after them is for "a rare one".
pub(crate) const COMMON: usize = BLOCK - 1;
/// How far behind the best an answer is that was added after training: beyond any search's margin.
const UNTRAINED: f32 = 50.0;

pub(crate) struct Choices {
    /// How many answers were trained.
    pub(crate) count: usize,
    pub(crate) first: Matrix,
    /// Without it, `first` scores every answer.
    pub(crate) rare: Option<Matrix>,
}

/// The scores of one sentence's words.
#[derive(Default)]
pub(crate) struct Sheet {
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
    pub(crate) fn row(&self, word: usize) -> &[f32] {
        &self.scores[self.rows[word].clone()]
    }
}

impl Choices {
    pub(super) fn read(reader: &mut Reader, inputs: usize) -> Result<Self, Damage> {
        let (count, has_rare) = (reader.size()?, reader.flag()?);
        let fewest = if has_rare { COMMON + 1 } else { 1 };
        ensure((fewest..=u16::MAX.into()).contains(&count), "it has an odd number of answers")?;
        let first = Matrix::read(reader, inputs, if has_rare { BLOCK } else { count })?;
        let rare = has_rare.then(|| Matrix::read(reader, inputs, count - COMMON)).transpose()?;
        Ok(Self { count, first, rare })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.size(self.count);
        writer.flag(self.rare.is_some());
        self.first.write(writer);
        self.rare.iter().for_each(|rare| rare.write(writer));
    }

    /// Scores the rare answers of the words where they may be within `margin` of the best.
    /// A whole row has `answers` scores, of which any beyond the trained ones are far behind.
    pub(super) fn score(
        &self,
        cpu: Cpu,
        input: &[u8],
        answers: usize,
        margin: f32,
        sheet: &mut Sheet,
    ) {
        let (stride, width) = (self.first.inputs(), self.first.outputs());
        let words = input.len() / stride;
        let first = sheet.scores.room(words * width);
        cpu.multiply(&self.first, input, stride, Start::Bias, first);
        let scored = if self.rare.is_some() { COMMON } else { self.count };
        sheet.rows.clear();
        sheet.rows.extend((0..words).map(|word| word * width..word * width + scored));
        sheet.doubtful.clear();
        if let Some(matrix) = &self.rare {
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
        } else if answers > scored {
            sheet.doubtful.extend(0..words);
        }

        let all = sheet.scores.room(words * width + sheet.doubtful.len() * answers);
        let (first, whole) = all.split_at_mut(words * width);
        cpu.vectorise(
            #[inline(always)]
            || {
                let rows = sheet.doubtful.iter().zip(whole.chunks_exact_mut(answers));
                for (index, (&word, whole)) in rows.enumerate() {
                    let common = &first[word * width..];
                    let (trained, untrained) = whole.split_at_mut(self.count);
                    trained[..scored].copy_from_slice(&common[..scored]);
                    if let Some(matrix) = &self.rare {
                        let rare = &sheet.rare[index * matrix.outputs()..][..self.count - COMMON];
                        let shift = common[COMMON] - log_sum_exp(rare);
                        trained[COMMON..]
                            .iter_mut()
                            .zip(rare)
                            .for_each(|(out, own)| *out = own + shift);
                    }
                    if !untrained.is_empty() {
                        untrained.fill(highest(trained) - UNTRAINED);
                    }
                    let start = words * width + index * answers;
                    sheet.rows[word] = start..start + answers;
                }
            },
        );
    }
}
