//! The types of `char_type/2` and `code_type/2`, by Unicode's properties and not by a locale.

use crate::engine::arguments::Form;
use crate::engine::fault::{Fault, Result};
use crate::engine::machine::{Builtin, Machine};
use crate::syntax::lexer::{continues_name, is_symbolic, starts_name, starts_variable};
use crate::term::Cell;

pub(super) const BUILTINS: &[Builtin] =
    &[("$has_type", 3, |m| m.has_type()), ("$next_character", 4, |m| m.next_character())];

/// The last character that has a type, so that a search for more can stop there.
const ASCII: char = '\x7f';
const ANY: char = char::MAX;

type Partner = fn(char) -> Option<char>;

#[derive(Clone, Copy)]
enum Type {
    Plain(char, fn(char) -> bool),
    /// `digit(Weight)` in this radix.
    Digit(u32, Cell),
    /// `upper(Lower)` and its like: from the character to the argument, and back.
    Paired(Partner, Partner, Cell),
}

fn single(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

pub(super) fn upper(c: char) -> char {
    single(c.to_uppercase()).unwrap_or(c)
}

pub(super) fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn is_decimal(c: char) -> bool {
    c.is_numeric() && continues_name(c)
}

fn is_alpha(c: char) -> bool {
    c.is_alphabetic() || !c.is_ascii() && is_decimal(c)
}

fn is_alnum(c: char) -> bool {
    is_alpha(c) || c.is_ascii_digit()
}

/// A space that does not break is none.
fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')
}

fn is_graph(c: char) -> bool {
    !is_control(c) && !is_space(c)
}

fn plain(name: &str) -> Option<Type> {
    let (last, test): (char, fn(char) -> bool) = match name {
        "alnum" => (ANY, is_alnum),
        "alpha" => (ANY, is_alpha),
        "csym" => (ANY, |c| is_alnum(c) || c == '_'),
        "csymf" => (ANY, |c| is_alpha(c) || c == '_'),
        "ascii" => (ASCII, |c| c.is_ascii()),
        "white" => (ASCII, |c| c == ' ' || c == '\t'),
        "cntrl" => ('\u{2029}', is_control),
        "digit" => (ASCII, |c| c.is_ascii_digit()),
        "decimal" => (ANY, is_decimal),
        "space" => ('\u{3000}', is_space),
        "lower" => (ANY, char::is_lowercase),
        "upper" => (ANY, char::is_uppercase),
        "print" => (ANY, |c| !is_control(c)),
        "graph" => (ANY, is_graph),
        "punct" => (ANY, |c| is_graph(c) && !is_alnum(c)),
        "end_of_file" => ('\0', |_| false),
        "end_of_line" => (ASCII, |c| ('\n'..='\r').contains(&c)),
        "newline" => (ASCII, |c| c == '\n'),
        "period" => (ASCII, |c| ".!?".contains(c)),
        "quote" => (ASCII, |c| "'\"`".contains(c)),
        "prolog_var_start" => (ANY, starts_variable),
        "prolog_atom_start" => (ANY, starts_name),
        "prolog_identifier_continue" => (ANY, continues_name),
        "prolog_symbol" => (ANY, |c| is_symbolic(c) && !continues_name(c)),
        _ => return None,
    };
    Some(Type::Plain(last, test))
}

fn paired(name: &str, argument: Cell) -> Option<Type> {
    let lowered: Partner = |c| c.is_uppercase().then(|| lower(c));
    let raised: Partner = |c| c.is_lowercase().then(|| upper(c));
    let closer: Partner = |c| ")]}".chars().nth("([{".find(c)?);
    let opener: Partner = |c| "([{".chars().nth(")]}".find(c)?);
    Some(match name {
        "digit" => Type::Digit(10, argument),
        "xdigit" => Type::Digit(16, argument),
        "upper" => Type::Paired(lowered, raised, argument),
        "lower" => Type::Paired(raised, lowered, argument),
        "to_lower" => Type::Paired(|c| Some(upper(c)), |c| Some(lower(c)), argument),
        "to_upper" => Type::Paired(|c| Some(lower(c)), |c| Some(upper(c)), argument),
        "paren" => Type::Paired(closer, opener, argument),
        _ => return None,
    })
}

impl Machine<'_> {
    /// The arguments of both built-ins start with `char` or `code`, and the type.
    fn character_type(&self) -> Result<Type> {
        let found = match self.store.shape(self.arguments[1]) {
            (name, []) => plain(name),
            (name, &[argument]) => paired(name, self.store.resolve(argument)),
            _ => None,
        };
        found.ok_or_else(|| {
            Fault::unsupported(format_args!(
                "the character type {}",
                self.store.quote(self.arguments[1])
            ))
        })
    }

    fn give_character(&mut self, term: Cell, character: char) -> Result<bool> {
        let value = match self.store.word(self.arguments[0]) {
            "code" => Cell::count(character as usize),
            _ => self.make(Form::Atom, character.encode_utf8(&mut [0; 4]))?,
        };
        Ok(self.store.unify(term, value))
    }

    fn has_type(&mut self) -> Result<bool> {
        let (kind, term) = (self.character_type()?, self.arguments[2]);
        if self.store.as_integer(term) == Some(-1) || self.store.word(term) == "end_of_file" {
            return Ok(self.store.word(self.arguments[1]) == "end_of_file");
        }
        let character = self.character(term)?;
        match kind {
            Type::Plain(_, test) => Ok(test(character)),
            Type::Digit(radix, weight) => Ok(character
                .to_digit(radix)
                .is_some_and(|n| self.store.unify(weight, Cell::count(n as usize)))),
            Type::Paired(to, _, other) if other.is_variable() => {
                to(character).map_or(Ok(false), |partner| self.give_character(other, partner))
            }
            Type::Paired(_, back, other) => Ok(back(self.character(other)?) == Some(character)),
        }
    }

    /// Gives the first character of the type that has this code or a higher one.
    fn next_character(&mut self) -> Result<bool> {
        // Surrogates are no characters.
        let codes = self.natural(2)?..=ANY as usize;
        let Some(first) = codes.into_iter().find_map(|code| char::from_u32(code as u32)) else {
            return Ok(false);
        };
        let mut searched = 0;
        let found = match self.character_type()? {
            Type::Plain(last, test) => (first..=last).inspect(|_| searched += 1).find(|&c| test(c)),
            Type::Digit(radix, weight) if weight.is_variable() => {
                (first..=ASCII).find(|c| c.is_digit(radix))
            }
            Type::Digit(radix, weight) => self
                .store
                .as_integer(weight)
                .and_then(|n| char::from_digit(n.try_into().ok()?, radix)),
            Type::Paired(to, _, other) if other.is_variable() => {
                (first..=ANY).inspect(|_| searched += 1).find(|&c| to(c).is_some())
            }
            Type::Paired(_, back, other) => back(self.character(other)?),
        };
        self.spend(searched / 4)?;
        found
            .filter(|&found| found >= first)
            .map_or(Ok(false), |found| self.give_character(self.arguments[3], found))
    }
}
