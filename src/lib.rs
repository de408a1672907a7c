//! Lexact parses with Lexical Action Grammar: English by default, and any language with its model.
//!
//! Each word gets one type, and a deterministic stack machine builds one *kernel* structure, in
//! which every modifier has its nearest possible head. Other readings come from raising modifiers.
//!
//! ```
//! # #[cfg(feature = "english")] {
//! let mut parser = lexact::Parser::new();
//! let sentences = parser.parse("I saw a girl with a telescope.");
//! print!("{}", sentences[0].to_tree());
//! # assert_eq!(sentences[0].word(2).unwrap().deprel(), "root");
//! # }
//! ```
//!
//! | Feature | What it adds |
//! | --- | --- |
//! | none | [`Grammar`], [`Machine`] and [`Structure`], for grammars of your own |
//! | `english` | `Parser`, its embedded model, and `format` |
//! | `documents` | Prose from Markdown, HTML, JSON Lines and CSV, plain or gzipped |
//! | `cli` (default) | The `lexact` command, with its trainer |
//!
//! Unoptimised, the parser is hundreds of times slower. To keep a debug build of your own program
//! fast, put this in its `Cargo.toml`:
//!
//! ```toml
//! [profile.dev.package.lexact]
//! opt-level = 3
//! ```

// In the order of the layers: each uses only those before it.
mod lag;

#[cfg(feature = "english")]
mod text;

#[cfg(feature = "english")]
mod ud;

#[cfg(feature = "english")]
mod network;

#[cfg(feature = "english")]
mod model;

#[cfg(feature = "english")]
mod language;

#[cfg(feature = "english")]
mod parser;

#[cfg(feature = "english")]
pub mod format;

#[cfg(feature = "documents")]
mod documents;

#[cfg(feature = "english")]
mod stream;

#[cfg(feature = "cli")]
mod translate;

#[cfg(feature = "cli")]
mod train;

#[cfg(feature = "cli")]
mod http;

#[cfg(feature = "cli")]
mod editor;

#[cfg(feature = "cli")]
mod serve;

// Public only so that `main.rs` can call it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(all(doctest, feature = "cli"))]
mod manual;

pub use lag::check::{Check, Verdict};
pub use lag::fuzz::{Counterexample, GenerateError, Trial, fuzz};
pub use lag::grammar::{Entry, Grammar, GrammarError, Rule, State};
pub use lag::machine::{Kernels, Machine, ParseError, Rejection};
pub use lag::structure::{Count, MoveError, Probabilities, Readings, Structure, TooManyModifiers};
#[cfg(feature = "english")]
pub use model::ModelError;
#[cfg(feature = "english")]
pub use parser::{
    Constrained, Constraint, ConstraintError, Model, Moves, OptionsError, Parser, WordsError,
};
#[cfg(feature = "english")]
pub use stream::{Input, Pipe, Sentences};
#[cfg(feature = "english")]
pub use ud::{
    Dep, Entity, Match, Oblique, Pattern, PatternError, Relation, Sentence, Span, Status,
    TooManySteps, Triple, Until, Upos, Value, Word,
};

// For the bindings and the fuzz targets.
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub use lag::check::testing;
#[cfg(feature = "english")]
#[doc(hidden)]
pub use model::ModelFolders;
#[cfg(all(feature = "english", feature = "fuzzing"))]
#[doc(hidden)]
pub use stream::read_unparsed;
