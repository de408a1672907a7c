//! Parsing a sentence again around what the caller knows of it.

use std::fmt;

use super::catalog::Catalog;
use super::class::Class;
use super::labels::{Bond, Fixed};
use super::model::Parts;
use super::search::{Allowed, Judge, Wish};
use super::universal::Universal;
use super::{Parser, WordsError};
use crate::Sentence;

/// Something that is known of one word, whose id comes first and counts from 1.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constraint {
    /// Its head in Universal Dependencies, with 0 for the root.
    Head(usize, usize),
    /// Its relation to its head.
    Deprel(usize, String),
    /// Its universal part of speech.
    Upos(usize, String),
    /// Its Penn Treebank tag.
    Xpos(usize, String),
    /// Its type, or a pattern that covers it, as in a lexicon. A type exactly as Lexact prints it
    /// stands for itself alone.
    Type(usize, String),
}

impl Constraint {
    /// The id of the word.
    pub fn id(&self) -> usize {
        let (Self::Head(id, _)
        | Self::Deprel(id, _)
        | Self::Upos(id, _)
        | Self::Xpos(id, _)
        | Self::Type(id, _)) = self;
        *id
    }

    fn holds(&self, catalog: &Catalog, sentence: &Sentence) -> bool {
        sentence.word(self.id()).is_some_and(|word| match self {
            Self::Head(_, head) => word.head() == *head,
            Self::Deprel(_, deprel) => word.deprel() == deprel,
            Self::Upos(_, upos) => word.upos() == upos,
            Self::Xpos(_, xpos) => word.xpos() == xpos,
            Self::Type(id, notation) => covered(catalog, *id, notation)
                .is_ok_and(|types| types.contains(&(word.data().type_number - 1))),
        })
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "word {} has ", self.id())?;
        match self {
            Self::Head(_, head) => write!(f, "head {head}"),
            Self::Deprel(_, deprel) => write!(f, "relation {deprel}"),
            Self::Upos(_, upos) => write!(f, "UPOS {upos}"),
            Self::Xpos(_, xpos) => write!(f, "XPOS {xpos}"),
            Self::Type(_, notation) => write!(f, "type {notation}"),
        }
    }
}

/// What [`Parser::parse_around`] made.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Constrained {
    /// The new parse.
    pub sentence: Sentence,
    /// The constraints that it does not meet, in the order given.
    pub unmet: Vec<Constraint>,
}

/// Why a sentence cannot be parsed around some constraints.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConstraintError {
    /// A constraint names a word or a head with this id, and the sentence has none.
    #[error("there is no word {0}")]
    NoSuchWord(usize),
    /// The type asked of the word with this id cannot be read, for this reason.
    #[error("the type of word {0} cannot be read: {1}")]
    BadType(usize, String),
    /// The words cannot be parsed at all.
    #[error(transparent)]
    Words(#[from] WordsError),
}

/// The indices of the types that a notation stands for.
fn covered(catalog: &Catalog, id: usize, notation: &str) -> Result<Vec<usize>, ConstraintError> {
    match (0..catalog.types.len()).find(|&index| catalog.name(index) == notation) {
        Some(exact) => Ok(vec![exact]),
        None => (catalog.grammar.resolve(notation))
            .map_err(|error| ConstraintError::BadType(id, error.to_string())),
    }
}

/// The constraints by word, in the forms that the search and the labels take.
struct Plan {
    types: Vec<Option<Vec<u16>>>,
    wishes: Vec<Wish>,
    labels: Vec<Fixed>,
}

impl Plan {
    /// Of two constraints that contradict each other, the later one is followed.
    fn new(model: &Parts, count: usize, given: &[Constraint]) -> Result<Self, ConstraintError> {
        let catalog = &model.catalog;
        let mut types = vec![None; count];
        let (mut wishes, mut labels) =
            (vec![Wish::default(); count], vec![Fixed::default(); count]);
        for constraint in given {
            let at = constraint.id().wrapping_sub(1);
            let wish = wishes.get_mut(at).ok_or(ConstraintError::NoSuchWord(constraint.id()))?;
            let mut narrow = |wanted: Vec<usize>| {
                let wanted: Vec<_> = wanted.into_iter().map(|index| index as u16).collect();
                let mut both = wanted.clone();
                let known: &mut Option<Vec<_>> = &mut types[at];
                both.retain(|index| known.as_ref().is_none_or(|known| known.contains(index)));
                *known = [both, wanted].into_iter().find(|all| !all.is_empty()).or(known.take());
            };
            let of_class = |class| {
                let fits = |&index: &usize| catalog.types[index].class.is_none_or(|c| c == class);
                (0..catalog.types.len()).filter(fits).collect()
            };
            match constraint {
                &Constraint::Head(_, head) if head > count => {
                    return Err(ConstraintError::NoSuchWord(head));
                }
                &Constraint::Head(_, head) => wish.head = Some(head),
                Constraint::Deprel(_, deprel) if deprel == "root" => wish.head = Some(0),
                Constraint::Deprel(_, deprel) => {
                    wish.bond = Some(Bond::of_relation(deprel));
                    labels[at].deprel = Some(deprel.clone());
                }
                Constraint::Upos(_, upos) => {
                    narrow(of_class(Class::of(upos)));
                    labels[at].upos = Some(upos.clone());
                }
                Constraint::Xpos(_, xpos) => {
                    if let Some(pos) = (model.language.pos_of_tag)(xpos) {
                        narrow(of_class(Class::of(pos.name())));
                    }
                    labels[at].xpos = Some(xpos.clone());
                }
                Constraint::Type(id, notation) => narrow(covered(catalog, *id, notation)?),
            }
        }
        Ok(Self { types, wishes, labels })
    }
}

impl Parser {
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
        let (model, lexicon) = (self.model.clone(), self.lexicon.clone());
        let catalog = &model.0.catalog;
        let Plan { types, mut wishes, labels } =
            Plan::new(&model.0, sentence.words.len(), constraints)?;
        let mut parsed = sentence.clone();
        self.parse_sentences(std::slice::from_mut(&mut parsed))?;
        let unmet = |parsed: &Sentence| -> Vec<_> {
            constraints.iter().filter(|c| !c.holds(catalog, parsed)).cloned().collect()
        };
        if !unmet(&parsed).is_empty() {
            let mut before = Universal::default();
            before.read(catalog, &parsed.words);
            for id in (1..=wishes.len()).filter(|&id| before.content(id) == id) {
                let marker = before.phrase(id);
                let is_before_marker = |head: &usize| (1..marker).contains(head) && marker < id;
                if let Some(head) = wishes[id - 1].head.filter(is_before_marker) {
                    wishes[marker - 1].head_of_argument = Some(head);
                }
            }
            let allowed = |word: usize| match &types[word] {
                Some(types) => Allowed::Only(types),
                None => lexicon.allowed(sentence.get(sentence.words[word].form)),
            };
            self.buffers.labels.fixed = labels;
            self.with_builder(sentence, |search, scores, builder| {
                let choices = search.run_around(catalog, scores, allowed, &mut Judge::new(&wishes));
                super::pronouns::mark(builder.model, scores, allowed, choices);
                builder.build(choices, scores, &mut parsed);
            });
            self.buffers.labels.fixed.clear();
        }
        Ok(Constrained { unmet: unmet(&parsed), sentence: parsed })
    }
}
