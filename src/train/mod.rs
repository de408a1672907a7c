//! Builds the English model from a treebank.

pub(crate) mod lemmas;
mod wordnet;
pub(crate) mod words;
