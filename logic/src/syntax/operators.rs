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
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as"),
    (600, "xfy", ": @"),
    (500, "yfx", "+ - /\\ \\/ xor"),
    (400, "yfx", "* / // mod rem div rdiv << >>"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
    (1, "fx", "$"),
];

/// `//` in the body of a rule, where it is the gap of DCG++.
const GAP: Operator = Operator { priority: 600, left: 599, right: 600 };
/// `!` after a variable or a partial term.
pub(super) const VALUE: Operator = Operator { priority: 100, left: 100, right: 99 };
/// These are prefix operators only at the start of a directive, so grammars may use them as words.
pub(super) const DECLARATIONS: [&str; 6] =
    ["public", "mode", "meta_predicate", "module_transparent", "thread_local", "volatile"];
pub(super) const DECLARATION: Operator = Operator { priority: 1150, left: 0, right: 1149 };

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
    /// Whether the file has given `//` a priority of its own, which then holds everywhere.
    has_own_gap: bool,
    pub(super) quotes: Quotes,
    pub(crate) is_set_grammar: bool,
}

impl Dialect {
    pub(crate) fn new(store: &mut Store) -> Self {
        let mut dialect = Self {
            operators: AHashMap::new(),
            has_own_gap: false,
            quotes: Quotes::String,
            is_set_grammar: false,
        };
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

    pub(super) fn infix(&self, name: Symbol, is_in_body: bool) -> Option<Operator> {
        if name == atom::GAP && is_in_body && !self.has_own_gap {
            return Some(GAP);
        }
        self.operator(name, Fixity::Infix)
    }

    pub(super) fn is_operator(&self, name: Symbol) -> bool {
        let fixities = [Fixity::Prefix, Fixity::Infix, Fixity::Postfix];
        fixities.into_iter().any(|fixity| self.operator(name, fixity).is_some())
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

    /// Carries out a directive if it is about syntax, and says whether that was all of it.
    pub(super) fn obey(&mut self, store: &Store, goal: Cell) -> Result<bool> {
        let text = |term| store.word(term);
        match store.shape(goal) {
            ("op", &[priority, kind, names]) => self.op(store, priority, text(kind), names)?,
            ("module" | "use_module" | "reexport", &[_, list]) => {
                for item in store.items(list).unwrap_or_default() {
                    if let ("op", &[priority, kind, names]) = store.shape(item) {
                        self.op(store, priority, text(kind), names)?;
                    }
                }
                return Ok(false);
            }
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
            let name = store.arguments(name, atom::COLON).map_or(name, |[_module, name]| name);
            self.has_own_gap |= name == atom::GAP.cell() && kind.len() == 3;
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
