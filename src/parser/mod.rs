//! From text to a tree, in any language, with a model.
//!
//! Text passes through four stages: the `splitter`, the `scorer`, the `search` and the `builder`.
//! `interface` and `readings` are the [`Parser`] that drives them.

mod builder;
pub(crate) mod catalog;
mod class;
mod confidence;
mod constraints;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) mod convert;
mod entities;
mod interface;
pub(crate) mod labels;
pub(crate) mod lemmas;
mod lexicon;
pub(crate) mod model;
mod options;
mod readings;
mod scorer;
mod search;
mod splitter;
mod stages;
mod stand_in;
pub(crate) mod tokens;
pub(crate) mod trees;
mod universal;

pub use constraints::{Constrained, Constraint, ConstraintError};
pub use interface::{Parser, WordsError};
pub use model::Model;
pub use options::OptionsError;
pub use readings::Moves;

/// The most words in one sentence. It bounds the memory and the time that a word can cost.
pub(crate) const MAX_SENTENCE_WORDS: usize = 4096;
