//! The types, tags and relations that a treebank has often enough to learn.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ahash::HashMap;

use crate::parser::convert::{Order, convert};
use crate::parser::labels::is_plain_label;
use crate::{Sentence, Word};

const FEWEST: usize = 3;
/// A relation that the treebank lacks is learned if model-labelled text has it this often.
const FEWEST_LABELLED: usize = 100;
/// For English. The kernels score 64 outputs at a time, and the rarest tags are not worth 64 more.
const MOST_ENGLISH_TAGS: usize = 255;
/// An answer is numbered in sixteen bits.
const MOST_LABELS: usize = 65_000;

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
    /// `labelled` has the counts of the relations in model-labelled text.
    pub(crate) fn new(treebank: &[Sentence], order: Order, labelled: &RelationCounts) -> Self {
        let (fewest, most) =
            if order == Order::English { (FEWEST, MOST_ENGLISH_TAGS) } else { (1, MOST_LABELS) };
        let words =
            treebank.iter().flat_map(Sentence::words).filter(|word| !word.upos().is_empty());
        let mut tags = common(words.map(|word| tag(&word)), fewest);
        tags.truncate(most);
        let mut known = common(treebank.iter().flat_map(relations).map(String::from), fewest);
        for (relation, &count) in &labelled.0 {
            if count >= FEWEST_LABELLED && !known.contains(relation) {
                known.push(relation.clone());
            }
        }
        known.truncate(MOST_LABELS);
        Self::of(tags, known)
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

#[derive(Default)]
pub(crate) struct RelationCounts(BTreeMap<String, usize>);

impl RelationCounts {
    pub(crate) fn add(&mut self, sentence: &Sentence) {
        relations(sentence).for_each(|name| *self.0.entry(name.into()).or_default() += 1);
    }
}

/// Those of the words that are not the root.
fn relations(sentence: &Sentence) -> impl Iterator<Item = &str> {
    let names = sentence.words().filter(|word| word.head() != 0).map(|word| word.deprel());
    names.filter(|&name| !matches!(name, "" | "root") && is_plain_label(name))
}

/// The types that a grammar for this treebank should have, commonest first.
pub(crate) fn common_types(sentences: &[Sentence], order: Order) -> Vec<String> {
    let converted = sentences.iter().filter_map(|sentence| convert(sentence, order));
    common(converted.flat_map(|converted| converted.types), FEWEST)
}

fn common(values: impl Iterator<Item = String>, fewest: usize) -> Vec<String> {
    let mut counts = BTreeMap::<String, usize>::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().filter(|(_, count)| *count >= fewest).collect();
    counts.sort_by_key(|(_, count)| Reverse(*count));
    counts.into_iter().map(|(value, _)| value).collect()
}

/// A misspelling cannot be told from its tag, so that feature is not learned.
fn tag(word: &Word) -> String {
    let feats: Vec<_> = word.feats().split('|').filter(|&item| item != "Typo=Yes").collect();
    [word.upos(), word.xpos(), &feats.join("|")].join("\t")
}
