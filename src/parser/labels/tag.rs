//! Tags, and the relations that each may have.

use super::relation::Kinds;
use crate::parser::class::Class;

/// A word's UPOS, XPOS and features, which the network chooses together.
pub(super) struct Tag {
    pub(super) upos: Box<str>,
    pub(super) xpos: Box<str>,
    pub(super) feats: Box<str>,
    pub(super) class: Class,
    /// The relations that a word with this tag may have.
    pub(super) relations: Kinds,
    pub(super) is_auxiliary: bool,
    /// It may modify even a function word, as in `not to`.
    pub(super) is_negation: bool,
    /// A plural with no singular, which is its own lemma.
    pub(super) is_plural_only: bool,
}

impl Tag {
    pub(super) fn new(upos: &str, xpos: &str, feats: &str) -> Self {
        let has = |feature: &str| feats.split('|').any(|item| item == feature);
        // A fixed expression acts as one word of the kind that its head names.
        let outside = feats.split('|').find_map(|item| item.strip_prefix("ExtPos="));
        let mut relations = relations(outside.unwrap_or(upos));
        relations.set(Kinds::GOESWITH, upos == "X" && feats.is_empty());
        Self {
            upos: upos.into(),
            xpos: xpos.into(),
            feats: feats.into(),
            class: Class::of(upos),
            relations,
            is_auxiliary: upos == "AUX",
            is_negation: matches!(upos, "PART" | "ADV") && has("Polarity=Neg"),
            is_plural_only: has("Number=Ptan"),
        }
    }

    pub(super) fn is_nominal(&self) -> bool {
        matches!(&*self.upos, "NOUN" | "PROPN" | "PRON")
    }

    /// A name's parts are `flat`, so it neither is nor has a `fixed` word.
    pub(super) fn is_name(&self) -> bool {
        !self.relations.intersects(Kinds::FIXED | Kinds::PUNCT)
    }

    /// The features of the first piece of a word that was typed with a space in it.
    pub(super) fn feats_with_typo(&self) -> String {
        let others = self.feats.split('|').filter(|item| !matches!(*item, "" | "Typo=Yes"));
        let mut items: Vec<_> = others.collect();
        items.insert(items.partition_point(|&item| item < "Typo"), "Typo=Yes");
        items.join("|")
    }
}

fn relations(upos: &str) -> Kinds {
    if upos == "PUNCT" {
        return Kinds::PUNCT | Kinds::ROOT;
    }
    let is = |tags: &str| tags.split(' ').any(|tag| tag == upos);
    let is_no_marker = is("PROPN ADJ PRON DET NUM AUX");
    let mut kinds = Kinds::all() - Kinds::PUNCT;
    kinds.set(Kinds::DET, is("DET PRON"));
    kinds.set(Kinds::NUMMOD, is("NUM NOUN SYM"));
    kinds.set(Kinds::ADVMOD, is("ADV ADJ CCONJ DET PART SYM"));
    kinds.set(Kinds::EXPL, is("PRON DET PART"));
    kinds.set(Kinds::AUX, is("AUX"));
    kinds.set(Kinds::COP, is("AUX PRON DET SYM"));
    kinds.set(Kinds::CASE, !is_no_marker);
    kinds.set(Kinds::MARK, !is_no_marker && !is("NOUN INTJ"));
    kinds.set(Kinds::CC, !is_no_marker && !is("NOUN VERB INTJ"));
    kinds.set(Kinds::FIXED, !is("PROPN"));
    kinds
}
