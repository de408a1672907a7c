//! A row for each word, entity, chunk or triple, in Arrow's memory layout.

mod spans;
mod words;

use std::sync::Arc;

use arrow_array::builder::Int64Builder;
use arrow_array::ffi_stream::FFI_ArrowArrayStream;
use arrow_array::{ArrayRef, RecordBatch, RecordBatchIterator};
use lexact::Sentence;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::options::Options;
use spans::SpanColumns;
use words::WordColumns;

/// A batch ends at either, which keeps each column far below Arrow's 2 GB.
const BATCH_ROWS: usize = 1 << 16;
const BATCH_BYTES: usize = 64 << 20;

/// A row for each word or span. pandas, Polars, DuckDB and PyArrow read it, as often as they like,
/// without a Python object for each.
#[pyclass(frozen, module = "lexact")]
pub struct Table {
    /// There is at least one.
    batches: Vec<RecordBatch>,
    /// What the rows are.
    unit: String,
}

#[pymethods]
impl Table {
    /// The Arrow PyCapsule interface, which lets a producer keep to its own schema.
    #[pyo3(signature = (requested_schema = None))]
    fn __arrow_c_stream__<'py>(
        &self,
        py: Python<'py>,
        requested_schema: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyCapsule>> {
        let _ = requested_schema;
        let batches = self.batches.clone().into_iter().map(Ok);
        let reader = RecordBatchIterator::new(batches, self.batches[0].schema());
        let stream = FFI_ArrowArrayStream::new(Box::new(reader));
        PyCapsule::new_with_value(py, stream, c"arrow_array_stream")
    }

    fn __len__(&self) -> usize {
        self.batches.iter().map(RecordBatch::num_rows).sum()
    }

    fn __repr__(&self) -> String {
        format!("<Table of {} {}>", self.__len__(), self.unit)
    }
}

/// The columns after those that number the text and the sentence.
trait Columns: Send {
    /// Gives the number of rows that it added, and about how many bytes of text.
    fn add(&mut self, sentence: &Sentence) -> (usize, usize);

    fn finish(&mut self) -> Vec<(&'static str, ArrayRef)>;
}

pub struct TableBuilder {
    table: Table,
    text_count: i64,
    /// Of the batch at hand.
    rows: usize,
    bytes: usize,
    text_index: Int64Builder,
    sentence_id: Int64Builder,
    columns: Box<dyn Columns>,
}

impl TableBuilder {
    pub fn new(options: &Options, unit: &str) -> PyResult<Self> {
        let columns: Box<dyn Columns> = match options.rows(unit)? {
            Some(spans) => Box::new(SpanColumns::new(spans)),
            None => Box::new(WordColumns::new(options)?),
        };
        let (batches, text_count, rows, bytes, text_index, sentence_id) = Default::default();
        let table = Table { batches, unit: unit.into() };
        Ok(Self { table, text_count, rows, bytes, text_index, sentence_id, columns })
    }

    pub fn add_text(&mut self, sentences: &[Sentence]) {
        for (id, sentence) in (1..).zip(sentences) {
            if self.rows >= BATCH_ROWS || self.bytes >= BATCH_BYTES {
                self.end_batch();
            }
            let (rows, bytes) = self.columns.add(sentence);
            (self.rows, self.bytes) = (self.rows + rows, self.bytes + bytes);
            self.text_index.append_value_n(self.text_count, rows);
            self.sentence_id.append_value_n(id, rows);
        }
        self.text_count += 1;
    }

    fn end_batch(&mut self) {
        let numbers: [(&str, ArrayRef); 2] = [
            ("text_index", Arc::new(self.text_index.finish())),
            ("sentence_id", Arc::new(self.sentence_id.finish())),
        ];
        // Nullable, so that the schema is the same for every batch.
        let columns = numbers.into_iter().chain(self.columns.finish());
        let batch = RecordBatch::try_from_iter_with_nullable(
            columns.map(|(name, column)| (name, column, true)),
        );
        self.table.batches.push(batch.expect("each row adds one value to each column"));
        (self.rows, self.bytes) = (0, 0);
    }

    pub fn finish(mut self) -> Table {
        self.end_batch();
        self.table
    }
}
