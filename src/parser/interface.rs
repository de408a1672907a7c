//! The parser as a library user sees it.

use std::fmt;
use std::sync::Arc;

use super::constraints::{Constrained, Constraint, ConstraintError, Plan, unmet};
use super::lexicon::Lexicon;
use super::options::{Options, OptionsError};
use super::search::Judge;
use super::stages::Stages;
use super::{MAX_SENTENCE_WORDS, Model};
use crate::GrammarError;
use crate::lag::ids::TypeNumber;
use crate::language::TextRules;
use crate::language::passages::{Passage, passages};
use crate::text::offsets::{At, Ruler};
use crate::ud::sentence::origin::{keep_spaces, split_visible};
use crate::ud::sentence::{Sentence, Until, WordData};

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

/// Parses text into Universal Dependencies, with the English model unless it is given another.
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
    pub(super) stages: Box<Stages>,
}

impl Parser {
    /// A parser with the embedded model.
    pub fn new() -> Self {
        Self::with_model(Model::embedded())
    }

    /// A parser with a model of the caller's.
    pub fn with_model(model: Model) -> Self {
        Self::assemble(model, Arc::default(), Options::default())
    }

    fn assemble(model: Model, lexicon: Arc<Lexicon>, options: Options) -> Self {
        Self { stages: Box::new(Stages::new(&model.0, options)), model, lexicon }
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
    pub fn kernel_only(mut self, kernel_only: bool) -> Self {
        self.stages.builder.options.kernel_only = kernel_only;
        self
    }

    /// Whether to add enhanced dependencies, as [`Sentence::enhance`] does.
    #[must_use]
    pub fn enhanced(mut self, enhanced: bool) -> Self {
        self.stages.builder.options.enhanced = enhanced;
        self
    }

    /// Whether to give each word a [`confidence`](crate::Word::confidence).
    ///
    /// ```
    /// let sentence = lexact::Parser::new().confidence(true).parse("The dog barked.").remove(0);
    /// assert!(sentence.words().all(|word| word.confidence() > Some(0.9)));
    /// ```
    #[must_use]
    pub fn confidence(mut self, confidence: bool) -> Self {
        self.stages.builder.options.confidence = confidence;
        self
    }

    /// Whether to find names, dates and amounts, for [`Sentence::entities`] and the writers.
    #[must_use]
    pub fn entities(mut self, entities: bool) -> Self {
        self.stages.builder.options.listed.entities = entities;
        self
    }

    /// Whether the writers, such as [`Sentence::to_json`], print [`Sentence::noun_chunks`].
    #[must_use]
    pub fn chunks(mut self, chunks: bool) -> Self {
        self.stages.builder.options.listed.chunks = chunks;
        self
    }

    /// Whether the writers print [`Sentence::triples`].
    #[must_use]
    pub fn triples(mut self, triples: bool) -> Self {
        self.stages.builder.options.listed.triples = triples;
        self
    }

    /// Where to stop. The columns of later stages stay empty, and each head is 0.
    ///
    /// ```
    /// let mut parser = lexact::Parser::new().until(lexact::Until::Tags);
    /// let sentence = parser.parse("Dogs barked.").remove(0);
    /// let dogs = sentence.word(1).unwrap();
    /// assert_eq!((dogs.lemma(), dogs.deprel()), ("dog", ""));
    /// ```
    #[must_use]
    pub fn until(mut self, until: Until) -> Self {
        self.stages.builder.options.until = until;
        self
    }

    /// The parser, unless it would have to leave out something that it was asked for.
    pub fn checked(self) -> Result<Self, OptionsError> {
        self.stages.builder.options.check(&self.model.0).map(|()| self)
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
            self.split_line(line, out);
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
        let mut sentence = Sentence::from_words(words)?;
        self.annotate(std::slice::from_mut(&mut sentence));
        Ok(sentence)
    }

    /// Parses afresh sentences that already have words, such as those read from CoNLL-U.
    /// Their comments, ids, words and MISC are kept. After an error, none has changed.
    pub fn parse_sentences(&mut self, sentences: &mut [Sentence]) -> Result<(), WordsError> {
        self.parse_afresh(self.stages.builder.options.until, sentences)
    }

    fn parse_afresh(&mut self, until: Until, sentences: &mut [Sentence]) -> Result<(), WordsError> {
        sentences
            .iter()
            .try_for_each(|sentence| check(sentence.words().map(|word| word.form())))?;
        let words = sentences.iter_mut().flat_map(|sentence| &mut sentence.words);
        words.for_each(|word| word.type_number = TypeNumber::default());
        self.annotate_until(until, sentences);
        Ok(())
    }

    /// Parses a sentence's words afresh, keeping to as many of the constraints as it can.
    /// Comments, ids, words and MISC are kept.
    ///
    /// The tree is always the machine's. A constraint stays unmet if the model lacks its label, the
    /// search finds no such tree, or another contradicts it.
    ///
    /// ```
    /// use lexact::Constraint;
    ///
    /// let mut parser = lexact::Parser::new();
    /// let sentence = parser.parse("I ate the soup with a spoon.").remove(0);
    /// let mended = parser.parse_around(&sentence, &[Constraint::Head(7, 4)])?;
    /// let spoon = mended.sentence.word(7).unwrap();
    /// assert_eq!((spoon.head(), spoon.deprel()), (4, "nmod"));
    /// assert!(mended.unmet.is_empty());
    /// # Ok::<(), lexact::ConstraintError>(())
    /// ```
    pub fn parse_around(
        &mut self,
        sentence: &Sentence,
        constraints: &[Constraint],
    ) -> Result<Constrained, ConstraintError> {
        let mut plan = Plan::new(&self.model.0, sentence.words.len(), constraints)?;
        let mut parsed = sentence.clone();
        self.parse_afresh(Until::Tree, std::slice::from_mut(&mut parsed))?;
        let (model, Stages { scorer, search, builder, .. }) = (&*self.model.0, &mut *self.stages);
        if !unmet(&model.catalog, constraints, &parsed).is_empty() {
            plan.tell_markers(&model.catalog, &parsed);
            let listed = |word| self.lexicon.allowed(sentence.form(word));
            let allowed = |word| plan.allowed(word).unwrap_or_else(|| listed(word));
            let scores = &mut scorer.complete(model, &self.lexicon, sentence);
            let choices = search.run(model, scores, allowed, Some(&mut Judge::new(&plan.wishes)));
            builder.build(model, choices, &plan.labels, scores, &mut parsed);
        }
        Ok(Constrained { unmet: unmet(&model.catalog, constraints, &parsed), sentence: parsed })
    }

    /// What must be known to whatever cuts text into passages for this parser.
    pub(crate) fn text_rules(&self) -> TextRules {
        TextRules { language: self.model.0.language, declared: self.lexicon.abbreviations.clone() }
    }

    pub(crate) fn split_passage(&mut self, passage: Passage, out: &mut Vec<Sentence>) {
        let Stages { splitter, scorer, .. } = &mut *self.stages;
        splitter.passage(&self.model.0, &self.lexicon.abbreviations, scorer, passage, out);
    }

    pub(crate) fn split_line(&mut self, line: &str, out: &mut Vec<Sentence>) {
        self.stages.splitter.line(&self.model.0, &self.lexicon.abbreviations, line, out);
    }

    /// Fills every column that was asked for. A word whose `type_number` is one of the model's keeps that type.
    /// Callers refuse or cut sentences of more than [`MAX_SENTENCE_WORDS`] words.
    pub(crate) fn annotate(&mut self, sentences: &mut [Sentence]) {
        self.annotate_until(self.stages.builder.options.until, sentences);
    }

    fn annotate_until(&mut self, until: Until, sentences: &mut [Sentence]) {
        self.stages.annotate(&self.model.0, &self.lexicon, until, sentences);
    }

    /// The same, with triples and, if the model has them, entities, whatever was asked for.
    #[cfg(feature = "cli")]
    pub(crate) fn annotate_with_facts(&mut self, sentences: &mut [Sentence]) {
        let asked = self.stages.builder.options;
        let listed = &mut self.stages.builder.options.listed;
        (listed.entities, listed.triples) = (self.model.0.names().is_some(), true);
        self.annotate(sentences);
        self.stages.builder.options = asked;
    }

    /// Adds entities to sentences that have their tags, and changes nothing else.
    #[cfg(feature = "cli")]
    pub(crate) fn find_entities(&mut self, sentences: &mut [Sentence]) {
        self.stages.find_entities(&self.model.0, &self.lexicon, sentences);
    }

    /// What the critic read of the last sentence that got its confidence, which is this one.
    #[cfg(feature = "cli")]
    pub(crate) fn signs(&self, sentence: &Sentence) -> String {
        self.stages.builder.estimator.signs(sentence)
    }
}

impl Sentence {
    /// The caller's own words, joined by spaces and not yet parsed. Public for the Python package.
    #[doc(hidden)]
    pub fn from_words(words: &[impl AsRef<str>]) -> Result<Self, WordsError> {
        let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
        check(words.iter().copied())?;
        let mut sentence = Self::default();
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
        Ok(sentence)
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
        Self::assemble(self.model.clone(), self.lexicon.clone(), self.stages.builder.options)
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields
            .field("model", &self.model)
            .field("options", &self.stages.builder.options)
            .finish_non_exhaustive()
    }
}
