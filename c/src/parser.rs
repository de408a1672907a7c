//! The parser.

use std::fs;
use std::path::Path;

use lexact::{Model, ModelFolders, Parser, Sentence, Until};

use crate::error::{LexactStatus, Result};

/// A flag for `lexact_parser_new`: each modifier keeps its nearest possible head.
pub const LEXACT_KERNEL: u32 = 1;
/// A flag for `lexact_parser_new`: CoNLL-U and JSON have enhanced dependencies.
pub const LEXACT_ENHANCED: u32 = 2;
/// A flag for `lexact_parser_new`: each word has the chance that its head and relation are right.
pub const LEXACT_CONFIDENCE: u32 = 4;
/// A flag for `lexact_parser_new`: CoNLL-U and JSON have names, dates and amounts.
pub const LEXACT_ENTITIES: u32 = 8;
/// A flag for `lexact_parser_new`: CoNLL-U and JSON have noun chunks.
pub const LEXACT_CHUNKS: u32 = 16;
/// A flag for `lexact_parser_new`: CoNLL-U and JSON have triples.
pub const LEXACT_TRIPLES: u32 = 32;
/// A flag for `lexact_parser_new`: stop after sentences and words.
pub const LEXACT_UNTIL_WORDS: u32 = 256;
/// A flag for `lexact_parser_new`: stop after tags, features and lemmas.
pub const LEXACT_UNTIL_TAGS: u32 = 512;

/// Parses English into Universal Dependencies. It has buffers and a cache, so reuse it.
pub struct LexactParser {
    original: Parser,
    /// A clone, which is out of here while it works, so that a panic discards its buffers.
    warm: Option<Parser>,
}

impl LexactParser {
    pub fn new(model: Option<&Path>, lexicon: Option<&Path>, flags: u32) -> Result<Self> {
        let additions =
            LEXACT_ENHANCED | LEXACT_CONFIDENCE | LEXACT_ENTITIES | LEXACT_CHUNKS | LEXACT_TRIPLES;
        let stops = LEXACT_UNTIL_WORDS | LEXACT_UNTIL_TAGS;
        let unknown = flags & !(LEXACT_KERNEL | additions | stops);
        if unknown != 0 {
            return Err(LexactStatus::BadArgument.because(format!("unknown flags {unknown:#x}")));
        }
        let until = match flags & stops {
            0 => Until::Tree,
            LEXACT_UNTIL_WORDS => Until::Words,
            LEXACT_UNTIL_TAGS => Until::Tags,
            _ => {
                return Err(
                    LexactStatus::BadArgument.because("only one flag may say where to stop")
                );
            }
        };
        let found = model.map(|name| ModelFolders::usual().find(name)).transpose();
        let model = found.map_err(|error| LexactStatus::BadFile.because(error))?.flatten();
        let load = |path: &Path| {
            let model = Model::from_bytes(&read_bytes(path)?);
            model.map_err(|error| LexactStatus::BadModel.in_file(path, error))
        };
        let mut original =
            Parser::with_model(model.as_deref().map_or_else(|| Ok(Model::embedded()), load)?)
                .kernel_only(flags & LEXACT_KERNEL != 0)
                .enhanced(flags & LEXACT_ENHANCED != 0)
                .confidence(flags & LEXACT_CONFIDENCE != 0)
                .entities(flags & LEXACT_ENTITIES != 0)
                .chunks(flags & LEXACT_CHUNKS != 0)
                .triples(flags & LEXACT_TRIPLES != 0)
                .until(until)
                .checked()
                .map_err(|error| LexactStatus::BadArgument.because(error))?;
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
