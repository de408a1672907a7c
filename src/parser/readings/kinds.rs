//! What tells one analysis of a sentence from another, and from a variant of itself.

use crate::lag::ids::TypeNumber;
use crate::parser::catalog::{Catalog, Role, WordType};
use crate::parser::class::Class;
use crate::{Sentence, Word};

/// What a type makes of its word, whatever that then depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Kind {
    /// A marker has none.
    class: Option<u8>,
    arguments: u8,
    pub(super) is_modifier: bool,
    pub(super) is_root: bool,
}

impl Kind {
    pub(super) fn of(catalog: &Catalog, number: TypeNumber) -> Self {
        let WordType { class, arguments, role, state, .. } = catalog[number];
        let (is_modifier, is_root) = (role != Role::Phrase, catalog.is_main(state));
        Self { class: class.map(|class| class as u8), arguments, is_modifier, is_root }
    }

    pub(super) fn is_marker(self) -> bool {
        self.class.is_none()
    }

    pub(super) fn is_verb(self) -> bool {
        self.class == Some(Class::Verb as u8)
    }

    /// Whether it has this class, and takes no arguments.
    pub(super) fn is_plain(self, class: Class) -> bool {
        self.class == Some(class as u8) && self.arguments == 0
    }

    /// Whether a mark of punctuation that takes no phrase could have it.
    pub(super) fn suits_a_mark(self) -> bool {
        self.is_plain(Class::Other) && self.is_modifier
    }
}

/// What the variants of one analysis share: each word's class and arguments, and the root.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Analysis(Vec<Kind>);

impl Analysis {
    pub(super) fn of(catalog: &Catalog, sentence: &Sentence) -> Self {
        let words = sentence.words().filter(|&word| !is_punctuation(word));
        let kinds = words.map(|word| Kind::of(catalog, word.data().type_number));
        Self(kinds.map(|kind| Kind { is_modifier: false, ..kind }).collect())
    }
}

pub(super) fn is_punctuation(word: Word) -> bool {
    word.upos() == "PUNCT"
}
