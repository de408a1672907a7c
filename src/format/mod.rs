//! Reading text in any common encoding, and reading and writing sentences.

pub(crate) mod conllu;
pub(crate) mod decode;
mod error;
pub(crate) mod lines;
pub(crate) mod text;

pub use conllu::read_conllu;
pub use decode::{Decoded, Encoding, decode};
pub use error::ReadError;

use crate::Sentence;

impl Sentence {
    /// The sentence in CoNLL-U, with `id` as its `sent_id` unless it has one of its own.
    pub fn to_conllu(&self, id: usize) -> String {
        let mut out = String::new();
        if let Some(gap) = conllu::write(&mut out, self, None) {
            out.insert_str(gap, itoa::Buffer::new().format(id));
        }
        out
    }
}
