//! The integration tests, in one binary so that they link once.

#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod grammar_command;
mod grammar_files;
mod grammars;
#[cfg(feature = "cli")]
mod logic;
mod machine;
mod readings;
mod tour;
