//! Splits text into words as Universal Dependencies does for English.
//!
//! Text is cut at white space into chunks, and a chunk into runs of like characters. Rules settle
//! most seams between runs and lean one way on the rest, where a linear model has the last word.

mod address;
mod chunk;
mod common;
mod features;
mod hyphenation;
mod lists;
mod neighbour;
mod rules;
mod stops;
#[cfg(test)]
mod tests;

use crate::language::Abbreviations;
use crate::language::words::{LONGEST_WORD, Token, WordSplitter, last_boundary};
use crate::text::gap::{Gap, is_gap};
use crate::text::spelling;
pub(crate) use address::{address_length, is_emoticon};
use chunk::Chunk;
pub(crate) use common::is_common;
pub(crate) use features::Question;
pub(crate) use lists::{Lists, is_on};
use neighbour::Place;
use rules::{Seam, Verdict};

/// Replaces the contents of `out` with the words of `text`.
pub(crate) fn split(
    learned: &WordSplitter,
    text: &str,
    declared: &Abbreviations,
    out: &mut Vec<Token>,
) {
    split_with(text, declared, out, |_, question| {
        question.score(|feature| i32::from(learned.weights[feature])) > 0
    });
    hyphenation::rejoin(text, out);
}

/// Splits `text`, asking `cuts` about each seam, by byte offset, that the rules leave open.
pub(crate) fn split_with(
    text: &str,
    declared: &Abbreviations,
    out: &mut Vec<Token>,
    mut cuts: impl FnMut(usize, &Question) -> bool,
) {
    out.clear();
    let mut chunk = Chunk::default();
    let mut in_quote = false;
    let (mut start, mut gap) = skip_gap(text, 0);
    while start < text.len() {
        in_quote &= gap != Gap::Paragraph;
        if let Some((length, last)) = plain_word(&text.as_bytes()[start..]) {
            out.push(Token { start, end: start + length, gap, joins_next: false });
            start += length;
            if last == b',' {
                out.push(Token { start, end: start + 1, gap: Gap::None, joins_next: false });
                start += 1;
            }
            (start, gap) = skip_gap(text, start);
            continue;
        }
        let end = chunk_end(text, start);
        let (next, next_gap) = skip_gap(text, end);
        let is_truncated = next == end && end < text.len();
        chunk.fill(&text[start..end], start, declared);
        if !chunk.runs.is_empty() {
            let place = Place {
                earlier: if gap == Gap::Paragraph { "" } else { &text[..start] },
                previous: out.last().map_or("", |word| &text[word.start..word.end]),
                later: if next_gap == Gap::Paragraph { "" } else { &text[next..] },
            };
            let mut word = Token { start, end, gap, joins_next: false };
            cut_chunk(&chunk, place, &mut word, &mut in_quote, out, &mut cuts);
            if is_truncated && word.start > start + LONGEST_WORD / 2 {
                // The last word may go on, so read it again with what follows it.
                (start, gap) = (word.start, Gap::None);
                continue;
            }
            out.push(word);
        }
        (start, gap) = (next, next_gap);
    }
}

/// Pushes every word of the chunk but the last, which is left in `word`.
fn cut_chunk(
    chunk: &Chunk,
    place: Place,
    word: &mut Token,
    in_quote: &mut bool,
    out: &mut Vec<Token>,
    cuts: &mut impl FnMut(usize, &Question) -> bool,
) {
    let mut seam = Seam { chunk, place, index: 0, word_start: 0, in_quote: *in_quote };
    for (index, run) in chunk.runs.iter().enumerate().skip(1) {
        seam.index = index;
        let joins_next = match seam.verdict() {
            Verdict::Join => continue,
            Verdict::Cut => false,
            Verdict::Clitic => true,
            Verdict::Lean(lean) if cuts(run.offset, &Question::new(&seam, lean)) => run.is_clitic,
            Verdict::Lean(_) => continue,
        };
        seam.note_quote(index);
        out.push(Token { end: run.offset, joins_next, ..*word });
        (word.start, word.gap, seam.word_start) = (run.offset, Gap::None, index);
    }
    seam.note_quote(chunk.runs.len());
    *in_quote = seam.in_quote;
}

/// Five chunks in six are ASCII letters and perhaps a comma: their length and the byte after them.
fn plain_word(bytes: &[u8]) -> Option<(usize, u8)> {
    let length = bytes.iter().take(LONGEST_WORD).position(|byte| !byte.is_ascii_alphabetic())?;
    let ends = matches!(bytes[length..], [..=b' ', ..] | [b',', ..=b' ', ..]) && length > 0;
    let is_whole = ends && !lists::look_up(lists::key(&bytes[..length])).intersects(Lists::SPLIT);
    is_whole.then(|| (length, bytes[length]))
}

/// Skips white space, and invisible characters that touch no word.
fn skip_gap(text: &str, from: usize) -> (usize, Gap) {
    if let [b' ', b'!'..=b'~', ..] = text.as_bytes()[from..] {
        return (from + 1, Gap::Space);
    }
    let (mut start, mut gap, mut previous) = (from, Gap::None, ' ');
    for (index, character) in text[from..].char_indices() {
        if is_gap(character) {
            (start, gap) = (from + index + character.len_utf8(), gap.widen(previous, character));
        } else if !spelling::is_invisible(character) {
            // An endless invisible prefix would be scanned again for every piece cut from it.
            return (
                if from + index - start > LONGEST_WORD / 2 { from + index } else { start },
                gap,
            );
        }
        previous = character;
    }
    (text.len(), gap)
}

/// The next white space or, when that is too far, the last grapheme boundary within reach.
fn chunk_end(text: &str, start: usize) -> usize {
    let window = &text[start..text.ceil_char_boundary(start + LONGEST_WORD + 1)];
    start
        + match window.find(is_gap) {
            Some(length) => length,
            None if window.len() <= LONGEST_WORD => window.len(),
            None => last_boundary(window),
        }
}
