//! English: from text to words, types, a kernel and a Universal Dependencies tree.

pub(crate) mod lemmas;
pub(crate) mod passages;
pub(crate) mod wire;
pub(crate) mod words;
