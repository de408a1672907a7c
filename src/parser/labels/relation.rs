//! Relations, and which of them a word's type expects.

use crate::Relation::{Ccomp, Csubj, Expl, Iobj, Nsubj, Obj, Xcomp};
use crate::lag::ids::WordId;
use crate::parser::catalog::{Catalog, Role};
use crate::parser::class::Class;
use crate::parser::universal::Typed;
use crate::ud::rules::RelationRules;

/// How a word is joined to its head, as far as that limits its relation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bond {
    Subject,
    Argument,
    Other,
}

impl Bond {
    /// Those that the phrase headed by the word `id` can have.
    pub(crate) fn expected(
        catalog: &Catalog,
        id: WordId,
        word: impl Fn(WordId) -> Typed,
    ) -> &'static [Self] {
        const ANY: &[Bond] = &[Bond::Subject, Bond::Argument, Bond::Other];
        let Typed { number, host } = word(id);
        match catalog[number].role {
            Role::Phrase if catalog[number].is_any_dependent => ANY,
            Role::Phrase if host > id => &[Self::Subject],
            // A noun takes as its argument whatever the machine would lose as its modifier.
            Role::Phrase
                if host.precedes(id) && catalog[word(host).number].class == Some(Class::Noun) =>
            {
                ANY
            }
            Role::Phrase => &[Self::Argument],
            Role::RightModifier => &[Self::Subject, Self::Other],
            Role::LeftModifier | Role::PartOfMarker => ANY,
        }
    }

    /// The conversion from treebanks makes these bonds from these relations.
    pub(crate) fn of_relation(relation: &str) -> Self {
        match RelationRules::new(relation).universal {
            Nsubj | Csubj | Expl => Self::Subject,
            Obj | Iobj | Xcomp | Ccomp => Self::Argument,
            _ => Self::Other,
        }
    }
}

pub(super) struct Relation {
    pub(super) name: Box<str>,
    pub(super) bond: Bond,
    pub(super) rules: RelationRules,
}

impl Relation {
    pub(super) fn new(name: &str) -> Self {
        Self { name: name.into(), bond: Bond::of_relation(name), rules: RelationRules::new(name) }
    }
}
