//! Takes the prose out of documents and tables, a piece at a time.

mod csv;
mod gzip;
mod html;
mod jsonl;
mod markdown;
mod markup;
mod page;
mod pending;
mod records;
mod references;
mod subtitles;

pub(crate) use self::csv::Table;
pub(crate) use gzip::unpacked;
pub(crate) use html::{Html, declared_encoding};
pub(crate) use jsonl::JsonLines;
pub(crate) use markdown::Markdown;
pub(crate) use markup::{Document, WINDOW_BYTES};
pub(crate) use records::{Entry, Records};
pub(crate) use subtitles::Subtitles;

/// The most that must be held at once: a record, or a tag with its attributes.
const MAX_HELD_BYTES: usize = 16 << 20;
/// How deeply elements, blocks or JSON values may nest.
const MAX_DEPTH: usize = 4096;

fn too_long(what: &str) -> String {
    format!("{what} may take at most {} MiB", MAX_HELD_BYTES >> 20)
}

fn too_deep() -> String {
    format!("the nesting is deeper than the limit of {MAX_DEPTH} levels")
}
