//! The tags of a model.

use crate::parser::class::Class;
use crate::parser::lemmas::inflections::labels;
use crate::ud::rules::TagRules;

/// A word's UPOS, XPOS and features, which the network chooses together.
pub(super) struct Tag {
    pub(super) upos: Box<str>,
    pub(super) xpos: Box<str>,
    pub(super) feats: Box<str>,
    pub(super) class: Class,
    pub(super) rules: TagRules,
    pub(super) is_personal_pronoun: bool,
    /// A plural with no singular, which is its own lemma.
    pub(super) is_plural_only: bool,
    pub(super) lemma_labels: [u32; 2],
}

impl Tag {
    pub(super) fn new(upos: &str, xpos: &str, feats: &str) -> Self {
        let has = |feature: &str| feats.split('|').any(|item| item == feature);
        Self {
            upos: upos.into(),
            xpos: xpos.into(),
            feats: feats.into(),
            class: Class::of(upos),
            rules: TagRules::new(upos, feats),
            is_personal_pronoun: upos == "PRON" && has("PronType=Prs") && !has("Poss=Yes"),
            is_plural_only: has("Number=Ptan"),
            lemma_labels: labels(upos, xpos, feats),
        }
    }

    /// The features of the first piece of a word that was typed with a space in it.
    pub(super) fn feats_with_typo(&self) -> String {
        let others = self.feats.split('|').filter(|item| !matches!(*item, "" | "Typo=Yes"));
        let mut items: Vec<_> = others.collect();
        items.insert(items.partition_point(|&item| item < "Typo"), "Typo=Yes");
        items.join("|")
    }
}
