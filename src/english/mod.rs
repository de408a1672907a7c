//! English: from text to words, types, a kernel and a Universal Dependencies tree.

mod annotate;
pub(crate) mod catalog;
mod class;
mod confidence;
mod constraints;
pub(crate) mod convert;
mod inspect;
pub(crate) mod labels;
pub(crate) mod lemmas;
mod lexicon;
pub(crate) mod model;
pub(crate) mod network;
mod parser;
pub(crate) mod passages;
mod readings;
mod search;
mod sentences;
mod stand_in;
mod typography;
mod universal;
pub(crate) mod wire;
pub(crate) mod words;

pub use constraints::{Constrained, Constraint, ConstraintError};
pub use model::{Model, ModelError};
pub use parser::{Parser, WordsError};
pub use readings::Moves;

/// The most words in one sentence. It bounds the memory and the time that a word can cost.
pub(crate) const MAX_SENTENCE_WORDS: usize = 4096;
