//! Scores the reading of one more word with one type.
//!
//! A word's type and the stack under it settle its arcs long before the machine makes them, so they
//! are scored at once. That lets the beam compare parses whose stacks differ in depth.

use super::stacks::{Arenas, Cell, Edge, Link};
use crate::lag::grammar::Rule;
use crate::lag::ids::WordId;
use crate::lag::structure::RightEdge;
use crate::network::decisions::Scores;
use crate::parser::catalog::{Catalog, End, Role, WordType};
use crate::parser::convert::Order;

/// How many words to the right a word's likeliest head is looked for.
const FORESIGHT: usize = 12;
const HEAD_FINAL_FORESIGHT: usize = 40;
/// How many heads a modifier may be raised past.
const HIGHEST_RAISE: usize = 48;

/// How a word joins what came before it.
#[derive(Clone, Copy)]
pub(super) enum Join {
    /// It waits for a head to its right, or is the root.
    Later,
    /// Each link is to the head's place on the right edge.
    Argument(Link<Edge>),
    Modifier(Link<Edge>),
}

/// The arcs that reading a word settles.
#[derive(Clone, Copy)]
pub(super) struct Arcs {
    pub(super) score: f32,
    pub(super) join: Join,
    /// The leftmost of the waiting words that it takes as dependents.
    pub(super) first_taken: Option<WordId>,
}

/// The word on the second stack. The search keeps at most one there.
#[derive(Clone, Copy)]
pub(super) struct OpenGap {
    pub(super) word: WordId,
    pub(super) end: End,
}

pub(super) struct ArcScorer<'a> {
    pub(super) catalog: &'a Catalog,
    pub(super) scores: &'a Scores<'a>,
    pub(super) raises: bool,
    /// What a type costs when no kernel can come of it. Infinite, unless pieces are allowed.
    pub(super) misfit: f32,
    /// Whether the word has one type and the beam one parse, so that only a modifier's head is
    /// left to choose and no other arc needs a score.
    pub(super) is_sure: bool,
    /// If set, a right modifier takes its head of this rank, from the nearest, and not its best.
    pub(super) head_rank: Option<usize>,
    /// For each word that waits, the score that it was given in advance; NaN until it is needed.
    pub(super) hopes: &'a mut [f32],
    /// How many phrases on the stacks have been walked past.
    pub(super) steps: usize,
}

impl ArcScorer<'_> {
    /// `top` is the stack after the machine has seen the word as its lookahead.
    #[inline]
    pub(super) fn score(
        &mut self,
        arenas: &Arenas,
        mut top: Option<Cell>,
        mut edge: Option<Link<Edge>>,
        word: WordId,
        lag_type: &WordType,
    ) -> Arcs {
        let (tables, is_main) =
            (self.catalog.grammar.tables(), self.catalog.is_main(lag_type.state));
        let (mut phrase, mut score, mut first_taken) = (lag_type.completed, 0.0, None);
        while let Some(cell) = top
            && let Some((rule, result)) = tables.pair(cell.state, phrase)
        {
            if rule.head_is_left() {
                let (arc, join) = if rule == Rule::RightReduction {
                    let mut places = std::iter::successors(edge, |&at| arenas.edges[at].above);
                    let place = places.find(|&at| arenas.edges[at].word == cell.head);
                    (self.arc(word, cell.head), place.map_or(Join::Later, Join::Argument))
                } else {
                    self.attach(arenas, edge, word, lag_type, cell.head)
                };
                let score = score + arc - if is_main { self.misfit } else { 0.0 };
                return Arcs { score, join, first_taken };
            }
            if !self.catalog[cell.head_type].is_displaced() {
                score += self.arc(cell.head, word) - self.hope(cell.head);
            }
            score -= if self.catalog.is_main(cell.state) { self.misfit } else { 0.0 };
            first_taken = Some(cell.head);
            self.steps += 1;
            (phrase, edge, top) = (result, cell.edge_before, cell.below.map(|at| arenas.cells[at]));
        }
        if !self.catalog.may_follow(top.map(|cell| cell.state), phrase) {
            score -= self.misfit;
            if score == f32::NEG_INFINITY {
                return Arcs { score, join: Join::Later, first_taken };
            }
        }
        let ahead = match is_main {
            _ if self.is_sure || lag_type.is_displaced() => 0.0,
            true => self.scores.root(word),
            false => self.hope(word),
        };
        Arcs { score: score + ahead, join: Join::Later, first_taken }
    }

    /// The score of what the word does to the second stack, and that stack afterwards.
    /// A displaced phrase is scored by its real head, and its host counts for nothing.
    #[inline]
    pub(super) fn gap(
        &mut self,
        open: Option<OpenGap>,
        word: WordId,
        end: Option<End>,
    ) -> (f32, Option<OpenGap>) {
        let Some(end) = end else { return (0.0, open) };
        match (open, end) {
            (None, End::Filler) => (self.hope(word), Some(OpenGap { word, end })),
            (None, End::Relative | End::Anchor) => (0.0, Some(OpenGap { word, end })),
            (Some(OpenGap { word: filler, end: End::Filler }), End::Hole) => {
                (self.arc(filler, word) - self.hope(filler), None)
            }
            // A relative pronoun has one scored arc, and that is its clause's.
            (Some(OpenGap { end: End::Relative, .. }), End::Hole) => (0.0, None),
            (Some(OpenGap { word: anchor, end: End::Anchor }), End::Late) => {
                (self.arc(word, anchor), None)
            }
            _ => (-self.misfit, open),
        }
    }

    /// The best head on the right edge for a modifier that the kernel gives to `nearest`.
    fn attach(
        &self,
        arenas: &Arenas,
        edge: Option<Link<Edge>>,
        word: WordId,
        modifier: &WordType,
        nearest: WordId,
    ) -> (f32, Join) {
        let tables = self.catalog.grammar.tables();
        let hold = tables.hold(Some(modifier.completed));
        let moves = self.raises && modifier.role == Role::RightModifier;
        let is_licensed = |head: &Edge| {
            let state = self.catalog[head.lag_type].completed;
            head.word == nearest || moves && tables.for_steps().is_held(state, hold)
        };
        // Without raising, only a sentence in pieces can lack the head, and it must still get a tree.
        let mut best = (if self.raises { f32::NEG_INFINITY } else { -self.misfit }, Join::Later);
        let Some(edge) = edge else { return best };
        let heads = arenas.edges.reach(edge).skip_while(|&at| arenas.edges[at].word > nearest);
        let heads = heads.take(if moves { HIGHEST_RAISE + 1 } else { 1 });
        let heads = heads.filter(|&place| is_licensed(&arenas.edges[place]));
        let (passed, tried) = self.head_rank.map_or((0, usize::MAX), |rank| (rank, 1));
        for place in heads.skip(passed).take(tried) {
            if modifier.is_displaced() {
                return (0.0, Join::Modifier(place));
            }
            let arc = self.scores.arc(word, arenas.edges[place].word);
            if arc > best.0 || !moves {
                best = (arc, Join::Modifier(place));
            }
        }
        best
    }

    #[inline]
    fn arc(&self, dependent: WordId, head: WordId) -> f32 {
        if self.is_sure { 0.0 } else { self.scores.arc(dependent, head) }
    }

    fn hope(&mut self, word: WordId) -> f32 {
        if self.is_sure {
            return 0.0;
        }
        if self.hopes[word].is_nan() {
            let is_head_final = self.catalog.order == Order::HeadFinal;
            let foresight = if is_head_final { HEAD_FINAL_FORESIGHT } else { FORESIGHT };
            let heads = word.later(self.scores.length).take(foresight);
            let best = heads.map(|head| self.scores.arc(word, head)).reduce(f32::max);
            self.hopes[word] = best.unwrap_or(-1e3);
        }
        self.hopes[word]
    }
}

impl Join {
    pub(super) fn host(self, arenas: &Arenas) -> Option<WordId> {
        match self {
            Self::Later => None,
            Self::Argument(place) | Self::Modifier(place) => Some(arenas.edges[place].word),
        }
    }

    /// The head's place on the new right edge.
    pub(super) fn head(self, arenas: &mut Arenas) -> Option<Link<Edge>> {
        match self {
            Self::Later => None,
            Self::Modifier(place) => Some(place),
            Self::Argument(place) => {
                let head = arenas.edges[place];
                Some(arenas.edges.add(Edge { awaited: head.awaited.saturating_sub(1), ..head }))
            }
        }
    }
}
