//! Runs of words, with their text.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Range, RangeInclusive};

use super::tree::Tree;
use crate::{Sentence, Word};

/// One or more words in a row. It prints as its text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Span<'a> {
    pub(super) root: Word<'a>,
    pub(super) first: usize,
    pub(super) last: usize,
}

impl Sentence {
    /// The words with these ids, unless there are none or an id is not in the sentence.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("The old dog barked.").remove(0);
    /// let span = sentence.span(2..=3).unwrap();
    /// assert_eq!((&*span.text(), span.root().form()), ("old dog", "dog"));
    /// ```
    pub fn span(&self, ids: RangeInclusive<usize>) -> Option<Span<'_>> {
        let (first, last) = (self.word(*ids.start())?.id(), self.word(*ids.end())?.id());
        (first <= last).then(|| self.span_at(first, last, &Tree::new(self).depths()))
    }

    /// For ids that are known to be in range and in order.
    pub(super) fn span_at(&self, first: usize, last: usize, depths: &[usize]) -> Span<'_> {
        let root = (first..=last).min_by_key(|&id| (self.at(id).deprel() == "punct", depths[id]));
        Span { root: self.at(root.unwrap_or(first)), first, last }
    }
}

impl<'a> Word<'a> {
    /// From the first word of the [`subtree`](Self::subtree) to its last. Where arcs cross, that
    /// takes in other words too.
    pub fn span(&self) -> Span<'a> {
        let ids = self.subtree().map(|word| word.id());
        let (first, last) = (ids.clone().min(), ids.max());
        Span { root: *self, first: first.unwrap_or(self.id()), last: last.unwrap_or(self.id()) }
    }
}

impl<'a> Span<'a> {
    /// The word that is highest in the tree.
    pub fn root(&self) -> Word<'a> {
        self.root
    }

    /// The ids of its words.
    pub fn ids(&self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    /// Its words in order.
    pub fn words(
        &self,
    ) -> impl ExactSizeIterator<Item = Word<'a>> + DoubleEndedIterator + Clone + use<'a> {
        let sentence = self.root.sentence;
        (self.first..self.last + 1).map(|id| sentence.at(id))
    }

    /// The [`start`](Word::start) of its first word.
    pub fn start(&self) -> usize {
        self.root.sentence.at(self.first).start()
    }

    /// The [`end`](Word::end) of its last word.
    pub fn end(&self) -> usize {
        self.root.sentence.at(self.last).end()
    }

    /// The same place as [`start`](Self::start) and [`end`](Self::end), in bytes of UTF-8.
    ///
    /// ```
    /// let text = "Zoë sings. Chloé owns a café.";
    /// let sentences = lexact::Parser::new().parse(text);
    /// assert_eq!(&text[sentences[1].noun_chunks().last().unwrap().byte_range()], "a café");
    /// ```
    pub fn byte_range(&self) -> Range<usize> {
        let [first, last] =
            [self.first, self.last].map(|id| self.root.sentence.at(id).byte_range());
        first.start..last.end
    }

    /// Its part of the sentence's text. If the text does not spell the words, as can happen in
    /// CoNLL-U, it is the words with a space wherever one follows.
    pub fn text(&self) -> Cow<'a, str> {
        match self.place_in_text() {
            Some(bytes) => self.root.sentence.text()[bytes].into(),
            None => self.forms().into(),
        }
    }

    /// Its words, with a space wherever one follows.
    pub(super) fn forms(&self) -> String {
        let spaced = self.words().flat_map(|word| {
            [word.form(), if word.space_after() && word.id() < self.last { " " } else { "" }]
        });
        spaced.collect()
    }

    fn place_in_text(&self) -> Option<Range<usize>> {
        let sentence = self.root.sentence;
        let place = |id: usize| sentence.place_in_text(id - 1);
        if let Some((first, last)) = place(self.first).zip(place(self.last))
            && first.start <= last.start
        {
            return Some(first.start..last.end);
        }
        let (mut start, mut end) = (0, 0);
        // A word that its token does not spell stands for all of that.
        let pieces = sentence.tokens().flat_map(|(indices, token)| {
            let form = |index: usize| sentence.at(index + 1).form();
            let is_spelled = indices.clone().all(|index| token.contains(form(index)));
            let words = indices.clone().map(move |index| (index + 1..=index + 1, form(index)));
            let whole = (!is_spelled).then_some((indices.start + 1..=indices.end, token));
            words.filter(move |_| is_spelled).chain(whole)
        });
        for (ids, form) in pieces.take_while(|(ids, _)| *ids.start() <= self.last) {
            let rest = &sentence.text()[end..];
            // White space and invisible marks can lie between words.
            let mut places = rest.char_indices();
            let (skipped, _) = places
                .find(|&(at, c)| rest[at..].starts_with(form) || c.is_alphanumeric())
                .filter(|&(at, _)| rest[at..].starts_with(form))?;
            if ids.contains(&self.first) {
                start = end + skipped;
            }
            end += skipped + form.len();
        }
        Some(start..end)
    }
}

impl fmt::Display for Span<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Span<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{} {:?}", self.first, self.last, self.text())
    }
}
