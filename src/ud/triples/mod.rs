//! Who did what to whom, read from the enhanced graph.

mod clauses;
mod parts;
mod status;

use std::borrow::Cow;
use std::fmt;

use super::Span;
use super::tree::Tree;
use crate::{Sentence, Word};
use clauses::Clauses;
use parts::{Pairing, Parts};
pub use status::Status;

/// A verb with who does it and what it is done to. At least one of the two is known.
///
/// It prints as `subject | lemma | object`, with `-` for a missing part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Triple<'a> {
    /// Who acts: the subject, or the agent of a passive.
    pub subject: Option<Span<'a>>,
    /// The verb, or the copula.
    pub verb: Word<'a>,
    /// The object, the subject of a passive, or what follows a copula or a verb like *become*.
    pub object: Option<Span<'a>>,
    /// Whether it is denied, as by *not*, *never*, *no longer*, *nor* or *without*.
    pub negated: bool,
    /// *Over* in `took over the firm`.
    pub particle: Option<&'a str>,
    /// *The widow* in `paid the widow $5`.
    pub recipient: Option<Span<'a>>,
    /// *Famous* in `made her famous`, or *to meet them* in `failed to meet them`.
    pub complement: Option<Span<'a>>,
    /// What is said or thought: *prices rose* in `said that prices rose`.
    pub clause: Option<Span<'a>>,
    /// Whether the text states it.
    pub status: Status,
    /// The id of the head of its clause, which is not its verb if that is a copula. It is 0 for a
    /// copula whose predicate is a whole clause.
    head: usize,
    pairing: Pairing,
}

/// A prepositional phrase of a verb, or a bare phrase of time or measure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Oblique<'a> {
    /// Such as *in* or *because of*. *Last week* has none.
    pub preposition: Option<Span<'a>>,
    /// The rest of the phrase.
    pub span: Span<'a>,
}

/// A triple with its obliques.
pub(crate) type Fact<'a> = (Triple<'a>, Vec<Oblique<'a>>);

impl Sentence {
    /// A triple for each verb with each of its subjects and objects, in the order of the verbs.
    /// It sees through passives, coordination, control and relative clauses.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("The cake was eaten by the dog.").remove(0);
    /// let triples: Vec<_> = sentence.triples().map(|triple| triple.to_string()).collect();
    /// assert_eq!(triples, ["the dog | eat | The cake"]);
    /// ```
    pub fn triples(&self) -> impl ExactSizeIterator<Item = Triple<'_>> + Clone {
        self.facts().into_iter().map(|(triple, _)| triple)
    }

    /// The triples, each with its obliques. Public for the Python package.
    #[doc(hidden)]
    pub fn facts(&self) -> Vec<Fact<'_>> {
        let tree = Tree::new(self);
        let mut facts = Clauses::new(&Parts::new(self, &tree)).facts();
        facts.sort_by_key(|(triple, _)| triple.verb.id());
        facts
    }
}

impl<'a> Triple<'a> {
    /// Where, when, with whom and for how much, in sentence order.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("We met in Leeds.").remove(0);
    /// let place = sentence.triples().next().unwrap().obliques().next().unwrap();
    /// assert_eq!((place.preposition.unwrap().text(), place.span.text()), ("in".into(), "Leeds".into()));
    /// ```
    pub fn obliques(&self) -> impl ExactSizeIterator<Item = Oblique<'a>> + Clone + use<'a> {
        let tree = Tree::new(self.verb.sentence);
        Parts::new(self.verb.sentence, &tree).obliques(self).into_iter()
    }

    /// Each span but the obliques, after the name that every output gives it.
    pub(crate) fn spans(&self) -> [(&'static str, Option<Span<'a>>); 5] {
        [
            ("subject", self.subject),
            ("object", self.object),
            ("recipient", self.recipient),
            ("complement", self.complement),
            ("clause", self.clause),
        ]
    }

    /// The verb's lemma, or its form if it has none.
    pub(crate) fn lemma(&self) -> &'a str {
        Some(self.verb.lemma()).filter(|lemma| !lemma.is_empty()).unwrap_or(self.verb.form())
    }
}

impl fmt::Display for Triple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [subject, object] =
            [self.subject, self.object].map(|part| part.map_or("-".into(), |span| span.text()));
        let not = if self.negated { "not " } else { "" };
        write!(f, "{subject} | {not}{} | {object}", self.lemma())
    }
}

impl<'a> Oblique<'a> {
    /// The preposition as outputs give it: *em*, where the text has *no* for *em o*. Public for the
    /// Python package.
    #[doc(hidden)]
    pub fn preposition_text(&self) -> Option<Cow<'a, str>> {
        let own = self.preposition?;
        let token = own.root.sentence.multiword_of(own.last - 1);
        let shares_its_token = token.is_some_and(|token| token.words.contains(&own.last));
        Some(if shares_its_token { own.forms().into() } else { own.text() })
    }
}

/// The two parts are in the order of the text, unless the preposition is stranded, and have no
/// space added.
impl fmt::Display for Oblique<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { preposition: Some(marker), span } = *self else {
            return write!(f, "{}", self.span);
        };
        let word = |id| span.root.sentence.at(id);
        let mut between = span.last + 1..marker.first;
        if span.last < marker.first && between.all(|id| word(id).deprel() == "punct") {
            let space = if word(marker.first - 1).space_after() { " " } else { "" };
            write!(f, "{span}{space}{marker}")
        } else if marker.last + 1 == span.first && !word(marker.last).space_after() {
            write!(f, "{}", Span { first: marker.first, ..span })
        } else {
            write!(f, "{marker} {span}")
        }
    }
}
