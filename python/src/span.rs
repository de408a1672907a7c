//! Runs of words, and the triples that are made of them.

use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::sentence::{Sentence, Whole};
use crate::word::Word;
use crate::{iterator, value_error};

/// One or more words in a row.
#[pyclass(frozen, eq, hash, from_py_object, module = "lexact")]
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

    fn span(&self) -> lexact::Span<'_> {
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

    fn __getnewargs__(&self, py: Python<'_>) -> (Py<Sentence>, usize, usize) {
        (self.sentence.object(py), self.first, self.last)
    }

    /// Its part of the sentence's text.
    #[getter]
    fn text(&self) -> String {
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

/// A verb with who does it and what it is done to. It unpacks as `subject, verb, object`.
#[pyclass(frozen, eq, hash, get_all, module = "lexact")]
#[derive(PartialEq, Hash)]
pub struct Triple {
    /// Who acts: the subject, or the agent of a passive.
    subject: Option<Span>,
    /// The verb, or the copula.
    verb: Word,
    /// The object, the subject of a passive, or what follows a copula or a verb like "become".
    object: Option<Span>,
    /// Whether it is denied by "not", "never", "no longer", "neither" or "nor".
    negated: bool,
}

impl Triple {
    /// `triple` must belong to `sentence`.
    pub fn of(sentence: &Whole, triple: lexact::Triple<'_>) -> Self {
        let [subject, object] =
            [triple.subject, triple.object].map(|part| part.map(|span| Span::of(sentence, span)));
        Self { subject, verb: Word::of(sentence, triple.verb), object, negated: triple.negated }
    }
}

#[pymethods]
impl Triple {
    /// For pickle. Triples come from a `Sentence`.
    #[new]
    fn new(subject: Option<Span>, verb: Word, object: Option<Span>, negated: bool) -> Self {
        Self { subject, verb, object, negated }
    }

    fn __getnewargs__(&self) -> (Option<Span>, Word, Option<Span>, bool) {
        (self.subject.clone(), self.verb.clone(), self.object.clone(), self.negated)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        iterator(py, (self.subject.clone(), self.verb.clone(), self.object.clone()))
    }

    fn __repr__(&self) -> String {
        let [subject, object] =
            [&self.subject, &self.object].map(|part| part.as_ref().map_or("-".into(), Span::text));
        let not = if self.negated { "not " } else { "" };
        format!("<Triple {subject} | {not}{} | {object}>", self.verb.word().form())
    }
}
