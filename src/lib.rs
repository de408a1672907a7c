//! Lexact parses English with Lexical Action Grammar.

mod grammar;
mod machine;
mod reference;
mod structure;
pub use grammar::{Entry, Grammar, GrammarError, Rule, State};
pub use machine::{Kernels, Machine, ParseError, Rejection};
pub use structure::{Count, MoveError, Probabilities, Readings, Structure, TooManyModifiers};

mod check;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub use check::testing;
pub use check::{Check, Verdict};

mod sentence;
pub use sentence::{Sentence, Word};

#[cfg(feature = "english")]
mod english;
#[cfg(feature = "english")]
pub use english::{Model, ModelError, Parser, WordsError};

#[cfg(feature = "english")]
pub mod format;

#[cfg(feature = "cli")]
mod japanese;

#[cfg(feature = "train")]
mod train;

// Public only so that `main.rs` can call it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
