//! `lexact train`.

use std::path::PathBuf;

use super::files::name;
use super::{Error, Files, Result, Status, print, say};
use crate::english::catalog::Catalog;
use crate::english::convert::convert;
use crate::english::network::matrix::BLOCK;
use crate::train::{self, Settings};
use crate::{Grammar, Sentence};

const ENGLISH_GRAMMAR: &str = include_str!("../../grammars/english.lag");
const MOST_UNITS: usize = 1024;
const MOST_LAYERS: usize = 8;

/// Train an English model on a treebank
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexact train train.conllu --dev dev.conllu --out my.model\n\n\
    Run the same command again to resume from the checkpoints beside the model.")]
pub(super) struct Args {
    /// A Universal Dependencies treebank in CoNLL-U
    treebank: PathBuf,
    /// Where to write the model
    #[arg(long, value_name = "FILE", required_unless_present = "print")]
    out: Option<PathBuf>,
    /// A treebank to report scores on; nothing is learned from it
    #[arg(long, value_name = "FILE")]
    dev: Option<PathBuf>,
    /// Word clusters and vectors, as models/word_data.py writes them
    #[arg(long, value_name = "FILE")]
    word_data: Option<PathBuf>,
    /// WordNet's dictionary folder, for the lemmas of unseen words
    #[arg(long, value_name = "FOLDER")]
    wordnet: Option<PathBuf>,
    /// The grammar whose types the model chooses among [default: the built-in English grammar]
    #[arg(long, value_name = "FILE.lag")]
    grammar: Option<PathBuf>,
    /// The units in each direction of each LSTM layer, in multiples of 64
    #[arg(long, value_name = "N,…", value_delimiter = ',', default_value = "128,128", value_parser = units)]
    units: Vec<usize>,
    /// How many times to go through the treebank
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u16).range(1..))]
    epochs: u16,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// What the model calls itself
    #[arg(long, default_value = "custom", value_parser = plain_name)]
    name: String,
    /// Print this about the treebank instead of training
    #[arg(long, value_name = "WHAT", conflicts_with = "out")]
    print: Option<Listing>,
    #[command(flatten)]
    files: Files,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Listing {
    /// The entries of a grammar for it: every type that occurs three times or more
    Types,
    /// Its sentences with their right types, less those that need a type the grammar lacks
    Indexed,
}

fn units(text: &str) -> std::result::Result<usize, String> {
    let is_valid = |units: &usize| (1..=MOST_UNITS).contains(units) && units.is_multiple_of(BLOCK);
    text.parse()
        .ok()
        .filter(is_valid)
        .ok_or(format!("expected a multiple of {BLOCK} up to {MOST_UNITS}"))
}

fn plain_name(text: &str) -> std::result::Result<String, &'static str> {
    if text.contains(char::is_control) {
        Err("it has a control character")
    } else {
        Ok(text.into())
    }
}

pub(super) fn run(args: &Args) -> Result {
    if args.units.len() > MOST_LAYERS {
        return Err(Error::new(format_args!("--units names more than {MOST_LAYERS} layers")));
    }
    let files = args.files;
    let sentences = files.read_conllu(&args.treebank)?;
    let (source, grammar_name) = match &args.grammar {
        Some(path) => (files.read_text(path)?, name(path)),
        None => (ENGLISH_GRAMMAR.into(), "english.lag".into()),
    };
    let grammar =
        Grammar::read(&source).map_err(|error| Error::new(error.in_file(&grammar_name)))?;
    let catalog = Catalog::new(grammar).map_err(|cause| Error::in_file(&grammar_name, cause))?;
    let Some(out) = &args.out else {
        return print(&listing(args.print, &sentences, &catalog)).map(|()| Status::Done);
    };
    let dev = args.dev.as_ref().map(|path| files.read_conllu(path)).transpose()?;
    let word_data = args.word_data.as_ref().map(|path| {
        train::word_data::read(&files.read_text(path)?)
            .map_err(|cause| Error::in_file(name(path), cause))
    });
    let settings = Settings {
        train: &sentences,
        dev: &dev.unwrap_or_default(),
        grammar_source: &source,
        catalog: &catalog,
        wordnet: args.wordnet.as_deref(),
        units: &args.units,
        epochs: args.epochs.into(),
        seed: args.seed,
        name: &args.name,
        out,
        report: &|line| say(line),
    };
    train::train(&settings, word_data.transpose()?.unwrap_or_default()).map_err(
        |error| match error {
            train::TrainError::TooSmall => Error::in_file(name(&args.treebank), error),
            _ => Error::new(error),
        },
    )?;
    Ok(Status::Done)
}

fn listing(listing: Option<Listing>, sentences: &[Sentence], catalog: &Catalog) -> String {
    if let Some(Listing::Types) = listing {
        let entries = (1..).zip(train::common_types(sentences));
        return entries
            .map(|(number, notation)| format!("word *_{number} : {notation}\n"))
            .collect();
    }
    let indexed = |sentence: &Sentence| {
        let mut indexed = sentence.clone();
        for (word, notation) in indexed.words.iter_mut().zip(convert(sentence)?.types) {
            word.type_number = catalog.find(&notation)? + 1;
        }
        Some(indexed.to_indexed())
    };
    sentences.iter().filter_map(indexed).collect()
}
