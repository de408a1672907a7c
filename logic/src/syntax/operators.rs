//! Operators, and the directives that change how a file is read.

use ahash::AHashMap;

use crate::error::{Error, Result};
use crate::term::{Cell, Store, Symbol, atom};

const STANDARD: &[(u16, &str, &str)] = &[
    (1200, "xfx", ":- -->"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "dynamic discontiguous initialization multifile table"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@="),
    (600, "xfy", ": // @"),
    (500, "yfx", "+ - /\\ \\/ xor"),
    (400, "yfx", "* / mod rem div << >>"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
    (1, "fx", "$"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's priority, and the highest that its operands may have.
#[derive(Debug, Clone, Copy)]
pub(super) struct Operator {
    pub(super) priority: u16,
    pub(super) left: u16,
    pub(super) right: u16,
}

/// What text in double quotes stands for.
#[derive(Debug, Clone, Copy)]
pub(super) enum Quotes {
    String,
    Codes,
    Characters,
    Atom,
}

/// How a file has asked to be read.
#[derive(Debug, Clone)]
pub(crate) struct Dialect {
    operators: AHashMap<(Symbol, Fixity), Operator>,
    pub(super) quotes: Quotes,
    pub(crate) is_set_grammar: bool,
}

impl Dialect {
    pub(crate) fn without_operators() -> Self {
        Self { operators: AHashMap::new(), quotes: Quotes::String, is_set_grammar: false }
    }

    pub(crate) fn new(store: &mut Store) -> Self {
        let mut dialect = Self::without_operators();
        for &(priority, kind, names) in STANDARD {
            for name in names.split(' ') {
                dialect.define(priority, kind, store.atom(name));
            }
        }
        dialect
    }

    pub(super) fn operator(&self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        self.operators.get(&(name, fixity)).copied()
    }

    fn define(&mut self, priority: u16, kind: &str, name: Symbol) {
        let fixity = match (kind.starts_with('f'), kind.ends_with('f')) {
            (true, _) => Fixity::Prefix,
            (_, true) => Fixity::Postfix,
            _ => Fixity::Infix,
        };
        if priority == 0 {
            self.operators.remove(&(name, fixity));
        } else {
            let left = priority - u16::from(!kind.starts_with('y'));
            let right = priority - u16::from(!kind.ends_with('y'));
            self.operators.insert((name, fixity), Operator { priority, left, right });
        }
    }

    /// Carries out a directive if it is about syntax, and says whether it was.
    pub(super) fn obey(&mut self, store: &Store, goal: Cell) -> Result<bool> {
        let Some(functor) = store.functor(goal) else { return Ok(false) };
        let text = |term| store.as_atom(term).map_or("", |name| store.name(name));
        match (store.name(functor.name), store.parts(goal)) {
            ("op", &[priority, kind, names]) => self.op(store, priority, text(kind), names)?,
            ("set_grammar", []) => {
                self.is_set_grammar = true;
                for name in [atom::TEST, atom::NOT, atom::ADD] {
                    self.define(900, "fy", name);
                }
            }
            ("set_prolog_flag", &[flag, value]) if text(flag) == "double_quotes" => {
                self.quotes = match text(value) {
                    "string" => Quotes::String,
                    "codes" => Quotes::Codes,
                    "chars" => Quotes::Characters,
                    "atom" => Quotes::Atom,
                    _ => return Err(Error::new("double_quotes is string, codes, chars or atom")),
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn op(&mut self, store: &Store, priority: Cell, kind: &str, names: Cell) -> Result<()> {
        let Some(priority @ 0..=1200) = store.as_integer(priority) else {
            return Err(Error::new("the priority of an operator is an integer from 0 to 1200"));
        };
        if !["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"].contains(&kind) {
            return Err(Error::new("the type of an operator is xfx, xfy, yfx, fy, fx, xf or yf"));
        }
        for name in store.items(names).unwrap_or_else(|| vec![names]) {
            match store.as_atom(name) {
                None => return Err(Error::new("the name of an operator is an atom")),
                Some(atom::COMMA | atom::BAR | atom::BRACES) => {
                    return Err(Error::new("`,`, `|` and `{}` cannot be redefined"));
                }
                Some(name) => self.define(priority as u16, kind, name),
            }
        }
        Ok(())
    }
}
