//! Atoms, strings and numbers as text: converting, joining and splitting.

use super::characters::{lower, upper};
use crate::engine::arguments::Form;
use crate::engine::fault::{Fault, Formal, Result};
use crate::engine::machine::{Builtin, Machine};
use crate::error::Error;
use crate::syntax::lexer::read_number;
use crate::syntax::{Options, Reader};
use crate::term::{Cell, NIL, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    ("atom_codes", 2, |m| m.convert(Form::Atom, Form::Codes)),
    ("atom_chars", 2, |m| m.convert(Form::Atom, Form::Characters)),
    ("atom_string", 2, |m| m.convert(Form::Atom, Form::String)),
    ("string_codes", 2, |m| m.convert(Form::String, Form::Codes)),
    ("string_chars", 2, |m| m.convert(Form::String, Form::Characters)),
    ("string_to_atom", 2, |m| m.convert(Form::String, Form::Atom)),
    ("text_to_string", 2, |m| m.text(0).and_then(|text| m.give_text(1, Form::String, &text))),
    ("char_code", 2, |m| m.char_code()),
    ("number_codes", 2, |m| m.number_list(Form::Codes)),
    ("number_chars", 2, |m| m.number_list(Form::Characters)),
    ("atom_number", 2, |m| m.number_text(1, 0, Form::Atom)),
    ("number_string", 2, |m| m.number_text(0, 1, Form::String)),
    ("name", 2, |m| m.name()),
    ("atom_length", 2, |m| m.length(Form::Atom)),
    ("string_length", 2, |m| m.length(Form::String)),
    ("upcase_atom", 2, |m| m.map(Form::Atom, upper)),
    ("downcase_atom", 2, |m| m.map(Form::Atom, lower)),
    ("string_upper", 2, |m| m.map(Form::String, upper)),
    ("string_lower", 2, |m| m.map(Form::String, lower)),
    ("string_code", 3, |m| m.string_code()),
    ("atomic_list_concat", 2, |m| m.join(false)),
    ("atomic_list_concat", 3, |m| m.join(true)),
    ("split_string", 4, |m| m.split_string()),
    ("term_to_atom", 2, |m| m.term_text(Form::Atom)),
    ("term_string", 2, |m| m.term_text(Form::String)),
    ("atom_to_term", 3, |m| m.atom_to_term()),
    ("$length", 2, |m| m.length(Form::String)),
    ("$join", 3, |m| m.join_as()),
    ("$slice", 5, |m| m.slice()),
    ("$occurrences", 3, |m| m.occurrences()),
];

impl Machine<'_> {
    /// Where an atom is wanted, `[]` is two characters and not an empty list.
    fn text_as(&mut self, index: usize, form: Form) -> Result<String> {
        if form == Form::Atom && self.argument(index) == NIL {
            Ok("[]".into())
        } else {
            self.text(index)
        }
    }

    /// Gives whichever argument is not known the text of the other.
    fn convert(&mut self, first: Form, second: Form) -> Result<bool> {
        let (from, forms) = (usize::from(self.is_unbound(0)), [first, second]);
        let text = self.text_as(from, forms[from])?;
        self.give_text(1 - from, forms[1 - from], &text)
    }

    fn char_code(&mut self) -> Result<bool> {
        if self.is_unbound(0) {
            let character = self.character(self.arguments[1])?;
            return self.give_text(0, Form::Atom, &character.to_string());
        }
        self.give(1, Cell::count(self.character(self.arguments[0])? as usize))
    }

    fn number_list(&mut self, form: Form) -> Result<bool> {
        if !self.is_unbound(0) && self.store.variables(self.arguments[1]).next().is_some() {
            return self.convert(Form::Atom, form);
        }
        let text = self.text(1)?;
        let Some(number) = read_number(text.trim_start())? else {
            let spelling = self.make(Form::Atom, &text)?;
            let message = format!(
                "expected the spelling of a number, but found {}",
                self.store.quote(spelling)
            );
            return Err(Fault::new(Formal::Other("syntax_error", "illegal_number"), message));
        };
        self.give_number(0, number)
    }

    /// The same, but it fails if the text is not a number.
    fn number_text(&mut self, number: usize, text: usize, form: Form) -> Result<bool> {
        if self.is_unbound(text) {
            let term = self.arguments[number];
            self.store.as_number(term).ok_or_else(|| self.expected("number", term))?;
            return self.text(number).and_then(|spelling| self.give_text(text, form, &spelling));
        }
        let spelling = self.text(text)?;
        read_number(&spelling)?.map_or(Ok(false), |value| self.give_number(number, value))
    }

    fn name(&mut self) -> Result<bool> {
        if self.is_unbound(0) {
            let text = self.text(1)?;
            if let Some(number) = read_number(&text)? {
                return self.give_number(0, number);
            }
        }
        self.convert(Form::Atom, Form::Codes)
    }

    fn length(&mut self, form: Form) -> Result<bool> {
        let length = self.text_as(0, form)?.chars().count();
        self.give(1, Cell::count(length))
    }

    fn map(&mut self, form: Form, change: fn(char) -> char) -> Result<bool> {
        let text: String = self.text_as(0, form)?.chars().map(change).collect();
        self.give_text(1, form, &text)
    }

    fn string_code(&mut self) -> Result<bool> {
        let (position, text) = (self.natural(0)?, self.text(1)?);
        let character = position.checked_sub(1).and_then(|index| text.chars().nth(index));
        character.map_or(Ok(false), |character| self.give(2, Cell::count(character as usize)))
    }

    fn joined(&mut self, list: Cell, separator: &str) -> Result<String> {
        let mut text = String::new();
        for (i, item) in self.items(list)?.into_iter().enumerate() {
            text += if i > 0 { separator } else { "" };
            text += &self.atomic_text(item)?;
            self.check_limits(text.len())?;
        }
        Ok(text)
    }

    /// `atomic_list_concat/2,3`. With a separator it also splits.
    fn join(&mut self, has_separator: bool) -> Result<bool> {
        let separator =
            if has_separator { self.atomic_text(self.arguments[1])? } else { String::new() };
        let whole = self.arguments.len() - 1;
        let is_known = |items: Vec<Cell>| !items.iter().any(|item| item.is_variable());
        if self.store.items(self.arguments[0]).is_some_and(is_known) {
            let text = self.joined(self.arguments[0], &separator)?;
            return self.give_text(whole, Form::Atom, &text);
        } else if separator.is_empty() {
            return Err(Fault::new(
                Formal::Instantiation,
                "the parts must be known, unless there is a separator",
            ));
        }
        let text = self.atomic_text(self.arguments[whole])?;
        let parts: Vec<_> =
            text.split(&separator).map(|part| self.store.atom(part).cell()).collect();
        self.give_list(0, &parts)
    }

    /// Gives text as the `atom` or `string` that the first argument asks for. What is known already
    /// need only have the same text.
    fn give_as_asked(&mut self, index: usize, text: &str) -> Result<bool> {
        match self.store.word(self.arguments[0]) {
            _ if !self.is_unbound(index) => Ok(self.atomic_text(self.arguments[index])? == text),
            "atom" => self.give_text(index, Form::Atom, text),
            _ => self.give_text(index, Form::String, text),
        }
    }

    fn join_as(&mut self) -> Result<bool> {
        let text = self.joined(self.arguments[1], "")?;
        self.give_as_asked(2, &text)
    }

    fn slice(&mut self) -> Result<bool> {
        let (text, before, length) = (self.text(1)?, self.natural(2)?, self.natural(3)?);
        self.give_as_asked(4, &text.chars().skip(before).take(length).collect::<String>())
    }

    /// How many characters come before each place where one text is in another.
    fn occurrences(&mut self) -> Result<bool> {
        let (text, part) = (self.text(0)?, self.text(1)?);
        self.spend(text.len().saturating_mul(part.len()) / 256)?;
        let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
        let found = starts.enumerate().filter(|&(_, at)| text[at..].starts_with(&part));
        self.give_list(2, &found.map(|(before, _)| Cell::count(before)).collect::<Vec<_>>())
    }

    fn split_string(&mut self) -> Result<bool> {
        let (text, separators, padding) = (self.text(0)?, self.text(1)?, self.text(2)?);
        let is_padding = |c| padding.contains(c);
        let (mut fields, mut rest) = (Vec::new(), Some(text.trim_end_matches(is_padding)));
        // Padding is skipped before a separator is looked for, so a run of both is one separator.
        while let Some(text) = rest.map(|rest| rest.trim_start_matches(is_padding)) {
            let (field, after) = text.split_once(|c| separators.contains(c)).unzip();
            fields.push(self.store.string(field.unwrap_or(text).trim_end_matches(is_padding)));
            rest = after;
        }
        self.give_list(3, &fields)
    }

    /// The term that an argument spells, and its named variables.
    fn read(&mut self, index: usize) -> Result<(Cell, Vec<(String, Cell)>)> {
        let (text, mut dialect) = (self.text(index)?, self.program.dialect.clone());
        if text.trim().is_empty() {
            return Ok((atom::END.cell(), Vec::new()));
        }
        let mut reader = Reader::new(&text, &mut self.store, &mut dialect);
        let unreadable = |error| {
            Fault::catchable(
                Formal::Other("syntax_error", "not_a_term"),
                Error::new(format_args!("the text is not a term: {error}")),
            )
        };
        Ok((reader.only_term().map_err(unreadable)?, reader.names()))
    }

    fn term_text(&mut self, form: Form) -> Result<bool> {
        if self.is_unbound(1) {
            let text = self.printed(self.arguments[0], Options::QUOTED)?;
            return self.give_text(1, form, &text);
        }
        let (term, _) = self.read(1)?;
        self.give(0, term)
    }

    fn atom_to_term(&mut self) -> Result<bool> {
        let (term, names) = self.read(0)?;
        let binding = |(name, variable): (String, Cell)| {
            let name = self.store.atom(&name).cell();
            self.store.compound(atom::EQUALS, &[name, variable])
        };
        let bindings: Vec<_> = names.into_iter().map(binding).collect();
        Ok(self.give(1, term)? && self.give_list(2, &bindings)?)
    }
}
