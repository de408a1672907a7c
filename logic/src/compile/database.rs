//! The predicates of a program, and their code.

use ahash::AHashMap;

use super::code::{Definition, Op, Origin, PREAMBLE, Predicate};
use crate::term::{Functor, atom};

#[derive(Debug, Clone)]
pub(crate) struct Database {
    pub(crate) code: Vec<Op>,
    pub(crate) predicates: Vec<Predicate>,
    /// The clauses of the file, in the order of their code.
    pub(crate) origins: Vec<Origin>,
    names: AHashMap<Functor, usize>,
    pub(super) is_loading_library: bool,
}

impl Database {
    pub(super) fn new() -> Self {
        let (predicates, origins, names) = Default::default();
        Self { code: PREAMBLE.into(), predicates, origins, names, is_loading_library: true }
    }

    pub(crate) fn find(&self, functor: Functor) -> Option<usize> {
        self.names.get(&functor).copied()
    }

    pub(super) fn add(&mut self, functor: Functor, definition: Definition) -> usize {
        self.names.insert(functor, self.predicates.len());
        self.predicates.push(Predicate {
            functor,
            definition,
            is_own: false,
            is_nonterminal: false,
            untabled: None,
        });
        self.predicates.len() - 1
    }

    pub(super) fn find_or_add(&mut self, functor: Functor) -> usize {
        self.find(functor).unwrap_or_else(|| self.add(functor, Definition::Unknown))
    }

    /// Makes a name stand for a predicate, or for none.
    pub(super) fn name(&mut self, functor: Functor, predicate: Option<usize>) {
        match predicate {
            Some(predicate) => self.names.insert(functor, predicate),
            None => self.names.remove(&functor),
        };
    }

    /// The clause of the file that holds this position of the code.
    pub(crate) fn origin_at(&self, position: usize) -> Option<usize> {
        let index = self.origins.partition_point(|origin| origin.code.end <= position);
        self.origins.get(index)?.code.contains(&position).then_some(index)
    }
}

/// Whether the goal joins other goals, or cuts them.
pub(crate) fn is_control(functor: Functor) -> bool {
    use atom::*;
    matches!((functor.name, functor.arity), (COMMA | OR | BAR | IF | SOFT_IF, 2) | (CUT, 0))
}

/// Whether the compiler or the translation of rules relies on the predicate.
pub(super) fn is_reserved(functor: Functor) -> bool {
    use atom::*;
    is_control(functor)
        || matches!(
            (functor.name, functor.arity),
            (EQUALS, 2) | (NEGATION, 1) | (TRUE | FAIL, 0) | (CALL, 1..) | (PHRASE, 2 | 3)
        )
        || [NONTERMINAL, BODY, TAKE, OPEN_GAP, CLOSE_GAP, OPEN_SEARCH, CLOSE_SEARCH, VALUE]
            .contains(&functor.name)
}
