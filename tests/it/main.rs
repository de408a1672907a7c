//! The integration tests, in one binary so that they link once.

#[cfg(feature = "cli")]
mod certified_english;
#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod claim;
#[cfg(feature = "cli")]
mod documents;
#[cfg(feature = "cli")]
mod editor;
#[cfg(feature = "cli")]
mod english;
#[cfg(feature = "cli")]
mod entities;
#[cfg(feature = "cli")]
mod evaluate;
#[cfg(feature = "cli")]
mod faults;
#[cfg(feature = "cli")]
mod files;
#[cfg(feature = "cli")]
mod gaps;
#[cfg(feature = "cli")]
mod grammar_command;
mod grammar_files;
mod grammars;
#[cfg(feature = "cli")]
mod labels;
#[cfg(feature = "cli")]
mod languages;
mod layers;
#[cfg(feature = "cli")]
mod logic;
mod machine;
#[cfg(feature = "cli")]
mod manual;
#[cfg(feature = "cli")]
mod models;
#[cfg(feature = "cli")]
mod ordinary_text;
#[cfg(feature = "cli")]
mod parse_command;
#[cfg(feature = "cli")]
mod phrases;
mod readings;
#[cfg(feature = "cli")]
mod released;
#[cfg(feature = "cli")]
mod run;
#[cfg(feature = "cli")]
mod serve;
#[cfg(feature = "cli")]
mod simd;
#[cfg(feature = "cli")]
mod splitting;
#[cfg(feature = "cli")]
mod syntax;
mod tour;
#[cfg(feature = "cli")]
mod train;
#[cfg(feature = "cli")]
mod translate;
#[cfg(feature = "cli")]
mod until;
#[cfg(feature = "english")]
mod words;
