//! Testing, comparing, sorting and building terms.

use std::cmp::Ordering;

use crate::engine::fault::{Fault, Formal, Result};
use crate::engine::machine::{Builtin, Machine};
use crate::error::Error;
use crate::term::{Cell, Functor, NIL, Number, Store, Tag, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    ("var", 1, |m| m.is(|_, term| term.is_variable())),
    ("nonvar", 1, |m| m.is(|_, term| !term.is_variable())),
    ("atom", 1, |m| m.is(|store, term| store.as_atom(term).is_some())),
    ("number", 1, |m| m.is(|store, term| store.as_number(term).is_some())),
    ("integer", 1, |m| m.is(|store, term| store.as_integer(term).is_some())),
    ("float", 1, |m| m.is(|store, term| matches!(store.as_number(term), Some(Number::Float(_))))),
    ("string", 1, |m| m.is(|store, term| store.as_string(term).is_some())),
    ("atomic", 1, |m| m.is(|_, term| term.is_atomic())),
    ("compound", 1, |m| m.is(|_, term| matches!(term.tag(), Tag::List | Tag::Compound))),
    ("callable", 1, |m| m.is(|store, term| store.functor(term).is_some())),
    ("is_list", 1, |m| Ok(m.list_end()?.1 == NIL)),
    ("ground", 1, |m| Ok(m.variables(m.arguments[0])?.is_empty())),
    ("acyclic_term", 1, |m| {
        m.variables(m.arguments[0]).map(|_| !m.store.is_cyclic(m.arguments[0]))
    }),
    ("==", 2, |m| Ok(m.order(0)?.is_eq())),
    ("\\==", 2, |m| Ok(m.order(0)?.is_ne())),
    ("@<", 2, |m| Ok(m.order(0)?.is_lt())),
    ("@>", 2, |m| Ok(m.order(0)?.is_gt())),
    ("@=<", 2, |m| Ok(m.order(0)?.is_le())),
    ("@>=", 2, |m| Ok(m.order(0)?.is_ge())),
    ("=@=", 2, |m| m.is_variant()),
    ("compare", 3, |m| m.compare()),
    ("=..", 2, |m| m.univ()),
    ("copy_term", 2, |m| m.copy(0).and_then(|copy| m.give(1, copy))),
    ("term_variables", 2, |m| m.variables(m.arguments[0]).and_then(|all| m.give_list(1, &all))),
    ("msort", 2, |m| m.sort(0, 0, "@=<")),
    ("sort", 2, |m| m.sort(0, 0, "@<")),
    ("sort", 4, |m| m.text(1).and_then(|order| m.sort(2, m.natural(0)?, &order))),
    ("keysort", 2, |m| m.keysort()),
    ("$unifiable", 2, |m| Ok(m.store.unifiable(m.arguments[0], m.arguments[1]))),
    ("$list_end", 3, |m| m.measure()),
    ("$feature", 3, |m| m.feature()),
    ("$natural", 1, |m| m.natural(0).map(|_| true)),
];

impl Machine<'_> {
    fn is(&self, test: fn(&Store, Cell) -> bool) -> Result<bool> {
        Ok(test(&self.store, self.argument(0)))
    }

    /// The order of this argument and the next.
    fn order(&mut self, index: usize) -> Result<Ordering> {
        let mut work = 0;
        let order = self.store.compare_counting(
            self.arguments[index],
            self.arguments[index + 1],
            &mut work,
        );
        self.spend(work).map(|()| order)
    }

    fn compare(&mut self) -> Result<bool> {
        let order = self.order(1)?;
        let name = self.store.atom(["<", "=", ">"][(order as i8 + 1) as usize]);
        self.give(0, name.cell())
    }

    fn is_variant(&mut self) -> Result<bool> {
        let [a, b] = [self.copy(0)?, self.copy(1)?];
        for (own, other) in self.variables(a)?.into_iter().zip(self.variables(b)?) {
            self.store.bind(other, own);
        }
        Ok(self.store.compare(a, b).is_eq())
    }

    fn list_end(&mut self) -> Result<(usize, Cell)> {
        let (length, end) = self.store.list_end(self.arguments[0]);
        self.spend(length / 8).map(|()| (length, end))
    }

    fn measure(&mut self) -> Result<bool> {
        let (length, end) = self.list_end()?;
        if end != NIL && !end.is_variable() {
            return Err(self.expected("list", self.arguments[0]));
        }
        Ok(self.give(1, Cell::count(length))? && self.give(2, end)?)
    }

    fn variables(&mut self, term: Cell) -> Result<Vec<Cell>> {
        let mut subterms: Vec<_> = self.store.subterms(term).collect();
        self.spend(subterms.len())?;
        subterms.retain(|term| term.is_variable());
        Ok(subterms)
    }

    fn univ(&mut self) -> Result<bool> {
        let term = self.argument(0);
        if !term.is_variable() {
            let items = match self.store.functor(term) {
                Some(functor) => [&[functor.name.cell()], self.store.parts(term)].concat(),
                None => vec![term],
            };
            return self.give_list(1, &items);
        }
        let term = match self.items(self.arguments[1])?[..] {
            [only] if !only.is_variable() => only,
            [name, ref arguments @ ..] if arguments.len() < Functor::MAX_ARITY => {
                let name = self.store.as_atom(name).ok_or_else(|| self.expected("atom", name))?;
                self.store.compound(name, arguments)
            }
            _ => return Err(self.expected("name and its arguments", self.arguments[1])),
        };
        self.give(0, term)
    }

    fn copy(&mut self, index: usize) -> Result<Cell> {
        let record = self.store.record(self.arguments[index]);
        self.spend(record.bytes() / 16)?;
        Ok(self.store.recall(&record))
    }

    /// Gives a partial term this name and value.
    fn feature(&mut self) -> Result<bool> {
        let name = self.argument(1);
        self.store.as_atom(name).ok_or_else(|| self.expected("atom", name))?;
        let partial = self.store.partial(vec![[name, self.arguments[2]]]);
        self.give(0, partial)
    }

    fn keysort(&mut self) -> Result<bool> {
        let items = self.items(self.arguments[0])?;
        match items.into_iter().find(|&item| self.store.arguments::<2>(item, atom::MINUS).is_none())
        {
            Some(other) => Err(self.expected("pair", other)),
            None => self.sort(0, 1, "@=<"),
        }
    }

    /// Sorts the list in one argument into the next, by one argument of each item: 0 is the whole.
    fn sort(&mut self, index: usize, key: usize, order: &str) -> Result<bool> {
        let (is_descending, drops_repeats) = match order {
            "@<" | "@=<" | "@>" | "@>=" => (order.contains('>'), !order.contains('=')),
            _ => {
                return Err(Fault::new(
                    Formal::Domain("order", self.arguments[1]),
                    "the order is @<, @=<, @> or @>=",
                ));
            }
        };
        let items = self.items(self.arguments[index])?;
        if self.store.is_cyclic(self.arguments[index]) {
            return Err(Error::new("terms that contain themselves have no order").into());
        }
        let keyed = |item| match key {
            0 => Ok((item, item)),
            _ => self
                .store
                .parts(item)
                .get(key - 1)
                .map(|&key| (key, item))
                .ok_or_else(|| self.expected("compound", item)),
        };
        let mut items = items.into_iter().map(keyed).collect::<Result<Vec<_>>>()?;
        items.sort_by(|a, b| {
            if is_descending { self.store.compare(b.0, a.0) } else { self.store.compare(a.0, b.0) }
        });
        items.dedup_by(|a, b| drops_repeats && self.store.compare(a.0, b.0).is_eq());
        let sorted: Vec<_> = items.into_iter().map(|(_, item)| item).collect();
        self.give_list(index + 1, &sorted)
    }
}
