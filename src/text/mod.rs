//! Bytes and characters: decoding, normalising, offsets, escaping, and the binary reader and writer.

mod binary;
pub(crate) mod change;
pub(crate) mod decode;
pub(crate) mod error;
pub(crate) mod escape;
pub(crate) mod gap;
pub(crate) mod lines;
pub(crate) mod offsets;
pub(crate) mod script;
pub(crate) mod spelling;
pub(crate) mod wire;
