//! The parser, which any number of Python threads may share.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Mutex;

use lexact::{Constraint, Moves};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};

use crate::options::Options;
use crate::pipe::{Pipe, Stream};
use crate::sentence::{Sentence, wrap};
use crate::table::{Table, TableBuilder};
use crate::texts::{iterate, strings};
use crate::{
    STEP_WORDS, gather, grammar_error, integer, lock, move_error, read_bytes, read_text,
    value_error,
};

/// Up to this many bytes are parsed in one call, with a warm cache: threads would gain little, and
/// Ctrl-C need not wait long.
const SHORT_BYTES: usize = 32 << 10;

/// What a parser was made from. It holds contents, not paths, so that it can go to another machine.
type Recipe<'py> =
    (Option<Bound<'py, PyBytes>>, Option<String>, bool, bool, bool, [bool; 3], Option<String>);

/// Values by the ids of their words.
type ById<T> = Option<BTreeMap<usize, T>>;

/// Parses English into Universal Dependencies.
///
/// `model` is a name or a path, and `lexicon` a path. With `kernel`, each modifier keeps its nearest
/// possible head. `enhanced` fills each word's `deps`, and `confidence` that of words and
/// sentences. `entities` finds names, dates and amounts, and `chunks` and `triples` add those to what
/// is written and to tables. `until` stops after "words" or "tags".
#[pyclass(frozen, module = "lexact")]
pub struct Parser {
    original: lexact::Parser,
    /// Clones with warm caches that no thread is using.
    idle: Mutex<Vec<lexact::Parser>>,
    model: Option<Vec<u8>>,
    lexicon: Option<String>,
    options: Options,
}

impl Parser {
    /// `paths` are those of the model and the lexicon, for messages.
    fn build(
        model: Option<Vec<u8>>,
        lexicon: Option<String>,
        options: Options,
        paths: [Option<PathBuf>; 2],
    ) -> PyResult<Self> {
        let [model_path, lexicon_path] = paths;
        let loaded = model
            .as_deref()
            .map_or_else(|| Ok(lexact::Model::embedded()), lexact::Model::from_bytes);
        let name = model_path.unwrap_or_else(|| "model".into());
        let loaded =
            loaded.map_err(|error| value_error(format_args!("{}: {error}", name.display())))?;
        let original = (options.give_to(lexact::Parser::with_model(loaded))?)
            .with_lexicon(lexicon.as_deref().unwrap_or_default())
            .map_err(|error| grammar_error(error, lexicon_path.as_deref()))?;
        Ok(Self { original, idle: Mutex::default(), model, lexicon, options })
    }

    fn with_parser<T>(&self, work: impl FnOnce(&mut lexact::Parser) -> T) -> T {
        let idle = lock(&self.idle).pop();
        let mut parser = idle.unwrap_or_else(|| self.original.clone());
        let result = work(&mut parser);
        lock(&self.idle).push(parser);
        result
    }

    fn parse_long(
        &self,
        texts: &Bound<'_, PyList>,
        threads: Option<NonZero<usize>>,
    ) -> PyResult<Vec<Vec<Sentence>>> {
        let mut parsed = Vec::new();
        let stream = Stream::new(&self.original, texts, threads)?;
        stream.drain(texts.py(), |sentences| parsed.push(wrap(sentences)))?;
        Ok(parsed)
    }
}

#[pymethods]
impl Parser {
    #[new]
    #[pyo3(signature = (
        *, model = None, lexicon = None, kernel = false, enhanced = false, confidence = false,
        entities = false, chunks = false, triples = false, until = None,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        py: Python<'_>,
        model: Option<PathBuf>,
        lexicon: Option<PathBuf>,
        kernel: bool,
        enhanced: bool,
        confidence: bool,
        entities: bool,
        chunks: bool,
        triples: bool,
        until: Option<String>,
    ) -> PyResult<Self> {
        let model = model.map(|name| crate::models::find(py, &name)).transpose()?.flatten();
        let bytes = model.as_deref().map(|path| read_bytes(py, path)).transpose()?;
        let source = lexicon.as_deref().map(|path| read_text(py, path)).transpose()?;
        let options =
            Options { kernel, enhanced, confidence, spans: [entities, chunks, triples], until };
        Self::build(bytes, source, options, [model, lexicon])
    }

    /// Older pickles lack the later arguments.
    #[staticmethod]
    #[pyo3(signature = (model, lexicon, kernel, enhanced = false, confidence = false, spans = None, until = None))]
    fn _restore(
        model: Option<&[u8]>,
        lexicon: Option<String>,
        kernel: bool,
        enhanced: bool,
        confidence: bool,
        spans: Option<[bool; 3]>,
        until: Option<String>,
    ) -> PyResult<Self> {
        let options =
            Options { kernel, enhanced, confidence, spans: spans.unwrap_or_default(), until };
        Self::build(model.map(<[u8]>::to_vec), lexicon, options, [None, None])
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Recipe<'py>)> {
        let model = self.model.as_deref().map(|bytes| PyBytes::new(py, bytes));
        let Options { kernel, enhanced, confidence, spans, until } = self.options.clone();
        let recipe = (model, self.lexicon.clone(), kernel, enhanced, confidence, spans, until);
        Ok((py.get_type::<Self>().getattr("_restore")?, recipe))
    }

    /// Whether it finds entities.
    #[getter]
    fn entities(&self) -> bool {
        self.options.spans[0]
    }

    /// The name of the model.
    #[getter]
    fn model_version(&self) -> &str {
        self.original.model().version()
    }

    /// The code of the model's language, such as `en`.
    #[getter]
    fn language(&self) -> &str {
        self.original.model().language()
    }

    /// Splits running text into sentences and words, and parses them.
    fn parse(&self, py: Python<'_>, text: &str) -> PyResult<Vec<Sentence>> {
        if text.len() <= SHORT_BYTES {
            return Ok(wrap(py.detach(|| self.with_parser(|parser| parser.parse(text)))));
        }
        Ok(self.parse_long(&PyList::new(py, [text])?, NonZero::new(1))?.swap_remove(0))
    }

    /// `parse` for each text, on `threads` threads (all cores by default). A list of words is taken
    /// as one sentence, here and in `pipe`.
    #[pyo3(signature = (texts, *, threads = None))]
    fn parse_batch(
        &self,
        texts: &Bound<'_, PyAny>,
        threads: Option<NonZero<usize>>,
    ) -> PyResult<Vec<Vec<Sentence>>> {
        let py = texts.py();
        let items = PyList::new(py, iterate(texts)?.collect::<PyResult<Vec<_>>>()?)?;
        // The long way also takes lists of words, and names an item that is neither.
        let texts = match strings(&items, "texts") {
            Ok(texts) if texts.iter().map(|text| text.len()).sum::<usize>() <= SHORT_BYTES => texts,
            _ => return self.parse_long(&items, threads),
        };
        let parsed = py.detach(|| self.with_parser(|parser| parser.parse_batch(&texts)));
        Ok(parsed.into_iter().map(wrap).collect())
    }

    /// `parse` for each text, lazily and in order, on `threads` threads (all cores by default).
    #[pyo3(signature = (texts, *, threads = None))]
    fn pipe(&self, texts: &Bound<'_, PyAny>, threads: Option<NonZero<usize>>) -> PyResult<Pipe> {
        Stream::new(&self.original, texts, threads).map(Pipe::from)
    }

    /// A row for each word of each text, for pandas, Polars, DuckDB or PyArrow. `rows` may
    /// instead be "entities", "chunks" or "triples".
    #[pyo3(signature = (texts, *, threads = None, rows = "words"))]
    fn table(
        &self,
        texts: &Bound<'_, PyAny>,
        threads: Option<NonZero<usize>>,
        rows: &str,
    ) -> PyResult<Table> {
        let mut builder = TableBuilder::new(&self.options, rows)?;
        let stream = Stream::new(&self.original, texts, threads)?;
        stream.drain(texts.py(), |sentences| builder.add_text(&sentences))?;
        Ok(builder.finish())
    }

    /// Parses text that is known to be one sentence. A blank line gives none.
    fn parse_line(&self, py: Python<'_>, line: &str) -> Vec<Sentence> {
        wrap(py.detach(|| self.with_parser(|parser| parser.parse_line(line))))
    }

    /// Parses the caller's own words as one sentence.
    fn parse_words(&self, words: &Bound<'_, PyAny>) -> PyResult<Sentence> {
        let (py, words) = (words.py(), strings(words, "words")?);
        let parsed = py.detach(|| self.with_parser(|parser| parser.parse_words(&words)));
        parsed.map(Sentence::from).map_err(value_error)
    }

    /// Parses the words of some CoNLL-U, and keeps its comments, ids and MISC.
    fn parse_conllu(&self, py: Python<'_>, text: &str) -> PyResult<Vec<Sentence>> {
        let mut sentences = py.detach(|| lexact::format::read_conllu(text)).map_err(value_error)?;
        let mut words = 0;
        let ends_step = |sentence: &lexact::Sentence| {
            words = words % STEP_WORDS + sentence.words().len();
            words >= STEP_WORDS
        };
        for step in sentences.split_inclusive_mut(ends_step) {
            py.check_signals()?;
            py.detach(|| self.with_parser(|parser| parser.parse_sentences(step)))
                .map_err(value_error)?;
        }
        Ok(wrap(sentences))
    }

    /// Parses the sentence's words afresh around what is known of them, each a dict by word id.
    /// It gives the new sentence, and a line for each demand that it could not meet.
    #[pyo3(signature = (sentence, *, heads = None, deprels = None, upos = None, xpos = None, types = None))]
    fn parse_around(
        &self,
        sentence: &Bound<'_, Sentence>,
        heads: ById<usize>,
        deprels: ById<String>,
        upos: ById<String>,
        xpos: ById<String>,
        types: ById<String>,
    ) -> PyResult<(Sentence, Vec<String>)> {
        fn each<T>(
            values: ById<T>,
            make: fn(usize, T) -> Constraint,
        ) -> impl Iterator<Item = Constraint> {
            values.into_iter().flatten().map(move |(id, value)| make(id, value))
        }
        let constraints: Vec<_> = each(heads, Constraint::Head)
            .chain(each(deprels, Constraint::Deprel))
            .chain(each(upos, Constraint::Upos))
            .chain(each(xpos, Constraint::Xpos))
            .chain(each(types, Constraint::Type))
            .collect();
        let (py, sentence) = (sentence.py(), &sentence.get().0);
        let parse = |parser: &mut lexact::Parser| parser.parse_around(sentence, &constraints);
        let parsed = py.detach(|| self.with_parser(parse)).map_err(value_error)?;
        Ok((parsed.sentence.into(), parsed.unmet.iter().map(ToString::to_string).collect()))
    }

    /// Up to `best` ways to attach the sentence's modifiers, likeliest first. With `left`, left
    /// modifiers move too, and with `retype`, words may take other types.
    #[pyo3(signature = (sentence, best = 10, *, left = false, retype = false))]
    fn readings(
        &self,
        py: Python<'_>,
        sentence: &Sentence,
        best: usize,
        left: bool,
        retype: bool,
    ) -> PyResult<Vec<Sentence>> {
        let moves = Moves::new().left(left).retype(retype);
        let rank = |parser: &mut lexact::Parser| parser.readings_with(&sentence.0, moves);
        let readings = py.detach(|| self.with_parser(rank)).map_err(value_error)?;
        gather(py, readings.take(best), sentence.0.words().len()).map(wrap)
    }

    /// The exact number of readings.
    #[pyo3(signature = (sentence, *, left = false))]
    fn count_readings<'py>(
        &self,
        py: Python<'py>,
        sentence: &Sentence,
        left: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let count =
            if left { lexact::Parser::count_left_readings } else { lexact::Parser::count_readings };
        integer(py, py.detach(|| count(&self.original, &sentence.0)))
    }

    /// The heads that the modifier with this id could take, nearest first.
    fn attachments(&self, sentence: &Sentence, id: usize) -> Vec<usize> {
        self.original.attachments(&sentence.0, id)
    }

    /// A copy of the sentence with this modifier on the next head up.
    fn raise_(&self, sentence: &Sentence, id: usize) -> PyResult<Sentence> {
        let mut moved = sentence.0.clone();
        self.original.raise(&mut moved, id).map(|()| moved.into()).map_err(move_error)
    }

    /// A copy of the sentence with this modifier on the next head down.
    fn lower(&self, sentence: &Sentence, id: usize) -> PyResult<Sentence> {
        let mut moved = sentence.0.clone();
        self.original.lower(&mut moved, id).map(|()| moved.into()).map_err(move_error)
    }
}
