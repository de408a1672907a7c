//! Grammar formalisms on one unification engine.
//!
//! - [`Program`] runs definite clause grammars, DCG++ (gaps) and set grammars (free word order).
//! - [`Jpsg`] parses with Japanese Phrase Structure Grammar.
//! - [`Predictive`] reads a sentence word by word with a predictive categorial grammar.
//!
//! Each reads a file in Prolog's syntax, is immutable once read, and does no input or output.
//!
//! Inside, each module uses only those before it: `term`, `syntax` (reading), `compile`, `engine`
//! (running), `program`, `lexicon`, and then `jpsg` and `predictive`.

mod compile;
mod engine;
mod error;
mod jpsg;
mod lexicon;
mod limits;
mod predictive;
mod program;
mod syntax;
mod term;

pub use error::{Error, ErrorKind, Place};
pub use jpsg::{Jpsg, Node, Reading};
pub use limits::Limits;
pub use predictive::{Analysis, Outcome, Predictive, Step, Trace};
pub use program::{Answers, Program};
pub use syntax::canonical_terms;
