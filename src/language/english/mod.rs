//! The conventions of English and of its treebanks.

pub(crate) mod passages;
pub(crate) mod typography;
pub(crate) mod words;
