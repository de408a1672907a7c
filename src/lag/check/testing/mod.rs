//! The properties that random grammars must have, shared by `cargo test` and `fuzz/`.
//! This is not part of the library's interface.

mod gaps;
mod grammars;
mod properties;
mod readings;
mod samples;

#[cfg(test)]
mod tests;

pub use properties::{Property, Tally};

/// What [`fuzz`](crate::fuzz) makes of the grammar that these bytes choose.
pub fn paper_claim(bytes: &[u8]) -> Result<(), crate::Counterexample> {
    let found = crate::lag::fuzz::claim::try_claim(&mut arbitrary::Unstructured::new(bytes));
    found.flatten().map_or(Ok(()), Err)
}
