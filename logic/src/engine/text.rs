//! The built-ins that take atoms apart and put them together.

use super::Machine;
use crate::error::{Error, Result};
use crate::syntax::{Dialect, Reader, Style, Writer};
use crate::term::{Cell, Constant, Store};

impl Machine<'_> {
    /// The text of an atom, a string or a number.
    fn text(&mut self, term: Cell) -> Result<String> {
        let term = self.store.resolve(term);
        let text = match term.symbol().map(|symbol| self.store.constant(symbol)) {
            Some(Constant::Atom(text) | Constant::String(text)) => text.to_string(),
            _ if term.is_atomic() => {
                Writer::new(&self.store, Style::Canonical, term, usize::MAX)?.text(term)?
            }
            _ => return Err(self.expected("an atom or a number", term)),
        };
        self.spend(text.len() / 4).map(|()| text)
    }

    /// The text of the string, or the list of codes or characters, in this argument.
    fn spelling(&mut self, index: usize) -> Result<String> {
        if let Some(text) = self.store.as_string(self.arguments[index]) {
            return Ok(text.to_string());
        }
        let items = self.items(index)?;
        let character = |item| {
            let code =
                self.store.as_integer(item).and_then(|code| char::from_u32(code.try_into().ok()?));
            let name = || self.store.name(self.store.as_atom(item)?).parse().ok();
            code.or_else(name).ok_or_else(|| self.expected("a character", item))
        };
        items.into_iter().map(character).collect()
    }

    /// `atom_codes/2` and its like.
    pub(super) fn spell(
        &mut self,
        to_list: fn(&mut Store, &str) -> Cell,
        is_number: bool,
    ) -> Result<bool> {
        if !self.argument(0).is_variable() {
            let text = self.text(self.arguments[0])?;
            self.check_limits(2 * size_of::<Cell>() * text.len())?;
            let list = to_list(&mut self.store, &text);
            return self.give(1, list);
        }
        let text = self.spelling(1)?;
        let name = self.store.atom(&text).cell();
        if !is_number {
            return self.give(0, name);
        }
        let digits = text.strip_prefix('+').unwrap_or(&text);
        let term =
            Reader::new(digits, &mut self.store, &mut Dialect::without_operators()).only_term();
        // The reader would also take `(1)` and `1.` for the number.
        let is_bare = !digits.trim_start().starts_with('(')
            && (!digits.trim_end().ends_with('.') || digits == "0'.");
        match term.ok().filter(|&term| is_bare && self.store.as_number(term).is_some()) {
            Some(number) => self.give(0, number),
            None => Err(self.expected("the spelling of a number", name)),
        }
    }

    pub(super) fn atom_length(&mut self) -> Result<bool> {
        let length = self.text(self.arguments[0])?.chars().count();
        self.give(1, Cell::count(length))
    }

    /// `atomic_list_concat/2,3`. With a separator it also splits.
    pub(super) fn join(&mut self, has_separator: bool) -> Result<bool> {
        let separator = if has_separator { self.text(self.arguments[1])? } else { String::new() };
        let whole = self.arguments.len() - 1;
        let is_known = |items: Vec<Cell>| !items.iter().any(|item| item.is_variable());
        if !self.store.items(self.arguments[0]).is_some_and(is_known) {
            if separator.is_empty() {
                return Err(Error::new("the parts must be known, unless there is a separator"));
            }
            let text = self.text(self.arguments[whole])?;
            let parts: Vec<_> =
                text.split(&separator).map(|part| self.store.atom(part).cell()).collect();
            return self.give_list(0, &parts);
        }
        let mut text = String::new();
        for (i, item) in self.items(0)?.into_iter().enumerate() {
            text += if i > 0 { &separator } else { "" };
            text += &self.text(item)?;
            self.check_limits(text.len())?;
        }
        let name = self.store.atom(&text);
        self.give(whole, name.cell())
    }
}
