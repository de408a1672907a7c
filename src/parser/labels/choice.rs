//! Chooses one word's tag and relation, by their scores and the rules that concern it alone.

use super::relation::{Bond, Relation};
use super::tag::Tag;
use super::{Fixed, Labels, Spelling};
use crate::Relation::Root;
use crate::Sentence;
use crate::lag::ids::WordId;
use crate::network::best::best_answer;
use crate::network::decisions::Scores;
use crate::parser::catalog::Catalog;
use crate::parser::universal::{Typed, Universal};
use crate::ud::rules::{Kinds, RelationRules};
use crate::ud::tree::Tree;

/// What a relation loses if the word's type does not expect it.
const MISFIT: f32 = 6.0;
/// The score of a label that the network has none for.
const LAST_RESORT: f32 = -1e6;

/// Indices of a tag and a relation.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) tag: usize,
    pub(super) relation: usize,
    /// Relations that it has had to give up.
    pub(super) banned: Kinds,
}

/// All that is known of a sentence that has its tree.
pub(super) struct Chooser<'a> {
    pub(super) labels: &'a Labels,
    pub(super) catalog: &'a Catalog,
    pub(super) universal: &'a Universal,
    pub(super) scores: &'a Scores<'a>,
    pub(super) sentence: &'a Sentence,
    pub(super) fixed: &'a [Fixed],
    pub(super) tree: &'a Tree,
}

impl Chooser<'_> {
    /// The best tag with the best relation, unless they do not go together.
    pub(super) fn first_choice(&self, word: WordId, spelling: &mut Spelling) -> Choice {
        let Labels { tags, relations, .. } = self.labels;
        let (admits, fits) = (self.admits(word), self.fits(word));
        let choice = Choice {
            tag: best_answer(self.scores.tags(word), |tag| admits(&tags[tag])),
            relation: self.given_relation(word).unwrap_or_else(|| {
                best_answer(self.scores.relations(word), |relation| fits(&relations[relation]))
            }),
            banned: Kinds::empty(),
        };
        let (tag, rules) = (&tags[choice.tag], &relations[choice.relation].rules);
        if !self.labels.are_ruled
            || self.has_place(word, rules) && self.agree(word, tag, rules, spelling)
        {
            return choice;
        }
        self.best_without(word, Kinds::empty(), spelling).unwrap_or(choice)
    }

    /// The best pair whose relation is of none of these kinds.
    pub(super) fn best_without(
        &self,
        word: WordId,
        kinds: Kinds,
        spelling: &mut Spelling,
    ) -> Option<Choice> {
        let Labels { tags, relations, .. } = self.labels;
        let (admits, given) = (self.admits(word), self.given_relation(word));
        let top_tag = best_answer(self.scores.tags(word), |tag| admits(&tags[tag]));
        let last_resort = self.fixed_tag(word).is_none().then_some(tags.len() - 1);
        // To end a conflict, no comma becomes an adverb, and no word becomes punctuation.
        let is_mark = |tag: &Tag| &*tag.upos == "PUNCT";
        let is_credible = |tag: &Tag| match is_mark(&tags[top_tag]) {
            _ if self.sentence.form(word).contains(char::is_alphanumeric) => !is_mark(tag),
            true => matches!(&*tag.upos, "PUNCT" | "SYM" | "X"),
            false => true,
        };
        let mut best = (f32::MIN, None);
        for (relation, Relation { rules, .. }) in relations.iter().enumerate() {
            let with = |tag| Choice { tag, relation, banned: Kinds::empty() };
            if given.is_some_and(|given| given != relation)
                || kinds.contains(rules.kind)
                || self.score(word, with(top_tag)) <= best.0
                || !self.has_place(word, rules)
            {
                continue;
            }
            let own_score = self.relation_score(word, relation);
            let scored = (0..self.scores.tags(word).len()).filter(|&tag| admits(&tags[tag]));
            for tag in scored.chain(last_resort) {
                let score = own_score + self.tag_score(word, tag);
                if score > best.0
                    && (tag == top_tag || is_credible(&tags[tag]))
                    && self.agree(word, &tags[tag], rules, spelling)
                {
                    best = (score, Some(with(tag)));
                }
            }
        }
        best.1
    }

    pub(super) fn score(&self, word: WordId, choice: Choice) -> f32 {
        self.relation_score(word, choice.relation) + self.tag_score(word, choice.tag)
    }

    fn tag_score(&self, word: WordId, tag: usize) -> f32 {
        self.scores.tags(word).get(tag).copied().unwrap_or(LAST_RESORT)
    }

    fn relation_score(&self, word: WordId, relation: usize) -> f32 {
        let misfit = if self.fits(word)(&self.labels.relations[relation]) { 0.0 } else { MISFIT };
        match self.scores.relations(word).get(relation) {
            _ if self.sentence.words[word].head == WordId::ROOT => 0.0,
            score => score.copied().unwrap_or(LAST_RESORT) - misfit,
        }
    }

    /// The tags of the class of the word's type that the caller allows.
    fn admits(&self, word: WordId) -> impl Fn(&Tag) -> bool {
        let (in_class, fixed) = (self.in_class(word), self.fixed_tag(word));
        move |tag| in_class(tag) && fixed.is_none_or(|fixed| fixed.admits(tag))
    }

    fn in_class(&self, word: WordId) -> impl Fn(&Tag) -> bool + use<> {
        let class = self.catalog[self.sentence.words[word].type_number].class;
        move |tag| class.is_none_or(|class| tag.class == class)
    }

    /// What the caller asks of the word's tag, if its type allows that.
    fn fixed_tag(&self, word: WordId) -> Option<&Fixed> {
        let fixed = self.fixed.get(word.index()).filter(|fixed| fixed.names_tag())?;
        let in_class = self.in_class(word);
        self.labels.tags.iter().any(|tag| in_class(tag) && fixed.admits(tag)).then_some(fixed)
    }

    /// The root's relation, or the one that the caller asks for if the word's type allows it.
    fn given_relation(&self, word: WordId) -> Option<usize> {
        if self.sentence.words[word].head == WordId::ROOT {
            return Some(self.labels.relations.len() - 1);
        }
        let (name, fits) = (self.fixed.get(word.index())?.deprel.as_deref()?, self.fits(word));
        let is_asked = |known: &Relation| *known.name == *name && known.rules.universal != Root;
        self.labels.relations.iter().position(|known| is_asked(known) && fits(known))
    }

    /// The relations that the word's type expects: an argument's, if it is an argument.
    fn fits(&self, word: WordId) -> impl Fn(&Relation) -> bool + use<> {
        let stranded = self.universal.stranded(word);
        let phrase = stranded.unwrap_or(self.universal.phrase(word));
        let is_marker = stranded.is_none() && self.universal.content(word) != word;
        let is_free = is_marker || !self.sentence.accepted;
        let bonds =
            Bond::expected(self.catalog, phrase, |id| Typed::from(&self.sentence.words[id]));
        move |relation| is_free || bonds.contains(&relation.bond)
    }

    fn has_place(&self, word: WordId, relation: &RelationRules) -> bool {
        relation.place_fault(self.tree, word, self.sentence.words[word].head).is_none()
    }

    /// Whether the tag allows the relation, and the lemma allows both.
    fn agree(
        &self,
        word: WordId,
        tag: &Tag,
        rules: &RelationRules,
        spelling: &mut Spelling,
    ) -> bool {
        let lemmas = self.labels.language.usage.function_verbs.lemmas(&tag.rules, rules);
        tag.rules.relations.contains(rules.kind)
            && (lemmas.is_empty()
                || lemmas.contains(&self.labels.lemma(self.sentence.form(word), tag, spelling)))
    }
}
