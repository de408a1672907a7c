//! Grammar rules to plain goals: DCG, DCG++ and set grammars.

use crate::error::{Error, ErrorKind, Result};
use crate::term::{Cell, Functor, NIL, Store, Symbol, Tag, atom};

/// A body to translate, the list before and after it, and the variable that takes its goal.
type Pending = (Cell, [Cell; 2], Cell);

pub(crate) struct Translator<'a> {
    store: &'a mut Store,
    is_set_grammar: bool,
    /// Whether a nonterminal becomes an ordinary goal, which no gap can fill.
    is_plain: bool,
    max_bytes: usize,
    agenda: Vec<Pending>,
    /// The categories that were used as gaps.
    pub(super) gaps: Vec<Functor>,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(store: &'a mut Store, is_set_grammar: bool, max_bytes: usize) -> Self {
        Self {
            store,
            is_set_grammar,
            is_plain: false,
            max_bytes,
            agenda: Vec::new(),
            gaps: Vec::new(),
        }
    }

    /// For clauses that a program will look at.
    pub(crate) fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    /// The head and the body of the clause for `head --> body`.
    pub(crate) fn rule(&mut self, head: Cell, body: Cell) -> Result<[Cell; 2]> {
        let [input, rest] = [self.store.variable(), self.store.variable()];
        let (head, goal) = match self.store.arguments(head, atom::COMMA) {
            Some([head, pushback]) => {
                let left = self.store.variable();
                let goal = self.body(body, [input, left])?;
                let restore = self.prefix(pushback, [rest, left])?;
                (head, self.store.conjunction(&[goal, restore]))
            }
            None => (head, self.body(body, [input, rest])?),
        };
        let functor = self.category(head)?;
        if is_construct(functor) {
            let name = self.store.name(functor.name);
            return Err(Error::new(format_args!("`{name}` cannot be the head of a rule")));
        }
        let arguments = [self.store.parts(head), &[input, rest]].concat();
        Ok([self.store.compound(functor.name, &arguments), goal])
    }

    /// The goal that runs `body` between two lists.
    pub(crate) fn body(&mut self, body: Cell, lists: [Cell; 2]) -> Result<Cell> {
        let whole = self.later(body, lists);
        while let Some((body, lists, hole)) = self.agenda.pop() {
            if self.store.bytes() > self.max_bytes {
                return Err(Error::of_kind(ErrorKind::MemoryLimit, "this body has no end"));
            }
            let goal = self.translate(self.store.resolve(body), lists)?;
            self.store.bind(hole, goal);
        }
        Ok(self.store.resolve(whole))
    }

    fn later(&mut self, body: Cell, lists: [Cell; 2]) -> Cell {
        let hole = self.store.variable();
        self.agenda.push((body, lists, hole));
        hole
    }

    fn goal(&mut self, name: Symbol, arguments: &[Cell]) -> Cell {
        self.store.compound(name, arguments)
    }

    /// Runs a goal that reads nothing.
    fn aside(&mut self, goal: Cell, [input, rest]: [Cell; 2]) -> Cell {
        let same = self.goal(atom::EQUALS, &[rest, input]);
        self.store.conjunction(&[goal, same])
    }

    fn translate(&mut self, body: Cell, lists @ [input, rest]: [Cell; 2]) -> Result<Cell> {
        if body.is_variable() {
            return Ok(self.goal(atom::BODY, &[body, input, rest]));
        } else if body == NIL || body.tag() == Tag::List || self.store.as_string(body).is_some() {
            return if self.is_set_grammar {
                self.take(body, lists)
            } else {
                self.prefix(body, lists)
            };
        }
        let name = self.category(body)?.name;
        Ok(match (name, &self.store.parts(body).to_vec()[..]) {
            (atom::COMMA | atom::IF | atom::SOFT_IF, &[first, second]) => {
                let middle = self.store.variable();
                let goals =
                    [self.later(first, [input, middle]), self.later(second, [middle, rest])];
                self.goal(name, &goals)
            }
            (atom::OR | atom::BAR, &[either, or]) => {
                let goals = [self.later(either, lists), self.later(or, lists)];
                self.goal(atom::OR, &goals)
            }
            (atom::BRACES, &[goal]) => self.aside(goal, lists),
            (atom::BRACES, []) => self.aside(atom::TRUE.cell(), lists),
            (atom::CUT, []) => self.aside(body, lists),
            (atom::NEGATION | atom::NOT | atom::TEST, &[inner])
                if name == atom::NEGATION || self.is_set_grammar =>
            {
                let unused = self.store.variable();
                let mut goal = self.later(inner, [input, unused]);
                if name != atom::TEST {
                    goal = self.goal(atom::NEGATION, &[goal]);
                }
                self.aside(goal, lists)
            }
            (atom::ADD, &[terminals]) if self.is_set_grammar => self
                .prefix(terminals, [rest, input])
                .map_err(|error| error.with_hint("`add` is for terminals only, as in `add [m]`"))?,
            (atom::GAP | atom::WITH, &[mother, category]) => {
                self.constrained(name, mother, category, lists)?
            }
            (atom::CALL, arguments @ [_, ..]) => self.goal(name, &[arguments, &lists].concat()),
            (_, arguments) if self.is_plain => self.goal(name, &[arguments, &lists].concat()),
            _ => self.goal(atom::NONTERMINAL, &[body, input, rest]),
        })
    }

    /// `Mother//Gap` or `Mother@Constituent`.
    fn constrained(
        &mut self,
        operator: Symbol,
        mother: Cell,
        category: Cell,
        lists: [Cell; 2],
    ) -> Result<Cell> {
        // In a rule, `M//G@C` is read as `M//(G@C)`, and means `(M//G)@C`.
        for next in [atom::GAP, atom::WITH] {
            if let Some([first, others]) = self.store.arguments(category, next) {
                let inner = self.goal(operator, &[mother, first]);
                let outer = self.goal(next, &[inner, others]);
                return Ok(self.later(outer, lists));
            }
        }
        if !self.store.resolve(category).is_variable() {
            let functor = self.category(category)?;
            self.gaps.extend((operator == atom::GAP).then_some(functor));
        }
        let (open, close) = match operator {
            atom::GAP => (atom::OPEN_GAP, atom::CLOSE_GAP),
            _ => (atom::OPEN_SEARCH, atom::CLOSE_SEARCH),
        };
        let arguments = [category, self.store.variable()];
        let goals =
            [self.goal(open, &arguments), self.later(mother, lists), self.goal(close, &arguments)];
        Ok(self.store.conjunction(&goals))
    }

    fn category(&self, term: Cell) -> Result<Functor> {
        let functor = self.store.functor(term).filter(|functor| functor.name != atom::CONS);
        functor.ok_or_else(|| {
            Error::new(format_args!("{} is not a nonterminal", self.store.quote(term)))
        })
    }

    fn terminals(&mut self, list: Cell) -> Result<Vec<Cell>> {
        let list = self.store.as_string(list).map_or(list, |text| self.store.codes(&text));
        let improper =
            || Error::new(format_args!("{} is not a list of terminals", self.store.quote(list)));
        self.store.items(list).ok_or_else(improper)
    }

    /// `longer` is the terminals and then `shorter`.
    fn prefix(&mut self, terminals: Cell, [longer, shorter]: [Cell; 2]) -> Result<Cell> {
        let terminals = self.terminals(terminals)?;
        let list = self.store.list(&terminals, shorter);
        Ok(self.goal(atom::EQUALS, &[longer, list]))
    }

    /// Takes each terminal from anywhere in the list.
    fn take(&mut self, terminals: Cell, [mut input, rest]: [Cell; 2]) -> Result<Cell> {
        let terminals = self.terminals(terminals)?;
        let mut goals = Vec::new();
        for (count, &terminal) in (1..).zip(&terminals) {
            let left = if count == terminals.len() { rest } else { self.store.variable() };
            goals.push(self.goal(atom::TAKE, &[input, terminal, left]));
            input = left;
        }
        Ok(if goals.is_empty() {
            self.goal(atom::EQUALS, &[rest, input])
        } else {
            self.store.conjunction(&goals)
        })
    }
}

/// Whether a body means something by this other than a nonterminal.
fn is_construct(functor: Functor) -> bool {
    use atom::*;
    matches!(
        (functor.name, functor.arity),
        (COMMA | OR | BAR | IF | SOFT_IF | GAP | WITH, 2) | (BRACES | NEGATION, 1) | (CUT, 0)
    )
}

/// The terminal that a body must start with, if that is plain to see.
pub(super) fn first_terminal(store: &Store, mut body: Cell) -> Option<Cell> {
    while let Some([first, _]) = store.arguments(body, atom::COMMA) {
        body = first;
    }
    store.arguments(body, atom::CONS).map(|[terminal, _]| terminal)
}
