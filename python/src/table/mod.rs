//! A row for each word, in Arrow's memory layout.

use std::sync::Arc;

use arrow_array::builder::{BooleanBuilder, Float32Builder, Int64Builder, StringBuilder};
use arrow_array::ffi_stream::FFI_ArrowArrayStream;
use arrow_array::{ArrayRef, RecordBatch, RecordBatchIterator};
use lexact::{Sentence, Word};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// A batch ends at either, which keeps each column far below Arrow's 2 GB.
const BATCH_ROWS: usize = 1 << 16;
const BATCH_BYTES: usize = 64 << 20;

type Number = fn(Word<'_>) -> usize;
type Text = for<'a> fn(Word<'a>) -> &'a str;

const NUMBERS: [(&str, Number); 4] = [
    ("word_id", |word| word.id()),
    ("start", |word| word.start()),
    ("end", |word| word.end()),
    ("head", |word| word.head()),
];

const TEXTS: [(&str, Text); 7] = [
    ("form", |word| word.form()),
    ("type", |word| word.lag_type()),
    ("deprel", |word| word.deprel()),
    ("lemma", |word| word.lemma()),
    ("upos", |word| word.upos()),
    ("xpos", |word| word.xpos()),
    ("feats", |word| word.feats()),
];

/// A row for each word. pandas, Polars, DuckDB and PyArrow read it, as often as they like, without
/// a Python object for each word.
#[pyclass(frozen, module = "lexact")]
pub struct Table {
    /// There is at least one.
    batches: Vec<RecordBatch>,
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
        format!("<Table of {} words>", self.__len__())
    }
}

#[derive(Default)]
pub struct TableBuilder {
    batches: Vec<RecordBatch>,
    text_count: i64,
    /// Of the batch at hand.
    rows: usize,
    bytes: usize,
    text_index: Int64Builder,
    sentence_id: Int64Builder,
    accepted: BooleanBuilder,
    numbers: [Int64Builder; NUMBERS.len()],
    texts: [StringBuilder; TEXTS.len()],
    space_after: BooleanBuilder,
    deps: Option<StringBuilder>,
    confidence: Option<Float32Builder>,
}

impl TableBuilder {
    pub fn new(enhanced: bool, confidence: bool) -> Self {
        let (deps, confidence) =
            (enhanced.then(Default::default), confidence.then(Default::default));
        Self { deps, confidence, ..Self::default() }
    }

    pub fn add_text(&mut self, sentences: &[Sentence]) {
        for (id, sentence) in (1..).zip(sentences) {
            if self.rows >= BATCH_ROWS || self.bytes >= BATCH_BYTES {
                self.end_batch();
            }
            let count = sentence.words().len();
            (self.rows, self.bytes) = (self.rows + count, self.bytes + sentence.text().len());
            self.text_index.append_value_n(self.text_count, count);
            self.sentence_id.append_value_n(id, count);
            self.accepted.append_n(count, sentence.accepted());
            sentence.words().for_each(|word| self.add_word(word));
        }
        self.text_count += 1;
    }

    fn add_word(&mut self, word: Word<'_>) {
        for (column, (_, number)) in self.numbers.iter_mut().zip(NUMBERS) {
            column.append_value(number(word) as i64);
        }
        for (column, (_, text)) in self.texts.iter_mut().zip(TEXTS) {
            column.append_value(text(word));
        }
        self.space_after.append_value(word.space_after());
        if let Some(column) = &mut self.deps {
            let deps: Vec<_> = word.deps().map(|d| format!("{}:{}", d.head, d.deprel)).collect();
            column.append_value(deps.join("|"));
        }
        if let Some(column) = &mut self.confidence {
            column.append_option(word.confidence());
        }
    }

    fn end_batch(&mut self) {
        let mut columns: Vec<(&str, ArrayRef)> = vec![
            ("text_index", Arc::new(self.text_index.finish())),
            ("sentence_id", Arc::new(self.sentence_id.finish())),
            ("accepted", Arc::new(self.accepted.finish())),
        ];
        for (column, (name, _)) in self.numbers.iter_mut().zip(NUMBERS) {
            columns.push((name, Arc::new(column.finish())));
        }
        for (column, (name, _)) in self.texts.iter_mut().zip(TEXTS) {
            columns.push((name, Arc::new(column.finish())));
        }
        columns.push(("space_after", Arc::new(self.space_after.finish())));
        if let Some(column) = &mut self.deps {
            columns.push(("deps", Arc::new(column.finish())));
        }
        if let Some(column) = &mut self.confidence {
            columns.push(("confidence", Arc::new(column.finish())));
        }
        // Nullable, so that the schema is the same for every batch.
        let columns = columns.into_iter().map(|(name, column)| (name, column, true));
        let batch = RecordBatch::try_from_iter_with_nullable(columns);
        self.batches.push(batch.expect("each word adds one value to each column"));
        (self.rows, self.bytes) = (0, 0);
    }

    pub fn finish(mut self) -> Table {
        self.end_batch();
        Table { batches: self.batches }
    }
}
