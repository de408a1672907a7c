//! The words that an operator leads to, in a tree or in an enhanced graph.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use crate::ud::tree::Tree;
use crate::{Dep, Sentence};

/// Where the other word is.
#[derive(Clone, Copy)]
pub(super) struct Operator {
    pub(super) path: Path,
    /// Whether it must come before or after the first.
    side: Option<Ordering>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Path {
    Child,
    Parent,
    Descendant,
    Ancestor,
    Sibling,
    /// A sibling that is also the next word, or the one before.
    AdjacentSibling,
    Adjacent,
    Same,
    Anywhere,
}

const LEFT: Option<Ordering> = Some(Ordering::Less);
const RIGHT: Option<Ordering> = Some(Ordering::Greater);

impl Operator {
    /// Each comes before those that it starts with.
    pub(super) const ALL: [(&str, Self); 17] = [
        (">>", Self { path: Path::Descendant, side: None }),
        ("<<", Self { path: Path::Ancestor, side: None }),
        (">++", Self { path: Path::Child, side: RIGHT }),
        (">--", Self { path: Path::Child, side: LEFT }),
        ("<++", Self { path: Path::Parent, side: RIGHT }),
        ("<--", Self { path: Path::Parent, side: LEFT }),
        (">", Self { path: Path::Child, side: None }),
        ("<", Self { path: Path::Parent, side: None }),
        ("..", Self { path: Path::Anywhere, side: RIGHT }),
        ("--", Self { path: Path::Anywhere, side: LEFT }),
        (".", Self { path: Path::Adjacent, side: RIGHT }),
        ("-", Self { path: Path::Adjacent, side: LEFT }),
        ("$++", Self { path: Path::Sibling, side: RIGHT }),
        ("$--", Self { path: Path::Sibling, side: LEFT }),
        ("$+", Self { path: Path::AdjacentSibling, side: RIGHT }),
        ("$-", Self { path: Path::AdjacentSibling, side: LEFT }),
        ("==", Self { path: Path::Same, side: None }),
    ];

    /// What joins the patterns on the two sides of a `:`.
    pub(super) const ANYWHERE: Self = Self { path: Path::Anywhere, side: None };

    pub(super) fn follows_arcs(self) -> bool {
        matches!(self.path, Path::Child | Path::Parent | Path::Descendant | Path::Ancestor)
    }

    pub(super) fn allows(self, from: usize, to: usize) -> bool {
        let is_adjacent = matches!(self.path, Path::Adjacent | Path::AdjacentSibling);
        self.side.is_none_or(|side| to.cmp(&from) == side)
            && (!is_adjacent || from.abs_diff(to) == 1)
    }
}

/// Takes a word, and the relation of the arc that reaches it if the path follows arcs.
type Visit<'v, 'a, B> = &'v mut dyn FnMut(usize, &'a str) -> ControlFlow<B>;

/// Some words of a sentence by id, each with a relation.
type Ends<'a> = Vec<Vec<(usize, &'a str)>>;

pub(super) enum Links<'a> {
    Tree(Tree),
    /// By id, with 0 above the roots. Arcs from empty nodes are left out.
    Graph {
        dependents: Ends<'a>,
        heads: Ends<'a>,
    },
}

impl<'a> Links<'a> {
    pub(super) fn new(sentence: &'a Sentence, in_graph: bool) -> Self {
        if !in_graph {
            return Self::Tree(Tree::new(sentence));
        }
        let mut dependents = vec![Vec::new(); sentence.words.len() + 1];
        let mut heads = dependents.clone();
        for word in sentence.words() {
            let is_word = |dep: &Dep| dep.empty_node.is_none() && dep.head <= sentence.words.len();
            for dep in word.deps().filter(is_word) {
                dependents[dep.head].push((word.id(), dep.deprel));
                heads[word.id()].extend((dep.head != 0).then_some((dep.head, dep.deprel)));
            }
        }
        Self::Graph { dependents, heads }
    }

    /// Visits the words on a path from one, on either side of it. Some may come more than once.
    pub(super) fn follow<B>(
        &self,
        sentence: &'a Sentence,
        path: Path,
        id: usize,
        visit: Visit<'_, 'a, B>,
    ) -> ControlFlow<B> {
        let deprel = |id| sentence.at(id).deprel();
        let words = 1..=sentence.words.len();
        match (path, self) {
            (Path::Same, _) => visit(id, ""),
            (Path::Anywhere, _) => words.into_iter().try_for_each(|other| visit(other, "")),
            (Path::Adjacent, _) => {
                let mut beside = [id - 1, id + 1].into_iter().filter(|other| words.contains(other));
                beside.try_for_each(|other| visit(other, ""))
            }
            (Path::Sibling | Path::AdjacentSibling, _) => {
                self.follow(sentence, Path::Parent, id, &mut |head, _| {
                    self.follow(sentence, Path::Child, head, visit)
                })
            }
            (Path::Child, Self::Tree(tree)) => {
                tree.children(id).try_for_each(|id| visit(id, deprel(id)))
            }
            (Path::Descendant, Self::Tree(tree)) => {
                tree.subtree(id)[1..].iter().try_for_each(|&id| visit(id, deprel(id)))
            }
            (Path::Parent | Path::Ancestor, Self::Tree(tree)) => {
                let up = |lower: usize| Some((tree.parent(lower)?, lower));
                let arcs = std::iter::successors(up(id), |&(upper, _)| up(upper));
                let most = if path == Path::Parent { 1 } else { usize::MAX };
                arcs.take(most).try_for_each(|(upper, lower)| visit(upper, deprel(lower)))
            }
            (Path::Child, Self::Graph { dependents: ends, .. })
            | (Path::Parent, Self::Graph { heads: ends, .. }) => {
                ends[id].iter().try_for_each(|&(other, relation)| visit(other, relation))
            }
            (Path::Descendant, Self::Graph { dependents: ends, .. })
            | (Path::Ancestor, Self::Graph { heads: ends, .. }) => chains(ends, id, visit),
        }
    }
}

/// Takes once each arc that a chain of them reaches. The graph may have cycles.
fn chains<'a, B>(ends: &Ends<'a>, start: usize, visit: Visit<'_, 'a, B>) -> ControlFlow<B> {
    let (mut pending, mut seen) = (vec![start], BTreeSet::from([start]));
    while let Some(id) = pending.pop() {
        for &(other, relation) in &ends[id] {
            visit(other, relation)?;
            pending.extend(seen.insert(other).then_some(other));
        }
    }
    ControlFlow::Continue(())
}
