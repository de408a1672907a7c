//! Matches the words of two analyses of one text, as the CoNLL 2018 shared task defines it.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use crate::{Sentence, Word};

/// Matching a run of multiword tokens takes the product of its lengths in time and memory.
const LARGEST_REGION: usize = 1 << 22;

pub(super) struct Placed<'a> {
    pub(super) word: Word<'a>,
    /// Where its token is in the text without spaces, in bytes.
    span: Range<usize>,
    is_in_multiword: bool,
    /// The index of its head among all the words.
    pub(super) head: Option<usize>,
    /// The index of its sentence's first word.
    pub(super) first_word: usize,
}

/// A whole file, laid along its text.
#[derive(Default)]
pub(super) struct Analysis<'a> {
    pub(super) text: String,
    pub(super) sentences: Vec<Range<usize>>,
    pub(super) tokens: Vec<Range<usize>>,
    pub(super) words: Vec<Placed<'a>>,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(sentences: &'a [Sentence]) -> Self {
        let mut all = Self::default();
        for sentence in sentences {
            let (start, first_word) = (all.text.len(), all.words.len());
            let mut words = sentence.words();
            let mut multiwords = sentence.multiwords.iter().peekable();
            for (token, form) in sentence.tokens() {
                let token_start = all.text.len();
                all.text.extend(form.nfc().filter(|character| !character.is_whitespace()));
                let span = token_start..all.text.len();
                let multiword = multiwords.next_if(|multiword| multiword.words == token);
                for word in words.by_ref().take(token.len()) {
                    let head = word.head().checked_sub(1).map(|head| first_word + head);
                    all.words.push(Placed {
                        word,
                        span: span.clone(),
                        is_in_multiword: multiword.is_some(),
                        head,
                        first_word,
                    });
                }
                all.tokens.push(span);
            }
            all.sentences.push(start..all.text.len());
        }
        all
    }

    /// The words whose tokens lie inside `region`.
    fn inside(&self, region: &Range<usize>) -> Range<usize> {
        let first = self.words.partition_point(|word| word.span.start < region.start);
        first..self.words.partition_point(|word| word.span.end <= region.end).max(first)
    }
}

/// For each of the system's words, the gold word that it is. The texts must be equal.
pub(super) fn align(gold: &Analysis, system: &Analysis) -> Vec<Option<usize>> {
    let same_span = |own: &Placed| {
        let at = gold.words.partition_point(|word| word.span.start < own.span.start);
        gold.words.get(at).is_some_and(|word| word.span == own.span).then_some(at)
    };
    let mut partners: Vec<_> = system.words.iter().map(same_span).collect();
    for region in multiword_regions(gold, system) {
        let (gold_words, system_words) = (gold.inside(&region), system.inside(&region));
        let forms = |words: &[Placed]| {
            words.iter().map(|own| own.word.form().to_lowercase()).collect::<Vec<_>>()
        };
        let partners = &mut partners[system_words.clone()];
        partners.fill(None);
        if gold_words.len().saturating_mul(system_words.len()) <= LARGEST_REGION {
            let common = common_subsequence(
                &forms(&gold.words[gold_words.clone()]),
                &forms(&system.words[system_words]),
            );
            common
                .into_iter()
                .for_each(|(theirs, own)| partners[own] = Some(gold_words.start + theirs));
        }
    }
    partners
}

/// The stretches of text covered by multiword tokens, with those that overlap joined.
fn multiword_regions(gold: &Analysis, system: &Analysis) -> Vec<Range<usize>> {
    let words = gold.words.iter().chain(&system.words).filter(|word| word.is_in_multiword);
    let mut regions: Vec<_> = words.map(|word| word.span.clone()).collect();
    regions.sort_by_key(|region| region.start);
    regions.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        kept.end = if overlaps { kept.end.max(next.end) } else { kept.end };
        overlaps
    });
    regions
}

/// The positions of a longest common subsequence.
fn common_subsequence(left: &[String], right: &[String]) -> Vec<(usize, usize)> {
    let mut longest = vec![vec![0_u32; right.len() + 1]; left.len() + 1];
    for i in (0..left.len()).rev() {
        for j in (0..right.len()).rev() {
            let skipping = longest[i + 1][j].max(longest[i][j + 1]);
            longest[i][j] = if left[i] == right[j] { longest[i + 1][j + 1] + 1 } else { skipping };
        }
    }
    let (mut pairs, mut i, mut j) = (Vec::new(), 0, 0);
    while i < left.len() && j < right.len() {
        if left[i] == right[j] {
            pairs.push((i, j));
            (i, j) = (i + 1, j + 1);
        } else if longest[i + 1][j] == longest[i][j] {
            i += 1;
        } else {
            j += 1;
        }
    }
    pairs
}
