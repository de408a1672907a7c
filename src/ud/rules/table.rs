//! What each tag and each relation allows.

use crate::ud::labels::{is_outer, relation_of};
use crate::{Relation, Upos};

bitflags::bitflags! {
    /// A set of universal relations, with a bit for each.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub(crate) struct Kinds: u64 {
        /// The subject of a clause whose predicate is itself a clause. It may stand beside another.
        const OUTER = 1 << 63;
        const _ = !0;
    }
}

impl Kinds {
    pub(crate) const fn of(relations: &[Relation]) -> Self {
        match relations {
            [] => Self::empty(),
            [first, rest @ ..] => Self::from_bits_retain(1 << *first as u32).union(Self::of(rest)),
        }
    }
}

/// No word has two dependents of one of these.
pub(crate) const UNIQUE: [Kinds; 2] =
    [Kinds::of(&[Relation::Nsubj, Relation::Csubj]), Kinds::of(&[Relation::Obj])];

#[derive(Clone, Copy)]
pub(crate) struct RelationRules {
    /// A relation that is unknown has the rules of `dep`.
    pub(crate) universal: Relation,
    pub(crate) kind: Kinds,
    /// What may depend on a word with this relation. Function words are nearly leaves.
    pub(crate) dependents: Kinds,
}

impl RelationRules {
    pub(crate) fn new(deprel: &str) -> Self {
        use Relation::*;
        let universal = relation_of(deprel).unwrap_or(Dep);
        let of_any = Kinds::of(&[Goeswith, Reparandum, Conj, Punct]);
        let of_marker = of_any | Kinds::of(&[Fixed, Cc, Advmod, Obl]);
        let dependents = match universal {
            Goeswith => Kinds::empty(),
            Punct => Kinds::of(&[Punct]),
            Fixed => of_any,
            Cc => of_any | Kinds::of(&[Fixed]),
            Aux | Cop => of_any | Kinds::of(&[Fixed, Cc]),
            Case | Mark | Clf => of_marker,
            Det => of_marker | Kinds::of(&[Det, Case, Clf, Flat, Compound, Discourse, Parataxis]),
            Conj | Parataxis | Root | Csubj | Ccomp | Advcl | Acl | Reparandum => Kinds::all(),
            _ => !Kinds::of(&[Orphan]),
        };
        let is_outer = matches!(universal, Nsubj | Csubj) && is_outer(deprel);
        let kind = if is_outer { Kinds::OUTER } else { Kinds::of(&[universal]) };
        Self { universal, kind, dependents }
    }
}

/// The rules that follow from a word's UPOS and features.
pub(crate) struct TagRules {
    /// The relations that the word may have.
    pub(crate) relations: Kinds,
    pub(crate) is_auxiliary: bool,
    pub(super) is_nominal: bool,
    pub(super) is_name: bool,
    pub(super) is_negation: bool,
    pub(super) is_possessive: bool,
}

impl TagRules {
    pub(crate) fn new(upos: &str, feats: &str) -> Self {
        use Upos::*;
        let has = |feature: &str| feats.split('|').any(|item| item == feature);
        // A fixed expression acts as one word of the kind that its head names.
        let outside = feats.split('|').find_map(|item| item.strip_prefix("ExtPos="));
        let (own, outside) = (Upos::from_name(upos), Upos::from_name(outside.unwrap_or(upos)));
        let is = |tags: &[Upos]| outside.is_some_and(|tag| tags.contains(&tag));
        let may_mark = !is(&[Propn, Adj, Pron, Det, Num, Aux]);
        let mut relations = Kinds::all();
        for (relation, fits) in [
            (Relation::Advmod, is(&[Adv, Adj, Cconj, Det, Part, Sym])),
            (Relation::Aux, is(&[Aux])),
            (Relation::Case, may_mark),
            (Relation::Cc, may_mark && !is(&[Noun, Verb, Intj])),
            (Relation::Cop, is(&[Aux, Pron, Det, Sym])),
            (Relation::Det, is(&[Det, Pron])),
            (Relation::Expl, is(&[Pron, Det, Part])),
            (Relation::Fixed, !is(&[Propn])),
            (Relation::Goeswith, own == Some(X) && feats.is_empty()),
            (Relation::Mark, may_mark && !is(&[Noun, Intj])),
            (Relation::Nummod, is(&[Num, Noun, Sym])),
            (Relation::Punct, false),
        ] {
            relations.set(Kinds::of(&[relation]), fits);
        }
        if is(&[Punct]) {
            relations = Kinds::of(&[Relation::Punct, Relation::Root]);
        }
        Self {
            relations,
            is_auxiliary: own == Some(Aux),
            is_nominal: matches!(own, Some(Noun | Propn | Pron)),
            is_name: is(&[Propn]),
            is_negation: matches!(own, Some(Part | Adv)) && has("Polarity=Neg"),
            is_possessive: has("Poss=Yes"),
        }
    }
}
