//! The sentence that every reader, parser and writer shares.

pub(crate) mod origin;
mod word;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::entity::EntityData;
use super::usage::Usage;
use crate::lag::ids::{TypeNumber, WordId};
use crate::text::escape::quoted;
pub use word::Word;

/// A piece of a sentence's string buffer.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Span {
    start: usize,
    end: usize,
}

impl Span {
    /// Some of its bytes, counted from its start.
    pub(crate) fn part(self, bytes: Range<usize>) -> Self {
        Self { start: self.start + bytes.start, end: self.start + bytes.end }
    }

    /// Its bytes, counted from the start of `outer`, if it is a part of that.
    pub(crate) fn within(self, outer: Self) -> Option<Range<usize>> {
        (outer.start <= self.start && self.end <= outer.end)
            .then(|| self.start - outer.start..self.end - outer.start)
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
    /// The enhanced dependencies, as the DEPS column has them.
    pub(crate) deps: Span,
    /// The user's own MISC items in their order, less those that Lexact writes (`Lag…`).
    pub(crate) misc: Span,
    /// The type in the grammar's notation.
    pub(crate) lag_type: Span,
    pub(crate) type_number: TypeNumber,
    pub(crate) head: WordId,
    /// The head in the functor-headed structure that `head` is read from.
    pub(crate) host: WordId,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// By how many the bytes before `start`, and before `end`, outnumber the characters.
    pub(crate) extra_bytes: [usize; 2],
    pub(crate) space_after: bool,
    /// For a movable modifier in a ranked reading, the probability of this attachment.
    pub(crate) probability: Option<f32>,
    /// The chance that the head and the relation are both right, if the parser was asked for it.
    pub(crate) confidence: Option<f32>,
    /// The head and the relation before the first move, so that moving back restores them exactly.
    pub(crate) before_move: Option<(WordId, Span)>,
}

/// A token that is written as one and parsed as several words, such as `can't`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Multiword {
    /// Indices into the sentence's words, from 0.
    pub(crate) words: Range<usize>,
    pub(crate) form: Span,
    /// Only CoNLL-U input has any, such as `Typo=Yes`.
    pub(crate) feats: Span,
    pub(crate) misc: Span,
}

/// A CoNLL-U line with an id such as `8.1`. It is carried through, but it is not a word.
#[derive(Debug, Clone)]
pub(crate) struct EmptyNode {
    /// How many words come before it.
    pub(crate) after: usize,
    pub(crate) line: Span,
}

/// The row of a table, or the line of JSON, that some text came from.
#[derive(Debug, Clone)]
pub(crate) struct Record {
    /// From 1.
    pub(crate) number: usize,
    pub(crate) id: Option<String>,
    /// The id was a number in JSON, and goes out as one.
    pub(crate) id_is_number: bool,
    /// The other fields that the user asked for, each after the name that was asked for.
    pub(crate) kept: Vec<(String, String)>,
}

/// How far a parse goes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Until {
    /// Sentences and words
    Words,
    /// Tags, features and lemmas too
    Tags,
    /// Types, heads and relations too
    #[default]
    Tree,
}

impl Until {
    /// Whether a table of words has the column with this name. Public for the Python package.
    #[doc(hidden)]
    pub fn fills(self, column: &str) -> bool {
        match column {
            "accepted" | "head" | "type" | "deprel" => self == Self::Tree,
            "lemma" | "upos" | "xpos" | "feats" => self != Self::Words,
            _ => true,
        }
    }
}

impl std::str::FromStr for Until {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "words" => Ok(Self::Words),
            "tags" => Ok(Self::Tags),
            "tree" => Ok(Self::Tree),
            _ => Err(format!("`until` must be words, tags or tree, not {}", quoted(name))),
        }
    }
}

/// The kinds of span that the writers print.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Listed {
    pub(crate) entities: bool,
    pub(crate) chunks: bool,
    pub(crate) triples: bool,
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
    /// In order, and apart.
    pub(crate) entities: Vec<EntityData>,
    pub(crate) listed: Listed,
    /// Where its parse stopped.
    pub(crate) until: Until,
    pub(crate) accepted: bool,
    pub(crate) starts_document: bool,
    pub(crate) starts_paragraph: bool,
    /// The white space before the next sentence on its line, unless that is one space.
    pub(crate) spaces_after: Span,
    pub(crate) record: Option<Arc<Record>>,
    /// The sentence reached the length limit and goes on in the next one.
    pub(crate) cut_short: bool,
    /// The code of its language, where that must be written with it.
    pub(crate) language: Span,
    pub(crate) usage: &'static Usage,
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

    /// The chance that every head and relation is right: the product of the words'
    /// [`confidence`](Word::confidence).
    pub fn confidence(&self) -> Option<f32> {
        self.words.iter().map(|word| word.confidence).product()
    }

    /// For a sentence from CSV or JSON Lines, the number of its record, from 1.
    pub fn record(&self) -> Option<usize> {
        self.record.as_ref().map(|record| record.number)
    }

    /// The `id` of that record, if it has one.
    pub fn record_id(&self) -> Option<&str> {
        self.record.as_ref()?.id.as_deref()
    }

    /// The words in order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Word<'_>> + DoubleEndedIterator + Clone {
        (0..self.words.len()).map(|index| Word { sentence: self, index })
    }

    /// The word with this id, counting from 1 as heads do.
    pub fn word(&self, id: usize) -> Option<Word<'_>> {
        (1..=self.words.len()).contains(&id).then(|| Word { sentence: self, index: id - 1 })
    }

    /// The tokens as they are written, each with its words' indices: `can't`, not `ca` and `n't`.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        let mut multiwords = self.multiwords.iter().peekable();
        let mut next = 0;
        std::iter::from_fn(move || {
            let word = self.words.get(next)?;
            let (form, end) = match multiwords.next_if(|token| token.words.start == next) {
                Some(token) => (token.form, token.words.end),
                None => (word.form, next + 1),
            };
            Some((std::mem::replace(&mut next, end)..end, self.get(form)))
        })
    }

    /// The bytes of the text that a word is, or else its token, if they are known.
    pub(crate) fn place_in_text(&self, index: usize) -> Option<Range<usize>> {
        let own = self.words[index].form.within(self.text);
        own.or_else(|| self.multiword_of(index)?.form.within(self.text))
    }

    /// The token of several words that the word with this index is in.
    pub(crate) fn multiword_of(&self, index: usize) -> Option<&Multiword> {
        let at = self.multiwords.partition_point(|token| token.words.end <= index);
        self.multiwords.get(at).filter(|token| token.words.contains(&index))
    }

    /// Whether any word has a head or a relation.
    #[cfg(feature = "cli")]
    pub(crate) fn has_tree(&self) -> bool {
        self.words().any(|word| word.head() != 0 || !word.deprel().is_empty())
    }

    /// The words' ids in order.
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = WordId> + Clone + use<> {
        WordId::up_to(self.words.len())
    }

    pub(crate) fn form(&self, word: WordId) -> &str {
        self.get(self.words[word].form)
    }

    /// Copies `text` into the sentence's buffer.
    pub(crate) fn store(&mut self, text: &str) -> Span {
        let start = self.buffer.len();
        self.buffer.push_str(text);
        Span { start, end: self.buffer.len() }
    }

    /// Drops the enhanced graph, which a change to the tree outdates: DEPS and the empty nodes.
    pub(crate) fn drop_enhanced(&mut self) {
        self.words.iter_mut().for_each(|word| word.deps = Span::default());
        self.empty_nodes.clear();
    }

    /// Drops what was said of the old tree, before the words are parsed again.
    #[cfg(feature = "cli")]
    pub(crate) fn forget_tree(&mut self) {
        self.drop_enhanced();
        self.words.iter_mut().for_each(|word| word.confidence = None);
        (self.listed.chunks, self.listed.triples) = (false, false);
    }

    /// Drops all but the words, their places and the user's own notes on them.
    pub(crate) fn keep_only_words(&mut self) {
        for word in &mut self.words {
            let WordData { form, misc, start, end, extra_bytes, space_after, .. } = *word;
            *word = WordData {
                form,
                misc,
                start,
                end,
                extra_bytes,
                space_after,
                ..WordData::default()
            };
        }
        self.empty_nodes.clear();
        self.accepted = false;
    }

    /// Whether it was parsed, and did not reduce to one kernel.
    pub(crate) fn is_rejected(&self) -> bool {
        !self.accepted && self.until == Until::Tree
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
