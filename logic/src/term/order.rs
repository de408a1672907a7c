//! Numbers, and the standard order of terms.

use std::cmp::Ordering;

use super::walk::Revisits;
use super::{Cell, Constant, Store, Tag};

/// A float is always finite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Number {
    Integer(i64),
    Float(f64),
}

impl Number {
    pub(crate) fn float(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    pub(crate) fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(&b),
            _ => self.float().partial_cmp(&other.float()).unwrap_or(Ordering::Equal),
        }
    }
}

impl Store {
    pub(crate) fn number(&mut self, number: Number) -> Cell {
        match number {
            Number::Integer(value) => {
                Cell::integer(value).unwrap_or_else(|| self.intern(Constant::Integer(value)).cell())
            }
            Number::Float(value) => self.intern(Constant::Float(value.to_bits())).cell(),
        }
    }

    pub(crate) fn as_number(&self, term: Cell) -> Option<Number> {
        let term = self.resolve(term);
        if term.tag() == Tag::Integer {
            return Some(Number::Integer(term.signed()));
        }
        match *self.constant(term.symbol()?) {
            Constant::Integer(value) => Some(Number::Integer(value)),
            Constant::Float(bits) => Some(Number::Float(f64::from_bits(bits))),
            _ => None,
        }
    }

    pub(crate) fn as_integer(&self, term: Cell) -> Option<i64> {
        match self.as_number(term)? {
            Number::Integer(value) => Some(value),
            Number::Float(_) => None,
        }
    }

    /// Variables come first, then numbers, strings, atoms, compounds and partial terms.
    pub(crate) fn compare(&self, a: Cell, b: Cell) -> Ordering {
        self.compare_counting(a, b, &mut 0)
    }

    /// The same, adding the number of pairs that it compares to `work`.
    pub(crate) fn compare_counting(&self, a: Cell, b: Cell, work: &mut usize) -> Ordering {
        let mut revisits = Revisits::new(self);
        let (mut agenda, mut next) = (Vec::new(), Some((a, b)));
        while let Some((a, b)) = next {
            let (a, b) = (self.resolve(a), self.resolve(b));
            if a != b {
                let order = self.compare_tops(a, b);
                if order.is_ne() {
                    return order;
                }
                let parts = self.parts(a).iter().copied().zip(self.parts(b).iter().copied());
                if revisits.is_new(a, b, parts.len()) {
                    agenda.extend(parts.rev());
                }
            }
            *work += 1;
            next = agenda.pop();
        }
        Ordering::Equal
    }

    fn compare_tops(&self, a: Cell, b: Cell) -> Ordering {
        if let (Some(x), Some(y)) = (self.as_number(a), self.as_number(b)) {
            let is_integer = |number| matches!(number, Number::Integer(_));
            let by_kind = is_integer(x).cmp(&is_integer(y));
            return x.compare(y).then(by_kind).then(x.float().total_cmp(&y.float()));
        }
        self.rank(a).cmp(&self.rank(b))
    }

    fn rank(&self, term: Cell) -> (u8, usize, &str) {
        match (term.tag(), term.symbol().map(|symbol| self.constant(symbol))) {
            (Tag::Variable | Tag::Frozen, _) => (0, term.payload(), ""),
            (_, Some(Constant::String(text))) => (2, 0, text),
            (_, Some(Constant::EmptyList)) => (3, 0, ""),
            (Tag::Partial, _) => (5, self.parts(term).len(), ""),
            (Tag::OneOf, _) => (6, self.parts(term).len(), ""),
            _ => self.functor(term).map_or((1, 0, ""), |f| (4, f.arity, self.name(f.name))),
        }
    }
}
