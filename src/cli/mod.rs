//! The `lexact` command. Each subcommand has an `Args` and a `run` in a file of its own.

mod check;
mod edit;
mod error;
mod evaluate;
mod files;
mod find;
mod fuzz;
mod generate;
mod grammar;
mod input;
mod logic;
mod logic_report;
mod model;
mod parse;
mod serve;
mod stream;
mod train;
mod translate;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser as _};

pub(crate) use error::{Error, Result, Status, say, warn};
pub(crate) use files::Files;

const EXAMPLES: &str = "\
Examples:
  echo 'I saw a girl with a telescope.' | lexact parse
  lexact parse book.txt --output conllu > book.conllu
  echo 'I hit the man with a stick.' | lexact readings --best 3
  lexact find '{lemma:say} >nsubj {}' news.txt
  lexact check grammars/paper.lag

Exit status:
  0  done
  1  a sentence was rejected, a check did not pass, or a query or a pattern had no answer
  2  bad usage or input";

/// Parse English, or any language with its model, by Lexical Action Grammar
#[derive(clap::Parser)]
#[command(name = "lexact", after_help = EXAMPLES)]
#[command(arg_required_else_help = true, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print the versions of the program and its model
    #[arg(short = 'V', long)]
    version: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    Parse(parse::ParseArgs),
    Readings(parse::ReadingsArgs),
    Find(find::Args),
    /// Prove that the machine parses every sentence of a grammar, or find one that it loses
    Check(check::Args),
    Generate(generate::Args),
    Fuzz(fuzz::Args),
    Translate(translate::Args),
    Edit(edit::Args),
    Serve(serve::Args),
    Evaluate(evaluate::Args),
    Model(model::Args),
    /// Run a DCG, a DCG++, a set grammar, or a JPSG or predictive categorial lexicon
    Logic(logic::Args),
    Train(train::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(lexact completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(self) -> Result {
        match self {
            Self::Parse(args) => parse::parse(&args),
            Self::Readings(args) => parse::readings(&args),
            Self::Find(args) => find::run(&args),
            Self::Translate(args) => translate::run(&args),
            Self::Edit(args) => edit::run(&args),
            Self::Serve(args) => serve::run(&args),
            Self::Evaluate(args) => evaluate::run(&args),
            Self::Model(args) => model::run(&args),
            Self::Check(args) => check::run(&args),
            Self::Generate(args) => generate::run(&args),
            Self::Fuzz(args) => fuzz::run(&args),
            Self::Logic(args) => logic::run(&args),
            Self::Train(args) => train::run(&args),
            Self::Completions { shell } => completions(shell),
        }
    }
}

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs the command on `arguments`, of which the first is its name, and gives its exit status.
pub fn run(arguments: impl IntoIterator<Item: Into<OsString> + Clone>) -> u8 {
    let result = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command.map_or_else(version, Command::run),
        Err(usage) => {
            // There is nowhere left to report a failure.
            let _ = usage.print();
            Ok(if usage.use_stderr() { Status::Failed } else { Status::Done })
        }
    };
    result.unwrap_or_else(|error| error.report()) as u8
}

/// Writes to standard output. Unlike `print!` it survives a closed pipe and a full disk.
pub(crate) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(Error::output)
}

/// Not clap's own flag, which would load the model at every start to learn its version.
fn version() -> Result {
    let model = crate::Model::embedded();
    print(&format!("lexact {} (model {})\n", env!("CARGO_PKG_VERSION"), model.version()))?;
    Ok(Status::Done)
}

fn completions(shell: clap_complete::Shell) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lexact", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Done)
}
