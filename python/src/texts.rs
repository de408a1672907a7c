//! Strings from any Python iterable, with errors that name the item at fault.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyTypeError, PyUnicodeEncodeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyIterator, PyString};

/// Taking the GIL can mean a wait of milliseconds, so about this many bytes are fetched each time.
const FETCH_BYTES: usize = 16 << 10;
/// What a text counts for besides its bytes, so that empty ones end a fetch too.
const TEXT_BYTES: usize = 16;
/// A source that takes longer over one fetch is many times slower than the parser.
const PATIENCE: Duration = Duration::from_millis(100);

/// Any iterable but a string or a data frame, which would give its letters or its columns' names.
fn iterate<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    if items.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err("expected several strings, not one"));
    }
    let class = items.get_type();
    if class.hasattr("columns")? && class.hasattr("__arrow_c_stream__")? {
        return Err(PyTypeError::new_err(
            r#"expected one column, such as frame["text"], not a table"#,
        ));
    }
    items.try_iter()
}

/// `name[index]`, as a string.
fn string(item: &Bound<'_, PyAny>, name: &str, index: usize) -> PyResult<PyBackedStr> {
    let py = item.py();
    item.extract().or_else(|error: PyErr| {
        if error.is_instance_of::<PyUnicodeEncodeError>(py) {
            error.value(py).setattr("reason", format!("{name}[{index}] has a lone surrogate"))?;
            return Err(error);
        }
        let kind = match item.is_none() {
            true => "None".to_owned(),
            false => format!("of type {}", item.get_type().name()?),
        };
        Err(PyTypeError::new_err(format!("{name}[{index}] is {kind}, not a string")))
    })
}

/// All the strings of the argument called `name`.
pub fn strings(items: &Bound<'_, PyAny>, name: &str) -> PyResult<Vec<PyBackedStr>> {
    iterate(items)?.enumerate().map(|(index, item)| string(&item?, name, index)).collect()
}

/// What is left of the caller's iterable.
pub struct Source {
    items: Py<PyIterator>,
    given: usize,
}

impl Source {
    pub fn new(items: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self { items: iterate(items)?.unbind(), given: 0 })
    }
}

/// Why the texts ended before their source did.
pub enum Stop {
    Failed(PyErr),
    /// The texts so far should not wait for the next ones.
    Slow(Source),
}

/// The strings of a source, fetched as they are needed by a thread that does not hold the GIL.
pub struct Texts {
    source: Option<Source>,
    fetched: VecDeque<PyBackedStr>,
    stop: Sender<Stop>,
}

impl Texts {
    /// The texts, and where the reason will go if they stop early.
    pub fn new(source: Source) -> (Self, Receiver<Stop>) {
        let (stop, receiver) = mpsc::channel();
        (Self { source: Some(source), fetched: VecDeque::new(), stop }, receiver)
    }

    fn fetch(&mut self, py: Python<'_>) -> Result<(), Stop> {
        let Some(mut source) = self.source.take() else { return Ok(()) };
        let (mut bytes, started) = (0, Instant::now());
        for item in source.items.bind(py).clone() {
            let text = item.and_then(|item| string(&item, "texts", source.given));
            let text = text.map_err(Stop::Failed)?;
            (source.given, bytes) = (source.given + 1, bytes + TEXT_BYTES + text.len());
            self.fetched.push_back(text);
            if bytes >= FETCH_BYTES {
                self.source = Some(source);
                break;
            }
            if started.elapsed() >= PATIENCE {
                return Err(Stop::Slow(source));
            }
        }
        Ok(())
    }
}

impl Iterator for Texts {
    type Item = PyBackedStr;

    fn next(&mut self) -> Option<PyBackedStr> {
        if self.fetched.is_empty()
            && let Err(stop) = Python::attach(|py| self.fetch(py))
        {
            // With no receiver there is nobody to tell.
            let _ = self.stop.send(stop);
        }
        self.fetched.pop_front()
    }
}
