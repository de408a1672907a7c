//! A file as a row of terms, each read in the syntax that the directives before it have set.

use std::ops::Range;

use super::operators::Dialect;
use super::reader::Reader;
use crate::error::{Place, Result};
use crate::term::{Cell, Store, atom};

/// A term that ends with a full stop.
#[derive(Debug, Clone)]
pub(crate) struct Sentence {
    pub(crate) term: Cell,
    pub(crate) span: Range<usize>,
    /// The goals of a directive that are not only about syntax.
    pub(crate) directives: Option<Vec<Cell>>,
}

pub(crate) struct File {
    pub(crate) sentences: Vec<Sentence>,
    /// The mistake after the sentences, if any. One of them may be its cause: a library that is not
    /// supported leaves its operators undefined.
    pub(crate) ending: Result<()>,
}

impl File {
    pub(crate) fn read(source: &str, store: &mut Store, dialect: &mut Dialect) -> Self {
        let (mut reader, mut sentences) = (Reader::new(source, store, dialect), Vec::new());
        let mut read_all = || {
            while let Some((term, span)) = reader.sentence()? {
                let directives = obey(reader.store, reader.dialect, term)
                    .map_err(|error| error.at(Place::File(span.clone())))?;
                sentences.push(Sentence { term, span, directives });
            }
            Ok(())
        };
        let ending = read_all();
        Self { sentences, ending }
    }
}

fn obey(store: &Store, dialect: &mut Dialect, term: Cell) -> Result<Option<Vec<Cell>>> {
    let directive = |name| store.arguments(term, name);
    let Some([goals]) = directive(atom::NECK).or(directive(atom::QUERY)) else {
        return Ok(None);
    };
    let mut others = Vec::new();
    for goal in store.chain(goals, atom::COMMA) {
        if !dialect.obey(store, goal)? {
            others.push(goal);
        }
    }
    Ok(Some(others))
}
