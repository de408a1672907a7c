//! `lexact check`

use std::path::PathBuf;

use super::error::for_terminal;
use super::{Error, Files, Result, Status, grammar, print};
use crate::Verdict;

const AFTER_HELP: &str = "\
Example:
  lexact check grammars/paper.lag

Verdicts:
  certified        the machine accepts every sentence of the grammar (exit status 0)
  loses sentences  it rejects the sentence shown (exit status 1)
  not proven       the conflicts shown may or may not lose a sentence (exit status 1)";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    /// The grammar, or - for standard input
    #[arg(value_name = "FILE.lag")]
    grammar: PathBuf,
    /// List every conflict, clash and unusable word, not just the first few
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    files: Files,
}

pub(super) fn run(args: &Args) -> Result {
    let check = grammar::load(args.files, &args.grammar)?.check();
    let report = if args.all { format!("{check:#}") } else { check.to_string() };
    // A reader that stops early must not turn a failed check into a pass.
    match print(&for_terminal(&report)) {
        Ok(()) | Err(Error::ClosedPipe) => {}
        Err(error) => return Err(error),
    }
    Ok(if check.verdict() == Verdict::Certified { Status::Done } else { Status::Negative })
}
