//! The English parser.

use std::fs;
use std::path::Path;

use lexact::{Model, Parser, Sentence};

use crate::error::{LexactStatus, Result};

/// A flag for `lexact_parser_new`: each modifier keeps its nearest possible head.
pub const LEXACT_KERNEL: u32 = 1;
/// A flag for `lexact_parser_new`: CoNLL-U and JSON have enhanced dependencies.
pub const LEXACT_ENHANCED: u32 = 2;
/// A flag for `lexact_parser_new`: each word has the chance that its head and relation are right.
pub const LEXACT_CONFIDENCE: u32 = 4;

/// Parses English into Universal Dependencies. It has buffers and a cache, so reuse it.
pub struct LexactParser {
    original: Parser,
    /// A clone, which is out of here while it works, so that a panic discards its buffers.
    warm: Option<Parser>,
}

impl LexactParser {
    pub fn new(model: Option<&Path>, lexicon: Option<&Path>, flags: u32) -> Result<Self> {
        let unknown = flags & !(LEXACT_KERNEL | LEXACT_ENHANCED | LEXACT_CONFIDENCE);
        if unknown != 0 {
            return Err(LexactStatus::BadArgument.because(format!("unknown flags {unknown:#x}")));
        }
        let load = |path: &Path| {
            let model = Model::from_bytes(&read_bytes(path)?);
            model.map_err(|error| LexactStatus::BadModel.in_file(path, error))
        };
        let mut original = Parser::with_model(model.map_or_else(|| Ok(Model::embedded()), load)?)
            .kernel_only(flags & LEXACT_KERNEL != 0)
            .enhanced(flags & LEXACT_ENHANCED != 0)
            .confidence(flags & LEXACT_CONFIDENCE != 0);
        if let Some(path) = lexicon {
            original = (original.with_lexicon(&read_text(path)?))
                .map_err(|error| LexactStatus::BadGrammar.because(error.in_file(path.display())))?;
        }
        Ok(Self { original, warm: None })
    }

    pub fn parse(&mut self, text: &str) -> Vec<Sentence> {
        let mut parser = self.warm.take().unwrap_or_else(|| self.original.clone());
        let sentences = parser.parse(text);
        self.warm = Some(parser);
        sentences
    }
}

impl Clone for LexactParser {
    fn clone(&self) -> Self {
        Self { original: self.original.clone(), warm: None }
    }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(|error| LexactStatus::BadFile.in_file(path, error))
}

/// A file's text, if it is UTF-8 or has a byte-order mark. There is no way to warn of a guess.
pub fn read_text(path: &Path) -> Result<String> {
    let decoded = lexact::format::decode(&read_bytes(path)?[..], None)
        .map_err(|error| LexactStatus::BadText.in_file(path, error))?;
    match decoded.guessed {
        Some(_) => Err(LexactStatus::BadText.in_file(path, "it is not UTF-8")),
        None => Ok(decoded.text),
    }
}
