//! The quantised network: it scores choices, and the grammar decides which can be made.

pub(crate) mod best;
pub(crate) mod buffer;
pub(crate) mod cache;
pub(crate) mod choices;
pub(crate) mod decisions;
mod distinct;
pub(crate) mod embedding;
pub(crate) mod encoder;
pub(crate) mod keys;
pub(crate) mod layout;
pub(crate) mod matrix;
pub(crate) mod names;
pub(crate) mod recurrent;
pub(crate) mod screen;
pub(crate) mod shape;
pub(crate) mod simd;
pub(crate) mod splitter;
pub(crate) mod views;
pub(crate) mod vocabulary;
