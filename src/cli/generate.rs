//! `lexact generate`

use std::path::PathBuf;

use super::error::for_terminal;
use super::parse::positive;
use super::{Error, Files, Result, Status, files, grammar, print, warn};

/// Print distinct random sentences of a grammar, one a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexact generate grammars/tour.lag --count 5
  lexact generate grammars/paper.lag | lexact parse --grammar grammars/paper.lag")]
pub(super) struct Args {
    /// The grammar, or - for standard input
    #[arg(value_name = "FILE.lag")]
    grammar: PathBuf,
    /// How many sentences to print
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = positive)]
    count: usize,
    /// The most words in a sentence
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = positive)]
    max_words: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    files: Files,
}

pub(super) fn run(args: &Args) -> Result {
    let (grammar, name) = (grammar::load(args.files, &args.grammar)?, files::name(&args.grammar));
    let sentences = grammar.generate(args.max_words, args.seed);
    let mut printed = 0;
    for sentence in sentences.map_err(|error| Error::in_file(&name, error))?.take(args.count) {
        print(&for_terminal(&(sentence + "\n")))?;
        printed += 1;
    }
    if printed < args.count {
        let (count, words) = (args.count, args.max_words);
        warn(format_args!(
            "{name}: found only {printed} of {count} sentences within --max-words {words}"
        ));
    }
    Ok(Status::Done)
}
