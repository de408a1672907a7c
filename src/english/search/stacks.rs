//! The stacks and right edges of many partial parses, which share their common parts.

use crate::grammar::{Hold, State, Tables};

/// An index into one of the arenas, or [`NONE`].
pub(super) type Link = u32;
pub(super) const NONE: Link = Link::MAX;

/// A phrase on the machine's stack.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) state: State,
    pub(super) head: u16,
    pub(super) below: Link,
    /// The right edge as it was before the phrase began.
    pub(super) edge_before: Link,
    /// Stands for the cells below.
    pub(super) hash_below: u64,
}

/// A word on the right edge of the tree, after raising: a head that a later modifier could take.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) word: u16,
    pub(super) lag_type: u16,
    /// How many arguments have yet to begin. Nothing can be raised past a word that awaits one.
    pub(super) awaited: u8,
    pub(super) above: Link,
    pub(super) hash_above: u64,
}

fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Cell {
    pub(super) fn hash(&self) -> u64 {
        mix(self.hash_below, (self.state.index() as u64 + 1) << 16 | u64::from(self.head))
    }
}

impl Edge {
    pub(super) fn hash(&self) -> u64 {
        let own = u64::from(self.lag_type) << 24 | u64::from(self.awaited) << 16;
        mix(self.hash_above, 1 << 48 | own | u64::from(self.word))
    }
}

#[derive(Default)]
pub(super) struct Arenas {
    pub(super) cells: Vec<Cell>,
    pub(super) edges: Vec<Edge>,
}

impl Arenas {
    #[inline]
    pub(super) fn cell(&self, link: Link) -> Option<Cell> {
        self.cells.get(link as usize).copied()
    }

    #[inline]
    pub(super) fn edge(&self, link: Link) -> Option<Edge> {
        self.edges.get(link as usize).copied()
    }

    /// The right edge from this word upwards.
    #[inline]
    pub(super) fn climb(&self, link: Link) -> impl Iterator<Item = (Link, Edge)> {
        let at = |link| Some((link, self.edge(link)?));
        std::iter::successors(at(link), move |(_, edge)| at(edge.above))
    }

    /// The top of the stack once the machine has made every step that the lookahead allows.
    #[inline]
    pub(super) fn reduce(&self, tables: &Tables, mut top: Cell, hold: Hold) -> Cell {
        while let Some(left) = self.cell(top.below)
            && let Some((rule, state)) = tables.step(left.state, top.state, hold)
        {
            let (head, _) = rule.head_first(u32::from(left.head), u32::from(top.head));
            top = Cell { state, head: head as u16, ..left };
        }
        top
    }
}

/// Adds to an arena, and gives the link.
pub(super) fn link<T>(arena: &mut Vec<T>, item: T) -> Link {
    arena.push(item);
    (arena.len() - 1) as Link
}
