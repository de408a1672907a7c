//! English: from text to words, types, a kernel and a Universal Dependencies tree.

mod annotate;
pub(crate) mod catalog;
mod class;
mod confidence;
mod constraints;
pub(crate) mod convert;
mod inspect;
mod interface;
pub(crate) mod labels;
pub(crate) mod lemmas;
mod lexicon;
pub(crate) mod model;
mod pronouns;
mod readings;
mod search;
mod sentences;
mod stand_in;
mod universal;

pub use constraints::{Constrained, Constraint, ConstraintError};
pub use interface::{Parser, WordsError};
pub use model::Model;
pub use readings::Moves;

/// The most words in one sentence. It bounds the memory and the time that a word can cost.
pub(crate) const MAX_SENTENCE_WORDS: usize = 4096;
