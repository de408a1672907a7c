//! Turns a treebank into numbers: the features of each word, and the answers to learn.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::english::convert::{Converted, convert};
use crate::english::network::shape::{SPACING, spacing};
use crate::english::network::vocabulary::{Keys, Kind, WordData};
use crate::english::words::normalize;
use crate::{Sentence, Word};

/// Rarer features, tags and types cannot be learned.
const FEWEST_OF_A_FORM: usize = 2;
const FEWEST_OF_OTHERS: usize = 3;
/// The kernels score 64 outputs at a time, and the rarest tags are not worth 64 more.
const MOST_TAGS: usize = 256;

/// A word's spelling, as the network sees it.
pub(super) struct Spelling {
    /// The row of each feature, and its chance of being dropped.
    pub(super) features: Vec<(usize, f32)>,
    pub(super) vector: Option<usize>,
}

pub(super) struct ExampleWord {
    pub(super) spelling: Spelling,
    /// The spelling in lower case and in capitals, for text that is typed all in one of them.
    pub(super) recased: [Spelling; 2],
    pub(super) spacing: [f32; SPACING],
    pub(super) lag_type: Option<usize>,
    pub(super) tag: Option<usize>,
    pub(super) relation: Option<usize>,
    /// Both count from 1, with 0 for the root.
    pub(super) lag_head: usize,
    pub(super) head: usize,
}

pub(super) struct Example {
    pub(super) words: Vec<ExampleWord>,
    pub(super) starts_paragraph: bool,
    /// The last word is a full stop on which nothing depends.
    pub(super) ends_in_stop: bool,
}

/// Everything that the network has a row or an output for.
pub(super) struct Inventory {
    pub(super) word_data: WordData,
    pub(super) features: Keys,
    feature_counts: Vec<usize>,
    pub(super) type_count: usize,
    /// UPOS, XPOS and FEATS, joined by tabs.
    pub(super) tags: Vec<String>,
    pub(super) relations: Vec<String>,
}

/// The values that occur often enough to learn, commonest first.
fn common(values: impl Iterator<Item = String>) -> Vec<String> {
    let mut counts = BTreeMap::<String, usize>::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().filter(|(_, n)| *n >= FEWEST_OF_OTHERS).collect();
    counts.sort_by_key(|(_, count)| Reverse(*count));
    counts.into_iter().map(|(value, _)| value).collect()
}

/// The types that a grammar for this treebank should have, commonest first.
pub(crate) fn common_types(sentences: &[Sentence]) -> Vec<String> {
    common(sentences.iter().filter_map(convert).flat_map(|converted| converted.types))
}

/// A misspelling cannot be told from its tag, so that feature is not learned.
fn tag(word: &Word) -> String {
    let feats: Vec<_> = word.feats().split('|').filter(|&item| item != "Typo=Yes").collect();
    [word.upos(), word.xpos(), &feats.join("|")].join("\t")
}

impl Inventory {
    pub(super) fn new(sentences: &[Sentence], word_data: WordData, type_count: usize) -> Self {
        let words = || sentences.iter().flat_map(Sentence::words);
        let (mut form, mut scratch) = (String::new(), String::new());
        let mut counts = BTreeMap::<u32, (Kind, usize)>::new();
        for word in words() {
            normalize(word.form(), &mut form);
            word_data.describe(&form, &mut scratch, |kind, key| {
                counts.entry(key).or_insert((kind, 0)).1 += 1;
            });
        }
        counts.retain(|_, (kind, count)| {
            *count >= if *kind == Kind::Form { FEWEST_OF_A_FORM } else { FEWEST_OF_OTHERS }
        });
        let mut tags = common(words().map(|word| tag(&word)));
        tags.truncate(MOST_TAGS);
        let dependents = words().filter(|word| word.head() != 0);
        Self {
            word_data,
            features: Keys(counts.keys().copied().collect()),
            feature_counts: counts.values().map(|(_, count)| *count).collect(),
            type_count,
            tags,
            relations: common(dependents.map(|word| word.deprel().to_owned())),
        }
    }

    /// Leaves out sentences that are not trees. `find_type` gives a notation's index.
    pub(super) fn examples(
        &self,
        sentences: &[Sentence],
        find_type: &mut impl FnMut(&str) -> Option<usize>,
    ) -> Vec<Example> {
        let example = |sentence| Some(self.example(sentence, &convert(sentence)?, find_type));
        sentences.iter().filter_map(example).collect()
    }

    fn example(
        &self,
        sentence: &Sentence,
        converted: &Converted,
        find_type: &mut impl FnMut(&str) -> Option<usize>,
    ) -> Example {
        let (mut form, mut space_before) = (String::new(), true);
        let words = sentence.words().enumerate().map(|(index, word)| {
            normalize(word.form(), &mut form);
            let joins_next = (sentence.multiwords.iter())
                .any(|token| token.words.contains(&index) && token.words.contains(&(index + 1)));
            let space_before = std::mem::replace(&mut space_before, word.space_after());
            let tag = tag(&word);
            ExampleWord {
                spelling: self.spell(&form),
                recased: [form.to_lowercase(), form.to_uppercase()].map(|form| self.spell(&form)),
                spacing: spacing(space_before, word.space_after(), joins_next),
                lag_type: find_type(&converted.types[index]),
                tag: self.tags.iter().position(|known| *known == tag),
                relation: self.relations.iter().position(|known| known == word.deprel()),
                lag_head: converted.heads[index],
                head: word.head(),
            }
        });
        Example {
            words: words.collect(),
            starts_paragraph: sentence.starts_paragraph,
            ends_in_stop: converted.types.last().is_some_and(|last| last.starts_with("←ROOT"))
                && sentence.words().last().is_some_and(|last| last.form() == "."),
        }
    }

    fn spell(&self, form: &str) -> Spelling {
        let mut features = Vec::new();
        let vector = self.word_data.describe(form, &mut String::new(), |kind, key| {
            features.extend(self.features.find(key).map(|row| {
                // Rare features are dropped most, so that the network learns to do without them.
                let rarity = 1.0 / (1.0 + self.feature_counts[row] as f32);
                (row, if kind == Kind::Form { 0.15 + rarity } else { 0.1 + 0.5 * rarity })
            }));
        });
        Spelling { features, vector }
    }
}
