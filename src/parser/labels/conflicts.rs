//! Settles the rules that concern two words: the one with less to lose changes its labels.

use super::choice::{Choice, Chooser};
use super::{Labels, Spelling};
use crate::Relation::{Dep, Nsubj};
use crate::Sentence;
use crate::lag::ids::WordId;
use crate::ud::rules::{Kinds, Labelled, RelationRules, UNIQUE};

/// A word, and the relations that it would have to give up to end a conflict.
type Remedy = (WordId, Kinds);

/// For each head, the dependent that holds each of [`UNIQUE`].
pub(super) type Holders = Vec<[Option<WordId>; 2]>;

pub(super) struct Draft<'a> {
    pub(super) chooser: &'a Chooser<'a>,
    pub(super) choices: &'a mut [Choice],
    pub(super) spelling: &'a mut Spelling,
}

impl Draft<'_> {
    /// A word never takes back a relation but `dep`, and it leaves `dep` only for one that it has
    /// not had. So this ends. Only labels that the caller fixed can be left in conflict.
    pub(super) fn settle(&mut self, holders: &mut Holders) {
        let Chooser {
            labels: Labels { tags, language, .. },
            sentence: Sentence { words, .. },
            tree,
            ..
        } = self.chooser;
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            holders.clear();
            holders.resize(self.choices.len(), [None; 2]);
            for word in WordId::up_to(words.len()) {
                let Some(head) = words[word].head.word() else { continue };
                let tag = |word: WordId| &tags[self.choices[word].tag].rules;
                let rules = |word| (tag(word), self.relation(word));
                let (labelled, kind) = (Labelled { words, tree, rules }, self.relation(word).kind);
                if !labelled.may_be_under(word, head) {
                    has_changed |= self.apply_cheapest(&self.remedies_under(word, head));
                } else if labelled.company_fault(word, head).is_some() {
                    has_changed |= self.apply_cheapest(&[(word, kind)]);
                } else if language.usage.needs_subjects && labelled.is_lost_subject(word, head) {
                    has_changed |= self.apply_cheapest(&[(word, !Kinds::of(&[Nsubj]))]);
                } else if let Some(at) = UNIQUE.iter().position(|unique| unique.contains(kind)) {
                    let rival = holders[head][at].replace(word);
                    let rival =
                        rival.filter(|&rival| UNIQUE[at].contains(self.relation(rival).kind));
                    if let Some(rival) = rival {
                        has_changed |= self.apply_cheapest(&[word, rival].map(|w| (w, UNIQUE[at])));
                    }
                }
            }
        }
    }

    fn relation(&self, word: WordId) -> &RelationRules {
        &self.chooser.labels.relations[self.choices[word].relation].rules
    }

    /// The word takes a relation that its head's allows, or the head one that allows the word's.
    fn remedies_under(&self, word: WordId, head: WordId) -> [Remedy; 2] {
        let kind = self.relation(word).kind;
        let relations = self.chooser.labels.relations.iter().map(|relation| relation.rules);
        let refusing = relations.filter(|relation| !relation.dependents.contains(kind));
        [(word, !self.relation(head).dependents), (head, refusing.map(|r| r.kind).collect())]
    }

    /// False if no remedy can be applied.
    #[cold]
    fn apply_cheapest(&mut self, remedies: &[Remedy]) -> bool {
        let mut cheapest: Option<(f32, WordId, Choice)> = None;
        for &(word, kinds) in remedies {
            let old = self.choices[word];
            let Some(new) = self.chooser.best_without(word, old.banned | kinds, self.spelling)
            else {
                continue;
            };
            let loss = self.chooser.score(word, old) - self.chooser.score(word, new);
            if cheapest.is_none_or(|(least, ..)| loss < least) {
                // Any word can be `dep`, so keeping that open leaves every conflict a remedy.
                let banned = (old.banned | self.relation(word).kind) - Kinds::of(&[Dep]);
                cheapest = Some((loss, word, Choice { banned, ..new }));
            }
        }
        cheapest.map(|(_, word, choice)| self.choices[word] = choice).is_some()
    }
}
