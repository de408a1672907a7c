//! The predicates that are written in Rust.

use std::cmp::Ordering;

use super::Machine;
use crate::error::{Error, Result};
use crate::program::rules::Translator;
use crate::term::{Cell, Functor, NIL, Number, Store, Tag};

/// Runs on the machine's arguments, and says whether it succeeded.
pub(crate) type Builtin = fn(&mut Machine<'_>) -> Result<bool>;

/// Each built-in with its name and arity. The library uses those that start with `$`.
pub(crate) fn builtins() -> Vec<(&'static str, usize, Builtin)> {
    vec![
        ("var", 1, |m| m.is(|_, term| term.is_variable())),
        ("nonvar", 1, |m| m.is(|_, term| !term.is_variable())),
        ("atom", 1, |m| m.is(|store, term| store.as_atom(term).is_some())),
        ("number", 1, |m| m.is(|store, term| store.as_number(term).is_some())),
        ("integer", 1, |m| m.is(|store, term| store.as_integer(term).is_some())),
        ("float", 1, |m| {
            m.is(|store, term| matches!(store.as_number(term), Some(Number::Float(_))))
        }),
        ("string", 1, |m| m.is(|store, term| store.as_string(term).is_some())),
        ("atomic", 1, |m| m.is(|_, term| term.is_atomic())),
        ("compound", 1, |m| m.is(|_, term| matches!(term.tag(), Tag::List | Tag::Compound))),
        ("callable", 1, |m| m.is(|store, term| store.functor(term).is_some())),
        ("is_list", 1, |m| Ok(m.list_end()?.1 == NIL)),
        ("ground", 1, |m| Ok(m.variables()?.is_empty())),
        ("==", 2, |m| Ok(m.order(0)?.is_eq())),
        ("\\==", 2, |m| Ok(m.order(0)?.is_ne())),
        ("@<", 2, |m| Ok(m.order(0)?.is_lt())),
        ("@>", 2, |m| Ok(m.order(0)?.is_gt())),
        ("@=<", 2, |m| Ok(m.order(0)?.is_le())),
        ("@>=", 2, |m| Ok(m.order(0)?.is_ge())),
        ("compare", 3, |m| m.compare()),
        ("is", 2, |m| m.evaluate(m.arguments[1]).and_then(|value| m.give_number(0, value))),
        ("=:=", 2, |m| Ok(m.numeric_order()?.is_eq())),
        ("=\\=", 2, |m| Ok(m.numeric_order()?.is_ne())),
        ("<", 2, |m| Ok(m.numeric_order()?.is_lt())),
        (">", 2, |m| Ok(m.numeric_order()?.is_gt())),
        ("=<", 2, |m| Ok(m.numeric_order()?.is_le())),
        (">=", 2, |m| Ok(m.numeric_order()?.is_ge())),
        ("succ", 2, |m| m.successor()),
        ("=..", 2, |m| m.univ()),
        ("copy_term", 2, |m| m.copy_term()),
        ("term_variables", 2, |m| m.variables().and_then(|all| m.give_list(1, &all))),
        ("msort", 2, |m| m.sort(false)),
        ("sort", 2, |m| m.sort(true)),
        ("atom_codes", 2, |m| m.spell(Store::codes, false)),
        ("atom_chars", 2, |m| m.spell(Store::characters, false)),
        ("number_codes", 2, |m| m.spell(Store::codes, true)),
        ("number_chars", 2, |m| m.spell(Store::characters, true)),
        ("atom_length", 2, |m| m.atom_length()),
        ("atomic_list_concat", 2, |m| m.join(false)),
        ("atomic_list_concat", 3, |m| m.join(true)),
        ("$list_end", 3, |m| m.measure()),
        ("$freeze", 2, |m| m.freeze()),
        ("$cut", 1, |m| Ok(m.cut(m.argument(0).payload()))),
        ("$open_bag", 0, |m| m.open_bag()),
        ("$add_to_bag", 1, |m| m.add_to_bag()),
        ("$close_bag", 1, |m| m.close_bag()),
        ("$pending", 2, |m| m.get_pending()),
        ("$set_pending", 2, |m| m.set_pending()),
        ("$translate", 4, |m| m.translate()),
        ("$as_input", 2, |m| m.as_input()),
        ("$require_set_grammar", 0, |m| m.require_set_grammar()),
    ]
}

impl Machine<'_> {
    pub(super) fn argument(&self, index: usize) -> Cell {
        self.store.resolve(self.arguments[index])
    }

    pub(super) fn give(&mut self, index: usize, value: Cell) -> Result<bool> {
        Ok(self.store.unify(self.arguments[index], value))
    }

    pub(super) fn give_number(&mut self, index: usize, value: Number) -> Result<bool> {
        let value = self.store.number(value);
        self.give(index, value)
    }

    pub(super) fn give_list(&mut self, index: usize, items: &[Cell]) -> Result<bool> {
        self.spend(items.len())?;
        let list = self.store.list(items, NIL);
        self.give(index, list)
    }

    pub(super) fn expected(&self, what: &str, found: Cell) -> Error {
        Error::new(match self.store.resolve(found).is_variable() {
            true => format!("expected {what}, but found an unbound variable"),
            false => format!("expected {what}, but found {}", self.store.quote(found)),
        })
    }

    pub(super) fn items(&mut self, index: usize) -> Result<Vec<Cell>> {
        let list = self.arguments[index];
        let items = self.store.items(list).ok_or_else(|| self.expected("a list", list))?;
        self.spend(items.len()).map(|()| items)
    }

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

    fn list_end(&mut self) -> Result<(usize, Cell)> {
        let (length, end) = self.store.list_end(self.arguments[0]);
        self.spend(length / 8).map(|()| (length, end))
    }

    fn measure(&mut self) -> Result<bool> {
        let (length, end) = self.list_end()?;
        if end != NIL && !end.is_variable() {
            return Err(self.expected("a list", self.arguments[0]));
        }
        Ok(self.give(1, Cell::count(length))? && self.give(2, end)?)
    }

    fn variables(&mut self) -> Result<Vec<Cell>> {
        let mut subterms: Vec<_> = self.store.subterms(self.arguments[0]).collect();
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
        let term = match self.items(1)?[..] {
            [only] if !only.is_variable() => only,
            [name, ref arguments @ ..] if arguments.len() < Functor::MAX_ARITY => {
                let name =
                    self.store.as_atom(name).ok_or_else(|| self.expected("an atom", name))?;
                self.store.compound(name, arguments)
            }
            _ => return Err(self.expected("a name and its arguments", self.arguments[1])),
        };
        self.give(0, term)
    }

    fn copy_term(&mut self) -> Result<bool> {
        let record = self.store.record(self.arguments[0]);
        self.spend(record.bytes() / 16)?;
        let copy = self.store.recall(&record);
        self.give(1, copy)
    }

    fn sort(&mut self, drops_repeats: bool) -> Result<bool> {
        let mut items = self.items(0)?;
        if self.store.is_cyclic(self.arguments[0]) {
            return Err(Error::new("terms that contain themselves have no order"));
        }
        items.sort_by(|&a, &b| self.store.compare(a, b));
        items.dedup_by(|a, b| drops_repeats && self.store.compare(*a, *b).is_eq());
        self.give_list(1, &items)
    }

    fn freeze(&mut self) -> Result<bool> {
        let variable = self.argument(0);
        if variable.is_variable() {
            self.store.freeze(variable, self.arguments[1]);
        }
        Ok(variable.is_variable())
    }

    fn open_bag(&mut self) -> Result<bool> {
        self.bags.push(Vec::new());
        Ok(true)
    }

    fn add_to_bag(&mut self) -> Result<bool> {
        let record = self.store.record(self.arguments[0]);
        self.bag_bytes += record.bytes();
        self.spend(record.bytes() / 16)?;
        Ok(self.bags.last_mut().map(|bag| bag.push(record)).is_some())
    }

    fn close_bag(&mut self) -> Result<bool> {
        let bag = self.bags.pop().unwrap_or_default();
        self.bag_bytes -= bag.iter().map(|record| record.bytes()).sum::<usize>();
        let results: Vec<_> = bag.into_iter().map(|record| self.store.recall(&record)).collect();
        self.give_list(0, &results)
    }

    fn get_pending(&mut self) -> Result<bool> {
        let [gaps, found] = self.store.parts(self.pending).try_into().unwrap_or([NIL; 2]);
        Ok(self.give(0, gaps)? && self.give(1, found)?)
    }

    fn set_pending(&mut self) -> Result<bool> {
        self.pending = match [self.argument(0), self.argument(1)] {
            [NIL, NIL] => NIL,
            [gaps, found] => self.store.cons(gaps, found),
        };
        Ok(true)
    }

    fn translate(&mut self) -> Result<bool> {
        let body = self.argument(0);
        if body.is_variable() {
            return Err(self.expected("a nonterminal", body));
        }
        let lists = [self.arguments[1], self.arguments[2]];
        let mut translator = Translator::new(&mut self.store, self.program.dialect.is_set_grammar);
        let goal = translator.body(body, lists, self.limits.bytes())?;
        self.give(3, goal)
    }

    /// The input of `phrase`. A string stands for its codes, as it does in a rule.
    fn as_input(&mut self) -> Result<bool> {
        let input = self.argument(0);
        let input = self.store.as_string(input).map_or(input, |text| self.store.codes(&text));
        if input != NIL && input.tag() != Tag::List && !input.is_variable() {
            return Err(self.expected("a list to parse", input));
        }
        self.give(1, input)
    }

    fn require_set_grammar(&self) -> Result<bool> {
        if self.program.dialect.is_set_grammar {
            return Ok(true);
        }
        let hint = "start the file with `:- set_grammar.`, or use phrase/3";
        Err(Error::new("convert/3 is for set grammars").with_hint(hint))
    }
}
