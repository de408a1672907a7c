//! Searching trees.

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};

use crate::sentence::{Sentence, Whole};
use crate::word::Word;
use crate::{PatternError, value_error};

/// A shape to look for in trees, in the notation of Semgrex.
#[pyclass(frozen, module = "lexact")]
pub struct Pattern(lexact::Pattern);

#[pymethods]
impl Pattern {
    #[new]
    fn new(source: &str) -> PyResult<Self> {
        let pattern = lexact::Pattern::new(source);
        pattern.map(Self).map_err(|error| PatternError::new_err(error.to_string()))
    }

    fn __getnewargs__(&self) -> (&str,) {
        (self.0.as_str(),)
    }

    /// A match for each choice of the pattern's first word and its named words.
    fn find(&self, sentence: Py<Sentence>) -> PyResult<Vec<Match>> {
        let sentence = &Whole::from(sentence);
        let convert = |found: &lexact::Match<'_>| Match {
            word: Word::of(sentence, found.word()),
            words: sentence.list(found.words()),
            named: found.named().map(|(name, w)| (name.into(), Word::of(sentence, w))).collect(),
            relations: found.relations().map(|(name, label)| (name.into(), label.into())).collect(),
        };
        Ok(self.0.find(sentence.get()).map_err(value_error)?.iter().map(convert).collect())
    }

    /// Whether the sentence has a match.
    fn is_match(&self, sentence: &Sentence) -> PyResult<bool> {
        self.0.is_match(&sentence.0).map_err(value_error)
    }

    fn __repr__(&self) -> String {
        format!("<Pattern {:?}>", self.0.as_str())
    }
}

type Named = Vec<(String, Word)>;
type Relations = Vec<(String, String)>;

/// One place where a pattern fits a sentence. `match["name"]` is the word with that name.
#[pyclass(frozen, eq, mapping, module = "lexact")]
#[derive(PartialEq)]
pub struct Match {
    /// The word that the pattern's first word stands for.
    #[pyo3(get)]
    word: Word,
    /// Every word that the match uses, in sentence order.
    #[pyo3(get)]
    words: Vec<Word>,
    named: Named,
    relations: Relations,
}

#[pymethods]
impl Match {
    /// For pickle. Matches come from a `Pattern`.
    #[new]
    #[pyo3(signature = (word, words, named, relations = None))]
    fn new(word: Word, words: Vec<Word>, named: Named, relations: Option<Relations>) -> Self {
        Self { word, words, named, relations: relations.unwrap_or_default() }
    }

    fn __getnewargs__(&self) -> (Word, Vec<Word>, Named, Relations) {
        (self.word.clone(), self.words.clone(), self.named.clone(), self.relations.clone())
    }

    /// Each name with its word, but for names in an alternative that was not taken.
    #[getter]
    fn named<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.named.clone().into_py_dict(py)
    }

    /// Each name of a relation, as in `>=name`, with the relation that it stands for.
    #[getter]
    fn relations<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.relations.clone().into_py_dict(py)
    }

    fn __getitem__(&self, name: &str) -> PyResult<Word> {
        let found = self.named.iter().find(|(own, _)| own == name);
        found.map(|(_, word)| word.clone()).ok_or_else(|| PyKeyError::new_err(name.to_owned()))
    }

    fn __repr__(&self) -> String {
        let named =
            self.named.iter().map(|(name, word)| format!(" {name}={:?}", word.word().form()));
        format!("<Match {:?}{}>", self.word.word().form(), named.collect::<String>())
    }
}
