//! The types of Lexical Action Grammar.
