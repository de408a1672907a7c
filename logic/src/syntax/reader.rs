//! Tokens to terms: operator precedence, on a stack of its own so that nesting has no limit.

use std::ops::Range;

use ahash::{AHashMap, AHashSet};

use super::lexer::{Lexer, Token, integer_too_large};
use super::operators::{Dialect, Fixity, Quotes};
use crate::error::{Error, Place, Result};
use crate::term::{Cell, Constant, Functor, NIL, Number, Store, Symbol, atom};

/// A term that ends with a full stop.
#[derive(Debug, Clone)]
pub(crate) struct Sentence {
    pub(crate) term: Cell,
    pub(crate) span: Range<usize>,
    /// The goals of a directive that the reader did not carry out itself.
    pub(crate) directives: Option<Vec<Cell>>,
}

/// What the term being read may be.
#[derive(Clone, Copy)]
struct Context {
    priority: u16,
    /// Whether a comma or a bar ends it.
    is_argument: bool,
}

const ANY_TERM: Context = Context { priority: 1200, is_argument: false };
const ARGUMENT: Context = Context { priority: 1200, is_argument: true };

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
    store: &'a mut Store,
    dialect: &'a mut Dialect,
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

    pub(crate) fn file(mut self) -> Result<Vec<Sentence>> {
        let mut sentences = Vec::new();
        self.advance()?;
        while self.token != Token::End {
            let start = self.span.start;
            let term = self.term()?;
            if self.token != Token::FullStop {
                return Err(self.expected("an operator or a full stop"));
            }
            let span = start..self.span.end;
            let directives = self.obey(term).map_err(|e| e.at(Place::File(span.clone())))?;
            sentences.push(Sentence { term, span, directives });
            self.advance()?;
        }
        Ok(sentences)
    }

    /// A text that is one term. Its full stop is optional.
    pub(crate) fn only_term(mut self) -> Result<Cell> {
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

    fn obey(&mut self, term: Cell) -> Result<Option<Vec<Cell>>> {
        let directive = |name| self.store.arguments(term, name);
        let Some([goals]) = directive(atom::NECK).or(directive(atom::QUERY)) else {
            return Ok(None);
        };
        let mut others = Vec::new();
        for goal in self.store.chain(goals, atom::COMMA) {
            if !self.dialect.obey(self.store, goal)? {
                others.push(goal);
            }
        }
        Ok(Some(others))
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
        if self.token == Token::End {
            let end = self.previous.end;
            Error::in_file(end..end, format_args!("expected {what}, but the text ends here"))
        } else {
            Error::in_file(self.span.clone(), format_args!("expected {what}"))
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
        if self.is_closer() {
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
                Quotes::String => self.store.intern(Constant::String(text.into())).cell(),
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
            Token::Mark(_) => return Ok(self.wait(Waiting::Parentheses, ANY_TERM)),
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

    fn is_closer(&self) -> bool {
        matches!(
            self.token,
            Token::Mark(')' | ']' | '}' | ',' | '|') | Token::FullStop | Token::End
        )
    }

    fn number(&mut self, digits: &Token, sign: i8) -> Result<Cell> {
        let number = match *digits {
            Token::Integer(value) => {
                (i128::from(value) * i128::from(sign)).try_into().ok().map(Number::Integer)
            }
            Token::Float(value) => Some(Number::Float(value * f64::from(sign))),
            _ => None,
        };
        Ok(self.store.number(number.ok_or_else(|| integer_too_large(self.previous.clone()))?))
    }

    fn after_name(&mut self, name: Symbol, may_be_operator: bool) -> Result<Operand> {
        if self.touches() && self.eat('(')? {
            return Ok(self.wait(Waiting::Arguments(name, Vec::new()), ARGUMENT));
        }
        if let Some(operator) = self.dialect.operator(name, Fixity::Prefix)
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
        let Token::Name(name) = self.token else { return !self.is_closer() };
        let name = self.store.atom(name);
        let is = |fixity| self.dialect.operator(name, fixity).is_some();
        !is(Fixity::Infix) || is(Fixity::Prefix) || self.lexer.peek() == Some('(')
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
        let [infix, postfix] = [Fixity::Infix, Fixity::Postfix].map(|fixity| {
            self.dialect.operator(name, fixity).filter(|o| o.priority <= self.context.priority)
        });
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
                let inner = Context { priority: either.right, ..self.context };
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
                self.braced(atom::BRACES, &[term], start)?
            }
            Waiting::Arguments(name, mut arguments) => {
                arguments.push(term);
                if arguments.len() < Functor::MAX_ARITY && self.eat(',')? {
                    return Ok(self.wait(Waiting::Arguments(name, arguments), ARGUMENT));
                }
                self.close(')', "`,` or `)`")?;
                self.braced(name, &arguments, self.previous.start)?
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

    /// A compound, or a partial term if it is braces around `name/value` pairs.
    fn braced(&mut self, name: Symbol, arguments: &[Cell], start: usize) -> Result<Cell> {
        let (atom::BRACES, &[inside]) = (name, arguments) else {
            return Ok(self.store.compound(name, arguments));
        };
        let members = self.store.chain(inside, atom::COMMA);
        let pair = |&member: &Cell| {
            self.store
                .arguments(member, atom::SLASH)
                .filter(|&[n, _]| self.store.as_atom(n).is_some())
        };
        let features: Vec<[Cell; 2]> = members.iter().filter_map(pair).collect();
        let mistake = |message: &str| Error::in_file(start..self.previous.end, message);
        let mut names = AHashSet::new();
        if features.is_empty() {
            Ok(self.store.compound(name, arguments))
        } else if features.len() < members.len() {
            Err(mistake("each member of a partial term must be name/value")
                .with_hint("a value with an operator in it needs parentheses, as in sem/(a+b)"))
        } else if let Some([twice, _]) = features.iter().find(|[name, _]| !names.insert(*name)) {
            Err(mistake(&format!("this partial term names {} twice", self.store.quote(*twice))))
        } else {
            Ok(self.store.partial(features))
        }
    }
}
