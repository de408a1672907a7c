//! What punctuation and layout say about where sentences end.
//!
//! Where they are decisive the rules overrule the network, whatever its odds. The rest is its own.

mod layout;
mod mail;
mod markers;
mod passage;
mod punctuation;

use super::words::{Lists, is_common, is_on};
use crate::language::Abbreviations;
use crate::language::words::Token;
use crate::text::gap::is_gap;
use passage::Words;

/// The log odds of an end that a rule is sure of. A sure non-end has their negative.
const SURE: f32 = 30.0;

pub(super) fn settle(tokens: &[Token], text: &str, scores: &mut [f32]) {
    punctuation::settle(Words { tokens, text }, scores);
}

pub(super) fn adjust(tokens: &[Token], text: &str, scores: &mut [f32]) {
    let words = Words { tokens, text };
    punctuation::weigh(words, scores);
    layout::adjust(words, scores);
}

/// Whether `text` ends with a word that is no abbreviation, and a stop. `Why?"` may go on `he said`.
pub(super) fn surely_ends_sentence(text: &str, declared: &Abbreviations) -> bool {
    let unquoted = text.trim_end_matches(['"', '\'', '”', '’']);
    let Some(text) = unquoted.strip_suffix('.').or(text.strip_suffix(['!', '?'])) else {
        return false;
    };
    let before = text.trim_end_matches(char::is_alphabetic);
    let word = &text[before.len()..];
    let shortest = if word.starts_with(char::is_lowercase) { 2 } else { 3 };
    let may_be_abbreviation = || {
        let is_plain_word = || word.starts_with(char::is_lowercase) && is_common(word);
        is_on(word, Lists::SHORTENED) && (is_on(word, Lists::NUMBERED) || !is_plain_word())
            || declared.contains(word)
    };
    before.chars().next_back().is_none_or(is_gap)
        && word.chars().count() >= shortest
        && !(unquoted.ends_with('.') && may_be_abbreviation())
}
