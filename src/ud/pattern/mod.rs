//! Searching trees with a part of Semgrex, the notation of Chambers and others, *Learning
//! Alignments and Leveraging Natural Logic*.

mod attribute;
mod doubts;
mod links;
mod read;
mod search;

use std::fmt;
use std::str::FromStr;

use crate::{GrammarError, Sentence, Word};
pub(crate) use attribute::Attribute;
use attribute::Value;
use links::Operator;

/// A shape to look for in trees.
///
/// Threads may share one, but one with a regular expression is faster if each has a clone.
///
/// ```
/// let pattern = lexact::Pattern::new("{lemma:buy} >nsubj {}=buyer >obj {}=goods")?;
/// let sentence = lexact::Parser::new().parse("She bought a car.").remove(0);
/// let matches = pattern.find(&sentence)?;
/// assert_eq!(matches[0].get("goods").unwrap().form(), "car");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    source: String,
    first: Node,
    names: Vec<String>,
    /// The names that it gives to relations.
    pub(crate) relation_names: Vec<String>,
    /// Whether arcs are those of the enhanced graph.
    pub(crate) in_graph: bool,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) asks_for_entities: bool,
    /// Why it may match nothing, such as a relation that Universal Dependencies lacks.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) doubts: Vec<String>,
}

/// A word of a pattern, with what must hold around it.
#[derive(Clone)]
struct Node {
    test: Test,
    /// An index into the pattern's names.
    name: Option<usize>,
    conditions: Vec<Condition>,
}

/// What must hold of a word by itself.
#[derive(Clone)]
enum Test {
    Has(Attribute, Value),
    IsRoot,
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

/// What must hold between a word and others.
#[derive(Clone)]
struct Condition {
    kind: Kind,
    /// Without a name inside, one way to meet it is as good as another.
    has_names: bool,
}

#[derive(Clone)]
enum Kind {
    Link(Link),
    Not(Box<Condition>),
    /// It is met if it can be, and else passed over.
    Optional(Box<Condition>),
    Any(Vec<Vec<Condition>>),
}

#[derive(Clone)]
struct Link {
    operator: Operator,
    relation: Option<Value>,
    /// An index into the pattern's names of relations.
    name: Option<usize>,
    other: Node,
}

impl Pattern {
    /// The most steps that the search of one sentence may take.
    pub const MAX_STEPS: usize = 10_000_000;

    /// Reads a pattern.
    pub fn new(source: &str) -> Result<Self, PatternError> {
        read::read(source)
    }

    /// Whether the sentence has a match.
    pub fn is_match(&self, sentence: &Sentence) -> Result<bool, TooManySteps> {
        search::is_match(self, sentence)
    }

    /// A match for each choice of the pattern's first word and what it names, in sentence order.
    pub fn find<'a>(&'a self, sentence: &'a Sentence) -> Result<Vec<Match<'a>>, TooManySteps> {
        search::find(self, sentence)
    }

    /// The names that the pattern gives to words, in the order in which they first appear.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.source
    }
}

impl FromStr for Pattern {
    type Err = PatternError;

    fn from_str(source: &str) -> Result<Self, PatternError> {
        Self::new(source)
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.source).finish()
    }
}

/// One place where a [`Pattern`] fits a sentence.
#[derive(Clone)]
pub struct Match<'a> {
    word: Word<'a>,
    pattern: &'a Pattern,
    /// The id of the word for each name, or 0.
    named: Vec<usize>,
    /// The relation for each name of one.
    relations: Vec<Option<&'a str>>,
    used: Vec<usize>,
}

impl<'a> Match<'a> {
    /// The word that the pattern's first word stands for.
    pub fn word(&self) -> Word<'a> {
        self.word
    }

    /// Every word that the match uses, named or not, in sentence order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Word<'a>> + Clone {
        self.used.iter().map(|&id| self.word.sentence.at(id))
    }

    /// Each name with its word, but for names in an alternative that was not taken.
    pub fn named(&self) -> impl Iterator<Item = (&'a str, Word<'a>)> + Clone {
        let pairs = self.pattern.names.iter().zip(&self.named);
        pairs.filter_map(|(name, &id)| Some((name.as_str(), self.word.sentence.word(id)?)))
    }

    /// Each name of a relation, as in `>=name`, with the relation that it stands for.
    pub fn relations(&self) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
        let pairs = self.pattern.relation_names.iter().zip(&self.relations);
        pairs.filter_map(|(name, &relation)| Some((name.as_str(), relation?)))
    }

    /// The word with this name.
    pub fn get(&self, name: &str) -> Option<Word<'a>> {
        self.named().find_map(|(own, word)| (own == name).then_some(word))
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ", self.word)?;
        f.debug_map().entries(self.named()).finish()
    }
}

/// A mistake in a pattern. It prints with the place underlined.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct PatternError(GrammarError);

impl PatternError {
    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column()
    }
}

/// The search of one sentence passed [`Pattern::MAX_STEPS`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "the search of one sentence passed the limit of {} million steps; \
     narrow the pattern's words, or name fewer of them",
    Pattern::MAX_STEPS / 1_000_000
)]
#[non_exhaustive]
pub struct TooManySteps;
