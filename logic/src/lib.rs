//! Grammar formalisms on one unification engine.

mod error;
mod syntax;
mod term;

pub use error::{Error, ErrorKind, Place};
pub use syntax::canonical_terms;
