//! What parsing gives, laid out for C.

use std::ffi::c_char;
use std::ops::Range;

use lexact::{Sentence, Word};

/// Bytes that belong to a handle, and last as long as it does. A NUL follows them.
/// They hold a NUL themselves only if the input did.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct LexactString {
    pub data: *const c_char,
    pub length: usize,
}

/// A word. A column with no value is the empty string.
#[repr(C)]
pub struct LexactWord {
    /// The number of its sentence or, under a grammar file, of its structure, from 1.
    pub sentence: usize,
    /// Its position in the sentence, from 1.
    pub id: usize,
    /// The id of its head, or 0 for the root.
    pub head: usize,
    /// Where it starts in the text, in bytes.
    pub start: usize,
    /// Where it ends in the text, in bytes.
    pub end: usize,
    /// The word as it was typed.
    pub form: LexactString,
    /// Its type in Lexical Action Grammar.
    pub lag_type: LexactString,
    /// Its relation to its head.
    pub deprel: LexactString,
    /// Its dictionary form.
    pub lemma: LexactString,
    /// Its universal part of speech.
    pub upos: LexactString,
    /// Its Penn Treebank tag.
    pub xpos: LexactString,
    /// Its morphological features, as in `Number=Sing|Person=3`.
    pub feats: LexactString,
    /// With `LEXACT_CONFIDENCE`, the chance that its head and relation are right. Otherwise -1.
    pub confidence: f32,
}

/// A document in CoNLL-U or JSON Lines.
pub struct LexactText(String);

/// An array of words.
#[derive(Default)]
pub struct LexactWords {
    pub words: Vec<LexactWord>,
    /// What the words point into. No string grows past its capacity, so none moves.
    pages: Vec<String>,
}

const PAGE_BYTES: usize = 4096;

impl LexactString {
    pub const EMPTY: Self = Self { data: c"".as_ptr(), length: 0 };
}

impl LexactText {
    pub fn new(text: String) -> Self {
        Self(text + "\0")
    }

    pub fn string(&self) -> LexactString {
        LexactString { data: self.0.as_ptr().cast(), length: self.0.len() - 1 }
    }
}

impl LexactWords {
    pub fn of(sentences: &[Sentence]) -> Self {
        let mut array = Self::default();
        for (number, sentence) in (1..).zip(sentences) {
            sentence.words().for_each(|word| array.push_english(number, word));
        }
        array
    }

    fn push_english(&mut self, sentence: usize, word: Word) {
        let (id, head) = (word.id(), word.head());
        let word = LexactWord {
            deprel: self.store(word.deprel()),
            lemma: self.store(word.lemma()),
            upos: self.store(word.upos()),
            xpos: self.store(word.xpos()),
            feats: self.store(word.feats()),
            confidence: word.confidence().unwrap_or(-1.0),
            ..self.bare([sentence, id, head], word.byte_range(), word.form(), word.lag_type())
        };
        self.words.push(word);
    }

    /// A word with only the columns that a grammar file gives.
    pub fn bare(
        &mut self,
        [sentence, id, head]: [usize; 3],
        bytes: Range<usize>,
        form: &str,
        lag_type: &str,
    ) -> LexactWord {
        LexactWord {
            sentence,
            id,
            head,
            start: bytes.start,
            end: bytes.end,
            form: self.store(form),
            lag_type: self.store(lag_type),
            deprel: LexactString::EMPTY,
            lemma: LexactString::EMPTY,
            upos: LexactString::EMPTY,
            xpos: LexactString::EMPTY,
            feats: LexactString::EMPTY,
            confidence: -1.0,
        }
    }

    fn store(&mut self, text: &str) -> LexactString {
        let has_room = |page: &mut String| page.capacity() - page.len() > text.len();
        let fresh = || String::with_capacity(PAGE_BYTES.max(text.len() + 1));
        let mut page = self.pages.pop_if(has_room).unwrap_or_else(fresh);
        let data = page.as_ptr().wrapping_add(page.len()).cast();
        page.extend([text, "\0"]);
        self.pages.push(page);
        LexactString { data, length: text.len() }
    }
}
