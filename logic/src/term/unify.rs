//! Unification, without an occurs check.

use super::walk::Revisits;
use super::{Cell, Store, Tag, atom};

impl Store {
    /// Makes two terms equal. After a failure the caller must undo what was bound.
    #[inline(always)]
    pub(crate) fn unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        a == b || self.bind_either(a, b) || !(a.is_atomic() && b.is_atomic()) && self.walk(a, b)
    }

    /// Unifies two terms, or leaves them as they were.
    pub(crate) fn unify_or_undo(&mut self, a: Cell, b: Cell) -> bool {
        let mark = self.mark();
        let unified = self.unify(a, b);
        if !unified {
            self.undo(mark);
        }
        unified
    }

    pub(crate) fn unifiable(&mut self, a: Cell, b: Cell) -> bool {
        self.tentatively(|store| store.unify(a, b))
    }

    /// Binds whichever is a plain variable: the newer, if both are.
    #[inline(always)]
    fn bind_either(&mut self, a: Cell, b: Cell) -> bool {
        match (a.tag(), b.tag()) {
            (Tag::Variable, Tag::Variable) => self.bind(a.max(b), a.min(b)),
            (Tag::Variable, _) => self.bind(a, b),
            (_, Tag::Variable) => self.bind(b, a),
            _ => return false,
        }
        true
    }

    #[inline(never)]
    fn walk(&mut self, a: Cell, b: Cell) -> bool {
        let mut revisits = Revisits::new(self);
        self.agenda.clear();
        let mut next = Some((a, b));
        while let Some((a, b)) = next {
            let (a, b) = (self.resolve(a), self.resolve(b));
            if a != b && !self.bind_either(a, b) && !self.step(a, b, &mut revisits) {
                return false;
            }
            self.work += 1;
            next = self.agenda.pop();
        }
        true
    }

    /// Unifies the tops of two terms that differ, and puts their parts on the agenda.
    #[inline(always)]
    fn step(&mut self, a: Cell, b: Cell, revisits: &mut Revisits) -> bool {
        let (x, y) = (a.payload(), b.payload());
        let parts = match (a.tag(), b.tag()) {
            (Tag::List, Tag::List) => 0..2,
            (Tag::Compound, Tag::Compound) if self.heap[x] == self.heap[y] => {
                1..1 + self.parts(a).len()
            }
            _ => return (a.is_bindable() || b.is_bindable()) && self.constrain(a, b),
        };
        if revisits.is_new(a, b, parts.len()) {
            self.agenda.extend(parts.rev().map(|i| (self.heap[x + i], self.heap[y + i])));
        }
        true
    }

    #[inline(never)]
    fn constrain(&mut self, a: Cell, b: Cell) -> bool {
        match (a.tag(), b.tag()) {
            (Tag::Frozen, Tag::Frozen) => {
                // `dif/2` must hear of this. A goal that needs a value goes back to waiting.
                let both = self.variable();
                self.bind_and_wake(a.min(b), both);
                self.bind_and_wake(a.max(b), both);
            }
            (Tag::Frozen, _) => self.bind_and_wake(a, b),
            (Tag::Partial, Tag::Partial) => self.merge(a, b),
            (Tag::OneOf, Tag::OneOf) => {
                let mut common = self.parts(a).to_vec();
                common.retain(|value| self.parts(b).contains(value));
                let both = match common[..] {
                    [] => return false,
                    [only] => only,
                    _ => self.counted(Tag::OneOf, &common),
                };
                self.bind(a, both);
                self.bind(b, both);
            }
            (Tag::OneOf, _) if self.parts(a).contains(&b) => self.bind(a, b),
            (_, Tag::Frozen | Tag::OneOf) => return self.constrain(b, a),
            _ => return false,
        }
        true
    }

    /// Binds a variable, frozen or not, to a term that is not one.
    #[inline(always)]
    pub(crate) fn bind_and_wake(&mut self, variable: Cell, value: Cell) {
        if variable.tag() == Tag::Frozen {
            self.woken.push(self.heap[variable.payload() + 1]);
        }
        self.bind(variable, value);
    }

    /// Makes both partial terms their union, but leaves the values of shared names to the caller.
    pub(crate) fn merge_names(&mut self, a: Cell, b: Cell) {
        self.merge(a, b);
        self.agenda.clear();
    }

    /// Makes both partial terms their union.
    fn merge(&mut self, a: Cell, b: Cell) {
        let mut union = self.features(a).to_vec();
        let own = union.len();
        for i in 0..self.features(b).len() {
            let [name, value] = self.features(b)[i];
            match union[..own].binary_search_by_key(&name, |[name, _]| *name) {
                Ok(shared) => self.agenda.push((union[shared][1], value)),
                Err(_) => union.push([name, value]),
            }
        }
        if union.len() == own {
            self.bind(b, a);
        } else if union.len() == self.features(b).len() {
            self.bind(a, b);
        } else {
            let both = self.partial(union);
            self.bind(a, both);
            self.bind(b, both);
        }
    }

    /// Makes `goal` wait for an unbound variable, after any goals that already do.
    pub(crate) fn freeze(&mut self, variable: Cell, mut goal: Cell) {
        if variable.tag() == Tag::Frozen {
            goal = self.compound(atom::COMMA, &[self.heap[variable.payload() + 1], goal]);
        }
        let frozen = self.bindable(Tag::Frozen);
        self.heap.push(goal);
        self.bind(variable, frozen);
    }
}
