//! Parses input of any length in order, on several threads, in bounded memory.
//!
//! A [`Source`] cuts the input into jobs. Each thread in turn takes one, makes its sentences, parses
//! them, and hands the result to a [`Sink`], which gets the results in the order of the input.

mod cutter;
#[cfg(feature = "documents")]
mod documents;
mod input;
mod job;
mod lines;
mod order;
mod pipe;
mod prose;
mod reader;
mod source;
mod suspicion;
mod threads;
mod workers;

pub use input::Input;
pub use pipe::Pipe;
pub use reader::Sentences;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub use reader::read_unparsed;
#[cfg(feature = "cli")]
pub(crate) use {
    job::{Job, Notice, Place, Warning},
    order::{Sink, Stopped, Turn, in_order},
    source::{Settings, Source},
    suspicion::Kind,
    threads::usable_threads,
};
