//! `lexact fuzz`

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::parse::positive;
use super::{Error, Files, Result, Status, check, files, grammar, say};
use crate::Trial;

/// How many sentences, or how many grammars, are tried unless a flag says otherwise.
const SENTENCES: usize = 10_000;
const GRAMMARS: usize = 1000;

/// Look for a sentence that Definition 2 accepts and the machine rejects
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexact fuzz > counterexample.lag
  lexact fuzz grammars/english.lag --seconds 600

With a grammar, it tries random sentences and near misses, and prints the first that is lost.
With none, it tries random left-recursion-free grammars, and prints the smallest that loses one.
If anything is lost, the exit status is 1.")]
pub(super) struct Args {
    /// The grammar, or - for standard input
    #[arg(value_name = "FILE.lag")]
    grammar: Option<PathBuf>,
    /// How many cases to try [default: 10000 sentences or 1000 grammars, unless --seconds is given]
    #[arg(long, value_name = "N", value_parser = positive)]
    cases: Option<usize>,
    /// Stop after this long
    #[arg(long, value_name = "N", value_parser = positive)]
    seconds: Option<usize>,
    /// The same seed gives the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    files: Files,
}

pub(super) fn run(args: &Args) -> Result {
    args.grammar.as_ref().map_or_else(|| args.grammars(), |path| args.sentences(path))
}

impl Args {
    /// As many of the cases as the flags ask for.
    fn within<T>(&self, cases: impl Iterator<Item = T>, usual: usize) -> impl Iterator<Item = T> {
        let (start, seconds) = (Instant::now(), self.seconds);
        let has_time = move || seconds.is_none_or(|limit| start.elapsed().as_secs() < limit as u64);
        let mut cases = cases.take(self.cases.unwrap_or(seconds.map_or(usual, |_| usize::MAX)));
        std::iter::from_fn(move || has_time().then(|| cases.next())?)
    }

    fn grammars(&self) -> Result {
        let (mut tried, mut losing) = (0, 0);
        let cases = self.within(crate::fuzz(self.seed), GRAMMARS).inspect(|_| tried += 1);
        let smallest = cases.flatten().inspect(|_| losing += 1).min();
        say(format_args!("{losing} of {tried} left-recursion-free grammars lose a sentence"));
        smallest
            .map_or(Ok(Status::Done), |found| check::report(&found.to_string(), Status::Negative))
    }

    fn sentences(&self, path: &Path) -> Result {
        let name = files::name(path);
        let trials = grammar::load(self.files, path)?.fuzz(self.seed);
        let trials = trials.map_err(|error| Error::in_file(&name, error))?;
        let (mut accepted, mut rejected, mut too_large) = (0_u64, 0_u64, 0_u64);
        for trial in self.within(trials, SENTENCES) {
            let found = |sentence: String, what: &str| {
                let case = accepted + rejected + too_large + 1;
                say(format_args!("{name}: case {case}: {what}"));
                check::report(&(sentence + "\n"), Status::Negative)
            };
            match trial {
                Trial::Accepted => accepted += 1,
                Trial::Rejected => rejected += 1,
                Trial::TooLarge => too_large += 1,
                Trial::Lost(sentence) => {
                    return found(
                        sentence,
                        "Definition 2 accepts this, and the machine rejects it",
                    );
                }
                Trial::Unsound(sentence) => {
                    return found(sentence, "the machine builds what Definition 2 does not");
                }
            }
        }
        let skipped = match too_large {
            0 => String::new(),
            _ => format!("; {too_large} were too large to compare"),
        };
        say(format_args!(
            "no sentence is lost: the machine and Definition 2 both accept {accepted} and both \
             reject {rejected}{skipped}"
        ));
        Ok(Status::Done)
    }
}
