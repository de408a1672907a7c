//! Settles the rules that concern two words: the one with less to lose changes its labels.

use super::Spelling;
use super::choice::{Choice, Chooser};
use super::relation::{Kinds, Relation};
use super::tag::Tag;

/// A word, and the relations that it would have to give up to end a conflict.
type Remedy = (usize, Kinds);

/// No word has two dependents of one of these.
const UNIQUE: [Kinds; 2] = [Kinds::SUBJECT, Kinds::OBJ];

/// For each head, the dependent that holds each of [`UNIQUE`].
pub(super) type Holders = Vec<[Option<usize>; 2]>;

pub(super) struct Draft<'a> {
    pub(super) chooser: &'a Chooser<'a>,
    pub(super) choices: &'a mut [Choice],
    pub(super) spelling: &'a mut Spelling,
}

impl Draft<'_> {
    /// A word never takes back a relation but `dep`, and it leaves `dep` only for one that it has
    /// not had. So this ends. Only labels that the caller fixed can be left in conflict.
    pub(super) fn settle(&mut self, holders: &mut Holders) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            holders.clear();
            holders.resize(self.choices.len(), [None; 2]);
            for word in 0..self.choices.len() {
                let Some(head) = self.head(word) else { continue };
                let kind = self.relation(word).kind;
                if !self.may_be_under(word, head) {
                    has_changed |= self.apply_cheapest(&self.remedies_under(word, head));
                } else if self.is_misplaced(word, head) {
                    has_changed |= self.apply_cheapest(&[(word, kind)]);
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

    fn head(&self, word: usize) -> Option<usize> {
        self.chooser.sentence.words[word].head.checked_sub(1)
    }

    fn tag(&self, word: usize) -> &Tag {
        &self.chooser.labels.tags[self.choices[word].tag]
    }

    fn relation(&self, word: usize) -> &Relation {
        &self.chooser.labels.relations[self.choices[word].relation]
    }

    fn may_be_under(&self, word: usize, head: usize) -> bool {
        let (kind, above) = (self.relation(word).kind, self.relation(head));
        above.dependents.contains(kind)
            || kind == Kinds::ADVMOD
                && self.tag(word).is_negation
                && !(Kinds::PUNCT | Kinds::GOESWITH).contains(above.kind)
    }

    /// The word takes a relation that its head's allows, or the head one that allows the word's.
    fn remedies_under(&self, word: usize, head: usize) -> [Remedy; 2] {
        let kind = self.relation(word).kind;
        let relations = self.chooser.labels.relations.iter();
        let refusing = relations.filter(|relation| !relation.dependents.contains(kind));
        [(word, !self.relation(head).dependents), (head, refusing.map(|r| r.kind).collect())]
    }

    /// Whether the word's relation needs other neighbours, or another head, than it has.
    fn is_misplaced(&self, word: usize, head: usize) -> bool {
        let words = &self.chooser.sentence.words;
        let is_dependent = |other: usize, kinds: Kinds| {
            self.head(other) == Some(head) && kinds.contains(self.relation(other).kind)
        };
        match self.relation(word).kind {
            Kinds::OBL => {
                let of_clause = Kinds::SUBJECT | Kinds::OUTER | Kinds::COP;
                Kinds::nominal().contains(self.relation(head).kind)
                    && self.tag(head).is_nominal()
                    && !(0..words.len()).any(|other| is_dependent(other, of_clause))
            }
            Kinds::FIXED => {
                let is_word = |&other: &usize| self.relation(other).kind != Kinds::PUNCT;
                let last = (head + 1..word).rfind(is_word);
                self.tag(head).is_name()
                    || last.is_some_and(|last| !is_dependent(last, Kinds::FIXED))
            }
            Kinds::GOESWITH => !word.checked_sub(1).is_some_and(|last| {
                words[last].space_after && (last == head || is_dependent(last, Kinds::GOESWITH))
            }),
            _ => false,
        }
    }

    /// False if no remedy can be applied.
    #[cold]
    fn apply_cheapest(&mut self, remedies: &[Remedy]) -> bool {
        let mut cheapest: Option<(f32, usize, Choice)> = None;
        for &(word, kinds) in remedies {
            let old = self.choices[word];
            let Some(new) = self.chooser.best_without(word, old.banned | kinds, self.spelling)
            else {
                continue;
            };
            let loss = self.chooser.score(word, old) - self.chooser.score(word, new);
            if cheapest.is_none_or(|(least, ..)| loss < least) {
                // Any word can be `dep`, so keeping that open leaves every conflict a remedy.
                let banned = (old.banned | self.relation(word).kind) - Kinds::DEP;
                cheapest = Some((loss, word, Choice { banned, ..new }));
            }
        }
        cheapest.map(|(_, word, choice)| self.choices[word] = choice).is_some()
    }
}
