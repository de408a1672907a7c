//! What the rules and the model know of the words across the spaces around a chunk.

use super::common::is_common;
use super::lists::{self, Lists};
use crate::language::ascii::{EDGE, SYMBOL, respell, shape};
use crate::text::gap::is_gap;

/// No more of a neighbour's characters are read.
const REACH: usize = 24;
/// How many chunks may come between a fronted preposition and the end of its phrase.
const LONGEST_FRONTED: usize = 3;

/// The text around a chunk. A side on which the paragraph ends is empty.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) earlier: &'a str,
    /// The last word of `earlier`.
    pub(super) previous: &'a str,
    pub(super) later: &'a str,
}

impl Place<'_> {
    pub(super) fn before(&self) -> Neighbour {
        Neighbour::read(if self.earlier.is_empty() { "" } else { self.previous })
    }

    pub(super) fn after(&self) -> Neighbour {
        Neighbour::read(self.later)
    }

    pub(super) fn after_next(&self) -> Neighbour {
        let near = &self.later[..self.later.floor_char_boundary(4 * REACH)];
        Neighbour::read(near.trim_start_matches(|c| !is_gap(c)).trim_start_matches(is_gap))
    }

    /// Whether `later` goes on as a law's title does, and a person's name does not.
    pub(super) fn title_follows(&self) -> bool {
        let (first, second) = (self.after(), self.after_next());
        let has_word = || [first, second].iter().any(|word| is_common(word.letters()));
        matches!(second.shape, b'0' | SYMBOL)
            || second.shape == b'A' && !second.is_opener() && (second.is_shortened() || has_word())
    }

    /// Whether `later` starts with a time zone, as in `Lisbon time` or `Eastern on Friday`.
    pub(super) fn zone_follows(&self) -> bool {
        let next = self.after_next();
        let is_phrase = next.shape == b'a' && !next.is_on(Lists::PREPOSITION | Lists::OPENER);
        let stands_alone =
            || self.later.split(is_gap).next().is_some_and(|word| word.ends_with(['.', ',']));
        next.letters().eq_ignore_ascii_case(b"time")
            || self.after().is_on(Lists::ZONE) && (!is_phrase || stands_alone())
    }

    /// Whether `later` starts with a year in brackets.
    pub(super) fn year_follows(&self) -> bool {
        let year = self.later.strip_prefix('(').and_then(|rest| rest.get(..4));
        year.is_some_and(|year| year.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// The sentence began a moment ago, as `At nine` or `In the` do, and so has no verb yet.
    pub(super) fn is_fronted(&self) -> bool {
        let near = self.chunks_back().take(LONGEST_FRONTED);
        let near = near.take_while(|chunk| !chunk.ends_with([',', '.']));
        near.map(Neighbour::read).any(|word| word.shape == b'A' && word.is_on(Lists::FRONTING))
    }

    /// This sentence began with a capital, so its writer would give the next one a capital too.
    pub(super) fn began_with_capital(&self) -> bool {
        let sentence = self.chunks_back().take_while(|chunk| !chunk.ends_with(['.', '!', '?']));
        sentence.last().is_some_and(|first| first.starts_with(char::is_uppercase))
    }

    /// The chunks that are within reach before this one, nearest first.
    fn chunks_back(&self) -> impl Iterator<Item = &str> {
        let start = self.earlier.ceil_char_boundary(self.earlier.len().saturating_sub(4 * REACH));
        self.earlier[start..].rsplit(is_gap).filter(|chunk| !chunk.is_empty())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    /// `A`, `a`, `0`, a mark, or [`EDGE`] at the end of a paragraph.
    pub(super) shape: u8,
    /// Of its leading letters, hyphens and stops, so that `A.` and `so-called` are on no list.
    pub(super) key: u64,
    /// Those letters, hyphens and stops.
    spelling: [u8; REACH],
    length: usize,
}

impl Neighbour {
    fn read(text: &str) -> Self {
        let mut word = Self { shape: EDGE, key: 0, spelling: [0; REACH], length: 0 };
        let mut has_ended = false;
        for character in text.chars().take(REACH) {
            if has_ended || is_gap(character) {
                break;
            }
            respell(character, |byte| {
                if word.shape == EDGE {
                    word.shape = shape(byte);
                }
                has_ended |= !byte.is_ascii_alphabetic() && !matches!(byte, b'-' | b'.');
                if !has_ended && word.length < REACH {
                    word.key = lists::extend_key(word.key, byte);
                    word.spelling[word.length] = byte;
                    word.length += 1;
                }
            });
        }
        word
    }

    /// Its leading letters.
    pub(super) fn letters(&self) -> &[u8] {
        self.spelling.split(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or_default()
    }

    pub(super) fn is_on(&self, lists: Lists) -> bool {
        lists::look_up(lists::key(self.letters())).intersects(lists)
    }

    pub(super) fn is_opener(&self) -> bool {
        lists::look_up(self.key).contains(Lists::OPENER)
    }

    /// An initial or a listed abbreviation, with its stop.
    pub(super) fn is_shortened(&self) -> bool {
        let length = self.letters().len();
        self.spelling.get(length) == Some(&b'.') && (length == 1 || self.is_on(Lists::SHORTENED))
    }

    pub(super) fn is_acronym(&self) -> bool {
        self.letters().len() > 1 && self.letters().iter().all(u8::is_ascii_uppercase)
    }

    /// Its capital has no reason but the start of a sentence.
    pub(super) fn is_capitalised_word(&self) -> bool {
        matches!(self.letters(), [b'A'..=b'Z', b'a'..=b'z', ..])
            && !self.is_on(Lists::NAME)
            && is_common(self.letters())
    }
}
