//! The integration tests, in one binary so that they link once.

#[cfg(feature = "cli")]
mod check;
mod grammar_files;
mod grammars;
mod machine;
mod readings;
mod tour;
