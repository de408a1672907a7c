//! `CAT`: the words of a grammar and their types.

use std::collections::HashSet;
use std::ops::Range;

use lexact_types::{Pattern, Type, Types};

use super::{Map, State};

/// One type of one word.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    pub(super) name: Box<str>,
    pub(super) state: State,
    pub(super) number: usize,
    pub(super) is_wildcard: bool,
    /// The bytes of the type in the source.
    pub(crate) span: Range<usize>,
}

impl Entry {
    /// The word as the file spells it, such as `saw_1` or `*_17`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type.
    pub fn state(&self) -> State {
        self.state
    }

    /// Which of the word's types this is, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Whether the entry stands for many words.
    pub fn is_wildcard(&self) -> bool {
        self.is_wildcard
    }
}

/// What an `act` line asks of the word on one side.
#[derive(Debug, Clone, Default)]
pub(super) enum Neighbour {
    #[default]
    Anything,
    /// The sentence's edge.
    Nothing,
    OneOf(Vec<Pattern>),
}

impl Neighbour {
    pub(super) fn admits(&self, types: &Types, neighbour: Option<Type>) -> bool {
        match (self, neighbour) {
            (Self::Anything, _) | (Self::Nothing, None) => true,
            (Self::OneOf(patterns), Some(found)) => {
                patterns.iter().any(|p| p.matches(types, found))
            }
            _ => false,
        }
    }
}

/// An `act` line: a type that stands in for a word's own between certain neighbours.
#[derive(Debug, Clone)]
pub(super) struct Role {
    pub(super) subject: Pattern,
    pub(super) state: State,
    pub(super) previous: Neighbour,
    pub(super) next: Neighbour,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Lexicon {
    pub(super) entries: Vec<Entry>,
    /// Positions in `entries`, by word.
    pub(super) words: Map<Box<str>, Vec<u32>>,
    /// The same for wildcards, by what follows the `*`.
    pub(super) wildcards: Map<Box<str>, Vec<u32>>,
    pub(super) roles: Vec<Role>,
    /// The verbs that name each preposition as an argument.
    pub(super) governors: Map<Box<str>, HashSet<Box<str>, ahash::RandomState>>,
}

impl Lexicon {
    /// A word's own entries, or else those of `*_N`, or else those of `*`.
    pub(super) fn find(&self, word: &str) -> &[u32] {
        let by_suffix = || self.wildcards.get(&word[word.rfind('_').filter(|&at| at > 0)?..]);
        let found = self.words.get(word).or_else(by_suffix).or_else(|| self.wildcards.get(""));
        found.map_or(&[], Vec::as_slice)
    }
}
