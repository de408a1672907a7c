//! The paper: grammars, structures, the machine, its reference, and the check and the fuzzing of
//! determinism.
//! Nothing here is learned, or knows of any language.

pub(crate) mod check;
pub(crate) mod fuzz;
pub(crate) mod grammar;
pub(crate) mod ids;
pub(crate) mod machine;
#[cfg(feature = "cli")]
pub(crate) mod phrasing;
pub(crate) mod reference;
pub(crate) mod structure;
