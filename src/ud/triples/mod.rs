//! Who did what to whom, read from the enhanced graph.

mod clauses;

use std::fmt;

use super::Span;
use super::tree::Tree;
use crate::{Sentence, Word};
use clauses::Clauses;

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
    /// Whether it is denied by *not*, *never*, *no longer*, *neither* or *nor*.
    pub negated: bool,
}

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
        let tree = Tree::new(self);
        let mut triples = Clauses::new(self, &tree).triples();
        triples.sort_by_key(|triple| triple.verb.id());
        triples.into_iter()
    }
}

impl fmt::Display for Triple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [subject, object] =
            [self.subject, self.object].map(|part| part.map_or("-".into(), |span| span.text()));
        let lemma = Some(self.verb.lemma()).filter(|lemma| !lemma.is_empty());
        let not = if self.negated { "not " } else { "" };
        write!(f, "{subject} | {not}{} | {object}", lemma.unwrap_or(self.verb.form()))
    }
}
