//! Grammar files, and the structures that they give.

use std::path::PathBuf;

use lexact::Trial;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::texts::strings;
use crate::{Rejected, gather, grammar_error, integer, move_error, read_text, value_error};

/// A Lexical Action Grammar, from the text of a `.lag` file.
#[pyclass(frozen, module = "lexact")]
pub struct Grammar {
    grammar: lexact::Grammar,
    source: String,
}

#[pymethods]
impl Grammar {
    #[new]
    fn new(source: String) -> PyResult<Self> {
        let grammar = lexact::Grammar::read(&source).map_err(|error| grammar_error(error, None))?;
        Ok(Self { grammar, source })
    }

    /// Reads a `.lag` file.
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        let source = read_text(py, &path)?;
        let grammar =
            lexact::Grammar::read(&source).map_err(|error| grammar_error(error, Some(&path)))?;
        Ok(Self { grammar, source })
    }

    fn __getnewargs__(&self) -> (&str,) {
        (&self.source,)
    }

    /// Up to `limit` kernels of some words, or of a string of words split at spaces.
    /// Unless `kernel` is set, prepositions go to the verbs that the grammar names for them.
    #[pyo3(signature = (words, *, limit = 100, kernel = false))]
    fn parse(
        &self,
        words: &Bound<'_, PyAny>,
        limit: usize,
        kernel: bool,
    ) -> PyResult<Vec<Structure>> {
        let py = words.py();
        let words: Vec<String> = match words.extract::<&str>() {
            Ok(line) => line.split_whitespace().map(Into::into).collect(),
            Err(_) => strings(words, "words")?.iter().map(ToString::to_string).collect(),
        };
        py.detach(|| {
            let kernels = self.grammar.parse(&words).map_err(|error| match error {
                lexact::ParseError::TooLarge => value_error(error),
                _ => Rejected::new_err(error.to_string()),
            })?;
            let finish = |mut structure: lexact::Structure| {
                if !kernel {
                    structure.reanalyse(&words);
                }
                let types =
                    structure.states().into_iter().map(|state| self.grammar.notation(state).into());
                Structure { words: words.clone(), types: types.collect(), structure }
            };
            Ok(kernels.take(limit).map(finish).collect())
        })
    }

    /// Whether the machine is certain to lose no sentence of the grammar, and the report of why.
    fn check(&self, py: Python<'_>) -> (bool, String) {
        let check = py.detach(|| self.grammar.check());
        (check.verdict() == lexact::Verdict::Certified, check.to_string())
    }

    /// Up to `count` distinct random sentences, each with its words set apart by spaces.
    #[pyo3(signature = (count = 10, *, max_words = 12, seed = 0))]
    fn generate(
        &self,
        py: Python<'_>,
        count: usize,
        max_words: usize,
        seed: u64,
    ) -> PyResult<Vec<String>> {
        let sentences =
            py.detach(|| self.grammar.generate(max_words, seed)).map_err(value_error)?;
        gather(py, sentences.take(count), max_words)
    }

    /// A sentence that Definition 2 accepts and the machine rejects, if one is found among so many
    /// random sentences and near misses.
    #[pyo3(signature = (cases = 10_000, *, seed = 0))]
    fn fuzz(&self, py: Python<'_>, cases: usize, seed: u64) -> PyResult<Option<String>> {
        let mut trials = py.detach(|| self.grammar.fuzz(seed)).map_err(value_error)?;
        for _ in 0..cases {
            match py.detach(|| trials.next()) {
                Some(Trial::Lost(sentence)) => return Ok(Some(sentence)),
                Some(Trial::Unsound(words)) => {
                    let message = format!("the machine builds what Definition 2 does not: {words}");
                    return Err(PyRuntimeError::new_err(message));
                }
                Some(_) => py.check_signals()?,
                None => break,
            }
        }
        Ok(None)
    }
}

/// The text of the smallest grammar that loses a sentence, of so many random ones that are indexed
/// and left-recursion-free, if any does.
#[pyfunction]
#[pyo3(signature = (cases = 1000, *, seed = 0))]
pub fn fuzz(py: Python<'_>, cases: usize, seed: u64) -> PyResult<Option<String>> {
    let (mut grammars, mut smallest) = (lexact::fuzz(seed), None);
    for _ in 0..cases {
        smallest = smallest.into_iter().chain(py.detach(|| grammars.next()).flatten()).min();
        py.check_signals()?;
    }
    Ok(smallest.map(|found: lexact::Counterexample| found.to_string()))
}

/// Words with one type and one head each. A functor heads its argument.
#[pyclass(frozen, module = "lexact")]
pub struct Structure {
    /// The words in order.
    #[pyo3(get)]
    words: Vec<String>,
    /// Each word's type.
    #[pyo3(get)]
    types: Vec<String>,
    structure: lexact::Structure,
}

impl Structure {
    fn with(&self, structure: lexact::Structure) -> Self {
        Self { words: self.words.clone(), types: self.types.clone(), structure }
    }
}

#[pymethods]
impl Structure {
    /// Each word's head, counting from 1. The root has 0.
    #[getter]
    fn heads(&self) -> Vec<usize> {
        self.structure.heads()
    }

    /// A copy with this modifier on the next head up.
    fn raise_(&self, id: usize) -> PyResult<Self> {
        let mut moved = self.structure.clone();
        moved.raise(id).map(|_| self.with(moved)).map_err(move_error)
    }

    /// A copy with this modifier on the next head down.
    fn lower(&self, id: usize) -> PyResult<Self> {
        let mut moved = self.structure.clone();
        moved.lower(id).map(|_| self.with(moved)).map_err(move_error)
    }

    /// Up to `best` readings, this one first. With `left`, left modifiers move too.
    #[pyo3(signature = (best = 10, *, left = false))]
    fn readings(&self, py: Python<'_>, best: usize, left: bool) -> PyResult<Vec<Self>> {
        let (structure, words) = (&self.structure, self.words.len());
        let readings = if left {
            gather(
                py,
                py.detach(|| structure.left_readings()).map_err(value_error)?.take(best),
                words,
            )
        } else {
            gather(py, py.detach(|| structure.readings()).map_err(value_error)?.take(best), words)
        };
        Ok(readings?.into_iter().map(|reading| self.with(reading)).collect())
    }

    /// The exact number of readings.
    #[pyo3(signature = (*, left = false))]
    fn count_readings<'py>(&self, py: Python<'py>, left: bool) -> PyResult<Bound<'py, PyAny>> {
        let structure = &self.structure;
        let count =
            || if left { structure.count_left_readings() } else { structure.count_readings() };
        integer(py, py.detach(count))
    }

    fn __repr__(&self) -> String {
        format!("<Structure {:?} {:?}>", self.words.join(" "), self.heads())
    }
}
