//! Relations, and which of them may stand under which.

use crate::parser::catalog::{Catalog, Role};
use crate::parser::class::Class;

bitflags::bitflags! {
    /// Universal relations, as far as the rules of Universal Dependencies tell them apart.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub(super) struct Kinds: u64 {
        const ACL = 1;
        const ADVCL = 1 << 1;
        const ADVMOD = 1 << 2;
        const APPOS = 1 << 3;
        const AUX = 1 << 4;
        const CASE = 1 << 5;
        const CC = 1 << 6;
        const CCOMP = 1 << 7;
        const CLF = 1 << 8;
        const COMPOUND = 1 << 9;
        const CONJ = 1 << 10;
        const COP = 1 << 11;
        const CSUBJ = 1 << 12;
        const DEP = 1 << 13;
        const DET = 1 << 14;
        const DISCOURSE = 1 << 15;
        const DISLOCATED = 1 << 16;
        const EXPL = 1 << 17;
        const FIXED = 1 << 18;
        const FLAT = 1 << 19;
        const GOESWITH = 1 << 20;
        const IOBJ = 1 << 21;
        const MARK = 1 << 22;
        const NMOD = 1 << 23;
        const NSUBJ = 1 << 24;
        const NUMMOD = 1 << 25;
        const OBJ = 1 << 26;
        const OBL = 1 << 27;
        const ORPHAN = 1 << 28;
        const PARATAXIS = 1 << 29;
        const PUNCT = 1 << 30;
        const REPARANDUM = 1 << 31;
        const ROOT = 1 << 32;
        const VOCATIVE = 1 << 33;
        /// The subject of a clause whose predicate is itself a clause. It may stand beside another.
        const OUTER = 1 << 34;
        const OTHER = 1 << 35;
    }
}

impl Kinds {
    pub(super) const SUBJECT: Self = Self::NSUBJ.union(Self::CSUBJ);

    fn of(relation: &str) -> Self {
        match relation {
            "nsubj:outer" | "csubj:outer" => Self::OUTER,
            _ => Self::from_name(&universal(relation).to_ascii_uppercase()).unwrap_or(Self::OTHER),
        }
    }

    /// Those whose head comes first.
    pub(super) fn rightward() -> Self {
        Self::CONJ | Self::FIXED | Self::FLAT | Self::GOESWITH | Self::APPOS
    }

    /// Those of a noun that is no predicate unless it has a subject or a copula.
    pub(super) fn nominal() -> Self {
        let arguments = Self::NSUBJ | Self::OUTER | Self::OBJ | Self::IOBJ | Self::EXPL;
        arguments | Self::OBL | Self::NMOD | Self::VOCATIVE | Self::DISLOCATED
    }

    /// What may depend on a word with a relation of this kind. Function words are nearly leaves.
    fn dependents(self) -> Self {
        let of_any = Self::GOESWITH | Self::REPARANDUM | Self::CONJ | Self::PUNCT;
        let of_marker = of_any | Self::FIXED | Self::CC | Self::ADVMOD | Self::OBL;
        let clausal = Self::CONJ | Self::PARATAXIS | Self::ROOT | Self::CSUBJ | Self::CCOMP;
        match self {
            Self::GOESWITH => Self::empty(),
            Self::PUNCT => Self::PUNCT,
            Self::FIXED => of_any,
            Self::CC => of_any | Self::FIXED,
            Self::AUX | Self::COP => of_any | Self::FIXED | Self::CC,
            Self::CASE | Self::MARK | Self::CLF => of_marker,
            Self::DET => {
                let compounds = Self::FLAT | Self::COMPOUND | Self::DISCOURSE | Self::PARATAXIS;
                of_marker | compounds | Self::DET | Self::CASE | Self::CLF
            }
            _ if self.intersects(clausal | Self::ADVCL | Self::ACL | Self::REPARANDUM) => {
                Self::all()
            }
            _ => Self::all() - Self::ORPHAN,
        }
    }
}

/// How a word is joined to its head, as far as that limits its relation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bond {
    Subject,
    Argument,
    Other,
}

impl Bond {
    /// Those that the phrase headed by the word `id` can have. `word` gives the index of a word's
    /// type, and its host.
    pub(crate) fn expected(
        catalog: &Catalog,
        id: usize,
        word: impl Fn(usize) -> (usize, usize),
    ) -> &'static [Self] {
        const ANY: &[Bond] = &[Bond::Subject, Bond::Argument, Bond::Other];
        let (own, host) = word(id);
        match catalog.types[own].role {
            Role::Phrase if host > id => &[Self::Subject],
            // A noun takes as its argument whatever the machine would lose as its modifier.
            Role::Phrase if host > 0 && catalog.types[word(host).0].class == Some(Class::Noun) => {
                ANY
            }
            Role::Phrase => &[Self::Argument],
            Role::RightModifier => &[Self::Subject, Self::Other],
            Role::LeftModifier | Role::PartOfMarker => ANY,
        }
    }

    /// The conversion from treebanks makes these bonds from these relations.
    pub(crate) fn of_relation(relation: &str) -> Self {
        match universal(relation) {
            "nsubj" | "csubj" | "expl" => Self::Subject,
            "obj" | "iobj" | "xcomp" | "ccomp" => Self::Argument,
            _ => Self::Other,
        }
    }
}

pub(super) struct Relation {
    pub(super) name: Box<str>,
    pub(super) bond: Bond,
    pub(super) kind: Kinds,
    /// The relations that the dependents of a word with this one may have.
    pub(super) dependents: Kinds,
}

impl Relation {
    pub(super) fn new(name: &str) -> Self {
        let kind = Kinds::of(name);
        Self {
            name: name.into(),
            bond: Bond::of_relation(name),
            kind,
            dependents: kind.dependents(),
        }
    }
}

fn universal(relation: &str) -> &str {
    relation.split(':').next().unwrap_or(relation)
}
