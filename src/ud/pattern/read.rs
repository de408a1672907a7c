//! Reads a pattern, by recursive descent.
//!
//! ```text
//! node        = other conditions?
//! other       = test ("=" name)? | "(" node ")"
//! test        = "!"? ("{" attributes "}" | "[" test (("|" | "&") test)* "]")
//! conditions  = condition ("&"? condition)* ("|" conditions)?
//! condition   = "!"? (operator value? other | "[" conditions "]")
//! ```

use std::fmt::Display;
use std::ops::Range;

use regex_lite::RegexBuilder;

use super::{Attribute, Condition, Kind, Node, Operator, Pattern, PatternError, Test, Value};
use crate::GrammarError;
use crate::ud::labels::{Upos, relation_of};

/// Pairs of any kind. The reader and the search recurse, and this bounds how deep.
const MAX_BRACKETS: usize = 200;
/// Of a compiled regular expression.
const MAX_REGEX_BYTES: usize = 1 << 20;

const OPERATORS: [(&str, Operator); 5] = [
    (">>", Operator::Descendant),
    ("<<", Operator::Ancestor),
    (">", Operator::Child),
    ("<", Operator::Parent),
    (".", Operator::Next),
];

const ATTRIBUTES: [(&str, Attribute); 5] = [
    ("word", Attribute::Word),
    ("lemma", Attribute::Lemma),
    ("upos", Attribute::Upos),
    ("xpos", Attribute::Xpos),
    ("type", Attribute::Type),
];

type Result<T> = std::result::Result<T, PatternError>;

pub(super) fn read(source: &str) -> Result<Pattern> {
    let mut reader = Reader { source, ..Reader::default() };
    let first = reader.node()?;
    if !reader.rest().is_empty() {
        return Err(reader.expected("one of `>`, `<`, `>>`, `<<` and `.`, or the pattern's end"));
    }
    let Reader { names, foreign_labels, .. } = reader;
    Ok(Pattern { source: source.into(), first, names, foreign_labels })
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    at: usize,
    names: Vec<String>,
    foreign_labels: Vec<String>,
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
        let name = if self.eat("=") { Some(self.name()?) } else { None };
        Ok(Node { test, name, conditions: Vec::new() })
    }

    fn name(&mut self) -> Result<usize> {
        let (name, place) = self.take(|c| c.is_alphanumeric() || c == '_');
        if name.is_empty() {
            return Err(self.expected("a name after `=`"));
        }
        self.mentions += 1;
        if let Some(index) = self.names.iter().position(|known| known == name) {
            return Ok(index);
        }
        if self.negated {
            return Err(self.error(place, "a word that must be absent cannot be given a new name"));
        }
        self.names.push(name.into());
        Ok(self.names.len() - 1)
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
        // A feature's name has a capital, but `Lemma` is surely a slip.
        let known = ATTRIBUTES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let attribute = match known {
            Some((known, attribute)) if known == name => attribute,
            None if name.starts_with(char::is_uppercase) => Attribute::Feature(name.into()),
            _ if name.is_empty() => return Err(self.expected("an attribute, as in `lemma:say`")),
            _ => {
                let message = format!(
                    "there is no attribute `{name}`; there are word, lemma, upos, xpos, type, \
                     and features such as Number"
                );
                return Err(self.error(place, message));
            }
        };
        if !self.eat(":") {
            return Err(self.expected("`:` and a value"));
        }
        let value = self.value(|c| !c.is_whitespace() && !":;{}".contains(c))?;
        if matches!(attribute, Attribute::Upos) {
            self.check_label(value.as_ref(), Upos::from_name);
        }
        Ok(Test::Has(attribute, value.ok_or_else(|| self.expected("a value or a /regex/"))?))
    }

    /// A foreign label is no error, since a treebank may have it.
    fn check_label<T>(&mut self, value: Option<&Value>, known: fn(&str) -> Option<T>) {
        if let Some(Value::Exactly(label)) = value
            && known(label).is_none()
            && !self.foreign_labels.contains(label)
        {
            self.foreign_labels.push(label.clone());
        }
    }

    fn value(&mut self, is_plain: fn(char) -> bool) -> Result<Option<Value>> {
        if self.rest().starts_with('/') {
            return self.regex().map(Some);
        }
        let (text, _) = self.take(is_plain);
        Ok((!text.is_empty()).then(|| Value::Exactly(text.into())))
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
            self.error(start..self.at, format_args!("bad regular expression: {error}"))
        })
    }

    fn at_condition(&mut self) -> bool {
        self.rest().starts_with(['>', '<', '.', '!', '['])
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
        Ok(condition)
    }

    fn link(&mut self) -> Result<Kind> {
        let operator = OPERATORS.into_iter().find(|(sign, _)| self.eat(sign));
        let (_, operator) =
            operator.ok_or_else(|| self.expected("one of `>`, `<`, `>>`, `<<` and `.`"))?;
        let relation = match operator {
            Operator::Next => None,
            _ => self.value(|c| c.is_alphanumeric() || c == ':' || c == '_')?,
        };
        self.check_label(relation.as_ref(), relation_of);
        Ok(Kind::Link { operator, relation, other: self.other()? })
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
