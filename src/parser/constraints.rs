//! Parsing a sentence again around what the caller knows of it.

use std::fmt;

use super::WordsError;
use super::catalog::Catalog;
use super::class::Class;
use super::labels::{Bond, Fixed};
use super::model::Parts;
use super::search::{Allowed, Wish};
use super::universal::Universal;
use crate::Sentence;
use crate::lag::ids::{TypeNumber, WordId};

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
                .is_ok_and(|types| types.contains(&word.data().type_number)),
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

/// What [`Parser::parse_around`](crate::Parser::parse_around) made.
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

/// The types that a notation stands for.
fn covered(
    catalog: &Catalog,
    id: usize,
    notation: &str,
) -> Result<Vec<TypeNumber>, ConstraintError> {
    match catalog.numbers().find(|&number| catalog.name(number) == notation) {
        Some(exact) => Ok(vec![exact]),
        None => catalog
            .covered(notation)
            .map_err(|error| ConstraintError::BadType(id, error.to_string())),
    }
}

/// The constraints by word, in the forms that the search and the labels take.
pub(super) struct Plan {
    types: Vec<Option<Vec<TypeNumber>>>,
    pub(super) wishes: Vec<Wish>,
    pub(super) labels: Vec<Fixed>,
}

impl Plan {
    /// Of two constraints that contradict each other, the later one is followed.
    pub(super) fn new(
        model: &Parts,
        count: usize,
        given: &[Constraint],
    ) -> Result<Self, ConstraintError> {
        let (catalog, mut types) = (&model.catalog, vec![None; count]);
        let (mut wishes, mut labels) =
            (vec![Wish::default(); count], vec![Fixed::default(); count]);
        let of_class = |class| {
            let fits = |&number: &TypeNumber| catalog[number].class.is_none_or(|own| own == class);
            catalog.numbers().filter(fits).collect()
        };
        for constraint in given {
            let word = WordId::new(constraint.id());
            let wish =
                wishes.get_mut(word.index()).ok_or(ConstraintError::NoSuchWord(constraint.id()))?;
            let mut narrow = |wanted: Vec<TypeNumber>| {
                let mut both = wanted.clone();
                let known: &mut Option<Vec<_>> = &mut types[word];
                both.retain(|number| known.as_ref().is_none_or(|known| known.contains(number)));
                *known = [both, wanted].into_iter().find(|all| !all.is_empty()).or(known.take());
            };
            match constraint {
                &Constraint::Head(_, head) if head > count => {
                    return Err(ConstraintError::NoSuchWord(head));
                }
                &Constraint::Head(_, head) => wish.head = Some(WordId::new(head)),
                Constraint::Deprel(_, deprel) if deprel == "root" => wish.head = Some(WordId::ROOT),
                Constraint::Deprel(_, deprel) => {
                    wish.bond = Some(Bond::of_relation(deprel));
                    labels[word].deprel = Some(deprel.clone());
                }
                Constraint::Upos(_, upos) => {
                    narrow(of_class(Class::of(upos)));
                    labels[word].upos = Some(upos.clone());
                }
                Constraint::Xpos(_, xpos) => {
                    if let Some(pos) = (model.language.pos_of_tag)(xpos) {
                        narrow(of_class(Class::of(pos.name())));
                    }
                    labels[word].xpos = Some(xpos.clone());
                }
                Constraint::Type(id, notation) => narrow(covered(catalog, *id, notation)?),
            }
        }
        Ok(Self { types, wishes, labels })
    }

    /// Passes each wish for a head on to the marker that the word has in a first parse.
    pub(super) fn tell_markers(&mut self, catalog: &Catalog, parsed: &Sentence) {
        let mut universal = Universal::default();
        universal.read(catalog, &parsed.words);
        for word in parsed.ids().filter(|&word| universal.content(word) == word) {
            let marker = universal.phrase(word);
            if let Some(head) = self.wishes[word].head
                && head.precedes(marker)
                && marker < word
            {
                self.wishes[marker].head_of_argument = Some(head);
            }
        }
    }

    /// The types that the constraints leave a word, if they speak of its type.
    pub(super) fn allowed(&self, word: WordId) -> Option<Allowed<'_>> {
        self.types[word].as_deref().map(Allowed::Only)
    }
}

/// Those of the constraints that a parse does not meet.
pub(super) fn unmet(catalog: &Catalog, given: &[Constraint], parsed: &Sentence) -> Vec<Constraint> {
    given.iter().filter(|constraint| !constraint.holds(catalog, parsed)).cloned().collect()
}
