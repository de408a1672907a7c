//! Terms to text without operators, for answers and messages.

use ahash::AHashMap;

use super::lexer::is_symbolic;
use super::spelling::{Quoting, spell, variable_name};
use crate::error::{Error, ErrorKind, Result};
use crate::term::{Cell, Functor, NIL, Store, Tag, atom};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// As SWI-Prolog's `write_canonical/1`, which quotes any atom beyond Latin-1.
    Canonical,
    /// With `/` between its operands, and no needless quotes.
    Readable,
}

impl Style {
    fn quoting(self) -> Quoting {
        if self == Self::Canonical { Quoting::Portable } else { Quoting::Needed }
    }
}

enum Piece {
    Term(Cell),
    /// The right operand of a `/`.
    Operand(Cell),
    /// What follows an item of a list.
    Tail(Cell),
    Text(&'static str),
}

/// Writes the parts of one term, giving a variable one name in all of them.
pub(crate) struct Writer<'a> {
    store: &'a Store,
    style: Style,
    max_bytes: usize,
    /// The variables that occur more than once, and their numbers once they have been written.
    repeated: AHashMap<Cell, Option<usize>>,
    named: usize,
    out: String,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(
        store: &'a Store,
        style: Style,
        whole: Cell,
        max_bytes: usize,
    ) -> Result<Self> {
        let mut counts = AHashMap::new();
        let (mut agenda, mut visited) = (vec![whole], 0);
        let mut may_be_cyclic = true;
        while let Some(term) = agenda.pop() {
            let term = store.resolve(term);
            if term.is_variable() {
                *counts.entry(term).or_insert(0_usize) += 1;
            }
            agenda.extend(store.parts(term));
            visited += store.parts(term).len();
            if visited > store.heap.len()
                && std::mem::take(&mut may_be_cyclic)
                && store.is_cyclic(whole)
            {
                return Err(Error::new("the answer contains itself, so it cannot be written"));
            }
            // Each part takes a character and a comma at least.
            if visited > max_bytes / 2 {
                return Err(too_long());
            }
        }
        let repeated = counts.into_iter().filter(|&(_, n)| n > 1).map(|(v, _)| (v, None)).collect();
        Ok(Self { store, style, max_bytes, repeated, named: 0, out: String::new() })
    }

    pub(crate) fn text(&mut self, term: Cell) -> Result<String> {
        if self.write(term) { Ok(std::mem::take(&mut self.out)) } else { Err(too_long()) }
    }

    /// False if it ran out of room.
    fn write(&mut self, term: Cell) -> bool {
        let store = self.store;
        let mut agenda = vec![Piece::Term(term)];
        while let Some(piece) = agenda.pop() {
            if self.out.len() > self.max_bytes {
                return false;
            }
            match piece {
                Piece::Text(text) => self.out.push_str(text),
                Piece::Term(term) => self.open(store.resolve(term), &mut agenda),
                Piece::Operand(term) if self.needs_parentheses(term) => {
                    agenda.extend([Piece::Text(")"), Piece::Term(term), Piece::Text("(")]);
                }
                Piece::Operand(term) => agenda.push(Piece::Term(term)),
                Piece::Tail(tail) => match store.arguments(tail, atom::CONS) {
                    Some([head, tail]) => {
                        agenda.extend([Piece::Tail(tail), Piece::Term(head), Piece::Text(",")])
                    }
                    None if store.resolve(tail) == NIL => self.out.push(']'),
                    None => agenda.extend([Piece::Text("]"), Piece::Term(tail), Piece::Text("|")]),
                },
            }
        }
        true
    }

    /// Whether the term could run into a `/` beside it, or be taken for an operator.
    fn needs_parentheses(&self, term: Cell) -> bool {
        match self.store.functor(term) {
            Some(Functor { name, .. }) => self.store.name(name).starts_with(is_symbolic),
            None => self.store.as_number(term).is_some_and(|n| n.float().is_sign_negative()),
        }
    }

    /// Writes the start of a term, and puts the rest on the agenda.
    fn open(&mut self, term: Cell, agenda: &mut Vec<Piece>) {
        let store = self.store;
        let parts = store.parts(term);
        let mut separated = |close| {
            agenda.push(Piece::Text(close));
            agenda
                .extend(parts.iter().rev().flat_map(|&part| [Piece::Term(part), Piece::Text(",")]));
            agenda.pop();
        };
        match (term.tag(), store.functor(term)) {
            (Tag::Variable | Tag::Frozen, _) => self.variable(term),
            (Tag::List, _) => {
                agenda.extend([Piece::Tail(parts[1]), Piece::Term(parts[0]), Piece::Text("[")])
            }
            (_, Some(Functor { name: atom::SLASH, arity: 2 })) if self.style == Style::Readable => {
                agenda.extend([Piece::Operand(parts[1]), Piece::Text("/"), Piece::Term(parts[0])]);
            }
            (Tag::Compound, Some(functor)) => {
                spell(&mut self.out, store, functor.name.cell(), self.style.quoting());
                self.out.push('(');
                separated(")");
            }
            (Tag::OneOf, _) => {
                self.out.push('{');
                separated("}");
            }
            (Tag::Partial, _) => {
                let mut features = store.features(term).to_vec();
                features.sort_by(|[a, _], [b, _]| store.compare(*b, *a));
                self.out.push('{');
                agenda.push(Piece::Text("}"));
                for [name, value] in features {
                    agenda.extend([
                        Piece::Operand(value),
                        Piece::Text("/"),
                        Piece::Operand(name),
                        Piece::Text(","),
                    ]);
                }
                agenda.pop();
            }
            _ => spell(&mut self.out, store, term, self.style.quoting()),
        }
    }

    fn variable(&mut self, variable: Cell) {
        let Some(number) = self.repeated.get_mut(&variable) else { return self.out.push('_') };
        let number = *number.get_or_insert(self.named);
        self.named = self.named.max(number + 1);
        self.out.push_str(&variable_name(number));
    }
}

pub(super) fn too_long() -> Error {
    Error::of_kind(
        ErrorKind::MemoryLimit,
        "the answer is too long to write within the memory limit",
    )
}

impl Store {
    /// The start of a term, for a message.
    pub(crate) fn quote(&self, term: Cell) -> String {
        const LENGTH: usize = 60;
        let (repeated, out) = (AHashMap::new(), String::new());
        let mut writer = Writer {
            store: self,
            style: Style::Readable,
            max_bytes: LENGTH,
            repeated,
            named: 0,
            out,
        };
        // A cycle through the left operand of `/` would never write anything.
        if self.is_cyclic(term) {
            return "a term that contains itself".into();
        }
        if !writer.write(term) || writer.out.len() > 2 * LENGTH {
            writer.out.truncate(writer.out.floor_char_boundary(LENGTH));
            writer.out.push('…');
        }
        format!("`{}`", writer.out)
    }

    /// `name/arity`, or `name//arity` for a nonterminal, which has two arguments fewer.
    pub(crate) fn indicator(&self, functor: Functor, is_nonterminal: bool) -> String {
        let name = self.name(functor.name);
        if is_nonterminal {
            format!("{name}//{}", functor.arity - 2)
        } else {
            format!("{name}/{}", functor.arity)
        }
    }
}
