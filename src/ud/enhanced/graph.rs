//! The enhanced graph while it is built.

use std::fmt;

use crate::ud::Relation;
use crate::ud::labels::{is_agent, is_outer, relation_of};
use crate::ud::tree::Tree;
use crate::{Sentence, Word};

/// A thousand subjects of a thousand verbs would have a million arcs. No more than these are added.
pub(in crate::ud) const MAX_ADDED_ARCS: usize = 50_000;

/// A relation, and the preposition or conjunction that goes after it, if any.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::ud) struct Label<'a> {
    pub(in crate::ud) deprel: &'a str,
    pub(super) marker: Option<&'static str>,
}

impl<'a> From<&'a str> for Label<'a> {
    fn from(deprel: &'a str) -> Self {
        Self { deprel, marker: None }
    }
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.deprel)?;
        self.marker.map_or(Ok(()), |marker| write!(f, ":{marker}"))
    }
}

#[derive(Clone, Copy)]
pub(in crate::ud) struct Arc<'a> {
    /// The id of the dependent.
    pub(in crate::ud) to: usize,
    pub(in crate::ud) label: Label<'a>,
    /// If the dependent is an antecedent, the id of its relative clause.
    pub(in crate::ud) clause: Option<usize>,
}

impl<'a> Arc<'a> {
    pub(super) fn new(to: usize, label: impl Into<Label<'a>>) -> Self {
        Self { to, label: label.into(), clause: None }
    }

    pub(in crate::ud) fn relation(&self) -> Option<Relation> {
        relation_of(self.label.deprel)
    }

    pub(in crate::ud) fn is_subject(&self) -> bool {
        matches!(self.relation(), Some(Relation::Nsubj | Relation::Csubj))
    }

    pub(in crate::ud) fn is_outer(&self) -> bool {
        is_outer(self.label.deprel)
    }

    pub(in crate::ud) fn is_agent(&self) -> bool {
        is_agent(self.label.deprel)
    }
}

/// Whether participles and adverbial clauses get the subjects that they leave unsaid.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::ud) enum Adjuncts {
    AsTheyStand,
    WithSubjects,
}

pub(in crate::ud) struct Graph<'a, 't> {
    pub(super) sentence: &'a Sentence,
    pub(super) tree: &'t Tree,
    /// By id. Those of 0 lead to roots.
    pub(super) arcs_from: Vec<Vec<Arc<'a>>>,
    /// By id.
    pub(super) relations: Vec<Option<Relation>>,
    room: usize,
}

impl<'a, 't> Graph<'a, 't> {
    pub(in crate::ud) fn new(sentence: &'a Sentence, tree: &'t Tree, adjuncts: Adjuncts) -> Self {
        let relations = std::iter::once(None).chain(sentence.words().map(|word| word.relation()));
        let arcs_from = vec![Vec::new(); sentence.words.len() + 1];
        let mut graph = Self {
            sentence,
            tree,
            arcs_from,
            relations: relations.collect(),
            room: MAX_ADDED_ARCS,
        };
        graph.copy_tree();
        graph.name_conjunctions();
        graph.link_antecedents();
        if adjuncts == Adjuncts::WithSubjects {
            graph.link_participles();
        }
        graph.share_arguments(adjuncts);
        graph.share_heads();
        graph
    }

    fn copy_tree(&mut self) {
        for word in self.sentence.words() {
            let head = self.tree.parent(word.id()).unwrap_or(0);
            let deprel = match (head, word.deprel()) {
                (0, "") => continue,
                (0, _) => "root",
                (_, "") => "dep",
                (_, deprel) => deprel,
            };
            let label = Label { deprel, marker: self.marker(word.id(), deprel) };
            self.arcs_from[head].push(Arc::new(word.id(), label));
        }
    }

    /// Adds an arc, or gives `None` if there is no room.
    pub(super) fn add(&mut self, head: usize, arc: Arc<'a>) -> Option<()> {
        self.room = self.room.checked_sub(1)?;
        if head != arc.to {
            self.arcs_from[head].push(arc);
        }
        Some(())
    }

    /// Each arc with its head.
    pub(super) fn arcs(&self) -> impl Iterator<Item = (usize, &Arc<'a>)> {
        (0..).zip(&self.arcs_from).flat_map(|(head, arcs)| arcs.iter().map(move |arc| (head, arc)))
    }

    pub(in crate::ud) fn arcs_from(&self, head: usize) -> &[Arc<'a>] {
        &self.arcs_from[head]
    }

    pub(super) fn word(&self, id: usize) -> Word<'a> {
        self.sentence.at(id)
    }

    /// The word's dependents in the tree that have this relation.
    pub(in crate::ud) fn children(
        &self,
        id: usize,
        relation: Relation,
    ) -> impl Iterator<Item = Word<'a>> {
        let ids = self.tree.children(id).filter(move |&id| self.relations[id] == Some(relation));
        ids.map(|id| self.word(id))
    }

    pub(in crate::ud) fn has(&self, id: usize, relation: Relation) -> bool {
        self.children(id, relation).next().is_some()
    }

    /// Whether the tree gives the word a subject, if only an empty one.
    pub(super) fn has_subject(&self, id: usize) -> bool {
        [Relation::Nsubj, Relation::Csubj, Relation::Expl].into_iter().any(|r| self.has(id, r))
    }

    /// Whether the tree gives the word no subject, no auxiliary and no copula.
    pub(in crate::ud) fn is_bare(&self, id: usize) -> bool {
        !self.has_subject(id) && !self.has(id, Relation::Aux) && !self.has(id, Relation::Cop)
    }

    pub(in crate::ud) fn is_passive(&self, id: usize) -> bool {
        let says_so = |child: usize| {
            let deprel = self.word(child).deprel();
            deprel.ends_with(":pass") || is_agent(deprel)
        };
        self.word(id).feature("Voice") == Some("Pass") || self.tree.children(id).any(says_so)
    }
}
