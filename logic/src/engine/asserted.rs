//! The clauses of the predicates that a query has changed or looked at, as terms.

use std::collections::BTreeMap;

use ahash::AHashMap;

use crate::compile::index::ANY;
use crate::term::{Cell, Functor, Record};

/// About what the maps need for a clause, besides its term.
const BYTES_PER_CLAUSE: usize = 64;

/// A clause has a number that gives its order, and the top of its first argument as a key.
#[derive(Debug, Default)]
struct Predicate {
    clauses: BTreeMap<(Cell, i64), Record>,
    keys: AHashMap<i64, Cell>,
}

#[derive(Debug, Default)]
pub(super) struct Asserted {
    predicates: AHashMap<Functor, Predicate>,
    added: i64,
    bytes: usize,
}

impl Asserted {
    pub(super) fn has(&self, functor: Functor) -> bool {
        self.predicates.contains_key(&functor)
    }

    pub(super) fn create(&mut self, functor: Functor) {
        self.bytes += 2 * size_of::<Predicate>();
        self.predicates.entry(functor).or_default();
    }

    pub(super) fn add(&mut self, functor: Functor, key: Cell, clause: Record, is_first: bool) {
        self.added += 1;
        self.bytes += BYTES_PER_CLAUSE + clause.bytes();
        let number = if is_first { -self.added } else { self.added };
        let predicate = self.predicates.entry(functor).or_default();
        predicate.keys.insert(number, key);
        predicate.clauses.insert((key, number), clause);
    }

    /// Removes a clause, unless it is gone already.
    pub(super) fn remove(&mut self, functor: Functor, number: i64) {
        if let Some(predicate) = self.predicates.get_mut(&functor)
            && let Some(key) = predicate.keys.remove(&number)
            && let Some(clause) = predicate.clauses.remove(&(key, number))
        {
            self.bytes -= BYTES_PER_CLAUSE + clause.bytes();
        }
    }

    /// The clauses that fit a key, in order, with their numbers.
    pub(super) fn fitting(&self, functor: Functor, key: Cell) -> Vec<(i64, &Record)> {
        let Some(Predicate { clauses, .. }) = self.predicates.get(&functor) else {
            return Vec::new();
        };
        let with = |key| clauses.range((key, i64::MIN)..=(key, i64::MAX));
        let mut found: Vec<_> = match key {
            ANY => clauses.iter().collect(),
            _ => with(key).chain(with(ANY)).collect(),
        };
        found.sort_unstable_by_key(|((_, number), _)| number);
        found.into_iter().map(|(&(_, number), clause)| (number, clause)).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}
