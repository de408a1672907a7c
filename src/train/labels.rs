//! The types, tags and relations that a treebank has often enough to learn.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ahash::HashMap;

use crate::parser::convert::convert;
use crate::{Sentence, Word};

const FEWEST: usize = 3;
/// The kernels score 64 outputs at a time, and the rarest tags are not worth 64 more.
const MOST_TAGS: usize = 255;

/// Both lists have the commonest first.
#[derive(Clone)]
pub(crate) struct LabelSet {
    /// UPOS, XPOS and FEATS, joined by tabs.
    pub(super) tags: Vec<String>,
    pub(super) relations: Vec<String>,
    /// The place of each in its list. Only tags have tabs, so no key is both.
    places: HashMap<String, usize>,
}

impl LabelSet {
    pub(crate) fn new(treebank: &[Sentence]) -> Self {
        let words = || treebank.iter().flat_map(Sentence::words);
        let mut tags = common(words().map(|word| tag(&word)));
        tags.truncate(MOST_TAGS);
        let dependents = words().filter(|word| word.head() != 0);
        Self::of(tags, common(dependents.map(|word| word.deprel().to_owned())))
    }

    pub(super) fn of(tags: Vec<String>, relations: Vec<String>) -> Self {
        let places = [&tags, &relations].into_iter().flat_map(|list| list.iter().cloned().zip(0..));
        Self { places: places.collect(), tags, relations }
    }

    pub(super) fn tag(&self, word: &Word) -> Option<usize> {
        self.places.get(&tag(word)).copied()
    }

    pub(super) fn relation(&self, word: &Word) -> Option<usize> {
        self.places.get(word.deprel()).copied()
    }
}

/// The types that a grammar for this treebank should have, commonest first.
pub(crate) fn common_types(sentences: &[Sentence]) -> Vec<String> {
    common(sentences.iter().filter_map(convert).flat_map(|converted| converted.types))
}

fn common(values: impl Iterator<Item = String>) -> Vec<String> {
    let mut counts = BTreeMap::<String, usize>::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().filter(|(_, count)| *count >= FEWEST).collect();
    counts.sort_by_key(|(_, count)| Reverse(*count));
    counts.into_iter().map(|(value, _)| value).collect()
}

/// A misspelling cannot be told from its tag, so that feature is not learned.
fn tag(word: &Word) -> String {
    let feats: Vec<_> = word.feats().split('|').filter(|&item| item != "Typo=Yes").collect();
    [word.upos(), word.xpos(), &feats.join("|")].join("\t")
}
