//! Walks over whole terms. Each ends on a cyclic term too.

use ahash::AHashSet;

use super::{Cell, NIL, Store, Symbol, Tag, atom};

impl Store {
    /// The length of a list and what ends it. A cyclic list ends in a list.
    pub(crate) fn list_end(&self, list: Cell) -> (usize, Cell) {
        let (mut length, mut rest) = (0, self.resolve(list));
        while rest.tag() == Tag::List && length <= self.heap.len() {
            (length, rest) = (length + 1, self.resolve(self.heap[rest.payload() + 1]));
        }
        (length, rest)
    }

    /// The resolved items of a list that ends in `[]`.
    pub(crate) fn items(&self, list: Cell) -> Option<Vec<Cell>> {
        (self.list_end(list).1 == NIL).then(|| {
            let first = self.arguments(list, atom::CONS);
            std::iter::successors(first, |&[_, tail]| self.arguments(tail, atom::CONS))
                .map(|[head, _]| head)
                .collect()
        })
    }

    /// The operands of a right-nested chain such as `a, b, c`. A cycle is cut short.
    pub(crate) fn chain(&self, term: Cell, operator: Symbol) -> Vec<Cell> {
        let (mut operands, mut rest) = (Vec::new(), self.resolve(term));
        while let Some([left, right]) = self.arguments(rest, operator)
            && operands.len() <= self.heap.len()
        {
            operands.push(left);
            rest = right;
        }
        operands.push(rest);
        operands
    }

    /// Each distinct subterm that is not atomic, resolved, from left to right.
    pub(crate) fn subterms(&self, term: Cell) -> impl Iterator<Item = Cell> {
        let (mut seen, mut agenda) = (AHashSet::new(), vec![term]);
        std::iter::from_fn(move || {
            loop {
                let term = self.resolve(agenda.pop()?);
                if !term.is_atomic() && seen.insert(term) {
                    agenda.extend(self.parts(term).iter().rev());
                    return Some(term);
                }
            }
        })
    }

    pub(crate) fn variables(&self, term: Cell) -> impl Iterator<Item = Cell> {
        self.subterms(term).filter(|term| term.is_variable())
    }

    pub(crate) fn is_cyclic(&self, term: Cell) -> bool {
        let (mut entered, mut left) = (AHashSet::new(), AHashSet::new());
        let mut agenda = vec![(term, false)];
        while let Some((term, leaving)) = agenda.pop() {
            let term = self.resolve(term);
            if leaving {
                left.insert(term);
            } else if !self.parts(term).is_empty() && !left.contains(&term) {
                if !entered.insert(term) {
                    return true;
                }
                agenda.push((term, true));
                agenda.extend(self.parts(term).iter().map(|&part| (part, false)));
            }
        }
        false
    }
}

/// Notices the pairs of terms that a walk meets again, so that it ends on cyclic terms.
/// It costs nothing until the walk has taken more steps than the heap has cells.
pub(super) struct Revisits {
    free_steps: usize,
    seen: Option<AHashSet<(Cell, Cell)>>,
}

impl Revisits {
    pub(super) fn new(store: &Store) -> Self {
        Self { free_steps: store.heap.len(), seen: None }
    }

    pub(super) fn is_new(&mut self, a: Cell, b: Cell, parts: usize) -> bool {
        self.free_steps = self.free_steps.saturating_sub(parts);
        self.free_steps > 0 || self.seen.get_or_insert_default().insert((a, b))
    }
}
