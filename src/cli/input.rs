//! The flags that set up the parser.

use std::path::PathBuf;

use super::model::Stored;
use super::stream::Table;
use super::{Error, Files, Result, files};
use crate::format::{Format, Spans};
use crate::{Model, OptionsError, Parser};

/// The flags that choose the tree.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct ParserFlags {
    /// Stop at the kernel, where each modifier has its nearest possible head
    #[arg(long)]
    pub(crate) kernel: bool,
    /// Use another model than the built-in `en`; `lexact model` lists their names
    #[arg(long, value_name = "NAME|FILE")]
    pub(crate) model: Option<PathBuf>,
    /// Restrict or add words' types, and name prepositions as arguments of verbs
    #[arg(long, value_name = "FILE")]
    pub(crate) lexicon: Vec<PathBuf>,
}

impl ParserFlags {
    pub(crate) fn parser(&self, files: Files) -> Result<Parser> {
        let load = |model| Stored::find(model)?.load();
        let model = self.model.as_deref().map_or_else(|| Ok(Model::embedded()), load)?;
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
    /// Add names, dates and amounts
    #[arg(long)]
    pub(crate) entities: bool,
    /// Add noun chunks
    #[arg(long)]
    pub(crate) chunks: bool,
    /// Add triples: who does what to whom, and whether the text states it
    #[arg(long)]
    pub(crate) triples: bool,
}

impl Extras {
    pub(crate) fn add_to(&self, parser: Parser) -> Result<Parser> {
        let parser = parser.enhanced(self.enhanced).confidence(self.confidence);
        let parser = parser.entities(self.entities).chunks(self.chunks).triples(self.triples);
        parser.checked().map_err(|error| match error {
            OptionsError::StopsTooSoon(flag) => {
                Error::new(format_args!("--{flag} needs a stage that --until leaves out"))
            }
            _ => Error::new(error),
        })
    }

    pub(crate) fn spans(&self) -> Vec<Spans> {
        let asked = Spans::ALL.into_iter().zip([self.entities, self.chunks, self.triples]);
        asked.filter_map(|(spans, is_asked)| is_asked.then_some(spans)).collect()
    }

    /// Refuses a format that would leave them out.
    pub(crate) fn check_shown(&self, format: Format) -> Result<()> {
        if self.spans().is_empty() || format.shows_more_than_trees() {
            return Ok(());
        }
        Err(Error::new(
            "--entities, --chunks and --triples need --output tree, conllu, json, csv or tsv",
        ))
    }

    pub(crate) fn add_columns(&self, table: &mut Table) {
        if self.enhanced {
            table.add_deps();
        }
        if self.confidence {
            table.add_confidence();
        }
        self.spans().into_iter().for_each(|spans| table.add_marks(spans));
    }
}
