//! `lexact logic`

use std::fmt::Write as _;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use lexact_logic::{ErrorKind, Jpsg, Limits, Place, Predictive, Program};

use super::error::for_terminal;
use super::{Error, Files, Result, Status, files, logic_report, say};
use crate::GrammarError;

const AFTER_HELP: &str = "\
Examples:
  lexact logic grammars/dcg.pl --query 'phrase(np(Tree), [boku, no, ringo])'
  lexact logic grammars/circuit.pl --query 'circuit(C), convert(v(n1, n4, X), C, [])'
  lexact logic grammars/jpsg.pl --jpsg 'ken ga zibun wo aisu'
  lexact logic grammars/predictive-german.pl --predict 'was soll das' --next

A GOAL or a SENTENCE of - is read from standard input.";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, group = clap::ArgGroup::new("task").required(true))]
pub(super) struct Args {
    /// The grammar or the lexicon, or - for standard input
    #[arg(value_name = "FILE.pl")]
    file: PathBuf,
    /// Print each answer to a goal, such as phrase/2 for a DCG or convert/3 for a set grammar
    #[arg(long, value_name = "GOAL", group = "task", allow_hyphen_values = true)]
    query: Option<String>,
    /// Parse with a JPSG lexicon, and print each reading's meaning, tree and features
    #[arg(long, value_name = "SENTENCE", group = "task")]
    jpsg: Option<String>,
    /// Read word by word with a predictive categorial lexicon, and print each rule and prediction
    #[arg(long, value_name = "SENTENCE", group = "task")]
    predict: Option<String>,
    /// With --predict: print the words that may come next, one a line; say if a sentence ends here
    #[arg(long, conflicts_with_all = ["query", "jpsg"])]
    next: bool,
    /// Stop after this many answers, readings, analyses or next words
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Give up after this many steps without an answer
    #[arg(long, value_name = "N", default_value_t = Limits::default().steps)]
    max_steps: u64,
    /// Give up when the search needs more than this many MiB (at most 16384)
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().mebibytes)]
    max_memory: usize,
    #[command(flatten)]
    files: Files,
}

/// The two texts that an error can point into.
struct Job {
    file_name: String,
    source: String,
    /// What messages call the goal or the sentence.
    input_name: &'static str,
    input: String,
    limits: Limits,
    limit: usize,
}

pub(super) fn run(args: &Args) -> Result {
    let (input_name, input) = match (&args.query, &args.jpsg, &args.predict) {
        (Some(goal), ..) => ("--query", goal),
        (_, Some(sentence), _) => ("--jpsg", sentence),
        (.., Some(sentence)) => ("--predict", sentence),
        _ => return Err(Error::new("give --query, --jpsg or --predict")),
    };
    let input = match files::is_standard_input(Path::new(input)) {
        true if files::is_standard_input(&args.file) => {
            return Err(Error::new(format_args!(
                "the file and {input_name} cannot both be standard input"
            )));
        }
        true => args.files.read_text(Path::new(input))?,
        false => input.clone(),
    };
    let mut limits = Limits::default();
    (limits.steps, limits.mebibytes) = (args.max_steps, args.max_memory);
    let (file_name, source) = (files::name(&args.file), args.files.read_text(&args.file)?);
    let job = Job {
        file_name,
        source,
        input_name,
        input,
        limits,
        limit: args.limit.unwrap_or(usize::MAX),
    };
    match (args.query.is_some(), args.jpsg.is_some(), args.next) {
        (true, ..) => job.query(),
        (_, true, _) => job.jpsg(),
        (.., true) => job.next_words(),
        _ => job.predict(),
    }
}

impl Job {
    /// Prints each answer as soon as it is found, since the search for the next may never end.
    fn query(&self) -> Result {
        let program = Program::read(&self.source).map_err(|error| self.explain(&error))?;
        let mut answers =
            program.query(&self.input, self.limits).map_err(|error| self.explain(&error))?;
        for found in 0..self.limit {
            let answer = answers.next();
            let (output, warnings) = (answers.take_output(), answers.take_warnings());
            if !warnings.is_empty() {
                say(warnings);
            }
            // An answer has its line to itself.
            let line_end = if output.is_empty() || output.ends_with('\n') { "" } else { "\n" };
            super::print(&for_terminal(&(output + line_end)))?;
            match answer {
                Some(Ok(answer)) => super::print(&(for_terminal(&answer) + "\n"))?,
                Some(Err(error)) => return Err(self.explain(&error)),
                None if found == 0 => return Ok(Status::Negative),
                None => break,
            }
        }
        Ok(Status::Done)
    }

    /// Low limits are meant for the parse, so only high ones hold for reading a lexicon.
    fn reading_limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.steps = limits.steps.max(self.limits.steps);
        limits.mebibytes = limits.mebibytes.max(self.limits.mebibytes);
        limits
    }

    fn jpsg(&self) -> Result {
        let readings = Jpsg::read_within(&self.source, self.reading_limits())
            .and_then(|grammar| grammar.parse(&self.input, self.limits));
        match readings {
            Ok(readings) => {
                let reports =
                    (1..).zip(&readings).map(|(n, reading)| logic_report::reading(n, reading));
                self.print_each(
                    reports,
                    "rejected: the words do not make a verb with an empty subcat",
                )
            }
            Err(error) => self.reject(&error),
        }
    }

    fn predict(&self) -> Result {
        match Predictive::read_within(&self.source, self.reading_limits())
            .and_then(|grammar| grammar.parse(&self.input, self.limits))
        {
            Ok(trace) => {
                // A reader that stops early must not turn a rejection into a success.
                match super::print(&for_terminal(&logic_report::trace(&trace, self.limit))) {
                    Ok(()) | Err(Error::ClosedPipe) => {}
                    Err(error) => return Err(error),
                }
                Ok(if trace.analyses.is_empty() { Status::Negative } else { Status::Done })
            }
            Err(error) => self.reject(&error),
        }
    }

    fn next_words(&self) -> Result {
        let search = |grammar: Predictive| {
            let is_sentence = grammar.accepts(&self.input, self.limits)?;
            Ok((grammar.next_words(&self.input, self.limits)?, is_sentence))
        };
        match Predictive::read_within(&self.source, self.reading_limits()).and_then(search) {
            Ok((words, true)) if words.is_empty() => {
                say("the sentence is complete: no word can come next");
                Ok(Status::Done)
            }
            Ok((words, is_sentence)) => {
                let if_none =
                    "rejected: no sentence starts with these words, so no word can come next";
                let status = self.print_each(words.into_iter(), if_none)?;
                if is_sentence {
                    say("the sentence may also end here");
                }
                Ok(status)
            }
            Err(error) => self.reject(&error),
        }
    }

    fn print_each(&self, results: impl Iterator<Item = String>, if_none: &str) -> Result {
        let mut out = BufWriter::new(io::stdout().lock());
        let mut status = if self.limit == 0 { Status::Done } else { Status::Negative };
        for result in results.take(self.limit) {
            writeln!(out, "{}", for_terminal(&result))
                .and_then(|()| out.flush())
                .map_err(Error::output)?;
            status = Status::Done;
        }
        if status == Status::Negative {
            say(if_none);
        }
        Ok(status)
    }

    /// An unknown word rejects the sentence, as it does with `parse --grammar`.
    fn reject(&self, error: &lexact_logic::Error) -> Result {
        match self.explain(error) {
            Error::Message(message) if error.kind() == ErrorKind::UnknownWord => {
                say(format_args!("rejected: {message}"));
                Ok(Status::Negative)
            }
            other => Err(other),
        }
    }

    fn explain(&self, error: &lexact_logic::Error) -> Error {
        let mut message = match error.place() {
            Place::File(span) => GrammarError::new(&self.source, span.clone(), error)
                .in_file(&self.file_name)
                .to_string(),
            Place::Input(span) => GrammarError::new(&self.input, span.clone(), error)
                .in_file(self.input_name)
                .to_string(),
            _ => format!("{}: {error}", self.file_name),
        };
        let remedy = match error.kind() {
            ErrorKind::StepLimit => Some("--max-steps raises the limit"),
            ErrorKind::MemoryLimit => Some("--max-memory raises the limit"),
            _ => None,
        };
        for hint in error.hint().into_iter().chain(remedy) {
            // Writing to a string cannot fail.
            let _ = write!(message, "\nhint: {hint}");
        }
        Error::new(message)
    }
}
