//! Random grammars and the properties that they must have, shared by `cargo test` and `fuzz/`.
//! This is not part of the library's interface.

mod claim;
mod gaps;
mod grammars;
mod properties;
mod readings;
mod samples;

#[cfg(test)]
mod tests;

pub use claim::paper_claim;
pub use properties::{Property, Tally};
