//! What punctuation and layout say about where sentences end.
//!
//! Where they are decisive the rules overrule the network, whatever its odds. The rest is its own.

mod layout;
mod mail;
mod markers;
mod passage;
mod punctuation;

use super::words::Token;
use passage::Words;

/// The log odds of an end that a rule is sure of. A sure non-end has their negative.
const SURE: f32 = 30.0;

/// Overrules the scores that rules are sure of, so that the network need not look closer.
/// `scores` has the log odds that a sentence ends after each token but the last.
pub(crate) fn settle(tokens: &[Token], text: &str, scores: &mut [f32]) {
    punctuation::settle(Words { tokens, text }, scores);
}

/// Adjusts the final scores, which have been settled.
pub(crate) fn adjust(tokens: &[Token], text: &str, scores: &mut [f32]) {
    let words = Words { tokens, text };
    punctuation::weigh(words, scores);
    layout::adjust(words, scores);
}
