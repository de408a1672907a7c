//! The flags that set up the English parser.

use std::path::PathBuf;

use super::{Error, Files, Result, files};
use crate::{Model, Parser};

/// Far above any model that could be trained, and low enough to refuse the wrong file quickly.
pub(crate) const MAX_MODEL_BYTES: u64 = 256 << 20;

/// The flags that choose the tree.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct English {
    /// Stop at the kernel, where each modifier has its nearest possible head
    #[arg(long)]
    pub(crate) kernel: bool,
    /// Use a model made by `lexact train` instead of the built-in one
    #[arg(long, value_name = "FILE")]
    pub(crate) model: Option<PathBuf>,
    /// Restrict or add words' types, and name prepositions as arguments of verbs
    #[arg(long, value_name = "FILE")]
    pub(crate) lexicon: Vec<PathBuf>,
}

impl English {
    pub(crate) fn parser(&self, files: Files) -> Result<Parser> {
        let load = |path: &PathBuf| {
            let bytes = files::read_bytes(path, MAX_MODEL_BYTES)?;
            Model::from_bytes(&bytes).map_err(|error| Error::in_file(files::name(path), error))
        };
        let model = self.model.as_ref().map_or_else(|| Ok(Model::embedded()), load)?;
        self.lexicon.iter().try_fold(
            Parser::with_model(model).kernel_only(self.kernel),
            |parser, path| {
                let parser = parser.with_lexicon(&files.read_text(path)?);
                parser.map_err(|error| Error::new(error.in_file(files::name(path))))
            },
        )
    }
}

/// The flags that add to what is said of the tree.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Extras {
    /// Add enhanced dependencies: DEPS in CoNLL-U, and `deps` in JSON and in the tree
    #[arg(long)]
    pub(crate) enhanced: bool,
    /// Add the chance that each word's head and relation are both right: `LagConf` in MISC,
    /// `confidence` in JSON, and a column of the tree
    #[arg(long)]
    confidence: bool,
}

impl Extras {
    pub(crate) fn add_to(&self, parser: Parser) -> Parser {
        parser.enhanced(self.enhanced).confidence(self.confidence)
    }
}
