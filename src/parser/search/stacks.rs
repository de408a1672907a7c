//! The stacks and right edges of many partial parses, which share their common parts.

use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::Index;

use crate::lag::grammar::{Pairing, State};
use crate::lag::ids::{TypeNumber, WordId};
use crate::lag::machine::step::Stack;
use crate::lag::structure::RightEdge;
use crate::parser::catalog::Catalog;

/// An item of an [`Arena`].
pub(super) struct Link<T>(NonZeroU32, PhantomData<T>);

impl<T> Clone for Link<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Link<T> {}

pub(super) struct Arena<T>(Vec<T>);

impl<T> Arena<T> {
    #[inline]
    pub(super) fn add(&mut self, item: T) -> Link<T> {
        let link = NonZeroU32::MIN.saturating_add(self.0.len() as u32);
        self.0.push(item);
        Link(link, PhantomData)
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<Link<T>> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, link: Link<T>) -> &T {
        &self.0[link.0.get() as usize - 1]
    }
}

/// A phrase on the machine's stack.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) state: State,
    pub(super) head: WordId,
    pub(super) head_type: TypeNumber,
    pub(super) below: Option<Link<Cell>>,
    /// The right edge as it was before the phrase began.
    pub(super) edge_before: Option<Link<Edge>>,
    /// Stands for the cells below.
    pub(super) hash_below: u64,
}

/// A word on the right edge of the tree, after raising: a head that a later modifier could take.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) word: WordId,
    pub(super) lag_type: TypeNumber,
    /// How many arguments have yet to begin.
    pub(super) awaited: u8,
    pub(super) above: Option<Link<Edge>>,
    pub(super) hash_above: u64,
}

pub(super) fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Cell {
    pub(super) fn hash(&self) -> u64 {
        mix(self.hash_below, (self.state.index() as u64 + 1) << 16 | self.head.get() as u64)
    }
}

impl Edge {
    pub(super) fn hash(&self) -> u64 {
        let own = (self.lag_type.get() as u64) << 24 | u64::from(self.awaited) << 16;
        mix(self.hash_above, 1 << 48 | own | self.word.get() as u64)
    }
}

/// Steps through a parse's stack. Cells are never changed, so the others' stay as they were.
pub(super) struct Walk<'a> {
    pub(super) cells: &'a Arena<Cell>,
    pub(super) steps: &'a mut usize,
}

impl Stack for Walk<'_> {
    type Phrase = Cell;

    #[inline]
    fn state(cell: Cell) -> State {
        cell.state
    }

    #[inline]
    fn under(&self, top: Cell) -> Option<Cell> {
        top.below.map(|below| self.cells[below])
    }

    #[inline]
    fn join(&mut self, left: Cell, top: Cell, by: Pairing) -> Cell {
        *self.steps += 1;
        let Cell { head, head_type, .. } = if by.head_is_left() { left } else { top };
        Cell { state: by.result(), head, head_type, ..left }
    }
}

impl RightEdge for Arena<Edge> {
    type Place = Link<Edge>;

    #[inline]
    fn left_head(&self, word: Link<Edge>) -> Option<Link<Edge>> {
        self[word].above
    }

    #[inline]
    fn awaits_more(&self, word: Link<Edge>) -> bool {
        self[word].awaited > 0
    }
}

#[derive(Default)]
pub(super) struct Arenas {
    pub(super) cells: Arena<Cell>,
    pub(super) edges: Arena<Edge>,
}

/// What most decides whether a stack can still become one kernel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Outline {
    depth: usize,
    has_root: bool,
}

impl Arenas {
    pub(super) fn outline(&self, top: Cell, catalog: &Catalog) -> Outline {
        const DEEPEST: usize = 32;
        let below = |cell: &Cell| cell.below.map(|below| self.cells[below]);
        let mut outline = Outline { depth: 0, has_root: false };
        for cell in std::iter::successors(Some(top), below).take(DEEPEST) {
            outline.depth += 1;
            outline.has_root |= catalog.is_main(cell.state);
        }
        outline
    }
}
