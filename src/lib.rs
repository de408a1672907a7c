//! Lexact parses English with Lexical Action Grammar.

mod sentence;
pub use sentence::{Sentence, Word};

#[cfg(feature = "english")]
mod english;
