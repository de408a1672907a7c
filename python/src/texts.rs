//! Strings from any Python iterable, with errors that name the item at fault.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyTypeError, PyUnicodeEncodeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyIterator, PyList, PyString, PyTuple};

use crate::{lock, value_error};

/// Taking the GIL can mean a wait of milliseconds, so about this many bytes are fetched each time.
const FETCH_BYTES: usize = 16 << 10;
/// What a text counts for besides its bytes, so that empty ones end a fetch too.
const TEXT_BYTES: usize = 16;
/// A source that takes longer over one fetch is many times slower than the parser.
const PATIENCE: Duration = Duration::from_millis(100);

/// Any iterable but a string or a data frame, which would give its letters or its columns' names.
pub fn iterate<'py>(items: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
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

/// One of the caller's texts. Clones share it.
#[derive(Clone)]
pub enum Text {
    Running(Arc<PyBackedStr>),
    /// A list of words, which is one sentence unless it is empty.
    Words(Option<Arc<lexact::Sentence>>),
}

impl Text {
    fn new(item: &Bound<'_, PyAny>, index: usize) -> PyResult<Self> {
        if !item.is_instance_of::<PyList>() && !item.is_instance_of::<PyTuple>() {
            return Ok(Self::Running(string(item, "texts", index)?.into()));
        }
        let name = format!("texts[{index}]");
        match lexact::Sentence::from_words(&strings(item, &name)?) {
            Ok(sentence) => Ok(Self::Words(Some(sentence.into()))),
            Err(lexact::WordsError::NoWords) => Ok(Self::Words(None)),
            Err(error) => Err(value_error(format_args!("{name}: {error}"))),
        }
    }

    pub fn own_words(&self) -> Option<lexact::Sentence> {
        match self {
            Self::Running(_) => None,
            Self::Words(sentence) => sentence.as_deref().cloned(),
        }
    }
}

impl AsRef<str> for Text {
    fn as_ref(&self) -> &str {
        match self {
            Self::Running(text) => text,
            Self::Words(sentence) => sentence.as_ref().map_or("", |sentence| sentence.text()),
        }
    }
}

/// The strings of the caller's iterable, fetched as they are needed by a thread that does not hold
/// the GIL. Clones share them, and each is kept until it is done.
#[derive(Clone)]
pub struct Texts(Arc<Mutex<Queue>>);

#[derive(Default)]
struct Queue {
    /// None once it has ended or failed.
    source: Option<Py<PyIterator>>,
    failure: Option<PyErr>,
    /// The source is slow, so the texts so far should not wait for the next ones.
    is_paused: bool,
    /// The texts that follow those that are done, of which the first few have been taken.
    open: VecDeque<Text>,
    done: usize,
    taken: usize,
}

impl Texts {
    pub fn new(items: &Bound<'_, PyAny>) -> PyResult<Self> {
        let source = Some(iterate(items)?.unbind());
        Ok(Self(Arc::new(Mutex::new(Queue { source, ..Queue::default() }))))
    }

    /// Lets go of the oldest text.
    pub fn finish_one(&self) {
        let mut queue = lock(&self.0);
        queue.open.pop_front();
        (queue.done, queue.taken) = (queue.done + 1, queue.taken - 1);
    }

    /// Why the texts ended before their source did, once.
    pub fn take_failure(&self) -> Option<PyErr> {
        lock(&self.0).failure.take()
    }

    pub fn is_paused(&self) -> bool {
        lock(&self.0).is_paused
    }

    /// The texts from the oldest that is not done.
    pub fn resumed(&self) -> Self {
        let mut queue = lock(&self.0);
        (queue.taken, queue.is_paused) = (0, false);
        self.clone()
    }
}

impl Queue {
    fn fetch(&mut self, py: Python<'_>) -> PyResult<()> {
        let Some(source) = self.source.take() else { return Ok(()) };
        let (mut bytes, started) = (0, Instant::now());
        for item in source.bind(py).clone() {
            let text = Text::new(&item?, self.done + self.open.len())?;
            bytes += TEXT_BYTES + text.as_ref().len();
            self.open.push_back(text);
            self.is_paused = bytes < FETCH_BYTES && started.elapsed() >= PATIENCE;
            if bytes >= FETCH_BYTES || self.is_paused {
                self.source = Some(source);
                break;
            }
        }
        Ok(())
    }
}

impl Iterator for Texts {
    type Item = Text;

    fn next(&mut self) -> Option<Text> {
        let mut queue = lock(&self.0);
        if queue.taken == queue.open.len()
            && !queue.is_paused
            && let Err(failure) = Python::attach(|py| queue.fetch(py))
        {
            queue.failure = Some(failure);
        }
        let text = queue.open.get(queue.taken)?.clone();
        queue.taken += 1;
        Some(text)
    }
}
