//! The terms in tables. Each distinct term is saved once, so rows are equal just when their terms
//! are equal but for the names of variables.
//!
//! A ground term that is on the heap is saved or loaded in one lookup, however long it is. The rest
//! of the input is such a term, and without this a parse would take another factor of its length.

use std::sync::Arc;

use ahash::AHashMap;

use crate::error::{Error, Result};
use crate::term::{Cell, Functor, Store, Tag};

/// Saved terms: each is a constant, a variable's number, or a compound's position among the nodes.
pub(crate) type Row = Arc<[Cell]>;

/// About what the list and the map need for a node, besides its cells.
const BYTES_PER_NODE: usize = 96;
const BYTES_PER_COPY: usize = 48;
/// No address is as high as a stamp, so no term can be taken for one.
const FIRST_STAMP: u64 = 1 << 56;

#[derive(Debug)]
struct Node {
    /// A functor, or a partial term's number among the variables, and then the parts.
    cells: Row,
    is_ground: bool,
    on_heap: Option<Cell>,
}

/// A cell on the heap that was pushed after some copies were noted. While it is still there, the
/// search has not backtracked over them.
#[derive(Debug)]
struct Stamp {
    address: usize,
    cell: Cell,
    first_copy: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Saved {
    nodes: Vec<Node>,
    positions: AHashMap<Row, usize>,
    /// The node of each ground term on the heap that has been saved or loaded.
    copies: AHashMap<Cell, usize>,
    /// The keys of `copies`, oldest first.
    log: Vec<Cell>,
    stamps: Vec<Stamp>,
    stamps_made: u64,
    node_bytes: usize,
}

/// The terms that are not ground, in one row. `None` is for one whose parts are being saved.
type Seen = AHashMap<Cell, Option<Cell>>;

impl Saved {
    pub(super) fn bytes(&self) -> usize {
        self.node_bytes + BYTES_PER_COPY * self.log.len() + size_of_val(&*self.stamps)
    }

    /// Saves terms, and adds to `variables` what they have that can be bound.
    pub(crate) fn save(
        &mut self,
        store: &mut Store,
        terms: &[Cell],
        variables: &mut Vec<Cell>,
    ) -> Result<Row> {
        self.with_copies(store, |saved, store| {
            let mut seen = Seen::new();
            terms.iter().map(|&term| saved.save_term(store, term, &mut seen, variables)).collect()
        })
    }

    /// Fresh copies of saved terms.
    pub(crate) fn load(&mut self, store: &mut Store, row: &[Cell]) -> Vec<Cell> {
        self.with_copies(store, |saved, store| {
            let mut loaded = AHashMap::new();
            row.iter().map(|&term| saved.load_term(store, term, &mut loaded)).collect()
        })
    }

    /// Forgets the copies that backtracking has undone, runs `work`, and stamps the new ones.
    fn with_copies<T>(
        &mut self,
        store: &mut Store,
        work: impl FnOnce(&mut Self, &mut Store) -> T,
    ) -> T {
        let is_undone = |stamp: &mut Stamp| store.heap.get(stamp.address) != Some(&stamp.cell);
        while let Some(stamp) = self.stamps.pop_if(is_undone) {
            for copy in self.log.drain(stamp.first_copy..) {
                if let Some(node) = self.copies.remove(&copy) {
                    self.nodes[node].on_heap.take_if(|known| *known == copy);
                }
            }
        }
        let first_copy = self.log.len();
        let result = work(self, store);
        if self.log.len() > first_copy {
            self.stamps_made += 1;
            let cell = Cell::wide(Tag::OneOf, FIRST_STAMP + self.stamps_made);
            self.stamps.push(Stamp { address: store.heap.len(), cell, first_copy });
            store.heap.push(cell);
        }
        result
    }

    fn note_copy(&mut self, copy: Cell, node: usize) {
        self.copies.insert(copy, node);
        self.log.push(copy);
        self.nodes[node].on_heap.get_or_insert(copy);
    }

    fn find(&self, term: Cell, seen: &Seen) -> Option<Cell> {
        if term.is_atomic() {
            return Some(term);
        }
        let ground = self.copies.get(&term).map(|&node| Cell::new(Tag::Compound, node));
        ground.or_else(|| *seen.get(&term)?)
    }

    fn save_term(
        &mut self,
        store: &mut Store,
        whole: Cell,
        seen: &mut Seen,
        variables: &mut Vec<Cell>,
    ) -> Result<Cell> {
        if let Some(saved) = self.find(store.resolve(whole), seen) {
            return Ok(saved);
        }
        let (mut agenda, mut done) = (vec![(whole, false)], Vec::new());
        while let Some((term, has_parts_done)) = agenda.pop() {
            let term = store.resolve(term);
            store.work += 1;
            if has_parts_done {
                let start = done.len() - store.parts(term).len() - 1;
                let node = self.node(&done[start..]);
                let saved = Cell::new(Tag::Compound, node);
                done.splice(start.., [saved]);
                seen.insert(term, Some(saved));
                if self.nodes[node].is_ground {
                    self.note_copy(term, node);
                }
            } else if let Some(saved) = self.find(term, seen) {
                done.push(saved);
            } else if term.tag() == Tag::Frozen {
                return Err(Error::new(
                    "tabling is not supported while freeze/2, when/2 or dif/2 waits for a variable",
                ));
            } else {
                let top = store
                    .functor(term)
                    .map_or(Cell::new(term.tag(), variables.len()), Functor::cell);
                variables.extend(term.is_bindable().then_some(term));
                done.push(top);
                if seen.insert(term, term.is_variable().then_some(top)).is_some() {
                    return Err(Error::new("a term that contains itself cannot be tabled"));
                }
                agenda.extend((!term.is_variable()).then_some((term, true)));
                agenda.extend(store.parts(term).iter().rev().map(|&part| (part, false)));
            }
        }
        Ok(done[0])
    }

    fn node(&mut self, cells: &[Cell]) -> usize {
        if let Some(&node) = self.positions.get(cells) {
            return node;
        }
        let is_ground = cells.iter().all(|cell| {
            cell.is_atomic() || cell.tag() == Tag::Compound && self.nodes[cell.payload()].is_ground
        });
        let cells = Row::from(cells);
        self.node_bytes += BYTES_PER_NODE + size_of_val(&*cells);
        self.positions.insert(cells.clone(), self.nodes.len());
        self.nodes.push(Node { cells, is_ground, on_heap: None });
        self.nodes.len() - 1
    }

    /// The copy of a saved term, unless its parts must be loaded first.
    fn copy_of(
        &self,
        store: &mut Store,
        saved: Cell,
        loaded: &mut AHashMap<Cell, Cell>,
    ) -> Option<Cell> {
        match saved.tag() {
            Tag::Variable => Some(*loaded.entry(saved).or_insert_with(|| store.variable())),
            Tag::Compound => {
                self.nodes[saved.payload()].on_heap.or_else(|| loaded.get(&saved).copied())
            }
            _ => Some(saved),
        }
    }

    fn load_term(
        &mut self,
        store: &mut Store,
        whole: Cell,
        loaded: &mut AHashMap<Cell, Cell>,
    ) -> Cell {
        if let Some(copy) = self.copy_of(store, whole, loaded) {
            return copy;
        }
        let (mut agenda, mut done) = (vec![(whole, false)], Vec::new());
        while let Some((saved, has_parts_done)) = agenda.pop() {
            store.work += 1;
            if has_parts_done {
                let Node { cells, is_ground, .. } = &self.nodes[saved.payload()];
                let start = done.len() + 1 - cells.len();
                let copy = match cells[0].tag() {
                    Tag::Partial => store.counted(Tag::Partial, &done[start..]),
                    _ => store.compound(Functor::of(cells[0]).name, &done[start..]),
                };
                done.splice(start.., [copy]);
                match is_ground {
                    true => self.note_copy(copy, saved.payload()),
                    false => _ = loaded.insert(saved, copy),
                }
            } else if let Some(copy) = self.copy_of(store, saved, loaded) {
                done.push(copy);
            } else {
                agenda.push((saved, true));
                let parts = &self.nodes[saved.payload()].cells[1..];
                agenda.extend(parts.iter().rev().map(|&part| (part, false)));
            }
        }
        done[0]
    }
}
