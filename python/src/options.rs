//! What a parser is asked for.

use lexact::Until;
use lexact::format::Spans;
use pyo3::prelude::*;

use crate::value_error;

/// The names of [`Spans::ALL`].
const SPAN_NAMES: [&str; 3] = ["entities", "chunks", "triples"];

#[derive(Clone)]
pub struct Options {
    pub kernel: bool,
    pub enhanced: bool,
    pub confidence: bool,
    /// Whether each of [`Spans::ALL`] is asked for.
    pub spans: [bool; 3],
    pub until: Option<String>,
}

impl Options {
    pub fn until(&self) -> PyResult<Until> {
        self.until.as_deref().map_or(Ok(Until::Tree), str::parse).map_err(value_error)
    }

    pub fn give_to(&self, parser: lexact::Parser) -> PyResult<lexact::Parser> {
        let [entities, chunks, triples] = self.spans;
        let parser =
            parser.kernel_only(self.kernel).enhanced(self.enhanced).confidence(self.confidence);
        let parser = parser.entities(entities).chunks(chunks).triples(triples);
        parser.until(self.until()?).checked().map_err(value_error)
    }

    pub fn asked_spans(&self) -> impl Iterator<Item = Spans> {
        Spans::ALL
            .into_iter()
            .zip(self.spans)
            .filter_map(|(spans, is_asked)| is_asked.then_some(spans))
    }

    /// The spans that a table's rows are, if they are not words.
    pub fn rows(&self, name: &str) -> PyResult<Option<Spans>> {
        let spans = SPAN_NAMES.iter().position(|&known| known == name).map(|at| Spans::ALL[at]);
        match spans {
            None if name == "words" => Ok(None),
            None => Err(value_error(format_args!(
                "`rows` must be words, entities, chunks or triples, not {name:?}"
            ))),
            Some(Spans::Entities) if !self.spans[0] => {
                Err(value_error("rows of entities need `Parser(entities=True)`"))
            }
            Some(Spans::Chunks | Spans::Triples) if self.until()? != Until::Tree => Err(
                value_error(format_args!("rows of {name} need a stage that `until` leaves out")),
            ),
            _ => Ok(spans),
        }
    }
}
