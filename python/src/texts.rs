//! Strings from any Python iterable, with errors that name the item at fault.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender};

use pyo3::exceptions::{PyTypeError, PyUnicodeEncodeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyIterator, PyString};

/// Taking the GIL can mean a wait of milliseconds, so about this many bytes are fetched each time.
const FETCH_BYTES: usize = 16 << 10;
/// What a text counts for besides its bytes, so that empty ones end a fetch too.
const TEXT_BYTES: usize = 16;

/// Any iterable but a string, which would be taken letter by letter.
fn iterate<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    if items.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err("expected several strings, not one"));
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

/// The strings of an iterable, fetched as they are needed by a thread that does not hold the GIL.
/// They end at the first error.
pub struct Texts {
    items: Option<Py<PyIterator>>,
    count: usize,
    fetched: VecDeque<PyBackedStr>,
    failure: Sender<PyErr>,
}

impl Texts {
    /// The texts, and where their error will go.
    pub fn new(items: &Bound<'_, PyAny>) -> PyResult<(Self, Receiver<PyErr>)> {
        let (failure, receiver) = mpsc::channel();
        let items = Some(iterate(items)?.unbind());
        Ok((Self { items, count: 0, fetched: VecDeque::new(), failure }, receiver))
    }

    fn fetch(&mut self, py: Python<'_>) -> PyResult<()> {
        let Some(items) = self.items.take() else { return Ok(()) };
        let mut bytes = 0;
        for item in items.bind(py).clone() {
            let text = string(&item?, "texts", self.count)?;
            (self.count, bytes) = (self.count + 1, bytes + TEXT_BYTES + text.len());
            self.fetched.push_back(text);
            if bytes >= FETCH_BYTES {
                self.items = Some(items);
                break;
            }
        }
        Ok(())
    }
}

impl Iterator for Texts {
    type Item = PyBackedStr;

    fn next(&mut self) -> Option<PyBackedStr> {
        if self.fetched.is_empty()
            && let Err(error) = Python::attach(|py| self.fetch(py))
        {
            // With no receiver there is nobody to tell.
            let _ = self.failure.send(error);
        }
        self.fetched.pop_front()
    }
}
