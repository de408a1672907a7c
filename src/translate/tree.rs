//! A dependency tree as the translator reads it.

use std::cell::OnceCell;

use super::stranded::rejoin;
use super::vocabulary::{Part, Vocabulary};
use crate::{Sentence, Word};

/// Deeper words stay in English, which bounds the translator's recursion.
const DEEPEST: usize = 48;

pub(super) struct Tree<'a> {
    words: Vec<Word<'a>>,
    /// Each word's head, from 1, and its relation without a subtype.
    arcs: Vec<(usize, &'a str)>,
    children: Vec<Vec<usize>>,
    /// What each clause inside a phrase says.
    clauses: Vec<OnceCell<String>>,
    vocabulary: &'a Vocabulary,
    /// The words that have no head.
    roots: Vec<usize>,
    /// The words that are too deep, or that no root leads to.
    pub(super) strays: Vec<&'a str>,
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    tree: &'a Tree<'a>,
    pub(super) index: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(sentence: &'a Sentence, vocabulary: &'a Vocabulary) -> Self {
        let words: Vec<_> = sentence.words().collect();
        let (mut children, mut roots, mut strays) =
            (vec![Vec::new(); words.len()], Vec::new(), Vec::new());
        let arc =
            |word: &Word<'a>| (word.head(), word.deprel().split(':').next().unwrap_or_default());
        let mut arcs: Vec<_> = words.iter().map(arc).collect();
        rejoin(&words, &mut arcs);
        for (index, word) in words.iter().enumerate() {
            let ancestors = std::iter::successors(Some(index), |&word| arcs[word].0.checked_sub(1));
            match arcs[index].0 {
                _ if ancestors.take(DEEPEST + 1).count() > DEEPEST => strays.push(word.form()),
                0 => roots.push(index),
                head => children[head - 1].push(index),
            }
        }
        let clauses = vec![OnceCell::new(); words.len()];
        Self { words, arcs, children, clauses, vocabulary, roots, strays }
    }

    /// The words below the roots, each before its head.
    pub(super) fn innermost_first(&'a self) -> impl Iterator<Item = Node<'a>> {
        let (mut order, mut next) = (self.roots.clone(), 0);
        while let Some(&index) = order.get(next) {
            order.extend(&self.children[index]);
            next += 1;
        }
        order.into_iter().skip(self.roots.len()).rev().map(|index| Node { tree: self, index })
    }

    pub(super) fn roots(&'a self) -> impl Iterator<Item = Node<'a>> {
        self.roots.iter().map(|&index| Node { tree: self, index })
    }
}

impl<'a> Node<'a> {
    pub(super) fn word(self) -> Word<'a> {
        self.tree.words[self.index]
    }

    /// In lower case. A tree without lemmas has its forms read instead.
    pub(super) fn lemma(self) -> String {
        let word = self.word();
        if word.lemma().is_empty() { word.form() } else { word.lemma() }.to_lowercase()
    }

    /// The relation without its subtype.
    pub(super) fn relation(self) -> &'a str {
        self.tree.arcs[self.index].1
    }

    pub(super) fn vocabulary(self) -> &'a Vocabulary {
        self.tree.vocabulary
    }

    /// What this clause says inside a phrase. It is set before any word above it is translated.
    pub(super) fn clause(self) -> String {
        self.tree.clauses[self.index].get().cloned().unwrap_or_default()
    }

    pub(super) fn set_clause(self, text: String) {
        self.tree.clauses[self.index].get_or_init(|| text);
    }

    pub(super) fn has_feature(self, feature: &str) -> bool {
        self.word().feats().split('|').any(|item| item == feature)
    }

    pub(super) fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.tree.children[self.index].iter().map(move |&index| Self { index, ..self })
    }

    pub(super) fn head(self) -> Option<Self> {
        Some(Self { index: self.tree.arcs[self.index].0.checked_sub(1)?, ..self })
    }

    pub(super) fn child(self, relation: &str) -> Option<Self> {
        self.children().find(|child| child.relation() == relation)
    }

    /// The lemma of the first dependent with this relation, or the empty string.
    pub(super) fn child_lemma(self, relation: &str) -> String {
        self.child(relation).map(Self::lemma).unwrap_or_default()
    }

    /// Whether the word, with its dependents, says something rather than names something.
    pub(super) fn is_predicate(self) -> bool {
        self.part() == Part::Verb
            || ["cop", "nsubj", "csubj"].iter().any(|&relation| self.child(relation).is_some())
    }

    pub(super) fn is_passive(self) -> bool {
        let is_bare_participle = matches!(self.relation(), "acl" | "amod")
            && self.word().xpos() == "VBN"
            && self.child("aux").or(self.child("cop")).is_none();
        is_bare_participle || self.children().any(|child| child.word().deprel() == "aux:pass")
    }

    pub(super) fn is_wh_word(self) -> bool {
        self.has_feature("PronType=Rel") || matches!(self.word().xpos(), "WDT" | "WP" | "WRB")
    }

    /// A preposition whose noun is understood, as in `the picture I looked at`.
    pub(super) fn is_stranded(self) -> bool {
        self.word().upos() == "ADP"
            && matches!(self.relation(), "obl" | "nmod")
            && self.children().next().is_none()
    }
}

/// Appends `piece`, with a space if two English words would otherwise run together.
pub(super) fn join(text: &mut String, piece: &str) {
    if text.ends_with(|c: char| c.is_ascii_graphic())
        && piece.starts_with(|c: char| c.is_ascii_alphanumeric())
    {
        text.push(' ');
    }
    text.push_str(piece);
}

pub(super) fn joined(pieces: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut text = String::new();
    pieces.into_iter().for_each(|piece| join(&mut text, piece.as_ref()));
    text
}
