//! Errors, with the place of their cause.

use std::fmt::Display;
use std::ops::Range;

/// Where the cause of an [`Error`] is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// These bytes of the grammar or the lexicon.
    File(Range<usize>),
    /// These bytes of the query or the sentence.
    Input(Range<usize>),
    /// Nowhere in particular.
    Unknown,
}

/// What kind of [`Error`] it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A mistake in the file or the query.
    Mistake,
    /// A word of the sentence is not in the lexicon.
    UnknownWord,
    /// The search reached [`Limits::steps`](crate::Limits::steps).
    StepLimit,
    /// The search reached [`Limits::mebibytes`](crate::Limits::mebibytes).
    MemoryLimit,
}

/// A mistake in a file or a query, or a search that reached a limit.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Place,
    hint: Option<String>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn of_kind(kind: ErrorKind, message: impl Display) -> Self {
        let message = message.to_string();
        Self(Box::new(Details { kind, message, place: Place::Unknown, hint: None }))
    }

    pub(crate) fn new(message: impl Display) -> Self {
        Self::of_kind(ErrorKind::Mistake, message)
    }

    pub(crate) fn in_file(span: Range<usize>, message: impl Display) -> Self {
        Self::new(message).at(Place::File(span))
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = place;
        self
    }

    /// The same error, for a text that was the query and not the file.
    pub(crate) fn in_input(self) -> Self {
        match self.0.place.clone() {
            Place::File(span) => self.at(Place::Input(span)),
            _ => self,
        }
    }

    pub(crate) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        self.0.message = reword(&self.0.message);
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Display) -> Self {
        self.0.hint = Some(hint.to_string());
        self
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where its cause is.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// What may mend it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}
