//! One word of a sentence, as a user sees it.

use std::fmt;
use std::ops::Range;

use super::{Sentence, WordData};

/// A word of a [`Sentence`]. A column with no value is the empty string.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub(crate) sentence: &'a Sentence,
    pub(crate) index: usize,
}

impl<'a> Word<'a> {
    pub(crate) fn data(&self) -> &'a WordData {
        &self.sentence.words[self.index]
    }

    /// The position in the sentence, from 1.
    pub fn id(&self) -> usize {
        self.index + 1
    }

    /// The word as it was typed.
    pub fn form(&self) -> &'a str {
        self.sentence.get(self.data().form)
    }

    /// The dictionary form.
    pub fn lemma(&self) -> &'a str {
        self.sentence.get(self.data().lemma)
    }

    /// The universal part of speech.
    pub fn upos(&self) -> &'a str {
        self.sentence.get(self.data().upos)
    }

    /// The treebank's own tag, which for English is the Penn Treebank's.
    pub fn xpos(&self) -> &'a str {
        self.sentence.get(self.data().xpos)
    }

    /// The morphological features, as in `Number=Sing|Person=3`.
    pub fn feats(&self) -> &'a str {
        self.sentence.get(self.data().feats)
    }

    /// The id of the head, or 0 for the root.
    pub fn head(&self) -> usize {
        self.data().head.get()
    }

    /// The relation to the head.
    pub fn deprel(&self) -> &'a str {
        self.sentence.get(self.data().deprel)
    }

    /// The word's type, in the notation of grammar files.
    pub fn lag_type(&self) -> &'a str {
        self.sentence.get(self.data().lag_type)
    }

    /// The word's own items in the MISC column of CoNLL-U input.
    pub fn misc(&self) -> &'a str {
        self.sentence.get(self.data().misc)
    }

    /// Where the word starts, in characters from the start of the input.
    pub fn start(&self) -> usize {
        self.data().start
    }

    /// Where the word ends, in characters from the start of the input.
    pub fn end(&self) -> usize {
        self.data().end
    }

    /// The same place as [`start`](Self::start) and [`end`](Self::end), in bytes of UTF-8.
    ///
    /// ```
    /// let text = "Zoë sings. Chloé doesn’t.";
    /// let sentences = lexact::Parser::new().parse(text);
    /// assert_eq!(&text[sentences[1].word(3).unwrap().byte_range()], "n’t");
    /// ```
    pub fn byte_range(&self) -> Range<usize> {
        let WordData { start, end, extra_bytes: [before, through], .. } = *self.data();
        start.saturating_add(before)..end.saturating_add(through)
    }

    /// Whether white space follows the word.
    pub fn space_after(&self) -> bool {
        self.data().space_after
    }

    /// In a ranked reading, how likely this modifier is to attach where it does.
    pub fn probability(&self) -> Option<f32> {
        self.data().probability
    }

    /// The chance that the head and the relation are both right, if the parser was asked for it.
    pub fn confidence(&self) -> Option<f32> {
        self.data().confidence
    }
}

impl fmt::Debug for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (form, lag_type) = (self.form(), self.lag_type());
        write!(f, "{} {form:?} {lag_type} {} {}", self.id(), self.deprel(), self.head())
    }
}
