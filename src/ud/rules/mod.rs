//! The rules of Universal Dependencies, which the parser obeys and the editor reports.
//!
//! `.ci/editor` tests each against `udvalidate`.

#[cfg(feature = "cli")]
pub(crate) mod columns;
#[cfg(feature = "cli")]
pub(crate) mod faults;
mod table;

use super::sentence::WordData;
use super::tree::Tree;
use crate::Relation::*;
use crate::lag::ids::WordId;
pub(crate) use table::{Kinds, RelationRules, TagRules, UNIQUE};

/// What is wrong, in words for the user.
type Fault = Option<&'static str>;

/// The only lemmas that a language allows these words. An empty list allows any.
#[derive(Clone, Copy)]
pub(crate) struct FunctionVerbs {
    pub(crate) auxiliaries: &'static [&'static str],
    pub(crate) copulas: &'static [&'static str],
}

impl FunctionVerbs {
    /// The list for a word with these labels.
    pub(crate) fn lemmas(&self, tag: &TagRules, relation: &RelationRules) -> &[&str] {
        match relation.universal {
            Cop if !self.copulas.is_empty() => self.copulas,
            _ if tag.is_auxiliary => self.auxiliaries,
            _ => &[],
        }
    }
}

impl RelationRules {
    /// Why the word cannot have this relation, whatever the labels of the others.
    #[inline]
    pub(crate) fn place_fault(&self, tree: &Tree, word: WordId, head: WordId) -> Fault {
        match self.universal {
            relation if (relation == Root) != (head == WordId::ROOT) => {
                Some("the root, and no other word, has the relation `root`")
            }
            Punct if tree.crosses(word.get()) || tree.is_crossed(word.get()) => {
                Some("punctuation may not cross another arc")
            }
            Conj | Fixed | Flat | Goeswith | Appos if head > word => {
                Some("with this relation, its head must come before it")
            }
            _ => None,
        }
    }
}

/// A tree whose words have labels, and the rules that concern several of them.
pub(crate) struct Labelled<'a, F: Fn(WordId) -> (&'a TagRules, &'a RelationRules)> {
    pub(crate) words: &'a [WordData],
    pub(crate) tree: &'a Tree,
    /// Gives those of a word's labels.
    pub(crate) rules: F,
}

impl<'a, F: Fn(WordId) -> (&'a TagRules, &'a RelationRules)> Labelled<'a, F> {
    fn tag(&self, word: WordId) -> &TagRules {
        (self.rules)(word).0
    }

    fn relation(&self, word: WordId) -> &RelationRules {
        (self.rules)(word).1
    }

    fn has_dependent(&self, word: WordId, kinds: Kinds) -> bool {
        self.tree.children(word.get()).any(|id| kinds.contains(self.relation(WordId::new(id)).kind))
    }

    pub(crate) fn may_be_under(&self, word: WordId, head: WordId) -> bool {
        let (own, above) = (self.relation(word), self.relation(head));
        above.dependents.contains(own.kind)
            || match own.universal {
                // As in `not to`.
                Advmod => self.tag(word).is_negation && above.universal != Punct,
                Appos | Acl | Nmod => above.universal == Det && self.tag(head).is_possessive,
                // It may have no other head that it can reach without crossing.
                Punct => self.tree.crosses(head.get()),
                _ => false,
            }
    }

    /// Whether the word is the fronted object of a complement clause that has no subject, and no
    /// marker that would excuse it: ***which** do you think will win*, but *I know **what** to do*.
    pub(crate) fn is_lost_subject(&self, word: WordId, head: WordId) -> bool {
        (self.relation(word).universal, self.relation(head).universal) == (Obj, Ccomp)
            && word < head
            && !self.has_dependent(head, Kinds::of(&[Nsubj, Csubj, Expl, Mark]))
    }

    /// Why the word's relation needs other neighbours, or another head, than it has.
    pub(crate) fn company_fault(&self, word: WordId, head: WordId) -> Fault {
        let is = |other: WordId, relation| self.relation(other).universal == relation;
        let is_fellow = |other: WordId| {
            other == head
                || self.words[other].head == head && is(other, self.relation(word).universal)
        };
        match self.relation(word).universal {
            Obl => {
                let roles = [Nsubj, Obj, Iobj, Obl, Nmod, Vocative, Dislocated, Expl];
                let is_no_predicate = self.tag(head).is_nominal
                    && roles.contains(&self.relation(head).universal)
                    && !self.has_dependent(head, Kinds::of(&[Nsubj, Csubj, Cop]) | Kinds::OUTER);
                is_no_predicate.then_some("a noun that is no predicate takes `nmod`, not `obl`")
            }
            Fixed if self.tag(head).is_name => Some("the parts of a name are `flat`, not `fixed`"),
            Fixed => {
                let last = head.until(word).rfind(|&other| !is(other, Punct));
                (!last.is_none_or(is_fellow)).then_some("another word parts its fixed expression")
            }
            Goeswith => {
                let follows = |last: WordId| self.words[last].space_after && is_fellow(last);
                (head > word || !word.previous().is_some_and(follows))
                    .then_some("a piece must follow the rest of its word, after a space")
            }
            _ => None,
        }
    }
}
