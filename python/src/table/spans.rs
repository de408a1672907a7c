//! The columns of a table of entities, chunks or triples.

use std::sync::Arc;

use arrow_array::ArrayRef;
use arrow_array::builder::{BooleanBuilder, Float32Builder, Int64Builder, StringBuilder};
use lexact::Sentence;
use lexact::format::{Cell, Spans};

use super::Columns;

/// Only the builder for its kind of cell is used.
#[derive(Default)]
struct Column {
    texts: StringBuilder,
    numbers: Int64Builder,
    chances: Float32Builder,
    flags: BooleanBuilder,
}

pub struct SpanColumns {
    spans: Spans,
    columns: Vec<Column>,
}

impl SpanColumns {
    pub fn new(spans: Spans) -> Self {
        Self { spans, columns: spans.columns().iter().map(|_| Column::default()).collect() }
    }
}

impl Columns for SpanColumns {
    fn add(&mut self, sentence: &Sentence) -> (usize, usize) {
        let (rows, mut bytes) = (self.spans.rows(sentence), 0);
        for row in &rows {
            for (column, cell) in self.columns.iter_mut().zip(row) {
                match cell {
                    Cell::Text(text) => {
                        bytes += text.as_ref().map_or(0, |text| text.len());
                        column.texts.append_option(text.as_ref());
                    }
                    Cell::Number(number) => column.numbers.append_value(*number as i64),
                    Cell::Chance(chance) => column.chances.append_value(*chance),
                    Cell::Flag(flag) => column.flags.append_value(*flag),
                }
            }
        }
        (rows.len(), bytes)
    }

    fn finish(&mut self) -> Vec<(&'static str, ArrayRef)> {
        let finish = |(column, (name, kind)): (&mut Column, (&'static str, Cell))| {
            let array: ArrayRef = match kind {
                Cell::Text(_) => Arc::new(column.texts.finish()),
                Cell::Number(_) => Arc::new(column.numbers.finish()),
                Cell::Chance(_) => Arc::new(column.chances.finish()),
                Cell::Flag(_) => Arc::new(column.flags.finish()),
            };
            (name, array)
        };
        self.columns.iter_mut().zip(self.spans.columns()).map(finish).collect()
    }
}
