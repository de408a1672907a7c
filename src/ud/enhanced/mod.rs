//! Enhanced dependencies, derived from the tree with the word lists of the sentence's language.

mod adjuncts;
mod graph;
mod markers;
mod relatives;
mod sharing;

use std::fmt::Write;

pub(super) use graph::{Adjuncts, Arc, Graph, MAX_ADDED_ARCS};

use super::tree::Tree;
use crate::{Sentence, Word};

/// An arc of the enhanced graph, from the DEPS column of the word that it leads to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Dep<'a> {
    /// The id of the head, or 0 for the root.
    pub head: usize,
    /// If the head is an empty node of a treebank, such as `8.1`, the number after the point.
    pub empty_node: Option<usize>,
    /// The relation, such as `obl:in`.
    pub deprel: &'a str,
}

impl Sentence {
    /// Derives enhanced dependencies from the tree, for [`Word::deps`] and the DEPS column. Any
    /// that the sentence had are replaced, and its empty nodes are dropped.
    ///
    /// ```
    /// let mut sentence = lexact::Parser::new().parse("They want to leave.").remove(0);
    /// sentence.enhance();
    /// let deps: Vec<_> = sentence.word(1).unwrap().deps().map(|d| (d.head, d.deprel)).collect();
    /// assert_eq!(deps, [(2, "nsubj"), (4, "nsubj:xsubj")]);
    /// ```
    pub fn enhance(&mut self) {
        let tree = Tree::new(self);
        let graph = Graph::new(self, &tree, Adjuncts::AsTheyStand);
        let mut arcs: Vec<_> = graph.arcs().map(|(head, arc)| (arc.to, head, arc.label)).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let mut columns = String::new();
        let mut places = vec![0..0; self.words.len()];
        for arcs in arcs.chunk_by(|a, b| a.0 == b.0) {
            let start = columns.len();
            for (_, head, label) in arcs {
                let bar = if columns.len() > start { "|" } else { "" };
                // Writing to a string cannot fail.
                let _ = write!(columns, "{bar}{head}:{label}");
            }
            places[arcs[0].0 - 1] = start..columns.len();
        }
        let columns = self.store(&columns);
        for (word, place) in self.words.iter_mut().zip(places) {
            word.deps = columns.part(place);
        }
        self.empty_nodes.clear();
    }
}

impl<'a> Word<'a> {
    /// Its heads in the enhanced graph: none, unless the sentence was
    /// [enhanced](Sentence::enhance) or read from CoNLL-U that has them.
    pub fn deps(&self) -> impl Iterator<Item = Dep<'a>> + Clone + use<'a> {
        self.sentence.get(self.data().deps).split('|').filter_map(|item| {
            let (node, deprel) = item.split_once(':')?;
            let (head, empty_node) = match node.split_once('.') {
                Some((head, number)) => (head, Some(number.parse().ok()?)),
                None => (node, None),
            };
            Some(Dep { head: head.parse().ok()?, empty_node, deprel })
        })
    }
}
