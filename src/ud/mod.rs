//! What users do with a tree: walk it, check it, enhance it and search it.
//!
//! A tree read from CoNLL-U may be a forest, hold a cycle or be thousands of words deep, so
//! nothing here recurses over words.

mod enhanced;
pub(crate) mod entity;
mod labels;
mod negation;
pub(crate) mod pattern;
mod phrases;
pub(crate) mod rules;
pub(crate) mod sentence;
mod span;
pub(crate) mod tree;
pub(crate) mod triples;
pub(crate) mod usage;
mod walk;

pub use enhanced::Dep;
pub use entity::{Entity, Value};
pub use labels::{Relation, Upos};
pub use pattern::{Match, Pattern, PatternError, TooManySteps};
pub use sentence::{Sentence, Until, Word};
pub use span::Span;
pub use triples::{Oblique, Status, Triple};
