//! The likeliest names that each word's scores allow, by Viterbi's method.
//!
//! Tag 0 is no name. An odd tag starts a name, and the tag after it goes on with that name.

use std::ops::Range;

use crate::network::best::{best_answer, highest};
use crate::network::shape::{exp_of_negative, log_sum_exp};

#[derive(Debug, PartialEq)]
pub(super) struct Name {
    pub(super) words: Range<usize>,
    pub(super) label: usize,
    pub(super) confidence: f32,
}

#[derive(Default)]
pub(super) struct Decoder {
    /// For each word and tag, the score of the best path to it.
    paths: Vec<f32>,
    tags: Vec<usize>,
}

fn goes_on(tag: usize) -> bool {
    tag > 0 && tag.is_multiple_of(2)
}

impl Decoder {
    /// Gives the names of one sentence in order. None goes on at a word that `must_start`.
    pub(super) fn decode(
        &mut self,
        rows: &[&[f32]],
        must_start: impl Fn(usize) -> bool,
        mut take: impl FnMut(Name),
    ) {
        self.tags.clear();
        self.tags.extend(
            rows.iter()
                .map(|row| if row[0] >= highest(row) { 0 } else { best_answer(row, |_| true) }),
        );
        let fits = |word: usize| {
            let tag = self.tags[word];
            !goes_on(tag)
                || word > 0 && (tag - 1..=tag).contains(&self.tags[word - 1]) && !must_start(word)
        };
        // Most often each word's best tag fits the one before.
        if !(0..rows.len()).all(fits) {
            self.search(rows, must_start);
        }
        let chance = |word: usize, tag: usize| {
            exp_of_negative((rows[word][tag] - log_sum_exp(rows[word])).min(0.0))
        };
        let mut start = 0;
        for run in self.tags.chunk_by(|_, &next| goes_on(next)) {
            let words = start..start + run.len();
            start = words.end;
            if run[0] > 0 {
                let ends = if start < rows.len() { 1.0 - chance(start, run[0] + 1) } else { 1.0 };
                let least =
                    words.clone().map(|word| chance(word, self.tags[word])).fold(ends, f32::min);
                take(Name { words, label: run[0] / 2, confidence: least });
            }
        }
    }

    fn search(&mut self, rows: &[&[f32]], must_start: impl Fn(usize) -> bool) {
        let (Self { paths, tags }, count) = (self, rows[0].len());
        paths.clear();
        for (word, row) in rows.iter().enumerate() {
            let last = word.saturating_sub(1) * count;
            let best = if word == 0 { 0.0 } else { highest(&paths[last..]) };
            let may_go_on = word > 0 && !must_start(word);
            for (tag, score) in row.iter().enumerate() {
                let before = match goes_on(tag) {
                    true if may_go_on => paths[last + tag - 1].max(paths[last + tag]),
                    true => f32::MIN,
                    false => best,
                };
                paths.push(before + score);
            }
        }
        let mut next = 0;
        for (tag, paths) in tags.iter_mut().zip(paths.chunks_exact(count)).rev() {
            *tag = best_answer(paths, |tag| !goes_on(next) || (next - 1..=next).contains(&tag));
            next = *tag;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(rows: &[[f32; 5]], must_start: usize) -> Vec<(Range<usize>, usize)> {
        let (rows, mut names) = (Vec::from_iter(rows.iter().map(|row| &row[..])), Vec::new());
        let take = |name: Name| names.push((name.words, name.label));
        Decoder::default().decode(&rows, |word| word == must_start, take);
        names
    }

    #[test]
    fn a_name_has_one_label_and_a_start() {
        let rows = [
            [9., 0., 0., 0., 0.],
            [0., 5., 0., 4., 0.],
            [0., 0., 0., 1., 7.],
            [9., 0., 0., 0., 0.],
        ];
        assert_eq!(names(&rows, 0), [(1..3, 1)]);
        assert_eq!(names(&rows, 2), [(1..2, 0), (2..3, 1)]);
        assert_eq!(names(&rows[2..], 0), [(0..1, 1)]);
    }
}
