//! Raising, lowering and reanalysis.

use super::Structure;
use super::edge::RightEdge;
use super::tree::Tree;
use crate::lag::ids::WordId;

/// How many heads above its own a preposition looks for a verb that names it.
const REANALYSIS_REACH: usize = 256;

/// Why a modifier cannot move. The structure is left as it was. Each number is a word's id.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MoveError {
    /// The sentence has no word with this id.
    #[error("there is no word {0}")]
    NoSuchWord(usize),
    /// Only a right modifier that is not pinned can move.
    #[error("word {0} is not a modifier that can move")]
    NotMovable(usize),
    /// No head further up may take the modifier.
    #[error("word {0} has no higher head that it may modify")]
    NoHigherHead(usize),
    /// No head further down may take the modifier.
    #[error("word {0} has no lower head that it may modify")]
    NoLowerHead(usize),
    /// The modifier would cross the branch of a later one.
    #[error("word {modifier} would cross the branch of word {later}; raise that first")]
    Crossing {
        /// The modifier that was to move.
        modifier: usize,
        /// The modifier in its way.
        later: usize,
    },
    /// The modifier cannot take this head.
    #[error("word {modifier} cannot modify word {head}")]
    NotLicensed {
        /// The modifier that was to move.
        modifier: usize,
        /// The head that was asked for.
        head: usize,
    },
}

/// A tree as one of its right modifiers sees it.
struct Before<'a>(&'a Tree<'a>, usize);

impl RightEdge for Before<'_> {
    type Place = usize;

    fn left_head(&self, word: usize) -> Option<usize> {
        Some(self.0.words[word].head).filter(|head| (1..word).contains(head))
    }

    fn awaits_more(&self, word: usize) -> bool {
        self.0.words[word].rights.last().is_some_and(|&last| last > self.1)
    }
}

impl Tree<'_> {
    /// The heads on the right edge before a modifier, nearest first, licensed or not.
    fn edge(&self, modifier: usize) -> Vec<usize> {
        Before(self, modifier).reach(self.words[modifier].start - 1).collect()
    }

    fn admits(&mut self, modifier: usize, head: usize) -> bool {
        self.reattach(modifier, head);
        self.is_licensed()
    }
}

impl Structure {
    /// Moves a right modifier to the nearest ancestor of its head that it may modify, and gives
    /// that head. The modifier's own dependents go with it, and nothing else moves.
    pub fn raise(&mut self, modifier: usize) -> Result<usize, MoveError> {
        let present = self.movable(modifier)?;
        let mut tree = Tree::new(self);
        let edge = tree.edge(modifier);
        let top = &tree.words[edge[edge.len() - 1]];
        let later = top.rights.last().copied().filter(|&last| last > modifier);
        let later = later.filter(|&later| self.is_movable(later) && top.head != 0);
        let mut higher = edge.into_iter().filter(|&head| head < present);
        match (higher.find(|&head| tree.admits(modifier, head)), later) {
            (Some(head), _) => Ok(self.set_head(modifier, head)),
            (None, Some(later)) if self.has_higher_head(modifier) => {
                Err(MoveError::Crossing { modifier, later })
            }
            (None, _) => Err(MoveError::NoHigherHead(modifier)),
        }
    }

    /// Undoes [`raise`](Self::raise), and gives the new head.
    pub fn lower(&mut self, modifier: usize) -> Result<usize, MoveError> {
        let present = self.movable(modifier)?;
        let mut tree = Tree::new(self);
        let mut lower = tree.edge(modifier).into_iter().rev().filter(|&head| head > present);
        let head = lower.find(|&head| tree.admits(modifier, head));
        Ok(self.set_head(modifier, head.ok_or(MoveError::NoLowerHead(modifier))?))
    }

    /// Moves a right modifier to any of its [`attachments`](Self::attachments).
    pub fn attach(&mut self, modifier: usize, head: usize) -> Result<(), MoveError> {
        self.movable(modifier)?;
        if !self.attachments(modifier).contains(&head) {
            return Err(MoveError::NotLicensed { modifier, head });
        }
        self.set_head(modifier, head);
        Ok(())
    }

    /// The heads that raising and lowering can give a modifier, nearest first and its own
    /// included. A word that is not a movable modifier has none.
    pub fn attachments(&self, modifier: usize) -> Vec<usize> {
        let Ok(present) = self.movable(modifier) else { return Vec::new() };
        let mut tree = Tree::new(self);
        let mut edge = tree.edge(modifier);
        edge.retain(|&head| tree.admits(modifier, head) || head == present);
        edge
    }

    /// Gives every modifier its head in `heads` at once, pinned or not. Says whether that is
    /// a reading; if not, nothing changes. What `heads` says of roots is ignored.
    #[cfg(feature = "english")]
    pub(crate) fn set_heads(&mut self, heads: &[usize]) -> bool {
        if heads.len() != self.nodes.len() {
            return false;
        }
        let mut moved = self.clone();
        let tree = Tree::new(self);
        for (id, (node, &head)) in (1..).zip(moved.nodes.iter_mut().zip(heads)) {
            let word = &tree.words[id];
            match node.rule {
                None => {}
                Some(crate::Rule::RightModification) if (1..word.start).contains(&head) => {
                    node.host = WordId::new(head);
                }
                Some(crate::Rule::LeftModification) if (id + 1..=heads.len()).contains(&head) => {
                    node.host = WordId::new(head);
                }
                Some(_) if head == word.head => {}
                Some(_) => return false,
            }
        }
        let tree = Tree::new(&moved);
        let is_reading = moved.nodes == self.nodes || tree.is_projective() && tree.is_licensed();
        if is_reading {
            *self = moved;
        }
        is_reading
    }

    /// Raises each preposition to the nearest verb above it whose `governs` line names it and
    /// that has not taken that preposition yet. `words` are those that were parsed.
    pub fn reanalyse(&mut self, words: &[impl AsRef<str>]) {
        let form = |id: usize| words.get(id - 1).map_or("", AsRef::as_ref);
        let is_named = |&id: &usize| self.is_movable(id) && self.grammar.is_governed(form(id));
        let prepositions: Vec<_> = (1..=self.nodes.len()).filter(is_named).collect();
        if prepositions.is_empty() {
            return;
        }
        let mut tree = Tree::new(self);
        let mut satisfied = std::collections::HashSet::new();
        for modifier in prepositions {
            let present = tree.words[modifier].head;
            let wants = |&verb: &usize| {
                self.grammar.governs(form(verb), form(modifier))
                    && !satisfied.contains(&(verb, form(modifier)))
            };
            let verbs: Vec<_> = Before(&tree, modifier)
                .reach(present)
                .take(REANALYSIS_REACH + 1)
                .filter(wants)
                .collect();
            match verbs.iter().find(|&&verb| tree.admits(modifier, verb)) {
                Some(&verb) => _ = satisfied.insert((verb, form(modifier))),
                None if !verbs.is_empty() => tree.reattach(modifier, present),
                None => {}
            }
        }
        let words = tree.words;
        self.nodes
            .iter_mut()
            .zip(&words[1..])
            .for_each(|(node, word)| node.host = WordId::new(word.head));
    }

    /// Whether the modifier could rise if later modifiers were out of its way.
    fn has_higher_head(&self, modifier: usize) -> bool {
        let mut tree = Tree::new(self);
        let whole = tree.words[modifier].whole;
        let mut head = tree.words[modifier].head;
        loop {
            tree.words[head].rights.retain(|&right| right < modifier || !self.is_movable(right));
            let Some(above) = Before(&tree, modifier).reach(head).nth(1) else { return false };
            head = above;
            let mut earlier = tree.words[head].rights.iter().take_while(|&&right| right < modifier);
            let stage = earlier.try_fold(tree.begin(head), |stage, &right| {
                tree.take_right(head, stage, right, tree.words[right].whole?)
            });
            if stage.and_then(|stage| tree.take_right(head, stage, modifier, whole?)).is_some() {
                return true;
            }
        }
    }

    /// The present head of a word that may move.
    fn movable(&self, id: usize) -> Result<usize, MoveError> {
        let head = self.host(id).ok_or(MoveError::NoSuchWord(id))?;
        if self.is_movable(id) { Ok(head) } else { Err(MoveError::NotMovable(id)) }
    }

    fn set_head(&mut self, modifier: usize, head: usize) -> usize {
        self.nodes[WordId::new(modifier)].host = WordId::new(head);
        head
    }
}
