//! Why an input could not be read.

use std::io;

/// Why an input could not be read. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The operating system failed to deliver the bytes.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// No encoding has this name.
    #[error("unknown encoding {0:?}; try utf-8, utf-16le, utf-16be or windows-1252")]
    UnknownEncoding(String),
    /// The bytes are not text.
    #[error("{}", binary_message(*line, *known))]
    #[non_exhaustive]
    Binary {
        /// Where that became clear.
        line: usize,
        /// If the kind of file is known, what it is and how to get its text.
        known: Option<&'static str>,
    },
    /// The bytes are not text in the encoding that they began in, or that was asked for.
    #[error("line {line}: the bytes are not valid {encoding}")]
    #[non_exhaustive]
    Encoding {
        /// Where the first bad byte is.
        line: usize,
        /// The name of the encoding.
        encoding: &'static str,
    },
    /// The text does not follow its format, or passes a limit.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// Where the mistake is.
        line: usize,
        /// What the mistake is.
        cause: String,
    },
    /// A record, or a table's header, does not have the field that holds the text.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Field {
        /// Where the record or the header is.
        line: usize,
        /// What was looked for, and what is there.
        cause: String,
    },
    /// The bytes are not what [`Sentence::to_bytes`](crate::Sentence::to_bytes) writes.
    #[error("this is not a packed sentence: {cause}")]
    #[non_exhaustive]
    Packed {
        /// How that shows.
        cause: &'static str,
    },
}

fn binary_message(line: usize, known: Option<&str>) -> String {
    match known {
        Some(known) => format!("this is binary data, not text: {known}"),
        None => format!("line {line}: this is binary data, not text"),
    }
}

impl ReadError {
    pub(crate) fn malformed(line: usize, cause: impl Into<String>) -> Self {
        Self::Malformed { line, cause: cause.into() }
    }
}
