//! The English parser as a library user sees it.

use std::fmt;
use std::sync::Arc;

use super::confidence::Estimator;
use super::labels::LabelScratch;
use super::lexicon::Lexicon;
use super::search::Search;
use super::sentences::SplitScratch;
use super::universal::Universal;
use super::{MAX_SENTENCE_WORDS, Model};
use crate::language::passages::passages;
use crate::network::decisions::Sheets;
use crate::network::embedding::Cache;
use crate::network::encoder::States;
use crate::network::simd::Cpu;
use crate::ud::sentence::origin::{At, Ruler, keep_spaces, split_visible};
use crate::ud::sentence::{Sentence, WordData};
use crate::{GrammarError, Machine, State};

/// Why the caller's own words cannot be parsed as one sentence.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WordsError {
    /// There are no words.
    #[error("a sentence needs at least one word")]
    NoWords,
    /// The word with this id, counting from 1, is the empty string.
    #[error("word {0} is empty")]
    EmptyWord(usize),
    /// There are this many words, which is over the limit of 4,096.
    #[error("the sentence has {0} words, and the limit is {MAX_SENTENCE_WORDS}")]
    TooLong(usize),
}

/// Parses English into Universal Dependencies.
///
/// A parser owns buffers and a cache of words, so reuse it, and give each thread a clone.
/// Clones share the model.
///
/// ```
/// let mut parser = lexact::Parser::new();
/// let sentences = parser.parse("The dog barked. Nobody came.");
/// let subject = sentences[0].word(2).unwrap();
/// assert_eq!((subject.form(), subject.deprel(), subject.head()), ("dog", "nsubj", 3));
/// ```
pub struct Parser {
    pub(super) model: Model,
    pub(super) lexicon: Arc<Lexicon>,
    pub(super) kernel_only: bool,
    pub(super) extras: Extras,
    pub(super) machine: Machine,
    pub(super) buffers: Box<Buffers>,
}

/// What is added to a finished tree on request.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Extras {
    pub(super) enhanced: bool,
    pub(super) confidence: bool,
}

#[derive(Default)]
pub(super) struct Buffers {
    pub(super) cpu: Cpu,
    pub(super) cache: Cache,
    pub(super) split: SplitScratch,
    pub(super) states: States,
    pub(super) sheets: Sheets,
    pub(super) search: Search,
    pub(super) lexical: Vec<State>,
    pub(super) universal: Universal,
    pub(super) labels: LabelScratch,
    pub(super) estimator: Estimator,
}

impl Parser {
    /// A parser with the embedded model.
    pub fn new() -> Self {
        Self::with_model(Model::embedded())
    }

    /// A parser with a model of the caller's.
    pub fn with_model(model: Model) -> Self {
        let machine = Machine::new(&model.0.catalog.grammar);
        Self {
            model,
            lexicon: Arc::default(),
            kernel_only: false,
            extras: Extras::default(),
            machine,
            buffers: Box::default(),
        }
    }

    /// Adds the text of a lexicon file, which restricts or adds types and names prepositions as
    /// arguments of verbs.
    ///
    /// ```
    /// let mut parser = lexact::Parser::new().with_lexicon("word grep : VP/NP")?;
    /// assert_eq!(parser.parse("We grep logs.")[0].word(2).unwrap().deprel(), "root");
    /// # Ok::<(), lexact::GrammarError>(())
    /// ```
    pub fn with_lexicon(mut self, source: &str) -> Result<Self, GrammarError> {
        Arc::make_mut(&mut self.lexicon).read(&self.model.0.catalog, source)?;
        Ok(self)
    }

    /// Whether to stop at the kernel, where each modifier has its nearest possible head.
    #[must_use]
    pub fn kernel_only(self, kernel_only: bool) -> Self {
        Self { kernel_only, ..self }
    }

    /// Whether to add enhanced dependencies, as [`Sentence::enhance`] does.
    #[must_use]
    pub fn enhanced(self, enhanced: bool) -> Self {
        Self { extras: Extras { enhanced, ..self.extras }, ..self }
    }

    /// Whether to give each word a [`confidence`](crate::Word::confidence).
    ///
    /// ```
    /// let sentence = lexact::Parser::new().confidence(true).parse("The dog barked.").remove(0);
    /// assert!(sentence.words().all(|word| word.confidence() > Some(0.9)));
    /// ```
    #[must_use]
    pub fn confidence(self, confidence: bool) -> Self {
        Self { extras: Extras { confidence, ..self.extras }, ..self }
    }

    /// The model in use.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Splits running text into sentences and words, and parses each sentence.
    /// One of more than 4,096 words is parsed as several.
    pub fn parse(&mut self, text: &str) -> Vec<Sentence> {
        self.parse_batch(&[text]).swap_remove(0)
    }

    /// The same as [`parse`](Self::parse) on each text, but faster when the texts are short.
    pub fn parse_batch(&mut self, texts: &[impl AsRef<str>]) -> Vec<Vec<Sentence>> {
        let mut sentences = Vec::new();
        let mut count_sentences = |text: &str| {
            let before = sentences.len();
            self.split_text(text, &mut sentences);
            sentences.len() - before
        };
        let counts: Vec<_> = texts.iter().map(|text| count_sentences(text.as_ref())).collect();
        self.annotate(&mut sentences);
        let mut sentences = sentences.into_iter();
        counts.into_iter().map(|count| sentences.by_ref().take(count).collect()).collect()
    }

    fn split_text(&mut self, text: &str, out: &mut Vec<Sentence>) {
        let first = out.len();
        split_visible(text, At::default(), out, |text, out| {
            for passage in passages(text, self.text_rules()) {
                let before = out.len();
                self.split_passage(passage, out);
                keep_spaces(passage.text, passage.offset, &mut out[before..]);
            }
        });
        if let Some(first) = out.get_mut(first) {
            first.starts_document = true;
        }
    }

    /// Parses text that is known to be one sentence.
    /// A blank line gives none, and one of more than 4,096 words gives several.
    pub fn parse_line(&mut self, line: &str) -> Vec<Sentence> {
        let mut sentences = Vec::new();
        split_visible(line, At::default(), &mut sentences, |line, out| {
            self.split_line(line, 0, out);
        });
        self.annotate(&mut sentences);
        sentences
    }

    /// Parses the caller's own words. The sentence's text is the words joined by spaces.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse_words(&["I", "love", "New York"])?;
    /// assert_eq!(sentence.word(3).unwrap().head(), 2);
    /// # Ok::<(), lexact::WordsError>(())
    /// ```
    pub fn parse_words(&mut self, words: &[impl AsRef<str>]) -> Result<Sentence, WordsError> {
        let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
        check(words.iter().copied())?;
        let mut sentence = Sentence::default();
        let text = words.join(" ");
        sentence.text = sentence.store(&text);
        let (mut ruler, mut start) = (Ruler::new(&text, At::default()), 0);
        for word in words {
            let end = start + word.len();
            let form = sentence.text.part(start..end);
            let mut word = WordData { form, space_after: true, ..WordData::default() };
            word.set_place(ruler.at(start)..ruler.at(end));
            sentence.words.push(word);
            start = end + 1;
        }
        self.annotate(std::slice::from_mut(&mut sentence));
        Ok(sentence)
    }

    /// Parses afresh sentences that already have words, such as those read from CoNLL-U.
    /// Their comments, ids, words and MISC are kept. After an error, none has changed.
    pub fn parse_sentences(&mut self, sentences: &mut [Sentence]) -> Result<(), WordsError> {
        sentences
            .iter()
            .try_for_each(|sentence| check(sentence.words().map(|word| word.form())))?;
        let words = sentences.iter_mut().flat_map(|sentence| &mut sentence.words);
        words.for_each(|word| word.type_number = 0);
        self.annotate(sentences);
        Ok(())
    }
}

fn check<'a>(mut words: impl ExactSizeIterator<Item = &'a str>) -> Result<(), WordsError> {
    match words.len() {
        0 => Err(WordsError::NoWords),
        length if length > MAX_SENTENCE_WORDS => Err(WordsError::TooLong(length)),
        _ => words
            .position(str::is_empty)
            .map_or(Ok(()), |index| Err(WordsError::EmptyWord(index + 1))),
    }
}

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Parser {
    fn clone(&self) -> Self {
        let fresh = Self::with_model(self.model.clone());
        Self {
            lexicon: self.lexicon.clone(),
            kernel_only: self.kernel_only,
            extras: self.extras,
            ..fresh
        }
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields
            .field("model", &self.model)
            .field("kernel_only", &self.kernel_only)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
