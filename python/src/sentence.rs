//! Sentences, which are immutable.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator};

use crate::entity::Entity;
use crate::span::Span;
use crate::triple::Triple;
use crate::word::Word;
use crate::{iterator, value_error};

/// A sentence with its words and tree. Iterating over it gives its words.
#[pyclass(frozen, eq, hash, module = "lexact")]
pub struct Sentence(pub lexact::Sentence);

impl From<lexact::Sentence> for Sentence {
    fn from(sentence: lexact::Sentence) -> Self {
        Self(sentence)
    }
}

pub fn wrap(sentences: Vec<lexact::Sentence>) -> Vec<Sentence> {
    sentences.into_iter().map(Sentence::from).collect()
}

impl PartialEq for Sentence {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || self.0.text() == other.0.text() && self.0.to_json() == other.0.to_json()
    }
}

impl Hash for Sentence {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.text(), self.0.word(1).map(|word| word.start())).hash(state);
    }
}

/// The Python object that words and spans are parts of. They share it, so a pickle has it once.
#[derive(Clone)]
pub struct Whole(Arc<Py<Sentence>>);

impl From<Py<Sentence>> for Whole {
    fn from(sentence: Py<Sentence>) -> Self {
        Self(Arc::new(sentence))
    }
}

impl PartialEq for Whole {
    fn eq(&self, other: &Self) -> bool {
        self.0.get() == other.0.get()
    }
}

impl Hash for Whole {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.get().hash(state);
    }
}

impl Whole {
    pub fn get(&self) -> &lexact::Sentence {
        &self.0.get().0
    }

    pub fn object(&self, py: Python<'_>) -> Py<Sentence> {
        self.0.clone_ref(py)
    }

    /// Some of its own words, for Python.
    pub fn list<'a>(&self, words: impl Iterator<Item = lexact::Word<'a>>) -> Vec<Word> {
        words.map(|word| Word::of(self, word)).collect()
    }
}

#[pymethods]
impl Sentence {
    /// For pickle. Sentences come from a `Parser` or from `read_conllu`.
    #[new]
    fn unpack(packed: &[u8]) -> PyResult<Self> {
        lexact::Sentence::from_bytes(packed).map(Self::from).map_err(value_error)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyBytes>,) {
        (PyBytes::new(py, &self.0.to_bytes()),)
    }

    /// The sentence as it was typed.
    #[getter]
    fn text(&self) -> &str {
        self.0.text()
    }

    /// Whether the words reduced to one kernel.
    #[getter]
    fn accepted(&self) -> bool {
        self.0.accepted()
    }

    /// The words in order. The word with id N is at index N - 1.
    #[getter]
    fn words(this: Py<Self>) -> Vec<Word> {
        let whole = Whole::from(this);
        whole.list(whole.get().words())
    }

    /// The chance that the whole tree is right, if the parser was asked for it.
    #[getter]
    fn confidence(&self) -> Option<f32> {
        self.0.confidence()
    }

    /// The word that has no head. Only a broken tree from CoNLL-U has none.
    #[getter]
    fn root(this: Py<Self>) -> Option<Word> {
        let whole = Whole::from(this);
        whole.get().root().map(|word| Word::of(&whole, word))
    }

    /// The base noun phrases, in order. No two overlap.
    #[getter]
    fn noun_chunks(this: Py<Self>) -> Vec<Span> {
        let whole = Whole::from(this);
        whole.get().noun_chunks().map(|span| Span::of(&whole, span)).collect()
    }

    /// Who does what to whom: each verb with each of its subjects and objects.
    #[getter]
    fn triples(this: Py<Self>) -> Vec<Triple> {
        Triple::all_of(&Whole::from(this))
    }

    /// The same as `noun_chunks`, by the name that JSON gives them.
    #[getter]
    fn chunks(this: Py<Self>) -> Vec<Span> {
        Self::noun_chunks(this)
    }

    /// Its names, dates and amounts in order, if the parser was asked for them.
    #[getter]
    fn entities(this: Py<Self>, py: Python<'_>) -> PyResult<Vec<Py<Entity>>> {
        let whole = Whole::from(this);
        whole.get().entities().map(|entity| Py::new(py, Entity::of(&whole, entity))).collect()
    }

    /// The words with ids from `first` to `last`, both included.
    fn span(this: Py<Self>, first: usize, last: usize) -> PyResult<Span> {
        Span::new(this, first, last)
    }

    /// A copy with enhanced dependencies derived from its tree.
    fn enhanced(&self) -> Self {
        let mut copy = self.0.clone();
        copy.enhance();
        copy.into()
    }

    /// The sentence in CoNLL-U, with `id` as its `sent_id` unless it has one.
    #[pyo3(signature = (id = 1))]
    fn to_conllu(&self, id: usize) -> String {
        self.0.to_conllu(id)
    }

    /// One line of JSON, as the command prints it.
    fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The tree drawn for a terminal.
    fn to_tree(&self) -> String {
        self.0.to_tree()
    }

    /// The tree as an SVG document.
    fn to_svg(&self) -> String {
        self.0.to_svg()
    }

    fn _repr_svg_(&self) -> String {
        self.0.to_svg()
    }

    fn __len__(&self) -> usize {
        self.0.words().len()
    }

    fn __iter__(this: Py<Self>, py: Python<'_>) -> PyResult<Bound<'_, PyIterator>> {
        iterator(py, Self::words(this))
    }

    fn __repr__(&self) -> String {
        format!("<Sentence {:?}>", self.0.text())
    }
}

/// The sentences of some CoNLL-U, with every column as it is written.
#[pyfunction]
pub fn read_conllu(text: &str) -> PyResult<Vec<Sentence>> {
    lexact::format::read_conllu(text).map(wrap).map_err(value_error)
}

/// One CoNLL-U document, with its sentences numbered from 1.
#[pyfunction]
pub fn to_conllu(sentences: &Bound<'_, PyAny>) -> PyResult<String> {
    let sentences = sentences.try_iter()?.map(|item| Ok(item?.cast_into::<Sentence>()?));
    let sentences = sentences.collect::<PyResult<Vec<_>>>()?;
    Ok(lexact::format::write_conllu(sentences.iter().map(|sentence| &sentence.get().0)))
}
