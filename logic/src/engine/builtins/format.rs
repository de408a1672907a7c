//! The directives of `format/2`.

use std::iter::Peekable;
use std::str::Chars;

use crate::engine::fault::{Fault, Formal, Result};
use crate::engine::machine::Machine;
use crate::engine::output::column_after;
use crate::syntax::Options;
use crate::term::{Cell, Number};

/// No `f64` has more digits after its point.
const MAX_DECIMALS: usize = 1074;
const DEFAULT_DECIMALS: usize = 6;
const DEFAULT_COLUMN_WIDTH: usize = 8;

/// The text so far, and the column of a table that is still to be padded.
struct Page {
    text: String,
    column: usize,
    /// The column of the last stop.
    stop: usize,
    /// Where `~t` has asked for padding since then, and with what.
    fills: Vec<(usize, char)>,
}

impl Page {
    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = column_after(self.column, text);
        if text.contains('\n') {
            self.stop = 0;
            self.fills.clear();
        }
    }

    /// Pads out to a column, evenly at each fill. The last fills take what is left over.
    fn stop_at(&mut self, column: usize) {
        let mut fills = std::mem::take(&mut self.fills);
        fills.extend(fills.is_empty().then_some((self.text.len(), ' ')));
        let (padding, start) = (column.saturating_sub(self.column), fills[0].0);
        let (rest, mut from) = (self.text.split_off(start), start);
        for (index, &(at, fill)) in fills.iter().enumerate() {
            self.text.push_str(&rest[from - start..at - start]);
            self.text.extend(std::iter::repeat_n(fill, (padding + index) / fills.len()));
            from = at;
        }
        self.text.push_str(&rest[from - start..]);
        self.column += padding;
        self.stop = self.column;
    }
}

fn mistake(message: &'static str) -> Fault {
    Fault::new(Formal::Other("format", message), message)
}

type Arguments = std::vec::IntoIter<Cell>;

fn next(arguments: &mut Arguments) -> Result<Cell> {
    arguments.next().ok_or_else(|| mistake("not enough arguments"))
}

impl Machine<'_> {
    /// The text for a template and its arguments, if it starts in this column.
    pub(super) fn formatted(
        &mut self,
        template: Cell,
        list: Cell,
        column: usize,
    ) -> Result<String> {
        let template = self.text_of(template)?;
        let mut arguments = self.store.items(list).unwrap_or_else(|| vec![list]).into_iter();
        let mut page = Page { text: String::new(), column, stop: column, fills: Vec::new() };
        let mut rest = template.chars().peekable();
        while let Some(character) = rest.next() {
            if character != '~' {
                page.push(character.encode_utf8(&mut [0; 4]));
                continue;
            }
            let count = self.count(&mut rest, &mut arguments)?;
            let directive =
                rest.next().ok_or_else(|| mistake("the template ends in a directive"))?;
            if directive != 't' {
                self.spend(count.unwrap_or(0) / 16)?;
                self.check_limits(count.unwrap_or(0).saturating_add(page.text.len()))?;
            }
            match directive {
                '~' => page.push("~"),
                'n' => page.push(&"\n".repeat(count.unwrap_or(1))),
                'N' => page.push(if page.column > 0 { "\n" } else { "" }),
                't' => {
                    let fill = count.and_then(|code| char::from_u32(code.try_into().ok()?));
                    page.fills.push((page.text.len(), fill.unwrap_or(' ')));
                }
                '|' => page.stop_at(count.unwrap_or(page.column)),
                '+' => page.stop_at(page.stop + count.unwrap_or(DEFAULT_COLUMN_WIDTH)),
                _ if "acdDefgikpqrRsw".contains(directive) => {
                    page.push(&self.converted(directive, count, next(&mut arguments)?)?);
                }
                _ => return Err(Fault::unsupported(format_args!("the directive `~{directive}`"))),
            }
        }
        arguments.next().map_or(Ok(page.text), |_| Err(mistake("too many arguments")))
    }

    /// The number after a `~`: digits, `*` for an argument, or a backquote and a character.
    fn count(
        &self,
        rest: &mut Peekable<Chars>,
        arguments: &mut Arguments,
    ) -> Result<Option<usize>> {
        if rest.next_if_eq(&'*').is_some() {
            let count = self.store.as_integer(next(arguments)?).and_then(|n| n.try_into().ok());
            return count.map(Some).ok_or_else(|| mistake("`~*` takes a natural number"));
        } else if rest.next_if_eq(&'`').is_some() {
            return Ok(rest.next().map(|character| character as usize));
        }
        let digits: String = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)).collect();
        Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
    }

    fn converted(&mut self, directive: char, count: Option<usize>, term: Cell) -> Result<String> {
        let decimals = count.unwrap_or(DEFAULT_DECIMALS).min(MAX_DECIMALS);
        Ok(match directive {
            'w' => self.printed(term, Options::WRITE)?,
            'p' | 'q' => self.printed(term, Options::QUOTED)?,
            'k' => self.canonical(term)?,
            'a' => self.atomic_text(term)?,
            's' => self.text_of(term)?,
            'c' => self.character(term)?.to_string().repeat(count.unwrap_or(1)),
            'i' => String::new(),
            _ => match (directive, self.evaluate(term)?) {
                ('d' | 'D', Number::Integer(value)) => {
                    decimal(value, count.unwrap_or(0), directive == 'D')
                }
                ('r' | 'R', Number::Integer(value)) => {
                    let radix = count.filter(|radix| (2..=36).contains(radix));
                    let text = in_radix(
                        value,
                        radix.ok_or_else(|| mistake("the radix is from 2 to 36"))? as u64,
                    );
                    if directive == 'R' { text.to_uppercase() } else { text }
                }
                ('f', Number::Integer(value)) if decimals > 0 => {
                    format!("{value}.{}", "0".repeat(decimals))
                }
                ('f', Number::Integer(value)) => value.to_string(),
                ('f', Number::Float(value)) => format!("{value:.decimals$}"),
                ('e', number) => with_exponent(number.float(), decimals),
                ('g', number) => shortest(number.float(), decimals.max(1)),
                _ => return Err(self.expected("integer", term)),
            },
        })
    }
}

/// An integer, with a point before its last `decimals` digits.
fn decimal(value: i64, decimals: usize, is_grouped: bool) -> String {
    let digits = value.unsigned_abs().to_string();
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = String::from(if value < 0 { "-" } else { "" });
    for (index, digit) in whole.char_indices() {
        text.extend((is_grouped && index > 0 && (whole.len() - index) % 3 == 0).then_some(','));
        text.push(digit);
    }
    if fraction.is_empty() { text } else { format!("{text}.{fraction}") }
}

fn in_radix(value: i64, radix: u64) -> String {
    let quotients =
        std::iter::successors(Some(value.unsigned_abs()), |n| (*n >= radix).then(|| n / radix));
    let digits = quotients.filter_map(|n| char::from_digit((n % radix) as u32, radix as u32));
    digits.chain((value < 0).then_some('-')).collect::<Vec<_>>().into_iter().rev().collect()
}

fn digits_and_exponent(value: f64, decimals: usize) -> (String, i32) {
    let text = format!("{value:.decimals$e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (digits.into(), exponent.parse().unwrap_or(0))
}

/// As C's `%e`.
fn with_exponent(value: f64, decimals: usize) -> String {
    let (digits, exponent) = digits_and_exponent(value, decimals);
    format!("{digits}e{exponent:+03}")
}

/// As C's `%g`: this many digits, less the zeros at their end.
fn shortest(value: f64, digits: usize) -> String {
    let trimmed = |text: String| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_string(),
        false => text,
    };
    match digits_and_exponent(value, digits - 1) {
        (_, exponent) if (-4..digits as i32).contains(&exponent) => {
            trimmed(format!("{value:.*}", (digits as i32 - 1 - exponent) as usize))
        }
        (text, exponent) => format!("{}e{exponent:+03}", trimmed(text)),
    }
}
