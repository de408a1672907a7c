//! Reads a pattern, by recursive descent.
//!
//! ```text
//! pattern     = node (":" node)*
//! node        = other conditions?
//! other       = test ("=" name)? | "(" node ")"
//! test        = "!"? ("{" attributes "}" | "[" test (("|" | "&") test)* "]")
//! conditions  = condition ("&"? condition)* ("|" conditions)?
//! condition   = ("!" | "?")? (operator value? ("=" name)? other | "[" conditions "]")
//! ```

use std::collections::HashSet;
use std::fmt::Display;
use std::ops::Range;

use regex::RegexBuilder;

use super::attribute::{Attribute, Value, unquoted};
use super::links::Operator;
use super::{Condition, Kind, Link, Node, Pattern, PatternError, Test, doubts};
use crate::GrammarError;

/// Pairs of any kind. The reader and the search recurse, and this bounds how deep.
const MAX_BRACKETS: usize = 200;
/// Of a compiled regular expression.
const MAX_REGEX_BYTES: usize = 10 << 20;

const OPERATOR: &str = "an operator, such as `>`, `<`, `.` or `$++`";

type Result<T> = std::result::Result<T, PatternError>;

pub(super) fn read(source: &str) -> Result<Pattern> {
    let mut reader = Reader { source, ..Reader::default() };
    let mut first = reader.node()?;
    while reader.eat(":") {
        let (mentions, other) = (reader.mentions, reader.node()?);
        let kind =
            Kind::Link(Link { operator: Operator::ANYWHERE, relation: None, name: None, other });
        first.conditions.push(Condition { kind, has_names: reader.mentions > mentions });
    }
    if !reader.rest().is_empty() {
        return Err(reader.expected(format_args!("{OPERATOR}, or the pattern's end")));
    }
    let Reader { names, relation_names, mut doubts, asks_for_entities, .. } = reader;
    let mut seen = HashSet::new();
    doubts.retain(|doubt| seen.insert(doubt.clone()));
    Ok(Pattern {
        source: source.into(),
        first,
        names,
        relation_names,
        in_graph: false,
        asks_for_entities,
        doubts,
    })
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    at: usize,
    names: Vec<String>,
    relation_names: Vec<String>,
    doubts: Vec<String>,
    asks_for_entities: bool,
    /// How often any name has been written.
    mentions: usize,
    brackets: usize,
    negated: bool,
}

impl<'a> Reader<'a> {
    fn node(&mut self) -> Result<Node> {
        let mut node = self.other()?;
        if self.at_condition() {
            node.conditions.extend(self.conditions()?);
        }
        Ok(node)
    }

    fn other(&mut self) -> Result<Node> {
        if self.rest().starts_with('(') {
            return self.bracketed(")", Self::node);
        }
        let test = self.test()?;
        Ok(Node { test, name: self.name(|reader| &mut reader.names)?, conditions: Vec::new() })
    }

    /// Reads `=name`, if that is next, and gives its place in one of the lists of names.
    fn name(&mut self, list: fn(&mut Self) -> &mut Vec<String>) -> Result<Option<usize>> {
        if self.rest().starts_with("==") || !self.eat("=") {
            return Ok(None);
        }
        let (name, place) = self.take(|c| c.is_alphanumeric() || c == '_');
        if name.is_empty() {
            return Err(self.expected("a name after `=`"));
        }
        self.mentions += 1;
        if let Some(index) = list(self).iter().position(|known| known == name) {
            return Ok(Some(index));
        }
        if self.negated {
            return Err(self.error(place, "what must be absent cannot be given a new name"));
        }
        if self.names.iter().chain(&self.relation_names).any(|known| known == name) {
            return Err(self.error(place, "a word and a relation cannot have the same name"));
        }
        list(self).push(name.into());
        Ok(Some(list(self).len() - 1))
    }

    fn test(&mut self) -> Result<Test> {
        let negated = self.eat("!");
        let test = match self.rest().chars().next() {
            Some('{') => self.bracketed("}", Self::attributes)?,
            Some('[') => self.bracketed("]", |reader| {
                let all = |reader: &mut Self| reader.separated("&", Self::test).map(Test::All);
                reader.separated("|", all).map(Test::Any)
            })?,
            _ => return Err(self.expected("a word, such as `{}` or `{lemma:say}`")),
        };
        Ok(if negated { Test::Not(Box::new(test)) } else { test })
    }

    fn attributes(&mut self) -> Result<Test> {
        if self.rest().starts_with('}') {
            return Ok(Test::All(Vec::new()));
        }
        let tests = self.separated(";", Self::attribute)?;
        if self.rest().starts_with(':') {
            let message = "expected `;` between attributes; a value with a colon goes in /slashes/";
            return Err(self.error(self.at..self.at + 1, message));
        }
        if !self.rest().is_empty() && !self.rest().starts_with('}') {
            return Err(self.expected("`;` or `}`"));
        }
        Ok(Test::All(tests))
    }

    fn attribute(&mut self) -> Result<Test> {
        if self.eat("$") {
            return Ok(Test::IsRoot);
        }
        let (name, place) = self.take(|c| c.is_alphanumeric() || "_[]".contains(c));
        if name.is_empty() {
            return Err(self.expected("an attribute, as in `lemma:say`"));
        }
        let attribute = Attribute::named(name).map_err(|message| self.error(place, message))?;
        let negated = self.eat("!");
        if !self.eat(":") {
            return Err(self.expected("`:` and a value"));
        }
        let plain = (!self.rest().starts_with('/')).then(|| self.plain_value());
        let value = match plain {
            Some("") => return Err(self.expected("a value or a /regex/")),
            Some(text) => Value::plain(text),
            None => self.regex()?,
        };
        self.doubts.extend(doubts::of_attribute(&attribute, plain));
        self.asks_for_entities |= attribute == Attribute::Entity;
        let test = Test::Has(attribute, value);
        Ok(if negated { Test::Not(Box::new(test)) } else { test })
    }

    /// Quotes around the whole value let it have spaces and colons.
    fn plain_value(&mut self) -> &'a str {
        let rest = self.rest();
        let whole = rest[..rest.find([';', '{', '}']).unwrap_or(rest.len())].trim_end();
        if unquoted(whole) == whole {
            return self.take(|c| !c.is_whitespace() && !":;{}".contains(c)).0;
        }
        self.at += whole.len();
        whole
    }

    fn regex(&mut self) -> Result<Value> {
        let start = self.at;
        let mut escaped = false;
        let length = self.source[start + 1..].find(|c| {
            let ends = c == '/' && !escaped;
            escaped = c == '\\' && !escaped;
            ends
        });
        let length =
            length.ok_or_else(|| self.error(start..start + 1, "this `/` is never closed"))?;
        self.at = start + length + 2;
        let body = &self.source[start + 1..self.at - 1];
        let compile = |text: &str| RegexBuilder::new(text).size_limit(MAX_REGEX_BYTES).build();
        // Alone first, or `a)|(b` would escape the anchors.
        let whole = compile(body).and_then(|_| compile(&format!(r"\A(?:{body})\z")));
        whole.map(Value::Like).map_err(|error| {
            // Its own message draws the expression, and ends with the cause.
            let error = error.to_string();
            let cause = error.rsplit("error: ").next().unwrap_or(&error);
            self.error(start..self.at, format_args!("bad regular expression: {cause}"))
        })
    }

    fn at_condition(&mut self) -> bool {
        self.rest().starts_with(['>', '<', '.', '-', '$', '=', '!', '?', '['])
    }

    /// Conditions that must all hold.
    fn conditions(&mut self) -> Result<Vec<Condition>> {
        let mentions = self.mentions;
        let mut alternatives = self.separated("|", |reader| {
            let mut all = vec![reader.condition()?];
            while reader.eat("&") || reader.at_condition() {
                all.push(reader.condition()?);
            }
            Ok(all)
        })?;
        if alternatives.len() == 1 {
            return Ok(alternatives.swap_remove(0));
        }
        Ok(vec![Condition { kind: Kind::Any(alternatives), has_names: self.mentions > mentions }])
    }

    fn condition(&mut self) -> Result<Condition> {
        let (mentions, outer) = (self.mentions, self.negated);
        let negated = self.eat("!");
        let is_optional = !negated && self.eat("?");
        self.negated |= negated;
        let kind = if self.rest().starts_with('[') {
            Kind::Any(vec![self.bracketed("]", Self::conditions)?])
        } else {
            self.link()?
        };
        self.negated = outer;
        let condition = Condition { kind, has_names: self.mentions > mentions };
        if negated {
            return Ok(Condition { kind: Kind::Not(Box::new(condition)), has_names: false });
        }
        let has_names = condition.has_names;
        Ok(if is_optional {
            Condition { kind: Kind::Optional(Box::new(condition)), has_names }
        } else {
            condition
        })
    }

    fn link(&mut self) -> Result<Kind> {
        let operator = Operator::ALL.into_iter().find(|(sign, _)| self.eat(sign));
        let (_, operator) = operator.ok_or_else(|| self.expected(OPERATOR))?;
        let (mut relation, mut name) = (None, None);
        if operator.follows_arcs() {
            relation = self.relation()?;
            name = self.name(|reader| &mut reader.relation_names)?;
        }
        Ok(Kind::Link(Link { operator, relation, name, other: self.other()? }))
    }

    fn relation(&mut self) -> Result<Option<Value>> {
        if self.rest().starts_with('/') {
            return self.regex().map(Some);
        }
        let (text, _) = self.take(|c| c.is_alphanumeric() || ":_|".contains(c));
        self.doubts.extend(text.split_terminator('|').filter_map(doubts::of_relation));
        Ok((!text.is_empty()).then(|| Value::plain(text)))
    }

    /// Reads what is between the bracket at hand and `close`.
    fn bracketed<T>(&mut self, close: &str, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        let open = self.at..self.at + 1;
        (self.at, self.brackets) = (open.end, self.brackets + 1);
        if self.brackets > MAX_BRACKETS {
            let message = format!("a pattern may have at most {MAX_BRACKETS} pairs of brackets");
            return Err(self.error(open, message));
        }
        let inside = read(self)?;
        if self.eat(close) {
            Ok(inside)
        } else if self.rest().is_empty() {
            Err(self.error(open.clone(), format!("this `{}` is never closed", &self.source[open])))
        } else {
            Err(self.expected(format_args!("`{close}`")))
        }
    }

    fn separated<T>(&mut self, by: &str, read: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![read(self)?];
        while self.eat(by) {
            items.push(read(self)?);
        }
        Ok(items)
    }

    /// Passes any white space, and gives what is left.
    fn rest(&mut self) -> &'a str {
        let rest = self.source[self.at..].trim_start();
        self.at = self.source.len() - rest.len();
        rest
    }

    fn eat(&mut self, sign: &str) -> bool {
        let found = self.rest().starts_with(sign);
        self.at += if found { sign.len() } else { 0 };
        found
    }

    fn take(&mut self, wanted: fn(char) -> bool) -> (&'a str, Range<usize>) {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        (taken, self.at - taken.len()..self.at)
    }

    fn expected(&mut self, what: impl Display) -> PatternError {
        let (word, place) = self.take(char::is_alphanumeric);
        let next = self.source[place.start..].chars().next().map_or(0, char::len_utf8);
        self.error(place.start..place.start + word.len().max(next), format_args!("expected {what}"))
    }

    fn error(&self, place: Range<usize>, message: impl Display) -> PatternError {
        PatternError(GrammarError::new(self.source, place, message))
    }
}
