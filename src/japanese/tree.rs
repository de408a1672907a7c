//! A dependency tree as the translator reads it.

use super::vocabulary::{Entry, Part, Vocabulary};
use crate::{Sentence, Word};

/// Deeper words stay in English, which bounds the translator's recursion.
const DEEPEST: usize = 48;

pub(super) struct Tree<'a> {
    words: Vec<Word<'a>>,
    children: Vec<Vec<usize>>,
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
        for (index, word) in words.iter().enumerate() {
            let ancestors = std::iter::successors(Some(*word), |word| sentence.word(word.head()));
            match word.head() {
                _ if ancestors.take(DEEPEST + 1).count() > DEEPEST => strays.push(word.form()),
                0 => roots.push(index),
                head => children[head - 1].push(index),
            }
        }
        Self { words, children, vocabulary, roots, strays }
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
        self.word().deprel().split(':').next().unwrap_or_default()
    }

    pub(super) fn has_feature(self, feature: &str) -> bool {
        self.word().feats().split('|').any(|item| item == feature)
    }

    pub(super) fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.tree.children[self.index].iter().map(move |&index| Self { index, ..self })
    }

    pub(super) fn head(self) -> Option<Self> {
        Some(Self { index: self.word().head().checked_sub(1)?, ..self })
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

    pub(super) fn part(self) -> Part {
        match self.word().upos() {
            "VERB" | "AUX" => Part::Verb,
            "ADJ" => Part::Adjective,
            "ADV" | "PART" | "INTJ" | "ADP" | "SCONJ" | "CCONJ" => Part::Adverb,
            "PRON" | "DET" => Part::Pronoun,
            "NUM" => Part::Number,
            _ => Part::Noun,
        }
    }

    /// The word's sense as this part of speech, chosen by its dependents.
    pub(super) fn entry_as(self, part: Part) -> Option<&'a Entry> {
        self.sense(part, &self.lemma()).or_else(|| self.sense(part, self.word().form()))
    }

    /// The sense that `lemma` would have in this word's place.
    pub(super) fn sense(self, part: Part, lemma: &str) -> Option<&'a Entry> {
        let reads_subject = lemma == "be" || part == Part::Adjective;
        let noun = self.head().filter(|_| self.relation() == "amod");
        let holds = |condition: &str| {
            self.children().any(|child| child.meets(condition, reads_subject))
                || noun.is_some_and(|noun| noun.is_always(condition))
        };
        self.tree.vocabulary.find(part, lemma, holds)
    }

    pub(super) fn entry(self) -> Option<&'a Entry> {
        // Taggers disagree on whether `yesterday` is a noun and `many` an adjective.
        let other = match self.part() {
            Part::Noun | Part::Adverb => Part::Pronoun,
            Part::Pronoun => Part::Adverb,
            Part::Adjective => Part::Determiner,
            part => part,
        };
        let as_noun = || self.entry_as(Part::Noun).filter(|_| self.part() == Part::Adverb);
        self.entry_as(self.part()).or_else(|| self.entry_as(other)).or_else(as_noun)
    }

    pub(super) fn has(self, tag: &str) -> bool {
        self.entry().is_some_and(|entry| entry.has(tag))
    }

    /// The Japanese of the word alone, or else the word as it was typed.
    pub(super) fn japanese(self) -> String {
        self.entry().map_or(self.word().form(), |entry| &entry.japanese).into()
    }

    /// Whether the sense of `head` already says what this dependent of it does.
    pub(super) fn is_absorbed_by(self, head: Option<&Entry>) -> bool {
        let is_modifier = matches!(self.relation(), "compound" | "det" | "amod" | "advmod");
        is_modifier && head.is_some_and(|entry| entry.conditions.contains(&&*self.lemma()))
    }

    /// Whether the word has this tag in its plainest sense.
    fn is_always(self, tag: &str) -> bool {
        let plain = |key: &str| self.tree.vocabulary.find(self.part(), key, |_| false);
        plain(&self.lemma())
            .or_else(|| plain(self.word().form()))
            .is_some_and(|entry| entry.has(tag))
    }

    fn meets(self, condition: &str, reads_subject: bool) -> bool {
        match self.relation() {
            "nsubj" | "csubj" if !reads_subject => false,
            "obl" | "nmod" => self.child_lemma("case") == condition,
            "nsubj" | "obj" | "iobj" if self.is_always(condition) => true,
            relation => [relation, &self.lemma(), self.word().form()].contains(&condition),
        }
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
