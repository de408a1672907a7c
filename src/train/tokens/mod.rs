//! Learns where any language's tokens end, and which of them are several words.

mod contractions;
mod cuts;

use fastrand::Rng;

use crate::Sentence;
use crate::parser::tokens::Tokenizer;
use crate::parser::tokens::atoms::{Seam, Seams, letters};
use crate::text::script::Script;

/// Sentences are read this many at a time, so that their ends are learned too.
const RUN: usize = 8;
/// A kind of seam that was seen less often is judged by its scripts alone.
const FEWEST_SEEN: usize = 30;
/// A kind of seam is closed if it is a cut less than once in so many times.
const TIMES_TO_A_CUT: usize = 1000;
/// A space is open only if it was inside a token this often.
const FEWEST_SPACES: usize = 3;

/// Running text, and the bytes at which its tokens start.
#[derive(Default)]
struct Passage {
    text: String,
    starts: Vec<usize>,
}

impl Passage {
    fn is_cut(&self, byte: usize) -> bool {
        self.starts.binary_search(&byte).is_ok()
    }
}

/// Text that has been split into tokens.
pub(crate) struct SplitText {
    passages: Vec<Passage>,
    sentences: usize,
    is_unspaced: bool,
}

impl SplitText {
    /// Empty, for the language of the treebank.
    pub(crate) fn like(treebank: &[Sentence]) -> Self {
        Self { passages: Vec::new(), sentences: 0, is_unspaced: is_unspaced(treebank) }
    }

    pub(crate) fn add(&mut self, sentence: &Sentence) {
        if self.sentences.is_multiple_of(RUN) {
            self.passages.push(Passage::default());
        }
        self.sentences += 1;
        let Some(Passage { text, starts }) = self.passages.last_mut() else { return };
        for (words, token) in sentence.tokens() {
            starts.push(text.len());
            text.push_str(token);
            // A treebank has one habit after a sentence's last mark, but writers have both.
            let is_last = words.end == sentence.words.len();
            let is_free = self.is_unspaced && is_last && token.ends_with(is_sign);
            let is_spaced = is_last || sentence.words[words.end - 1].space_after;
            if is_spaced && !(is_free && self.sentences.is_multiple_of(2)) {
                text.push(' ');
            }
        }
    }
}

pub(super) fn is_sign(character: char) -> bool {
    Script::of(character).is_sign()
}

/// Whether the language mostly has no space between its words.
pub(super) fn is_unspaced(treebank: &[Sentence]) -> bool {
    let words = treebank.iter().flat_map(|sentence| &sentence.words);
    3 * words.clone().filter(|word| word.space_after).count() < words.count()
}

/// `other` was split by some tool, and counts for less than the treebank.
pub(super) fn train(treebank: &[Sentence], other: &SplitText, seed: u64) -> Tokenizer {
    let mut own = SplitText::like(treebank);
    treebank.iter().for_each(|sentence| own.add(sentence));
    let (seams, random) = (seams(&own.passages), &mut Rng::with_seed(seed));
    let cuts = cuts::train(&seams, &own.passages, &other.passages, random);
    Tokenizer { seams, cuts, contractions: contractions::train(treebank, random) }
}

fn seams(passages: &[Passage]) -> Seams {
    let mut counts = vec![[0_usize; 2]; Seams::COUNT];
    for passage in passages {
        letters(&passage.text, |letter| {
            let is_cut = usize::from(passage.is_cut(letter.bytes.start));
            letter.seam.into_iter().for_each(|seam| counts[seam][is_cut] += 1);
        });
    }
    let seam = |(number, [joins, cuts]): (usize, [usize; 2])| {
        let (is_spaced, scripts) = Seams::kind(number);
        let is_seen = joins + cuts >= FEWEST_SEEN;
        match scripts.map(Script::is_cased_or_digit) {
            _ if is_spaced && joins >= FEWEST_SPACES => Seam::Open,
            _ if is_spaced => Seam::Cut,
            _ if is_seen && cuts * TIMES_TO_A_CUT < joins => Seam::Closed,
            // A foreign word or a number is whole, in a language that seldom has one.
            [true, true] if !is_seen || cuts == 0 => Seam::Closed,
            _ if joins == 0 && scripts.into_iter().any(Script::is_sign) => Seam::Cut,
            _ if joins + cuts == 0 && scripts[0] == scripts[1] => Seam::Closed,
            _ => Seam::Open,
        }
    };
    Seams(counts.into_iter().enumerate().map(seam).collect())
}

/// A weight that learns by AdaGrad (Duchi, Hazan and Singer).
#[derive(Clone, Copy, Default)]
struct Weight {
    value: f32,
    squares: f32,
}

impl Weight {
    fn step(&mut self, slope: f32, rate: f32) {
        self.squares += slope * slope;
        self.value -= rate * slope / (self.squares + 0.1).sqrt();
    }
}

#[cfg(test)]
mod tests;
