//! How a built-in reads its arguments and gives its results.

use super::fault::{Fault, Formal, Result};
use super::machine::Machine;
use crate::syntax::{Options, Printer, Quoting, spell};
use crate::term::{Cell, NIL, Number, Tag};

/// What text can be made into.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Atom,
    String,
    Codes,
    Characters,
}

impl Machine<'_> {
    pub(super) fn argument(&self, index: usize) -> Cell {
        self.store.resolve(self.arguments[index])
    }

    pub(super) fn is_unbound(&self, index: usize) -> bool {
        self.argument(index).is_variable()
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

    pub(super) fn give_text(&mut self, index: usize, form: Form, text: &str) -> Result<bool> {
        let term = self.make(form, text)?;
        self.give(index, term)
    }

    pub(super) fn make(&mut self, form: Form, text: &str) -> Result<Cell> {
        let is_list = matches!(form, Form::Codes | Form::Characters);
        self.check_limits(if is_list { 2 * size_of::<Cell>() } else { 1 } * text.len())?;
        Ok(match form {
            Form::Atom => self.store.atom(text).cell(),
            Form::String => self.store.string(text),
            Form::Codes => self.store.codes(text),
            Form::Characters => self.store.characters(text),
        })
    }

    /// `kind` is the name that a `type_error` gives the type.
    #[cold]
    pub(super) fn expected(&self, kind: &'static str, found: Cell) -> Fault {
        let what = match kind {
            "atom" | "integer" => format!("an {kind}"),
            "atomic" => "an atom or a number".into(),
            "callable" => "a nonterminal".into(),
            "evaluable" => "a number".into(),
            "text" => kind.into(),
            _ => format!("a {kind}"),
        };
        if self.store.resolve(found).is_variable() {
            return Fault::new(
                Formal::Instantiation,
                format_args!("expected {what}, but found an unbound variable"),
            );
        }
        let is_partial_list = kind == "list" && self.store.list_end(found).1.is_variable();
        let formal =
            if is_partial_list { Formal::Instantiation } else { Formal::Type(kind, found) };
        Fault::new(formal, format_args!("expected {what}, but found {}", self.store.quote(found)))
    }

    pub(super) fn integer(&self, index: usize) -> Result<i64> {
        let term = self.arguments[index];
        self.store.as_integer(term).ok_or_else(|| self.expected("integer", term))
    }

    pub(super) fn natural(&self, index: usize) -> Result<usize> {
        let value = self.integer(index)?;
        let formal = Formal::Domain("not_less_than_zero", self.arguments[index]);
        value.try_into().map_err(|_| {
            Fault::new(formal, format_args!("expected a natural number, but found `{value}`"))
        })
    }

    pub(super) fn items(&mut self, list: Cell) -> Result<Vec<Cell>> {
        let items = self.store.items(list).ok_or_else(|| self.expected("list", list))?;
        self.spend(items.len()).map(|()| items)
    }

    /// A code, or an atom or a string of one character.
    pub(super) fn character(&self, term: Cell) -> Result<char> {
        let code =
            self.store.as_integer(term).and_then(|code| char::from_u32(code.try_into().ok()?));
        let name = || self.store.word(term).parse().ok();
        let string = || self.store.as_string(term)?.parse().ok();
        code.or_else(name).or_else(string).ok_or_else(|| self.expected("character", term))
    }

    /// The text of an atom, a string or a number.
    pub(super) fn atomic_text(&mut self, term: Cell) -> Result<String> {
        let (term, mut text) = (self.store.resolve(term), String::new());
        if !term.is_atomic() {
            return Err(self.expected("atomic", term));
        }
        spell(&mut text, &self.store, term, Quoting::None);
        self.spend(text.len() / 4).map(|()| text)
    }

    /// The same, or that of a list of codes or characters.
    pub(super) fn text(&mut self, index: usize) -> Result<String> {
        self.text_of(self.arguments[index])
    }

    pub(super) fn text_of(&mut self, term: Cell) -> Result<String> {
        let term = self.store.resolve(term);
        if term == NIL || term.tag() == Tag::List {
            self.items(term)?.into_iter().map(|item| self.character(item)).collect()
        } else if term.is_atomic() {
            self.atomic_text(term)
        } else {
            Err(self.expected("text", term))
        }
    }

    pub(super) fn printer(&self, options: Options) -> Printer<'_> {
        Printer::new(&self.store, &self.program.dialect, options)
    }

    pub(super) fn printed(&mut self, term: Cell, options: Options) -> Result<String> {
        let text = self.printer(options).text(term, self.limits.bytes())?;
        self.spend(text.len() / 4).map(|()| text)
    }
}
