//! The clauses of the predicates that a query has changed or looked at, as terms.
//!
//! A goal sees the clauses that there were when it started. It takes them one at a time, so an
//! erased clause is kept for as long as an older goal may come back for it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use ahash::AHashMap;

use crate::compile::index::ANY;
use crate::term::{Cell, Functor, Record};

/// About what the maps need for a clause, besides its term.
const BYTES_PER_CLAUSE: usize = 96;

/// How many changes have been made.
type Time = i64;

/// How far a goal has come.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cursor {
    pub(super) started: Time,
    /// The least number that it has not tried.
    from: i64,
}

#[derive(Debug)]
struct Clause {
    /// The top of its first argument.
    key: Cell,
    term: Record,
    erased: Time,
}

impl Clause {
    fn bytes(&self) -> usize {
        BYTES_PER_CLAUSE + self.term.bytes()
    }
}

/// A clause's number gives its order: it is the time when it was added, negated if it went first.
#[derive(Debug, Default)]
struct Clauses {
    by_number: BTreeMap<i64, Clause>,
    by_key: BTreeSet<(Cell, i64)>,
}

impl Clauses {
    fn insert(&mut self, number: i64, clause: Clause) {
        self.by_key.insert((clause.key, number));
        self.by_number.insert(number, clause);
    }

    fn remove(&mut self, number: i64) -> Option<Clause> {
        let clause = self.by_number.remove(&number)?;
        self.by_key.remove(&(clause.key, number));
        Some(clause)
    }

    /// The first among these numbers that fits a key and was not yet erased at that time.
    fn first(&self, key: Cell, numbers: RangeInclusive<i64>, time: Time) -> Option<(i64, &Clause)> {
        let seen = |number: i64| {
            Some((number, &self.by_number[&number])).filter(|(_, clause)| clause.erased > time)
        };
        if key == ANY {
            return self.by_number.range(numbers).find_map(|(&number, _)| seen(number));
        }
        let first_with = |key| {
            let mut fitting = self.by_key.range((key, *numbers.start())..=(key, *numbers.end()));
            fitting.find_map(|&(_, number)| seen(number))
        };
        [key, ANY].into_iter().filter_map(first_with).min_by_key(|&(number, _)| number)
    }
}

#[derive(Debug, Default)]
struct Predicate {
    present: Clauses,
    erased: Clauses,
    last_erased: Time,
}

#[derive(Debug, Default)]
pub(super) struct Asserted {
    predicates: AHashMap<Functor, Predicate>,
    now: Time,
    bytes: usize,
    /// Of erased clauses: all that are held, and those that the last sweep had to keep.
    erased_bytes: usize,
    kept_bytes: usize,
    /// The cursor of the goal that is being retried.
    pub(super) retried: Option<Cursor>,
}

impl Asserted {
    pub(super) fn has(&self, functor: Functor) -> bool {
        self.predicates.contains_key(&functor)
    }

    pub(super) fn create(&mut self, functor: Functor) {
        self.bytes += 2 * size_of::<Predicate>();
        self.predicates.entry(functor).or_default();
    }

    pub(super) fn add(&mut self, functor: Functor, key: Cell, term: Record, is_first: bool) {
        let clause = Clause { key, term, erased: Time::MAX };
        self.now += 1;
        self.bytes += clause.bytes();
        let number = if is_first { -self.now } else { self.now };
        self.predicates.entry(functor).or_default().present.insert(number, clause);
    }

    /// Erases a clause, unless it is gone already.
    pub(super) fn erase(&mut self, functor: Functor, number: i64) {
        if let Some(predicate) = self.predicates.get_mut(&functor)
            && let Some(clause) = predicate.present.remove(number)
        {
            self.now += 1;
            self.bytes -= clause.bytes();
            self.erased_bytes += clause.bytes();
            predicate.erased.insert(number, Clause { erased: self.now, ..clause });
            predicate.last_erased = self.now;
        }
    }

    /// Whether enough has been erased to pay for a sweep that looks at so many choices.
    pub(super) fn needs_sweep(&self, choices: usize) -> bool {
        self.erased_bytes > 2 * self.kept_bytes + 8 * (choices + self.predicates.len())
    }

    /// Forgets the erased clauses that no goal can see which started at one of these times.
    pub(super) fn sweep(&mut self, starts: BTreeSet<Time>) {
        self.kept_bytes = 0;
        for predicate in self.predicates.values_mut() {
            for (number, clause) in std::mem::take(&mut predicate.erased).by_number {
                if starts.range(number.abs()..clause.erased).next().is_some() {
                    self.kept_bytes += clause.bytes();
                    predicate.erased.insert(number, clause);
                }
            }
        }
        self.erased_bytes = self.kept_bytes;
    }

    /// The cursor of a goal that starts now.
    pub(super) fn start(&self) -> Cursor {
        Cursor { started: self.now, from: -self.now }
    }

    /// The next clause that fits a key, with its number, and the cursor for the one after, if any.
    pub(super) fn next(
        &self,
        functor: Functor,
        key: Cell,
        cursor: Cursor,
    ) -> Option<(i64, &Record, Option<Cursor>)> {
        let (predicate, started) = (self.predicates.get(&functor)?, cursor.started);
        let first = |from: i64| {
            let present =
                (from <= started).then(|| predicate.present.first(key, from..=started, started))?;
            if predicate.last_erased <= started {
                return present;
            }
            let last = present.map_or(started, |(number, _)| number);
            predicate.erased.first(key, from..=last, started).or(present)
        };
        let (number, clause) = first(cursor.from)?;
        Some((number, &clause.term, first(number + 1).map(|(from, _)| Cursor { started, from })))
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + self.erased_bytes
    }
}
