//! Text to tokens.

use std::borrow::Cow;
use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::error::{Error, Result};
use crate::term::Number;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Token<'a> {
    Name(&'a str),
    Quoted(Cow<'a, str>),
    Variable(&'a str),
    /// Without its sign.
    Integer(u64),
    Float(f64),
    String(Cow<'a, str>),
    Codes(Cow<'a, str>),
    /// One of `( ) [ ] { } , |`.
    Mark(char),
    FullStop,
    End,
}

impl Token<'_> {
    /// The number that the token is, if it is one and fits in 64 bits with this sign.
    pub(super) fn number(&self, sign: i8) -> Option<Number> {
        match *self {
            Self::Integer(value) => {
                (i128::from(value) * i128::from(sign)).try_into().ok().map(Number::Integer)
            }
            Self::Float(value) => Some(Number::Float(value * f64::from(sign))),
            _ => None,
        }
    }
}

/// The number that the whole of `text` spells. It is an error if that number is too large.
pub(crate) fn read_number(text: &str) -> Result<Option<Number>> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !digits.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok(None);
    }
    let mut lexer = Lexer::new(digits);
    let token = lexer.number();
    if lexer.peek().is_some() || token.is_err() && digits.starts_with("0'") {
        return Ok(None);
    }
    let number = token?.number(if text.starts_with('-') { -1 } else { 1 });
    number.map(Some).ok_or_else(|| integer_too_large(0..text.len()))
}

pub(crate) fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase() && is_xid_start(c)
}

pub(crate) fn starts_name(c: char) -> bool {
    is_xid_start(c) && !c.is_uppercase()
}

pub(crate) fn continues_name(c: char) -> bool {
    is_xid_continue(c)
}

pub(crate) fn is_symbolic(c: char) -> bool {
    if c.is_ascii() {
        "+-*/\\^<>=~:.?@#&$".contains(c)
    } else {
        !(is_xid_start(c) || is_layout(c) || c.is_control())
    }
}

fn is_layout(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

#[derive(Debug, Clone)]
pub(crate) struct Lexer<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        // A script's first line is not Prolog.
        let at = if source.starts_with("#!") { source.find('\n').unwrap_or(0) } else { 0 };
        Self { source, at }
    }

    pub(super) fn source(&self) -> &'a str {
        self.source
    }

    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// The character straight after the last token.
    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn skip_layout(&mut self) -> Result<()> {
        loop {
            self.take_while(is_layout);
            if self.eat("%") {
                self.take_while(|c| c != '\n' && c != '\r');
            } else if self.eat("/*") {
                let unclosed = || Error::in_file(self.at - 2..self.at, "this comment has no `*/`");
                self.at += self.rest().find("*/").ok_or_else(unclosed)? + 2;
            } else {
                return Ok(());
            }
        }
    }

    pub(crate) fn token(&mut self) -> Result<(Token<'a>, Range<usize>)> {
        self.skip_layout()?;
        let start = self.at;
        let Some(c) = self.peek() else { return Ok((Token::End, start..start)) };
        let token = match c {
            '0'..='9' => self.number()?,
            '\'' => Token::Quoted(self.quoted(c)?),
            '"' => Token::String(self.quoted(c)?),
            '`' => Token::Codes(self.quoted(c)?),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' => {
                self.bump();
                Token::Mark(c)
            }
            '!' | ';' => {
                self.bump();
                Token::Name(&self.source[start..self.at])
            }
            _ if starts_variable(c) => Token::Variable(self.take_while(continues_name)),
            _ if starts_name(c) => Token::Name(self.take_while(continues_name)),
            _ if is_symbolic(c) => match self.take_while(is_symbolic) {
                "." if self.peek().is_none_or(|c| is_layout(c) || c == '%') => Token::FullStop,
                name => Token::Name(name),
            },
            _ => {
                let message = format!("unexpected character U+{:04X}", u32::from(c));
                return Err(Error::in_file(start..start + c.len_utf8(), message));
            }
        };
        Ok((token, start..self.at))
    }

    fn number(&mut self) -> Result<Token<'a>> {
        let start = self.at;
        if self.eat("0'") {
            let code = match self.bump() {
                Some('\\') => self.escape()?,
                Some('\'') => {
                    self.eat("'");
                    Some('\'')
                }
                other => other,
            };
            let missing = || Error::in_file(start..self.at, "a character must follow `0'`");
            return code.map(|c| Token::Integer(c.into())).ok_or_else(missing);
        }
        let digits = self.take_while(|c| c.is_ascii_digit());
        let radix = match (digits, self.peek()) {
            ("0", Some('x')) => Some(16),
            ("0", Some('o')) => Some(8),
            ("0", Some('b')) => Some(2),
            (_, Some('\'')) => digits.parse().ok().filter(|radix| (2..=36).contains(radix)),
            _ => None,
        };
        let integer = match radix {
            Some(radix) if self.rest()[1..].starts_with(|c: char| c.is_digit(radix)) => {
                self.bump();
                u64::from_str_radix(self.take_while(|c| c.is_digit(radix)), radix)
            }
            _ if self.digits_after(&["."])
                | self.digits_after(&["e", "E", "e+", "E+", "e-", "E-"]) =>
            {
                let value =
                    self.source[start..self.at].parse().ok().filter(|v: &f64| v.is_finite());
                let too_large = || Error::in_file(start..self.at, "this number is too large");
                return value.map(Token::Float).ok_or_else(too_large);
            }
            _ => {
                while self.digits_after(&["_"]) {}
                self.source[start..self.at].replace('_', "").parse()
            }
        };
        integer.map(Token::Integer).map_err(|_| integer_too_large(start..self.at))
    }

    /// Takes one of `marks` and the digits after it, if there are any.
    fn digits_after(&mut self, marks: &[&str]) -> bool {
        let rest = self.rest();
        let leads = |mark: &&&str| {
            rest.strip_prefix(**mark).is_some_and(|r| r.starts_with(|c: char| c.is_ascii_digit()))
        };
        let Some(mark) = marks.iter().find(leads) else { return false };
        self.at += mark.len();
        self.take_while(|c| c.is_ascii_digit());
        true
    }

    fn quoted(&mut self, quote: char) -> Result<Cow<'a, str>> {
        let start = self.at;
        self.bump();
        let plain = |c| c != quote && c != '\\';
        let mut text = Cow::Borrowed(self.take_while(plain));
        loop {
            match self.bump() {
                Some('\\') => text.to_mut().extend(self.escape()?),
                Some(c) if c == quote && self.peek() != Some(quote) => return Ok(text),
                Some(c) if c == quote => text.to_mut().extend(self.bump()),
                _ => {
                    let message = format!("this {quote} is not closed");
                    return Err(Error::in_file(start..start + 1, message));
                }
            }
            text.to_mut().push_str(self.take_while(plain));
        }
    }

    /// What follows a backslash. A line end or a `c` stands for nothing, and skips blanks.
    fn escape(&mut self) -> Result<Option<char>> {
        let start = self.at - 1;
        let code = match self.peek() {
            Some(c @ ('x' | '0'..='7')) => {
                let radix = if self.eat("x") && c == 'x' { 16 } else { 8 };
                let digits = self.take_while(|c| c.is_digit(radix));
                self.eat("\\");
                u32::from_str_radix(digits, radix).ok()
            }
            _ => match self.bump() {
                Some(c @ ('\n' | '\r' | 'c')) => {
                    if c == '\r' {
                        self.eat("\n");
                    }
                    self.take_while(|next| is_layout(next) && (c == 'c' || next != '\n'));
                    return Ok(None);
                }
                Some('u') => self.hexadecimal(4),
                Some('U') => self.hexadecimal(8),
                Some(c @ ('\\' | '\'' | '"' | '`')) => Some(c.into()),
                Some('e') => Some(27),
                Some('s') => Some(32),
                c => c.and_then(|c| LETTER_ESCAPES.find(c)).map(|at| 7 + at as u32),
            },
        };
        let unknown = || Error::in_file(start..self.at, "this escape names no character");
        code.and_then(char::from_u32).map(Some).ok_or_else(unknown)
    }

    fn hexadecimal(&mut self, length: usize) -> Option<u32> {
        let digits =
            self.rest().get(..length).filter(|d| d.bytes().all(|b| b.is_ascii_hexdigit()))?;
        self.at += length;
        u32::from_str_radix(digits, 16).ok()
    }
}

/// The letters of the escapes for the codes 7 to 13.
pub(super) const LETTER_ESCAPES: &str = "abtnvfr";

pub(super) fn integer_too_large(span: Range<usize>) -> Error {
    Error::in_file(span, "this integer does not fit in 64 bits")
}
