//! The English parser, which any number of Python threads may share.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyString};

use crate::sentence::Sentence;
use crate::{grammar_error, integer, move_error, read_bytes, read_text, value_error};

/// A thread takes texts until it has about this many bytes, so that short ones batch well.
const SHARE_BYTES: usize = 20 << 10;

/// What a parser was made from. It holds contents, not paths, so that it can go to another machine.
type Recipe<'py> = (Option<Bound<'py, PyBytes>>, Option<String>, bool);

/// Parses English into Universal Dependencies.
///
/// `model` and `lexicon` are paths. With `kernel`, each modifier keeps its nearest possible head.
#[pyclass(frozen, module = "lexact")]
pub struct Parser {
    original: lexact::Parser,
    /// Clones with warm caches that no thread is using.
    idle: Mutex<Vec<lexact::Parser>>,
    model: Option<Vec<u8>>,
    lexicon: Option<String>,
    kernel: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn wrap(sentences: Vec<lexact::Sentence>) -> Vec<Sentence> {
    sentences.into_iter().map(Sentence::from).collect()
}

/// The strings of any iterable but a string, which would be taken letter by letter.
pub fn strings(items: &Bound<'_, PyAny>) -> PyResult<Vec<PyBackedStr>> {
    if items.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err("expected several strings, not one"));
    }
    items.try_iter()?.map(|item| item?.extract()).collect()
}

impl Parser {
    /// `paths` are those of the model and the lexicon, for messages.
    fn build(
        model: Option<Vec<u8>>,
        lexicon: Option<String>,
        kernel: bool,
        paths: [Option<PathBuf>; 2],
    ) -> PyResult<Self> {
        let [model_path, lexicon_path] = paths;
        let loaded = model
            .as_deref()
            .map_or_else(|| Ok(lexact::Model::embedded()), lexact::Model::from_bytes);
        let name = model_path.unwrap_or_else(|| "model".into());
        let loaded =
            loaded.map_err(|error| value_error(format_args!("{}: {error}", name.display())))?;
        let original = (lexact::Parser::with_model(loaded).kernel_only(kernel))
            .with_lexicon(lexicon.as_deref().unwrap_or_default())
            .map_err(|error| grammar_error(error, lexicon_path.as_deref()))?;
        Ok(Self { original, idle: Mutex::default(), model, lexicon, kernel })
    }

    fn with_parser<T>(&self, work: impl FnOnce(&mut lexact::Parser) -> T) -> T {
        let idle = lock(&self.idle).pop();
        let mut parser = idle.unwrap_or_else(|| self.original.clone());
        let result = work(&mut parser);
        lock(&self.idle).push(parser);
        result
    }

    fn parse_in_threads(
        &self,
        texts: &[PyBackedStr],
        threads: usize,
    ) -> Vec<Vec<lexact::Sentence>> {
        let mut bytes = 0;
        let shares = texts.split_inclusive(|text| {
            bytes = bytes % SHARE_BYTES + text.len();
            bytes >= SHARE_BYTES
        });
        let mut shares: Vec<_> = shares.map(|texts| (texts, Vec::new())).collect();
        let threads = threads.min(shares.len());
        let queue = Mutex::new(shares.iter_mut());
        let work = || {
            while let Some((texts, parsed)) = { lock(&queue).next() } {
                *parsed = self.with_parser(|parser| parser.parse_batch(texts));
            }
        };
        thread::scope(|scope| {
            // A thread that the system refuses costs only speed.
            (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
        shares.into_iter().flat_map(|(_, parsed)| parsed).collect()
    }
}

#[pymethods]
impl Parser {
    #[new]
    #[pyo3(signature = (*, model = None, lexicon = None, kernel = false))]
    fn new(
        py: Python<'_>,
        model: Option<PathBuf>,
        lexicon: Option<PathBuf>,
        kernel: bool,
    ) -> PyResult<Self> {
        let bytes = model.as_deref().map(|path| read_bytes(py, path)).transpose()?;
        let source = lexicon.as_deref().map(|path| read_text(py, path)).transpose()?;
        Self::build(bytes, source, kernel, [model, lexicon])
    }

    #[staticmethod]
    fn _restore(model: Option<&[u8]>, lexicon: Option<String>, kernel: bool) -> PyResult<Self> {
        Self::build(model.map(<[u8]>::to_vec), lexicon, kernel, [None, None])
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Recipe<'py>)> {
        let model = self.model.as_deref().map(|bytes| PyBytes::new(py, bytes));
        Ok((py.get_type::<Self>().getattr("_restore")?, (model, self.lexicon.clone(), self.kernel)))
    }

    /// The name of the model.
    #[getter]
    fn model_version(&self) -> &str {
        self.original.model().version()
    }

    /// Splits running text into sentences and words, and parses them.
    fn parse(&self, py: Python<'_>, text: &str) -> Vec<Sentence> {
        wrap(py.detach(|| self.with_parser(|parser| parser.parse(text))))
    }

    /// `parse` for each text, on `threads` threads (all cores by default).
    #[pyo3(signature = (texts, *, threads = None))]
    fn parse_batch(
        &self,
        texts: &Bound<'_, PyAny>,
        threads: Option<NonZero<usize>>,
    ) -> PyResult<Vec<Vec<Sentence>>> {
        let threads =
            threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
        let (py, texts) = (texts.py(), strings(texts)?);
        Ok(py.detach(|| self.parse_in_threads(&texts, threads)).into_iter().map(wrap).collect())
    }

    /// Parses text that is known to be one sentence. A blank line gives none.
    fn parse_line(&self, py: Python<'_>, line: &str) -> Vec<Sentence> {
        wrap(py.detach(|| self.with_parser(|parser| parser.parse_line(line))))
    }

    /// Parses the caller's own words as one sentence.
    fn parse_words(&self, words: &Bound<'_, PyAny>) -> PyResult<Sentence> {
        let (py, words) = (words.py(), strings(words)?);
        let parsed = py.detach(|| self.with_parser(|parser| parser.parse_words(&words)));
        parsed.map(Sentence::from).map_err(value_error)
    }

    /// Parses the words of some CoNLL-U, and keeps its comments, ids and MISC.
    fn parse_conllu(&self, py: Python<'_>, text: &str) -> PyResult<Vec<Sentence>> {
        let mut sentences = lexact::format::read_conllu(text).map_err(value_error)?;
        py.detach(|| self.with_parser(|parser| parser.parse_sentences(&mut sentences)))
            .map_err(value_error)?;
        Ok(wrap(sentences))
    }

    /// Up to `best` ways to attach the sentence's modifiers, likeliest first.
    #[pyo3(signature = (sentence, best = 10))]
    fn readings(
        &self,
        py: Python<'_>,
        sentence: &Sentence,
        best: usize,
    ) -> PyResult<Vec<Sentence>> {
        let list = |parser: &mut lexact::Parser| {
            parser.readings(&sentence.0).map(|all| all.take(best).collect())
        };
        py.detach(|| self.with_parser(list)).map(wrap).map_err(value_error)
    }

    /// The exact number of readings.
    fn count_readings<'py>(
        &self,
        py: Python<'py>,
        sentence: &Sentence,
    ) -> PyResult<Bound<'py, PyAny>> {
        integer(py, py.detach(|| self.original.count_readings(&sentence.0)))
    }

    /// The heads that the modifier with this id could take, nearest first.
    fn attachments(&self, sentence: &Sentence, id: usize) -> Vec<usize> {
        self.original.attachments(&sentence.0, id)
    }

    /// A copy of the sentence with this modifier on the next head up.
    fn raise_(&self, sentence: &Sentence, id: usize) -> PyResult<Sentence> {
        let mut moved = (*sentence.0).clone();
        self.original.raise(&mut moved, id).map(|()| moved.into()).map_err(move_error)
    }

    /// A copy of the sentence with this modifier on the next head down.
    fn lower(&self, sentence: &Sentence, id: usize) -> PyResult<Sentence> {
        let mut moved = (*sentence.0).clone();
        self.original.lower(&mut moved, id).map(|()| moved.into()).map_err(move_error)
    }
}
