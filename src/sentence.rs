//! The sentence that every reader, parser and writer shares.

use std::fmt;

/// A piece of a sentence's string buffer.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Span {
    start: usize,
    end: usize,
}

impl Span {
    /// Some of its bytes, counted from its start.
    pub(crate) fn part(self, bytes: std::ops::Range<usize>) -> Self {
        Self { start: self.start + bytes.start, end: self.start + bytes.end }
    }
}

/// One word's columns. An empty span is a column with no value.
#[derive(Debug, Clone, Default)]
pub(crate) struct WordData {
    pub(crate) form: Span,
    pub(crate) lemma: Span,
    pub(crate) upos: Span,
    pub(crate) xpos: Span,
    pub(crate) feats: Span,
    pub(crate) deprel: Span,
    /// The user's own DEPS column, which is carried through unread.
    pub(crate) deps: Span,
    /// The user's own MISC items in their order, less those that Lexact writes (`Lag…`).
    pub(crate) misc: Span,
    /// The type in the grammar's notation.
    pub(crate) lag_type: Span,
    /// The `N` of `form_N`, from 1; 0 until the word has a type.
    pub(crate) type_number: usize,
    pub(crate) head: usize,
    /// The head in the functor-headed structure that `head` is read from; numbered like `head`.
    pub(crate) lag_head: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) space_after: bool,
    /// For a movable modifier in a ranked reading, the probability of this attachment.
    pub(crate) probability: Option<f32>,
    /// The chance that the head and the relation are both right, if the parser was asked for it.
    pub(crate) confidence: Option<f32>,
    /// The head and the relation before the first move, so that moving back restores them exactly.
    pub(crate) before_move: Option<(usize, Span)>,
}

/// A token that is written as one and parsed as several words, such as `can't`.
#[derive(Debug, Clone)]
pub(crate) struct Multiword {
    /// Indices into the sentence's words, from 0.
    pub(crate) words: std::ops::Range<usize>,
    pub(crate) form: Span,
    pub(crate) misc: Span,
}

/// A CoNLL-U line with an id such as `8.1`. It is carried through, but it is not a word.
#[derive(Debug, Clone)]
pub(crate) struct EmptyNode {
    /// How many words come before it.
    pub(crate) after: usize,
    pub(crate) line: Span,
}

/// A sentence with its words and, once parsed, their types and heads.
#[derive(Clone, Default)]
pub struct Sentence {
    buffer: String,
    pub(crate) text: Span,
    pub(crate) words: Vec<WordData>,
    pub(crate) multiwords: Vec<Multiword>,
    pub(crate) empty_nodes: Vec<EmptyNode>,
    /// The user's CoNLL-U comment lines, each with its `#`.
    pub(crate) comments: Vec<Span>,
    pub(crate) accepted: bool,
    pub(crate) starts_paragraph: bool,
    /// The sentence reached the length limit and goes on in the next one.
    pub(crate) cut_short: bool,
}

impl Sentence {
    /// An empty sentence that will seldom need to grow while it is parsed.
    pub(crate) fn with_room_for(words: usize, text_bytes: usize) -> Self {
        const COLUMN_BYTES: usize = 64;
        let buffer = String::with_capacity(2 * text_bytes + COLUMN_BYTES * words);
        Self { buffer, words: Vec::with_capacity(words), ..Self::default() }
    }

    /// The sentence as it was typed.
    pub fn text(&self) -> &str {
        self.get(self.text)
    }

    /// Whether the words reduced to one kernel.
    pub fn accepted(&self) -> bool {
        self.accepted
    }

    /// The words in order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Word<'_>> + DoubleEndedIterator + Clone {
        (0..self.words.len()).map(|index| Word { sentence: self, index })
    }

    /// The word with this id, counting from 1 as heads do.
    pub fn word(&self, id: usize) -> Option<Word<'_>> {
        (1..=self.words.len()).contains(&id).then(|| Word { sentence: self, index: id - 1 })
    }

    /// The tokens as they are written, each with whether a space follows: `can't`, not `ca` and `n't`.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = (&str, bool)> {
        let mut multiwords = self.multiwords.iter().peekable();
        let mut next = 0;
        std::iter::from_fn(move || {
            let word = self.words.get(next)?;
            let (form, end) = match multiwords.next_if(|token| token.words.start == next) {
                Some(token) => (token.form, token.words.end),
                None => (word.form, next + 1),
            };
            next = end;
            Some((self.get(form), self.words[end - 1].space_after))
        })
    }

    /// Copies `text` into the sentence's buffer.
    pub(crate) fn store(&mut self, text: &str) -> Span {
        let start = self.buffer.len();
        self.buffer.push_str(text);
        Span { start, end: self.buffer.len() }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn stored_bytes(&self) -> usize {
        self.buffer.len()
    }

    pub(crate) fn get(&self, span: Span) -> &str {
        &self.buffer[span.start..span.end]
    }
}

impl fmt::Debug for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.words()).finish()
    }
}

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

    /// The Penn Treebank tag.
    pub fn xpos(&self) -> &'a str {
        self.sentence.get(self.data().xpos)
    }

    /// The morphological features, as in `Number=Sing|Person=3`.
    pub fn feats(&self) -> &'a str {
        self.sentence.get(self.data().feats)
    }

    /// The id of the head, or 0 for the root.
    pub fn head(&self) -> usize {
        self.data().head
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

    /// Whether white space follows the word.
    pub fn space_after(&self) -> bool {
        self.data().space_after
    }

    /// In a ranked reading, how likely this modifier is to attach where it does.
    pub fn probability(&self) -> Option<f32> {
        self.data().probability
    }
}

impl fmt::Debug for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (form, lag_type) = (self.form(), self.lag_type());
        write!(f, "{} {form:?} {lag_type} {} {}", self.id(), self.deprel(), self.head())
    }
}
