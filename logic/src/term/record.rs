//! Copies of terms that outlive backtracking.

use ahash::AHashMap;

use super::{Cell, Functor, Store, Tag};

/// A term outside the heap. Its first cell is the term, and its addresses count from there.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Record(Box<[Cell]>);

impl Record {
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.0)
    }
}

impl Store {
    /// Copies a term out, keeping what it shares.
    pub(crate) fn record(&self, term: Cell) -> Record {
        let mut cells = vec![term];
        let mut copies = AHashMap::new();
        let mut agenda = vec![0];
        while let Some(hole) = agenda.pop() {
            let term = self.resolve(cells[hole]);
            if term.is_atomic() {
                cells[hole] = term;
                continue;
            }
            cells[hole] = *copies.entry(term).or_insert_with(|| {
                let (from, to) = (term.payload(), cells.len());
                let (header, parts) = match term.tag() {
                    Tag::List => (0, 2),
                    Tag::Compound => (1, Functor::of(self.heap[from]).arity),
                    Tag::Frozen => (1, 1),
                    Tag::Partial | Tag::OneOf => (2, self.parts(term).len()),
                    _ => (1, 0),
                };
                cells.extend_from_slice(&self.heap[from..from + header + parts]);
                agenda.extend(to + header..cells.len());
                let copy = Cell::new(term.tag(), to);
                if copy.is_bindable() {
                    cells[to] = copy;
                }
                copy
            });
        }
        Record(cells.into())
    }

    /// A fresh copy of a recorded term.
    pub(crate) fn recall(&mut self, record: &Record) -> Cell {
        let offset = self.heap.len();
        self.heap.extend(record.0.iter().map(|cell| cell.moved(offset)));
        self.heap[offset]
    }
}
