//! Runs of words.

use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::sentence::{Sentence, Whole};
use crate::word::Word;
use crate::{iterator, value_error};

/// One or more words in a row.
#[pyclass(frozen, subclass, eq, hash, from_py_object, module = "lexact")]
#[derive(Clone, PartialEq, Hash)]
pub struct Span {
    first: usize,
    last: usize,
    sentence: Whole,
}

impl Span {
    /// `span` must belong to `sentence`.
    pub fn of(sentence: &Whole, span: lexact::Span<'_>) -> Self {
        let (first, last) = span.ids().into_inner();
        Self { first, last, sentence: sentence.clone() }
    }

    pub fn span(&self) -> lexact::Span<'_> {
        self.sentence
            .get()
            .span(self.first..=self.last)
            .expect("ids are checked when spans are made")
    }
}

#[pymethods]
impl Span {
    /// For pickle. Spans come from a `Sentence`.
    #[new]
    pub fn new(sentence: Py<Sentence>, first: usize, last: usize) -> PyResult<Self> {
        let whole = Whole::from(sentence);
        let span = whole.get().span(first..=last).map(|span| Self::of(&whole, span));
        span.ok_or_else(|| value_error(format_args!("there are no words {first} to {last}")))
    }

    pub fn __getnewargs__(&self, py: Python<'_>) -> (Py<Sentence>, usize, usize) {
        (self.sentence.object(py), self.first, self.last)
    }

    /// Its part of the sentence's text.
    #[getter]
    pub fn text(&self) -> String {
        self.span().text().into_owned()
    }

    /// Where it starts in the text, in characters.
    #[getter]
    fn start(&self) -> usize {
        self.span().start()
    }

    /// Where it ends in the text, in characters.
    #[getter]
    fn end(&self) -> usize {
        self.span().end()
    }

    /// The id of its first word.
    #[getter]
    fn first(&self) -> usize {
        self.first
    }

    /// The id of its last word.
    #[getter]
    fn last(&self) -> usize {
        self.last
    }

    /// The word that is highest in the tree.
    #[getter]
    fn root(&self) -> Word {
        Word::of(&self.sentence, self.span().root())
    }

    /// Its words in order.
    #[getter]
    fn words(&self) -> Vec<Word> {
        self.sentence.list(self.span().words())
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        iterator(py, self.words())
    }

    fn __len__(&self) -> usize {
        self.last + 1 - self.first
    }

    fn __str__(&self) -> String {
        self.text()
    }

    fn __repr__(&self) -> String {
        format!("<Span {:?}>", self.span())
    }
}
