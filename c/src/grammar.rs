//! Grammar files.

use std::path::Path;

use lexact::{Grammar, ParseError};

use crate::error::{LexactStatus, Result};
use crate::output::LexactWords;
use crate::parser::read_text;

/// A Lexical Action Grammar.
pub struct LexactGrammar(Grammar);

impl LexactGrammar {
    pub fn read(source: &str) -> Result<Self> {
        Grammar::read(source).map(Self).map_err(|error| LexactStatus::BadGrammar.because(error))
    }

    pub fn load(path: &Path) -> Result<Self> {
        let grammar =
            Grammar::read(&read_text(path)?).map_err(|error| error.in_file(path.display()));
        grammar.map(Self).map_err(|error| LexactStatus::BadGrammar.because(error))
    }

    pub fn parse(&self, line: &str, limit: usize) -> Result<LexactWords> {
        if limit == 0 {
            return Err(LexactStatus::BadArgument.because("`limit` is 0"));
        }
        let forms: Vec<&str> = line.split_whitespace().collect();
        let kernels = self.0.parse(&forms).map_err(|error| match error {
            ParseError::TooLarge => LexactStatus::TooLarge.because(error),
            _ => LexactStatus::Rejected.because(error),
        })?;
        let mut array = LexactWords::default();
        for (number, mut structure) in (1..=limit).zip(kernels) {
            structure.reanalyse(&forms);
            let (heads, states) = (structure.heads(), structure.states());
            for (at, form) in forms.iter().enumerate() {
                let start = form.as_ptr().addr() - line.as_ptr().addr();
                let (bytes, lag_type) = (start..start + form.len(), self.0.notation(states[at]));
                let word = array.bare([number, at + 1, heads[at]], bytes, form, lag_type);
                array.words.push(word);
            }
        }
        Ok(array)
    }
}
