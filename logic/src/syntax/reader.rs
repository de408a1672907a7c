//! Tokens to terms: operator precedence, on a stack of its own so that nesting has no limit.

use std::ops::Range;

use ahash::AHashMap;

use super::braces::compound;
use super::lexer::{Lexer, Token, integer_too_large};
use super::operators::{DECLARATION, DECLARATIONS, Dialect, Fixity, Quotes, VALUE};
use crate::error::{Error, Result};
use crate::term::{Cell, Functor, NIL, Store, Symbol, Tag, atom};

/// What the term being read may be.
#[derive(Clone, Copy)]
struct Context {
    priority: u16,
    /// Whether a comma or a bar ends it.
    is_argument: bool,
    /// Whether it is in the body of a grammar rule, and not in a list, braces or an argument there.
    is_in_body: bool,
}

const ANY_TERM: Context = Context { priority: 1200, is_argument: false, is_in_body: false };
const ARGUMENT: Context = Context { priority: 1200, is_argument: true, is_in_body: false };

/// What waits for the term being read.
enum Waiting {
    Prefix(Symbol, u16),
    Infix(Cell, Symbol, u16),
    Parentheses,
    /// With the offset of the opening brace.
    Braces(usize),
    Arguments(Symbol, Vec<Cell>),
    Items(Vec<Cell>),
    Tail(Vec<Cell>),
}

/// A term and its priority, or `None` when an operand must come next.
type Operand = Option<(Cell, u16)>;

pub(crate) struct Reader<'a> {
    pub(super) store: &'a mut Store,
    pub(super) dialect: &'a mut Dialect,
    lexer: Lexer<'a>,
    /// The next token.
    token: Token<'a>,
    span: Range<usize>,
    previous: Range<usize>,
    variables: AHashMap<&'a str, Cell>,
    context: Context,
    waiting: Vec<(Waiting, Context)>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: &'a str, store: &'a mut Store, dialect: &'a mut Dialect) -> Self {
        Self {
            store,
            dialect,
            lexer: Lexer::new(source),
            token: Token::End,
            span: 0..0,
            previous: 0..0,
            variables: AHashMap::new(),
            context: ANY_TERM,
            waiting: Vec::new(),
        }
    }

    /// The next term of a file and its place, with its full stop.
    pub(super) fn sentence(&mut self) -> Result<Option<(Cell, Range<usize>)>> {
        self.advance()?;
        if self.token == Token::End {
            return Ok(None);
        }
        let start = self.span.start;
        let term = self.term()?;
        if self.token != Token::FullStop {
            return Err(self.expected("an operator or a full stop"));
        }
        Ok(Some((term, start..self.span.end)))
    }

    /// The named variables of the last term, in order.
    pub(crate) fn names(&self) -> Vec<(String, Cell)> {
        let mut names: Vec<_> = self.variables.iter().map(|(&n, &v)| (n.into(), v)).collect();
        names.sort_unstable_by_key(|&(_, variable)| variable);
        names
    }

    /// A text that is one term. Its full stop is optional.
    pub(crate) fn only_term(&mut self) -> Result<Cell> {
        self.advance()?;
        let term = self.term()?;
        if self.token == Token::FullStop {
            self.advance()?;
            if self.token != Token::End {
                return Err(self.expected("nothing after the full stop"));
            }
        }
        if self.token == Token::End { Ok(term) } else { Err(self.expected("an operator")) }
    }

    fn advance(&mut self) -> Result<Token<'a>> {
        let (token, span) = self.lexer.token()?;
        self.previous = std::mem::replace(&mut self.span, span);
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn eat(&mut self, mark: char) -> Result<bool> {
        Ok(self.token == Token::Mark(mark) && self.advance().map(|_| true)?)
    }

    fn close(&mut self, mark: char, expected: &str) -> Result<()> {
        if self.eat(mark)? { Ok(()) } else { Err(self.expected(expected)) }
    }

    fn expected(&self, what: &str) -> Error {
        let (start, end) = (self.previous.start, self.previous.end);
        let previous = &self.lexer.source()[start..end];
        if previous.starts_with(['\'', '"', '`']) && previous.contains('\n') {
            let message = format!("this {} is not closed on its line", &previous[..1]);
            return Error::in_file(start..start + 1, message)
                .with_hint(format_args!("quoted text may span lines, but {what} must follow it"));
        }
        let error = Error::in_file(self.span.clone(), format_args!("expected {what}"));
        match self.token {
            Token::End => Error::in_file(end..end, format_args!("{error}, but the text ends here")),
            Token::Name("=>") => error.with_hint("rules with `=>` are not supported"),
            _ => error,
        }
    }

    fn wait(&mut self, waiting: Waiting, inner: Context) -> Operand {
        self.waiting.push((waiting, std::mem::replace(&mut self.context, inner)));
        None
    }

    fn term(&mut self) -> Result<Cell> {
        self.variables = AHashMap::new();
        let mut operand = None;
        loop {
            operand = match operand {
                None => self.primary()?,
                Some((term, priority)) => match self.operator_after(term, priority)? {
                    Some(operand) => operand,
                    None => match self.waiting.pop() {
                        Some((waiting, context)) => {
                            self.context = context;
                            self.resume(waiting, term)?
                        }
                        None => return Ok(term),
                    },
                },
            };
        }
    }

    fn primary(&mut self) -> Result<Operand> {
        if is_closer(&self.token) {
            return Err(self.expected("a term"));
        }
        let term = match self.advance()? {
            Token::Name("-") if self.touches() && self.is_number() => {
                let digits = self.advance()?;
                self.number(&digits, -1)?
            }
            Token::Name(name) => {
                let name = self.store.atom(name);
                return self.after_name(name, true);
            }
            Token::Quoted(name) => {
                let name = self.store.atom(&name);
                return self.after_name(name, false);
            }
            Token::Variable("_") => self.store.variable(),
            Token::Variable(name) => {
                *self.variables.entry(name).or_insert_with(|| self.store.variable())
            }
            Token::String(text) => match self.dialect.quotes {
                Quotes::String => self.store.string(&text),
                Quotes::Codes => self.store.codes(&text),
                Quotes::Characters => self.store.characters(&text),
                Quotes::Atom => self.store.atom(&text).cell(),
            },
            Token::Codes(text) => self.store.codes(&text),
            Token::Mark('[') if self.eat(']')? => NIL,
            Token::Mark('[') => return Ok(self.wait(Waiting::Items(Vec::new()), ARGUMENT)),
            Token::Mark('{') if self.eat('}')? => return self.after_name(atom::BRACES, false),
            Token::Mark('{') => {
                return Ok(self.wait(Waiting::Braces(self.previous.start), ANY_TERM));
            }
            Token::Mark(_) => {
                let inner = Context { is_in_body: self.context.is_in_body, ..ANY_TERM };
                return Ok(self.wait(Waiting::Parentheses, inner));
            }
            digits => self.number(&digits, 1)?,
        };
        Ok(Some((term, 0)))
    }

    fn touches(&self) -> bool {
        self.previous.end == self.span.start
    }

    fn is_number(&self) -> bool {
        matches!(self.token, Token::Integer(_) | Token::Float(_))
    }

    fn number(&mut self, digits: &Token, sign: i8) -> Result<Cell> {
        let number = digits.number(sign).ok_or_else(|| integer_too_large(self.previous.clone()))?;
        Ok(self.store.number(number))
    }

    fn after_name(&mut self, name: Symbol, may_be_operator: bool) -> Result<Operand> {
        if self.touches() && self.eat('(')? {
            let is_in_body = matches!(name, atom::PHRASE | atom::CONVERT | atom::SUBSET);
            let inner = Context { is_in_body, ..ARGUMENT };
            return Ok(self.wait(Waiting::Arguments(name, Vec::new()), inner));
        }
        let is_declaration =
            matches!(self.waiting[..], [(Waiting::Prefix(atom::NECK | atom::QUERY, _), _)])
                && DECLARATIONS.contains(&self.store.name(name));
        let declaration = is_declaration.then_some(DECLARATION);
        if let Some(operator) = self.dialect.operator(name, Fixity::Prefix).or(declaration)
            && may_be_operator
            && self.starts_operand()
        {
            // As in other Prologs, `X = \+ a` is let through.
            let allowed = self.context.priority;
            let inner = Context { priority: operator.right.min(allowed), ..self.context };
            return Ok(self.wait(Waiting::Prefix(name, operator.priority.min(allowed)), inner));
        }
        Ok(Some((name.cell(), 0)))
    }

    /// Whether the next token makes a prefix operator an operator, and not an atom.
    fn starts_operand(&mut self) -> bool {
        if !self.is_only_infix(&self.token.clone()) || self.lexer.peek() == Some('(') {
            return !is_closer(&self.token);
        }
        // A word that has no right operand is an atom, as in `\+ as, b`.
        let is_word =
            matches!(self.token, Token::Name(name) if name.starts_with(char::is_alphabetic));
        let next = self.lexer.clone().token();
        is_word && next.is_ok_and(|(next, _)| is_closer(&next) || self.is_only_infix(&next))
    }

    fn is_only_infix(&mut self, token: &Token) -> bool {
        let Token::Name(name) = token else { return false };
        let name = self.store.atom(name);
        let is = |fixity| self.dialect.operator(name, fixity).is_some();
        is(Fixity::Infix) && !is(Fixity::Prefix)
    }

    /// Whether a `!` after this term asks for one of its values.
    fn has_values(&self, term: Cell) -> bool {
        let is_value = self.store.arguments::<2>(term, atom::VALUE).is_some();
        (term.is_variable() || term.tag() == Tag::Partial || is_value)
            && !self.dialect.is_operator(atom::CUT)
    }

    /// Takes an infix or postfix operator, if one may follow `left` here.
    fn operator_after(&mut self, left: Cell, priority: u16) -> Result<Option<Operand>> {
        let name = match &self.token {
            Token::Name(name) => self.store.atom(name),
            Token::Quoted(name) if name != "," && name != "|" => self.store.atom(name),
            Token::Mark(',') if !self.context.is_argument => atom::COMMA,
            Token::Mark('|') if !self.context.is_argument => atom::BAR,
            _ => return Ok(None),
        };
        let (name, infix) = match name {
            atom::CUT if self.has_values(left) => (atom::VALUE, Some(VALUE)),
            _ => (name, self.dialect.infix(name, self.context.is_in_body)),
        };
        let [infix, postfix] = [infix, self.dialect.operator(name, Fixity::Postfix)]
            .map(|operator| operator.filter(|o| o.priority <= self.context.priority));
        let Some(either) = infix.or(postfix) else { return Ok(None) };
        if priority > either.left {
            let message = "this operator clashes with the one before it: add parentheses, or a missing full stop";
            return Err(Error::in_file(self.span.clone(), message));
        }
        self.advance()?;
        Ok(Some(match postfix {
            Some(operator) if infix.is_none() || !self.starts_operand() => {
                Some((self.store.compound(name, &[left]), operator.priority))
            }
            _ => {
                let is_in_body = self.context.is_in_body || name == atom::ARROW;
                let inner = Context { priority: either.right, is_in_body, ..self.context };
                self.wait(Waiting::Infix(left, name, either.priority), inner)
            }
        }))
    }

    fn resume(&mut self, waiting: Waiting, term: Cell) -> Result<Operand> {
        let whole = match waiting {
            Waiting::Prefix(name, priority) => {
                return Ok(Some((self.store.compound(name, &[term]), priority)));
            }
            Waiting::Infix(left, name, priority) => {
                return Ok(Some((self.store.compound(name, &[left, term]), priority)));
            }
            Waiting::Parentheses => self.close(')', "an operator or `)`").map(|()| term)?,
            Waiting::Braces(start) => {
                self.close('}', "an operator or `}`")?;
                compound(self.store, atom::BRACES, &[term], start..self.previous.end)?
            }
            Waiting::Arguments(name, mut arguments) => {
                arguments.push(term);
                if arguments.len() < Functor::MAX_ARITY && self.eat(',')? {
                    return Ok(self.wait(Waiting::Arguments(name, arguments), ARGUMENT));
                }
                self.close(')', "`,` or `)`")?;
                compound(self.store, name, &arguments, self.previous.clone())?
            }
            Waiting::Items(mut items) => {
                items.push(term);
                if self.eat(',')? {
                    return Ok(self.wait(Waiting::Items(items), ARGUMENT));
                } else if self.eat('|')? {
                    return Ok(self.wait(Waiting::Tail(items), ARGUMENT));
                }
                self.close(']', "`,`, `|` or `]`")?;
                self.store.list(&items, NIL)
            }
            Waiting::Tail(items) => {
                self.close(']', "`]`")?;
                self.store.list(&items, term)
            }
        };
        Ok(Some((whole, 0)))
    }
}

fn is_closer(token: &Token) -> bool {
    matches!(token, Token::Mark(')' | ']' | '}' | ',' | '|') | Token::FullStop | Token::End)
}
