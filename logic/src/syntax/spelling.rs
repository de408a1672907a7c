//! How a constant is written.

use std::fmt::Write;

use super::lexer::{LETTER_ESCAPES, continues_name, is_symbolic, starts_name};
use crate::term::{Cell, Constant, Store};

/// Which atoms and strings get quotes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quoting {
    None,
    /// Those that would not read back without.
    Needed,
    /// Those, and any atom beyond Latin-1.
    Portable,
}

/// Appends an atomic term that is resolved.
pub(crate) fn spell(out: &mut String, store: &Store, term: Cell, quoting: Quoting) {
    match term.symbol().map(|symbol| store.constant(symbol)) {
        None => out.push_str(&term.signed().to_string()),
        Some(Constant::Integer(value)) => out.push_str(&value.to_string()),
        Some(Constant::Float(bits)) => out.push_str(&float(f64::from_bits(*bits))),
        Some(Constant::EmptyList) => out.push_str("[]"),
        Some(Constant::Atom(text) | Constant::String(text)) if quoting == Quoting::None => {
            out.push_str(text)
        }
        Some(Constant::Atom(text)) if is_bare(text, quoting) => out.push_str(text),
        Some(Constant::Atom(text)) => quote(out, text, '\''),
        Some(Constant::String(text)) => quote(out, text, '"'),
    }
}

/// `A` to `Z`, then `A1` and so on.
pub(super) fn variable_name(number: usize) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

fn is_bare(name: &str, quoting: Quoting) -> bool {
    let is_word = name.starts_with(starts_name) && name.chars().all(continues_name);
    let is_sign =
        name.chars().all(is_symbolic) && !matches!(name, "" | ".") && !name.starts_with("/*");
    let is_portable = quoting != Quoting::Portable || name.chars().all(|c| c <= 'ÿ');
    (is_word || is_sign || matches!(name, "!" | ";" | "{}")) && is_portable
}

fn quote(out: &mut String, text: &str, quote: char) {
    out.push(quote);
    for c in text.chars() {
        match c {
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            '\x07'..='\r' => out.extend(['\\', LETTER_ESCAPES.as_bytes()[c as usize - 7].into()]),
            _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => {
                // Writing to a string cannot fail.
                let _ = write!(out, "\\x{:X}\\", u32::from(c));
            }
            _ => out.push(c),
        }
    }
    out.push(quote);
}

/// The shortest digits that read back as `value`, always with a fraction.
fn float(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        return format!("{value:?}");
    }
    let text = format!("{value:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let fraction = if digits.contains('.') { "" } else { ".0" };
    let sign = if exponent.starts_with('-') { "" } else { "+" };
    format!("{digits}{fraction}e{sign}{exponent}")
}
