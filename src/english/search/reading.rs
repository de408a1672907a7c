//! Scores the reading of one more word with one type.
//!
//! A word's type and the stack under it settle its arcs long before the machine makes them, so they
//! are scored at once. That lets the beam compare parses whose stacks differ in depth.

use super::stacks::{Arenas, Cell, Edge, Link, NONE};
use crate::english::catalog::{Catalog, Role, WordType};
use crate::english::network::decisions::Scores;
use crate::grammar::Rule;

/// How many words to the right a word's likeliest head is looked for.
const FORESIGHT: usize = 12;
/// How many heads a modifier may be raised past.
const HIGHEST_RAISE: usize = 48;

/// How a word joins what came before it.
#[derive(Clone, Copy)]
pub(super) enum Join {
    /// It waits for a head to its right, or is the root.
    Later,
    /// Each link is to the head's place on the right edge.
    Argument(Link),
    Modifier(Link),
}

pub(super) struct Reading<'a> {
    pub(super) catalog: &'a Catalog,
    pub(super) scores: &'a Scores<'a>,
    pub(super) raises: bool,
    /// What a type costs when no kernel can come of it. Infinite, unless pieces are allowed.
    pub(super) misfit: f32,
    /// For each word that waits, the score that it was given in advance; NaN until it is needed.
    pub(super) hopes: &'a mut [f32],
}

impl Reading<'_> {
    /// `top` is the stack after the machine has seen the word as its lookahead.
    #[inline]
    pub(super) fn score(
        &mut self,
        arenas: &Arenas,
        mut top: Option<Cell>,
        mut edge: Link,
        word: usize,
        lag_type: &WordType,
    ) -> (f32, Join) {
        let (tables, is_main) =
            (self.catalog.grammar.tables(), self.catalog.is_main(lag_type.state));
        let (mut phrase, mut score) = (lag_type.completed, 0.0);
        while let Some(cell) = top
            && let Some((rule, result)) = tables.pair(cell.state, phrase)
        {
            let other = usize::from(cell.head);
            if let Rule::RightReduction | Rule::RightModification = rule {
                let (arc, join) = if rule == Rule::RightReduction {
                    let place = arenas.climb(edge).find(|(_, edge)| edge.word == cell.head);
                    (
                        self.scores.arc(word, other),
                        place.map_or(Join::Later, |(at, _)| Join::Argument(at)),
                    )
                } else {
                    self.attach(arenas, edge, word, lag_type, cell.head)
                };
                return (score + arc - if is_main { self.misfit } else { 0.0 }, join);
            }
            score += self.scores.arc(other, word) - self.hope(other);
            score -= if self.catalog.is_main(cell.state) { self.misfit } else { 0.0 };
            (phrase, edge, top) = (result, cell.edge_before, arenas.cell(cell.below));
        }
        if !self.catalog.may_follow(top.map(|cell| cell.state), phrase) {
            score -= self.misfit;
            if score == f32::NEG_INFINITY {
                return (score, Join::Later);
            }
        }
        (score + if is_main { self.scores.root(word) } else { self.hope(word) }, Join::Later)
    }

    /// The best head on the right edge for a modifier that the kernel gives to `nearest`.
    fn attach(
        &self,
        arenas: &Arenas,
        edge: Link,
        word: usize,
        modifier: &WordType,
        nearest: u16,
    ) -> (f32, Join) {
        let tables = self.catalog.grammar.tables();
        let hold = tables.hold(Some(modifier.completed));
        let is_licensed = |edge: &Edge| {
            edge.word == nearest
                || tables.is_held(self.catalog.types[usize::from(edge.lag_type)].completed, hold)
        };
        let moves = self.raises && modifier.role == Role::RightModifier;
        // Without raising, only a sentence in pieces can lack the head, and it must still get a tree.
        let mut best = (if self.raises { f32::NEG_INFINITY } else { -self.misfit }, Join::Later);
        let mut passed = 0;
        for (place, edge) in arenas.climb(edge) {
            if edge.word == nearest || moves && edge.word < nearest && is_licensed(&edge) {
                let arc = self.scores.arc(word, usize::from(edge.word));
                if arc > best.0 || !moves {
                    best = (arc, Join::Modifier(place));
                }
            }
            passed += usize::from(edge.word <= nearest);
            if edge.awaited > 0 || passed > if moves { HIGHEST_RAISE } else { 0 } {
                break;
            }
        }
        best
    }

    fn hope(&mut self, word: usize) -> f32 {
        if self.hopes[word].is_nan() {
            let heads = word + 1..self.scores.length.min(word + 1 + FORESIGHT);
            let best = heads.map(|head| self.scores.arc(word, head)).reduce(f32::max);
            self.hopes[word] = best.unwrap_or(-1e3);
        }
        self.hopes[word]
    }
}

impl Join {
    /// The head's place on the new right edge.
    pub(super) fn head(self, arenas: &mut Arenas) -> Link {
        match self {
            Self::Later => NONE,
            Self::Modifier(place) => place,
            Self::Argument(place) => {
                let head = arenas.edges[place as usize];
                let head = Edge { awaited: head.awaited.saturating_sub(1), ..head };
                super::stacks::link(&mut arenas.edges, head)
            }
        }
    }
}
