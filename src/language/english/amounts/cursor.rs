//! The text from one word on, cut into pieces that do not depend on how it was split into words.

use std::ops::Range;

use crate::Word;

/// No date or amount has more words or bytes than these.
const MOST_WORDS: usize = 14;
const MOST_BYTES: usize = 100;

#[derive(Default)]
pub(super) struct Window {
    typed: String,
    lower: String,
    /// Where each word ends.
    ends: Vec<usize>,
    /// Runs of letters, figures such as `1,500.25` and `3/4`, and single signs.
    pieces: Vec<Range<usize>>,
}

/// A place between two pieces.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    window: &'a Window,
    at: usize,
    /// The word that the window starts with.
    pub(super) first: Word<'a>,
    /// Whether a date ends just before that, as in a list of years.
    pub(super) follows_date: bool,
}

impl Window {
    pub(super) fn read<'a>(&'a mut self, first: Word<'a>, follows_date: bool) -> Cursor<'a> {
        self.typed.clear();
        self.ends.clear();
        for word in first.sentence.words().skip(first.index).take(MOST_WORDS) {
            if self.typed.len() + word.form().len() > MOST_BYTES {
                break;
            }
            self.typed.push_str(word.form());
            self.ends.push(self.typed.len());
            self.typed.extend(word.space_after().then_some(' '));
        }
        self.lower.clone_from(&self.typed);
        self.lower.make_ascii_lowercase();
        self.pieces.clear();
        let mut start = 0;
        while let Some(first) = self.typed[start..].chars().next() {
            let length = piece_length(&self.typed[start..]).max(first.len_utf8());
            self.pieces.extend((!first.is_whitespace()).then_some(start..start + length));
            start += length;
        }
        Cursor { window: self, at: 0, first, follows_date }
    }
}

/// The bytes in the run of letters or the figure that a text starts with.
fn piece_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    if !is_digit(0) {
        return text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len());
    }
    let goes_on = |&at: &usize| is_digit(at) || b".,:/-".contains(&bytes[at]) && is_digit(at + 1);
    (0..bytes.len()).take_while(goes_on).count()
}

impl<'a> Cursor<'a> {
    /// The next piece in lower case, or nothing at the end.
    pub(super) fn peek(self) -> &'a str {
        self.window.pieces.get(self.at).map_or("", |piece| &self.window.lower[piece.clone()])
    }

    pub(super) fn typed(self) -> &'a str {
        self.window.pieces.get(self.at).map_or("", |piece| &self.window.typed[piece.clone()])
    }

    pub(super) fn next(self) -> Self {
        Self { at: (self.at + 1).min(self.window.pieces.len()), ..self }
    }

    /// Whether no space comes before the next piece.
    pub(super) fn is_glued(self) -> bool {
        let pieces = &self.window.pieces;
        self.at > 0 && pieces.get(self.at).is_some_and(|next| next.start == pieces[self.at - 1].end)
    }

    /// Passes the first of these phrases that comes next. The pieces of each are parted by spaces.
    pub(super) fn take(self, phrases: &[&str]) -> Option<Self> {
        let next = self.peek();
        let mut phrases = phrases.iter().filter(|phrase| phrase.starts_with(next));
        let pass = |cursor: Self, piece| (cursor.peek() == piece).then(|| cursor.next());
        phrases.find_map(|phrase| phrase.split(' ').try_fold(self, pass))
    }

    /// The same, but stays here if none comes next.
    pub(super) fn skip(self, phrases: &[&str]) -> Self {
        self.take(phrases).unwrap_or(self)
    }

    /// Passes the next piece if `read` makes something of it.
    pub(super) fn read<T>(self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<(Self, T)> {
        Some((self.next(), read(self.peek())?))
    }

    /// Passes the stop of an abbreviation, unless that is a word of its own.
    pub(super) fn skip_stop(self) -> Self {
        if self.words_read().is_none() { self.skip(&["."]) } else { self }
    }

    /// How many words have been passed, unless this place is inside one.
    pub(super) fn words_read(self) -> Option<usize> {
        let end = self.window.pieces.get(self.at.checked_sub(1)?)?.end;
        self.window.ends.binary_search(&end).ok().map(|index| index + 1)
    }

    /// The word that comes next.
    pub(super) fn word_after(self) -> Option<Word<'a>> {
        self.first.sentence.word(self.first.id() + self.words_read()?)
    }

    /// The word before the window.
    pub(super) fn word_before(self) -> Option<Word<'a>> {
        self.first.sentence.word(self.first.id() - 1)
    }

    pub(super) fn comes_after(self, words: &[&str]) -> bool {
        self.word_before().is_some_and(|word| word.is_one_of(words))
    }

    /// Whether a plural noun comes next, perhaps after an adjective, so that a number may count it.
    pub(super) fn is_before_plural(self) -> bool {
        let after_adjective = |word: Word<'a>| match word.xpos() {
            "JJ" => word.sentence.word(word.id() + 1),
            _ => Some(word),
        };
        self.word_after().and_then(after_adjective).is_some_and(|word| word.xpos() == "NNS")
    }
}
