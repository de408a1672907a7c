//! A first, cheap score for each seam as the end of a sentence, from the four words around it.

use std::ops::Range;

use super::buffer::Buffer;
use super::matrix::{Matrix, Start};
use super::shape::rectify;
use super::simd::Cpu;
use super::splitter::INPUT;
use crate::text::wire::{Damage, Reader};

/// Two words before the seam, and two after.
pub(crate) const WORDS: usize = 4;
pub(crate) const HIDDEN: usize = 16;

pub(crate) struct Screen {
    /// What a word adds to the hidden layer of each seam near it.
    pub(crate) shares: Matrix,
    pub(crate) boundary: [f32; HIDDEN],
    pub(crate) bias: f32,
}

/// The words of `run` around the seam after `word`, each with its place among the four.
#[inline(always)]
pub(crate) fn neighbours(
    word: usize,
    run: Range<usize>,
) -> impl Iterator<Item = (usize, usize)> + Clone {
    let near = (word.saturating_sub(1).max(run.start)..run.end.min(word + 3)).map(|near| near + 1);
    near.map(move |after| (after - 1, after - word))
}

impl Screen {
    pub(super) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let (shares, weights) =
            (Matrix::read(reader, INPUT, WORDS * HIDDEN)?, reader.floats(HIDDEN)?);
        let boundary = std::array::from_fn(|unit| weights[unit]);
        Ok(Self { shares, boundary, bias: reader.floats(1)?[0] })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        self.shares.write(writer);
        writer.numbers(&self.boundary);
        writer.numbers(&[self.bias]);
    }

    /// Fills `scores` with the log odds of an end after each word. `shares` is scratch space.
    pub(super) fn score(
        &self,
        cpu: Cpu,
        input: &[u8],
        shares: &mut Buffer<f32>,
        scores: &mut [f32],
    ) {
        let count = input.len() / INPUT;
        let shares = shares.room(count * WORDS * HIDDEN);
        cpu.multiply(&self.shares, input, INPUT, Start::Bias, shares);
        let shares = shares.as_chunks::<HIDDEN>().0;
        cpu.vectorise(
            #[inline(always)]
            || {
                for (seam, score) in scores.iter_mut().enumerate() {
                    let mut sums = [0.0; HIDDEN];
                    for (word, place) in neighbours(seam, 0..count) {
                        let share = &shares[word * WORDS + place];
                        sums.iter_mut().zip(share).for_each(|(sum, share)| *sum += share);
                    }
                    let terms = sums.into_iter().zip(self.boundary).map(|(x, w)| rectify(x) * w);
                    *score = terms.sum::<f32>() + self.bias;
                }
            },
        );
    }
}
