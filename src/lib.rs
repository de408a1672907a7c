//! Lexact parses English with Lexical Action Grammar.

mod sentence;
pub use sentence::{Sentence, Word};

#[cfg(feature = "english")]
mod english;

#[cfg(feature = "english")]
pub mod format;

// Public only so that `main.rs` can call it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
