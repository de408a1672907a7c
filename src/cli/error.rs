//! How a subcommand ends, and what it says on standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};

use crate::stream::{Kind, Warning};
use crate::text::error::ReadError;
use crate::text::escape::harmless;

/// The exit status. The worst of several is their maximum.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Done = 0,
    /// A sentence was rejected, a check did not pass or a query had no answer.
    Negative = 1,
    /// Bad usage or input, which has been reported.
    Failed = 2,
}

/// What stops a subcommand.
#[derive(Debug)]
pub(crate) enum Error {
    Message(String),
    /// Whoever read the output has stopped, which is no fault.
    ClosedPipe,
}

pub(crate) type Result<T = Status> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// A fault in the file with this name.
    pub(crate) fn in_file(name: impl Display, cause: impl Display) -> Self {
        Self::Message(format!("{name}: {cause}"))
    }

    /// A failure to read the file with this name, with advice where there is any.
    pub(crate) fn reading(name: impl Display, error: &ReadError) -> Self {
        match error {
            ReadError::Encoding { .. } => {
                Self::in_file(name, format_args!("{error}; name the encoding with --encoding"))
            }
            ReadError::Field { .. } => Self::in_file(
                name,
                format_args!("{error}; name the one with the text with --field"),
            ),
            _ => Self::in_file(name, error),
        }
    }

    /// A failure to write to standard output.
    pub(crate) fn output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }

    /// Prints the error, and gives the status that it earns.
    pub(crate) fn report(&self) -> Status {
        let Self::Message(message) = self else { return Status::Done };
        say(format_args!("error: {}", message.strip_prefix("error: ").unwrap_or(message)));
        Status::Failed
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Message(message) => message,
            Self::ClosedPipe => "the output is closed",
        })
    }
}

/// A warning about the file with this name, with advice where there is any.
pub(crate) fn advise(name: &str, warning: &Warning) -> String {
    match warning {
        Warning::Guess(_) => format!("{name}: {warning}; if that is wrong, use --encoding"),
        Warning::NotProse(Kind::Readable(kind)) => {
            format!("{name}: {warning}; use --input {kind}, or --input text if it is prose")
        }
        _ => {
            format!("{name}: {warning}")
        }
    }
}

pub(crate) fn warn(message: impl Display) {
    say(format_args!("warning: {message}"));
}

/// Prints a line on standard error. Unlike `eprintln!` it cannot panic or command the terminal.
pub(crate) fn say(message: impl Display) {
    let mut text = for_terminal(message.to_string().trim_end());
    text.push('\n');
    // There is nowhere left to report a failure.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// `text` with its lines and tabs, but no other controls.
pub(crate) fn for_terminal(text: &str) -> String {
    text.chars().map(|c| if matches!(c, '\n' | '\t') { c } else { harmless(c) }).collect()
}
