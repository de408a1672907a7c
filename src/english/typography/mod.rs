//! What punctuation and layout say about where sentences end.
//!
//! Where they are decisive the rules overrule the network, whatever its odds. The rest is its own.

mod layout;
mod markers;
mod passage;
mod punctuation;

use super::words::Token;
use passage::Words;

/// The log odds of an end that a rule is sure of. A sure non-end has their negative.
const SURE: f32 = 30.0;

/// `scores` has the log odds that a sentence ends after each token but the last.
pub(super) fn adjust(tokens: &[Token], text: &str, scores: &mut [f32]) {
    let words = Words { tokens, text };
    punctuation::adjust(words, scores);
    layout::adjust(words, scores);
}
