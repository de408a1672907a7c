//! Finding the clauses that can match a call, by its first argument and by the next word.

use ahash::AHashMap;

use crate::term::{Cell, Store, Tag};

/// With more clauses than this, a hash table beats a scan.
const MAX_SCANNED: usize = 8;

pub(crate) const ANY: Cell = Cell::new(Tag::Variable, 0);
const LIST: Cell = Cell::new(Tag::List, 0);
const NO_WORD: Cell = Cell::new(Tag::List, 1);

/// The tops of the first argument and of the next word. Terms that unify have keys that fit.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Keys([Cell; 2]);

impl Keys {
    pub(super) fn new(store: &Store, argument: Option<Cell>, word: Option<Cell>) -> Self {
        Self([argument, word].map(|term| term.map_or(ANY, |term| key(store, term))))
    }

    #[inline(always)]
    fn fit(self, other: Self) -> bool {
        let fit = |a, b| a == b || a == ANY || b == ANY;
        fit(self.0[0], other.0[0]) && fit(self.0[1], other.0[1])
    }
}

/// The top of a term.
#[inline(always)]
pub(crate) fn key(store: &Store, term: Cell) -> Cell {
    let term = store.resolve(term);
    match term.tag() {
        Tag::Symbol | Tag::Integer => term,
        Tag::Compound => store.heap[term.payload()],
        Tag::List => LIST,
        _ => ANY,
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Clause {
    pub(crate) start: usize,
    pub(crate) slots: usize,
    pub(super) keys: Keys,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Clauses {
    pub(crate) all: Vec<Clause>,
    /// Which keys any clause has.
    is_keyed: [bool; 2],
    /// For each key, the positions of the clauses with each value.
    positions: [AHashMap<Cell, Vec<u32>>; 2],
}

impl Clauses {
    pub(super) fn push(&mut self, clause: Clause) {
        for (i, key) in clause.keys.0.into_iter().enumerate() {
            self.is_keyed[i] |= key != ANY;
            self.positions[i].entry(key).or_default().push(self.all.len() as u32);
        }
        self.all.push(clause);
    }

    #[inline(always)]
    pub(crate) fn keys(&self, store: &Store, arguments: &[Cell]) -> Keys {
        let mut keys = [ANY; 2];
        if self.is_keyed[0] {
            keys[0] = key(store, arguments[0]);
        }
        if self.is_keyed[1] {
            let input = store.resolve(arguments[arguments.len() - 2]);
            if input.tag() == Tag::List {
                keys[1] = key(store, store.heap[input.payload()]);
            } else if !input.is_variable() {
                keys[1] = NO_WORD;
            }
        }
        Keys(keys)
    }

    /// The first clause at or after `from` that fits.
    #[inline(always)]
    pub(crate) fn next(&self, from: usize, keys: Keys) -> Option<usize> {
        if self.all.len() > MAX_SCANNED && keys.0 != [ANY; 2] {
            return self.look_up(from, keys);
        }
        (from..self.all.len()).find(|&i| self.all[i].keys.fit(keys))
    }

    #[inline(never)]
    fn look_up(&self, from: usize, keys: Keys) -> Option<usize> {
        let which = usize::from(keys.0[1] != ANY);
        let first = |key| {
            let positions = self.positions[which].get(&key)?;
            let later = &positions[positions.partition_point(|&i| (i as usize) < from)..];
            later.iter().map(|&i| i as usize).find(|&i| self.all[i].keys.fit(keys))
        };
        [keys.0[which], ANY].into_iter().filter_map(first).min()
    }
}
