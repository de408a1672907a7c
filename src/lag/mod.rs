//! The paper: grammars, structures, the machine, its reference and the check of determinism.
//! Nothing here is learned, or knows of any language.

pub(crate) mod check;
pub(crate) mod grammar;
pub(crate) mod machine;
pub(crate) mod reference;
pub(crate) mod structure;
