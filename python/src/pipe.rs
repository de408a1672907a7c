//! Many texts, parsed lazily and in steps short enough for Ctrl-C.

use std::collections::VecDeque;
use std::num::NonZero;
use std::process;
use std::sync::{Mutex, PoisonError};

use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::STEP_WORDS;
use crate::sentence::{Sentence, wrap};
use crate::texts::{Text, Texts};

pub struct Stream {
    parser: lexact::Parser,
    threads: Option<NonZero<usize>>,
    texts: Texts,
    pipe: lexact::Pipe<Texts>,
    /// The process that has the pipe's threads.
    process: u32,
    /// It is raised after the texts before it have been given.
    failure: Option<PyErr>,
}

impl Stream {
    pub fn new(
        parser: &lexact::Parser,
        texts: &Bound<'_, PyAny>,
        threads: Option<NonZero<usize>>,
    ) -> PyResult<Self> {
        let texts = Texts::new(texts)?;
        let (parser, pipe) = (parser.clone(), start(parser, &texts, threads));
        Ok(Self { parser, threads, texts, pipe, process: process::id(), failure: None })
    }

    /// After `fork` the threads are gone, so a new pipe starts from the first text that is not done.
    /// The old one cannot even be dropped, since they may have held its locks.
    fn leave_parent(&mut self) {
        let process = process::id();
        if std::mem::replace(&mut self.process, process) != process {
            let pipe = start(&self.parser, &self.texts, self.threads);
            std::mem::forget(std::mem::replace(&mut self.pipe, pipe));
        }
    }

    /// Works for a moment without the GIL, and passes on the sentences of each text that is done.
    /// The result is whether there is more to do.
    fn step(
        &mut self,
        py: Python<'_>,
        take: &mut (impl FnMut(Vec<lexact::Sentence>) + Send),
    ) -> PyResult<bool> {
        py.check_signals()?;
        self.leave_parent();
        let (pipe, texts) = (&mut self.pipe, &self.texts);
        let goes_on = py.detach(|| {
            let mut words = 0;
            while words < STEP_WORDS && pipe.advance() {
                let Some(sentences) = pipe.next() else { return false };
                words += 1 + sentences.iter().map(|each| each.words().len()).sum::<usize>();
                texts.finish_one();
                take(sentences);
            }
            true
        });
        match self.texts.take_failure() {
            // Ctrl-C that came while the caller's own generator ran.
            Some(error) if !error.is_instance_of::<PyException>(py) => return Err(error),
            Some(error) => self.failure = Some(error),
            None => {}
        }
        if goes_on || !self.texts.is_paused() {
            return Ok(goes_on);
        }
        // The pipe has given all that it took, and a new one waits for the slow source.
        self.pipe = start(&self.parser, &self.texts, self.threads);
        Ok(true)
    }

    /// Passes on the sentences of every text.
    pub fn drain(
        mut self,
        py: Python<'_>,
        mut take: impl FnMut(Vec<lexact::Sentence>) + Send,
    ) -> PyResult<()> {
        while self.step(py, &mut take)? && self.failure.is_none() {}
        self.failure.take().map_or(Ok(()), Err)
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.leave_parent();
    }
}

fn start(
    parser: &lexact::Parser,
    texts: &Texts,
    threads: Option<NonZero<usize>>,
) -> lexact::Pipe<Texts> {
    let pipe = parser.pipe(texts.resumed()).own_words(Text::own_words);
    threads.into_iter().fold(pipe, |pipe, n| pipe.threads(n.get()))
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
