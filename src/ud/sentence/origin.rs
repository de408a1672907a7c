//! Gives words their places in the source of their text.

use std::ops::Range;

use super::{Sentence, WordData};
use crate::text::offsets::{At, ESCAPE, Origins, Prose};

impl WordData {
    pub(crate) fn set_place(&mut self, place: Range<At>) {
        (self.start, self.end) = (place.start.chars, place.end.chars);
        self.extra_bytes = [place.start, place.end].map(|at| at.bytes - at.chars);
    }
}

/// Turns the words' places in some prose into places in its source.
pub(crate) fn place(origins: &Origins, sentences: &mut [Sentence]) {
    if !origins.is_empty() {
        for word in sentences.iter_mut().flat_map(|sentence| &mut sentence.words) {
            word.set_place(origins.source_of(word.start..word.end));
        }
    }
}

/// Has `split` append the sentences of `text` less its terminal codes, with places counted from 0,
/// and then gives their words their places in a source that has `text` at `start`.
pub(crate) fn split_visible<T>(
    text: &str,
    start: At,
    out: &mut Vec<Sentence>,
    split: impl FnOnce(&str, &mut Vec<Sentence>) -> T,
) -> T {
    let (mut prose, first) = (Prose::default(), out.len());
    let result = if text.is_ascii() && memchr::memchr(ESCAPE, text.as_bytes()).is_none() {
        prose.jump(start);
        split(text, out)
    } else {
        prose.copy_visible(text, start, true);
        split(&prose.text, out)
    };
    place(&prose.origins, &mut out[first..]);
    result
}

/// Notes unusual white space between the sentences of `text`, which starts `offset` characters in.
/// A line end is not noted, since a line is answered before what follows it has been read.
pub(crate) fn keep_spaces(text: &str, offset: usize, sentences: &mut [Sentence]) {
    let (mut rest, mut reached) = (text, offset);
    for index in 0..sentences.len() {
        let sentence = &sentences[index];
        let (Some(first), Some(last)) = (sentence.words.first(), sentence.words.last()) else {
            continue;
        };
        let gap = rest.chars().take(first.start - reached).map(char::len_utf8).sum();
        let spaces = &rest[..gap];
        (rest, reached) = (rest.get(gap + sentence.text().len()..).unwrap_or_default(), last.end);
        if index > 0 && spaces != " " && !spaces.contains(['\n', '\r']) {
            sentences[index - 1].spaces_after = sentences[index - 1].store(spaces);
        }
    }
}
