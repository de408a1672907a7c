//! Terms to text with operators, for `write/1` and its like.

use super::lexer::{continues_name, is_symbolic};
use super::operators::{Dialect, Fixity, Operator};
use super::spelling::{Quoting, spell, variable_name};
use super::writer::too_long;
use crate::error::{Error, Result};
use crate::term::{Cell, NIL, Store, Symbol, Tag, atom};

/// The options of `write_term/2`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Options {
    pub(crate) quoting: Quoting,
    pub(crate) uses_operators: bool,
    /// Whether `'$VAR'(0)` is written as `A`.
    pub(crate) names_variables: bool,
    pub(crate) comma: &'static str,
}

impl Options {
    pub(crate) const WRITE: Self =
        Self { quoting: Quoting::None, uses_operators: true, names_variables: true, comma: "," };
    pub(crate) const QUOTED: Self = Self { quoting: Quoting::Needed, ..Self::WRITE };
}

const ARGUMENT: u16 = 999;

enum Piece {
    /// A term, and the highest priority that it may have without parentheses.
    Term(Cell, u16),
    /// The same beside an operator, where an operator as an atom needs parentheses too.
    Operand(Cell, u16),
    Infix(Symbol),
    Name(Symbol),
    /// What follows an item of a list.
    Tail(Cell),
    Mark(&'static str),
}

pub(crate) struct Printer<'a> {
    store: &'a Store,
    dialect: &'a Dialect,
    options: Options,
    agenda: Vec<Piece>,
    out: String,
    /// The prefix operator that was written last, which must not look like a functor or a sign.
    prefix: Option<Symbol>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(store: &'a Store, dialect: &'a Dialect, options: Options) -> Self {
        Self { store, dialect, options, agenda: Vec::new(), out: String::new(), prefix: None }
    }

    pub(crate) fn text(mut self, term: Cell, max_bytes: usize) -> Result<String> {
        if self.store.is_cyclic(term) {
            return Err(Error::new("the term contains itself, so it cannot be written"));
        }
        self.agenda.push(Piece::Term(term, 1200));
        while let Some(piece) = self.agenda.pop() {
            if self.out.len() > max_bytes {
                return Err(too_long());
            }
            match piece {
                Piece::Operand(term, _) if self.is_operator(term) => {
                    self.then([Piece::Mark("("), Piece::Term(term, 0), Piece::Mark(")")]);
                }
                Piece::Term(term, priority) | Piece::Operand(term, priority) => {
                    self.open(self.store.resolve(term), priority);
                }
                Piece::Infix(name) => self.infix(name),
                Piece::Name(name) => _ = self.constant(name.cell()),
                Piece::Tail(tail) => self.tail(self.store.resolve(tail)),
                Piece::Mark(mark) => _ = self.token(mark),
            }
        }
        Ok(self.out)
    }

    fn is_operator(&self, term: Cell) -> bool {
        self.store.as_atom(term).is_some_and(|name| self.dialect.is_operator(name))
    }

    fn then(&mut self, pieces: impl IntoIterator<Item = Piece, IntoIter: DoubleEndedIterator>) {
        self.agenda.extend(pieces.into_iter().rev());
    }

    /// Writes a token, and says whether it needed a space to keep it from the last.
    fn token(&mut self, text: &str) -> bool {
        let both = |class: fn(char) -> bool| self.out.ends_with(class) && text.starts_with(class);
        let is_spaced = both(continues_name)
            || both(is_symbolic)
            || self.prefix.is_some() && text.starts_with(['(', '{'])
            || self.prefix == Some(atom::MINUS) && text.starts_with(|c: char| c.is_ascii_digit());
        self.out.extend(is_spaced.then_some(' '));
        self.out.push_str(text);
        self.prefix = None;
        is_spaced
    }

    fn constant(&mut self, term: Cell) -> bool {
        let mut text = String::new();
        spell(&mut text, self.store, term, self.options.quoting);
        self.token(&text)
    }

    fn infix(&mut self, name: Symbol) {
        match name {
            atom::COMMA => self.out.push_str(self.options.comma),
            atom::BAR => self.out.push('|'),
            _ if self.constant(name.cell()) => self.out.push(' '),
            _ => {}
        }
    }

    fn tail(&mut self, tail: Cell) {
        match self.store.arguments(tail, atom::CONS) {
            Some([head, tail]) => {
                self.then([
                    Piece::Mark(self.options.comma),
                    Piece::Term(head, ARGUMENT),
                    Piece::Tail(tail),
                ]);
            }
            None if tail == NIL => self.out.push(']'),
            None => self.then([Piece::Mark("|"), Piece::Term(tail, ARGUMENT), Piece::Mark("]")]),
        }
    }

    /// Writes the start of a term, and puts the rest on the agenda.
    fn open(&mut self, term: Cell, priority: u16) {
        let store = self.store;
        match (term.tag(), store.functor(term), store.parts(term)) {
            (Tag::Variable | Tag::Frozen, ..) => _ = self.token(&format!("_{}", term.payload())),
            (Tag::List, _, &[head, tail]) => {
                self.then([Piece::Mark("["), Piece::Term(head, ARGUMENT), Piece::Tail(tail)]);
            }
            (Tag::Compound, Some(functor), parts) => {
                self.compound(term, functor.name, parts, priority)
            }
            (Tag::Partial, ..) => {
                let mut features = store.features(term).to_vec();
                features.sort_by(|[a, _], [b, _]| store.compare(*a, *b));
                let pair = |&[name, value]: &[Cell; 2]| {
                    [Piece::Operand(name, 0), Piece::Infix(atom::SLASH), Piece::Operand(value, 399)]
                };
                self.token("{");
                self.separated(features.iter().map(pair), "}");
            }
            _ => _ = self.constant(term),
        }
    }

    fn separated<const N: usize>(
        &mut self,
        items: impl DoubleEndedIterator<Item = [Piece; N]>,
        close: &'static str,
    ) {
        self.agenda.push(Piece::Mark(close));
        for item in items.rev() {
            self.then(item);
            self.agenda.push(Piece::Mark(self.options.comma));
        }
        self.agenda.pop();
    }

    fn compound(&mut self, term: Cell, name: Symbol, parts: &[Cell], priority: u16) {
        if let (atom::VAR, &[label], true) = (name, parts, self.options.names_variables)
            && let Some(number) = self.store.as_integer(label).and_then(|n| n.try_into().ok())
        {
            self.token(&variable_name(number));
            return;
        }
        match (self.operator(name, parts.len()), parts) {
            (None, &[inside]) if name == atom::BRACES => {
                self.then([Piece::Mark("{"), Piece::Term(inside, 1200), Piece::Mark("}")]);
            }
            (Some((_, operator)), _) if operator.priority > priority => {
                self.then([Piece::Mark("("), Piece::Term(term, 1200), Piece::Mark(")")]);
            }
            (Some((Fixity::Infix, Operator { left, right, .. })), &[a, b]) => {
                self.then([Piece::Operand(a, left), Piece::Infix(name), Piece::Operand(b, right)]);
            }
            (Some((Fixity::Prefix, operator)), &[operand]) => {
                self.constant(name.cell());
                self.prefix = Some(name);
                self.agenda.push(Piece::Operand(operand, operator.right));
            }
            (Some((_, operator)), &[operand]) => {
                self.then([Piece::Operand(operand, operator.left), Piece::Name(name)]);
            }
            _ => {
                self.constant(name.cell());
                self.out.push('(');
                self.separated(parts.iter().map(|&part| [Piece::Term(part, ARGUMENT)]), ")");
            }
        }
    }

    fn operator(&self, name: Symbol, arity: usize) -> Option<(Fixity, Operator)> {
        let fixities: &[Fixity] = match arity {
            1 if self.options.uses_operators => &[Fixity::Prefix, Fixity::Postfix],
            2 if self.options.uses_operators => &[Fixity::Infix],
            _ => &[],
        };
        fixities.iter().find_map(|&fixity| Some((fixity, self.dialect.operator(name, fixity)?)))
    }
}
