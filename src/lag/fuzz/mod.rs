//! Random sentences and grammars, and the tests of determinism that users run with them.
//!
//! Every generator takes its choices from bytes. A seed supplies those here and in the property
//! tests, and libFuzzer supplies them in `fuzz/`.

pub(crate) mod claim;
mod compare;
pub(crate) mod generator;
pub(crate) mod lexicons;
mod sentences;

use arbitrary::Unstructured;

pub use claim::{Counterexample, fuzz};
pub use compare::Trial;
pub use sentences::GenerateError;

/// The bytes that a seed gives.
struct Dice {
    rng: fastrand::Rng,
    bytes: Vec<u8>,
}

impl Dice {
    fn new(seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), bytes: Vec::new() }
    }

    fn throw(&mut self, count: usize) -> Unstructured<'_> {
        self.bytes.resize(count, 0);
        self.rng.fill(&mut self.bytes);
        Unstructured::new(&self.bytes)
    }
}
