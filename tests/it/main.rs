//! The integration tests, in one binary so that they link once.

mod grammar_files;
mod grammars;
mod machine;
mod readings;
mod tour;
