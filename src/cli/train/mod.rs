//! `lexact train`.

mod listing;
mod scores;
mod trees;

use std::path::{Path, PathBuf};

use super::files::{check_distinct, name};
use super::model::Stored;
use super::{Error, Files, Result, Status, say};
use crate::network::matrix::BLOCK;
use crate::parser::model::language_code;
use crate::train::names::{self, Named};
use listing::Listing;

const FEATURES_FOR_NAMES: usize = 2400;
const USUAL_EPOCHS: usize = 50;
const MOST_UNITS: usize = 1024;

/// Train a model of any language on its treebank
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexact train train.conllu --dev dev.conllu --language fi --out fi.model\n  \
    lexact train --from en --entities names.iob2 --out my.model\n\n\
    Run the same command again to resume from the checkpoints beside the model."
)]
pub(super) struct Args {
    /// Universal Dependencies treebanks in CoNLL-U
    #[arg(required_unless_present = "entities", value_name = "TREEBANK")]
    treebanks: Vec<PathBuf>,
    /// Model-labelled CoNLL-U: its tags and trees are learned, but not its words or lemmas
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "print")]
    labelled: Vec<PathBuf>,
    /// CoNLL-U that some tool has split: only its tokens are learned. Not for English
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["print", "from"])]
    tokens: Vec<PathBuf>,
    /// Files of a word and its IOB2 tag a line, whose entities the model is to find. With no
    /// treebank, only that is learned, for the model of --from [default: en]
    #[arg(long, value_name = "FILE.iob2", num_args = 1.., conflicts_with = "print")]
    entities: Vec<PathBuf>,
    /// A model to go on training. Only its networks change: its labels, words and lemmas are kept
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["word_data", "wordnet"])]
    from: Option<PathBuf>,
    /// How many times an epoch goes through the treebanks, for once through the rest
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    treebank_weight: u8,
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
    /// The grammar whose types the model chooses among [default: one derived from the treebank; for
    /// English, the built-in one]
    #[arg(long, value_name = "FILE.lag")]
    grammar: Option<PathBuf>,
    /// The units in each direction of each LSTM layer, in multiples of 64 [default: 128,128]
    #[arg(long, value_name = "N,…", value_delimiter = ',', value_parser = units)]
    units: Option<Vec<usize>>,
    /// How many forms, affixes and clusters get weights, at 136 bytes each [default: 32000, or that
    /// of --from; with --entities alone, 2400]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    features: Option<u16>,
    /// The share of values to leave out in training [default: 0.25; 0.35 for a small treebank of a
    /// language other than English; 0.02 with --labelled]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    dropout: Option<f32>,
    /// End at a mean of the new weights and those of --from, with this share of the old. It forgets less
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, requires = "from", value_parser = share)]
    blend: f32,
    /// How many times to go through the data [default: 50; for a language other than English,
    /// 20 to 60 by the size of the data]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    epochs: Option<u16>,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// What the model calls itself
    #[arg(long, default_value = "custom", value_parser = plain_name)]
    name: String,
    /// The code of the treebank's language [default: en, or that of --from]
    #[arg(long, value_name = "CODE", value_parser = language_code)]
    language: Option<String>,
    /// Print this about the treebank instead of training
    #[arg(long, value_name = "WHAT", conflicts_with = "out")]
    print: Option<Listing>,
    #[command(flatten)]
    files: Files,
}

fn units(text: &str) -> std::result::Result<usize, String> {
    let is_valid = |units: &usize| (1..=MOST_UNITS).contains(units) && units.is_multiple_of(BLOCK);
    text.parse()
        .ok()
        .filter(is_valid)
        .ok_or(format!("expected a multiple of {BLOCK} up to {MOST_UNITS}"))
}

fn share(text: &str) -> std::result::Result<f32, &'static str> {
    text.parse().ok().filter(|share| (0.0..=0.9).contains(share)).ok_or("expected 0 to 0.9")
}

fn plain_name(text: &str) -> std::result::Result<String, &'static str> {
    if text.contains(char::is_control) {
        Err("it has a control character")
    } else {
        Ok(text.into())
    }
}

pub(super) fn run(args: &Args) -> Result {
    let inputs =
        args.treebanks.iter().chain(&args.labelled).chain(&args.tokens).chain(&args.entities);
    let inputs = inputs.chain([&args.dev, &args.grammar, &args.word_data].into_iter().flatten());
    args.out.as_ref().map_or(Ok(()), |out| check_distinct(out, inputs))?;
    let mut named = Named::default();
    for path in &args.entities {
        let sentences = args.files.read_iob2(path)?;
        sentences
            .iter()
            .try_for_each(|each| named.add(each))
            .map_err(|cause| Error::in_file(name(path), cause))?;
    }
    if let Some(path) = args.entities.first().filter(|_| named.is_empty()) {
        return Err(Error::in_file(name(path), "it has no entity to learn from"));
    }
    let for_trees = [
        args.dev.is_some(),
        args.units.is_some(),
        args.dropout.is_some(),
        args.blend > 0.0,
        !args.labelled.is_empty() || !args.tokens.is_empty(),
    ];
    let (base, features) = match &args.out {
        Some(_) if args.treebanks.is_empty() && for_trees.contains(&true) => {
            let advice = "`lexact evaluate FILE.iob2` scores entities";
            return Err(Error::new(format_args!(
                "--dev, --units, --dropout, --blend, --tokens and --labelled need a treebank; {advice}"
            )));
        }
        Some(_) if args.treebanks.is_empty() => (args.from.as_deref(), args.features),
        out => {
            trees::learn(args)?;
            (out.as_deref(), None)
        }
    };
    if let Some(out) = args.out.as_deref().filter(|_| !named.is_empty()) {
        let settings = names::Settings {
            features: features.map_or(FEATURES_FOR_NAMES, usize::from),
            epochs: args.epochs.map_or(USUAL_EPOCHS, usize::from),
            seed: args.seed,
            out,
            report: &|line| say(line),
        };
        let base = Stored::find(base.unwrap_or(Path::new("en")))?;
        names::train(&named, &settings, base.sections()?).map_err(Error::new)?;
    }
    Ok(Status::Done)
}
