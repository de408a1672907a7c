//! Grammar files, and the structures that they give.

use std::path::PathBuf;

use pyo3::prelude::*;

use crate::parser::strings;
use crate::{Rejected, grammar_error, integer, move_error, read_text, value_error};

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
            Err(_) => strings(words)?.iter().map(ToString::to_string).collect(),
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

    /// Up to `best` readings, this one first.
    #[pyo3(signature = (best = 10))]
    fn readings(&self, py: Python<'_>, best: usize) -> PyResult<Vec<Self>> {
        let readings = py.detach(|| self.structure.readings()).map_err(value_error)?;
        Ok(readings.take(best).map(|reading| self.with(reading)).collect())
    }

    /// The exact number of readings.
    fn count_readings<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, py.detach(|| self.structure.count_readings()))
    }

    fn __repr__(&self) -> String {
        format!("<Structure {:?} {:?}>", self.words.join(" "), self.heads())
    }
}
