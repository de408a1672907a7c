//! Many texts, parsed lazily and in steps short enough for Ctrl-C.

use std::collections::VecDeque;
use std::num::NonZero;
use std::sync::mpsc::Receiver;
use std::sync::{Mutex, PoisonError};

use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::STEP_WORDS;
use crate::sentence::{Sentence, wrap};
use crate::texts::{Source, Stop, Texts};

pub struct Stream {
    parser: lexact::Parser,
    threads: Option<NonZero<usize>>,
    pipe: lexact::Pipe<Texts>,
    stops: Receiver<Stop>,
    /// It is raised after the texts before it have been given.
    failure: Option<PyErr>,
    /// A slow source, which a new pipe reads once this one has given all that it took.
    paused: Option<Source>,
}

impl Stream {
    pub fn new(
        parser: &lexact::Parser,
        texts: &Bound<'_, PyAny>,
        threads: Option<NonZero<usize>>,
    ) -> PyResult<Self> {
        Ok(Self::of(parser, Source::new(texts)?, threads))
    }

    fn of(parser: &lexact::Parser, source: Source, threads: Option<NonZero<usize>>) -> Self {
        let (texts, stops) = Texts::new(source);
        let pipe = threads.into_iter().fold(parser.pipe(texts), |pipe, n| pipe.threads(n.get()));
        Self { parser: parser.clone(), threads, pipe, stops, failure: None, paused: None }
    }

    /// Works for a moment without the GIL, and passes on the sentences of each text that is done.
    /// The result is whether there is more to do.
    fn step(
        &mut self,
        py: Python<'_>,
        take: &mut (impl FnMut(Vec<lexact::Sentence>) + Send),
    ) -> PyResult<bool> {
        py.check_signals()?;
        let pipe = &mut self.pipe;
        let goes_on = py.detach(|| {
            let mut words = 0;
            while words < STEP_WORDS && pipe.advance() {
                let Some(sentences) = pipe.next() else { return false };
                words += 1 + sentences.iter().map(|each| each.words().len()).sum::<usize>();
                take(sentences);
            }
            true
        });
        match self.stops.try_recv() {
            // Ctrl-C that came while the caller's own generator ran.
            Ok(Stop::Failed(error)) if !error.is_instance_of::<PyException>(py) => {
                return Err(error);
            }
            Ok(Stop::Failed(error)) => self.failure = Some(error),
            Ok(Stop::Slow(rest)) => self.paused = Some(rest),
            Err(_) => {}
        }
        let Some(rest) = self.paused.take_if(|_| !goes_on) else { return Ok(goes_on) };
        *self = Self::of(&self.parser, rest, self.threads);
        Ok(true)
    }

    /// Passes on the sentences of every text.
    pub fn drain(
        mut self,
        py: Python<'_>,
        mut take: impl FnMut(Vec<lexact::Sentence>) + Send,
    ) -> PyResult<()> {
        while self.step(py, &mut take)? && self.failure.is_none() {}
        self.failure.map_or(Ok(()), Err)
    }
}

/// The iterator that `Parser.pipe` gives.
#[pyclass(module = "lexact")]
pub struct Pipe {
    /// The lock is never taken: it only makes the class `Sync`.
    stream: Mutex<Stream>,
    ready: VecDeque<Vec<lexact::Sentence>>,
}

impl From<Stream> for Pipe {
    fn from(stream: Stream) -> Self {
        Self { stream: Mutex::new(stream), ready: VecDeque::new() }
    }
}

#[pymethods]
impl Pipe {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Vec<Sentence>>> {
        let stream = self.stream.get_mut().unwrap_or_else(PoisonError::into_inner);
        while self.ready.is_empty() && stream.step(py, &mut |each| self.ready.push_back(each))? {}
        match self.ready.pop_front() {
            Some(sentences) => Ok(Some(wrap(sentences))),
            None => stream.failure.take().map_or(Ok(None), Err),
        }
    }
}
