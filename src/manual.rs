//! Makes a doc-test of each Rust example in the manual. Rustdoc takes an indented block or one with
//! no language for Rust, so these pages have neither.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/documents.md")]
mod documents {}

#[doc = include_str!("../docs/find.md")]
mod find {}

#[doc = include_str!("../docs/grammar-files.md")]
mod grammar_files {}

#[doc = include_str!("../docs/trees.md")]
mod trees {}
