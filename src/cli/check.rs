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
  not proven       the conflicts shown may or may not lose a sentence (exit status 1)
  no sentence      the grammar accepts nothing (exit status 1)

The report also says whether each sentence has one structure, which changes no status.";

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
    let text = if args.all { format!("{check:#}") } else { check.to_string() };
    report(
        &text,
        if check.verdict() == Verdict::Certified { Status::Done } else { Status::Negative },
    )
}

/// Prints a finding. A reader that stops early must not turn a failed check into a pass.
pub(super) fn report(text: &str, status: Status) -> Result {
    match print(&for_terminal(text)) {
        Ok(()) | Err(Error::ClosedPipe) => Ok(status),
        Err(error) => Err(error),
    }
}
