//! Reading the notation.

use std::ops::Range;

use crate::pattern::{MAX_VARIABLES, Node};
use crate::{Bindings, Features, MAX_DEPTH, MAX_SIZE, Pattern, Type, TypeError, Types};

/// A [`TypeError`] with the bytes of the text that caused it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct NotationError {
    /// What is wrong.
    pub cause: TypeError,
    /// Where, in bytes.
    pub span: Range<usize>,
}

type Result<T> = std::result::Result<T, NotationError>;

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '-' | '\'')
}

pub(crate) fn is_name(text: &str) -> bool {
    !matches!(text, "" | "_") && text.chars().all(in_name)
}

impl Types {
    /// Reads a text that is one type. `>` and `<` may stand for the arrows, which bind tighter
    /// than slashes. [`Reader`] also says where a mistake is.
    pub fn read(&mut self, text: &str) -> std::result::Result<Type, TypeError> {
        let mut reader = Reader::new(text);
        let read = reader.one_type(self).and_then(|read| reader.end().map(|()| read));
        read.map_err(|error| error.cause)
    }
}

/// A cursor that reads types, patterns and names from a line, skipping white space.
///
/// A variable keeps its meaning from one pattern of the line to the next.
#[derive(Debug, Clone)]
pub struct Reader<'a> {
    text: &'a str,
    /// The end of the last token.
    at: usize,
    variables: Vec<&'a str>,
    size: usize,
    has_pending: bool,
}

impl<'a> Reader<'a> {
    /// A cursor at the start of `text`.
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, variables: Vec::new(), size: 0, has_pending: false }
    }

    /// What is left, from the next token on.
    #[inline]
    pub fn rest(&self) -> &'a str {
        // Every start-up asks this many times for each token, and nearly all of those are ASCII.
        let rest = self.text[self.at..].trim_ascii_start();
        if rest.as_bytes().first().is_none_or(u8::is_ascii_graphic) {
            rest
        } else {
            rest.trim_start()
        }
    }

    /// Where the next token starts, in bytes.
    pub fn position(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    /// The bytes from `start` to the end of the last token read.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.at.max(start)
    }

    /// Reads `symbol` if it comes next.
    #[inline]
    pub fn eat(&mut self, symbol: &str) -> bool {
        let found = self.rest().starts_with(symbol);
        if found {
            self.at = self.position() + symbol.len();
        }
        found
    }

    /// Reads `keyword` if it is the whole of the next name.
    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.next_name() == keyword && self.eat(keyword)
    }

    /// Reads `symbol`, which must come next.
    pub fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Succeeds if nothing is left.
    pub fn end(&self) -> Result<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// An error at the next token, which is not `wanted`.
    pub fn expected(&self, wanted: &str) -> NotationError {
        let (start, rest) = (self.position(), self.rest());
        let length = self.next_name().len().max(rest.chars().next().map_or(0, char::len_utf8));
        let message = match &rest[..rest.floor_char_boundary(length.min(60))] {
            "" => format!("expected {wanted}, but the line ends"),
            found => format!("expected {wanted}, found `{found}`"),
        };
        NotationError { cause: TypeError::Syntax(message), span: start..start + length }
    }

    /// Reads a name. `wanted` says in an error what it was to be.
    pub fn name(&mut self, wanted: &str) -> Result<&'a str> {
        let name = self.next_name();
        if name.is_empty() {
            return Err(self.expected(wanted));
        }
        self.eat(name);
        Ok(name)
    }

    /// Reads the name of a declared feature.
    pub fn feature(&mut self, types: &Types) -> Result<Features> {
        let start = self.position();
        let name = self.name("a feature")?;
        types.feature(name).ok_or_else(|| self.fail(start, TypeError::UnknownFeature(name.into())))
    }

    /// Reads a type, and interns it.
    pub fn one_type(&mut self, types: &mut Types) -> Result<Type> {
        let start = self.position();
        let pattern = self.pattern(types)?;
        pattern.instantiate(types, Bindings::default()).map_err(|cause| self.fail(start, cause))
    }

    /// Reads a pattern. Every type is one.
    pub fn pattern(&mut self, types: &Types) -> Result<Pattern> {
        (self.size, self.has_pending) = (0, false);
        self.featured(types, 0)
    }

    fn next_name(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !in_name(c)).unwrap_or(rest.len())]
    }

    fn fail(&self, start: usize, cause: TypeError) -> NotationError {
        NotationError { cause, span: self.since(start) }
    }

    fn syntax(&self, start: usize, message: &str) -> NotationError {
        self.fail(start, TypeError::Syntax(message.into()))
    }

    fn featured(&mut self, types: &Types, depth: usize) -> Result<Pattern> {
        let mut pattern = self.slashes(types, depth)?;
        let start = self.position();
        if !self.eat("&") {
            return Ok(pattern);
        }
        self.expect("{")?;
        while !self.eat("}") {
            if self.rest().is_empty() {
                return Err(self.expected("`}`"));
            }
            let set = if self.eat("!") { &mut pattern.forbidden } else { &mut pattern.required };
            *set |= self.feature(types)?;
            self.eat(",");
        }
        if self.rest().starts_with(['/', '\\']) {
            return Err(self.fail(start, TypeError::InnerFeatures));
        }
        if pattern.required.intersects(pattern.forbidden) {
            return Err(self.syntax(start, "a feature is both required and forbidden"));
        }
        Ok(pattern)
    }

    fn slashes(&mut self, types: &Types, depth: usize) -> Result<Pattern> {
        let start = self.position();
        let first = self.operand(types, depth)?;
        if !self.rest().starts_with(['/', '\\']) {
            return Ok(first);
        }
        let mut node = self.bare(start, first)?;
        if self.rest().starts_with('\\') {
            node = self.argument(types, start, node)?;
            self.eat("\\");
            node = Node::Left(Box::new([node, self.part(types, depth)?]));
        }
        while self.eat("/") {
            let start = self.position();
            node = if self.eat("...") {
                if std::mem::replace(&mut self.has_pending, true) {
                    return Err(self.syntax(start, "a pattern may have only one `/...`"));
                }
                Node::Pending(Box::new(node))
            } else {
                let argument = self.part(types, depth)?;
                Node::Right(Box::new([node, self.argument(types, start, argument)?]))
            };
        }
        if self.eat("\\") {
            return Err(self.syntax(start, "this can be grouped in two ways; add brackets"));
        }
        Ok(plain(node))
    }

    fn argument(&self, types: &Types, start: usize, node: Node) -> Result<Node> {
        match node {
            Node::LeftModifier(_) | Node::RightModifier(_) => {}
            Node::Exact(id) if types.shape(id).is_modifier() => {}
            _ => return Ok(node),
        }
        Err(self.fail(start, TypeError::ModifierArgument))
    }

    fn part(&mut self, types: &Types, depth: usize) -> Result<Node> {
        let start = self.position();
        let operand = self.operand(types, depth)?;
        self.bare(start, operand)
    }

    fn bare(&self, start: usize, pattern: Pattern) -> Result<Node> {
        if (pattern.required | pattern.forbidden).is_empty() {
            return Ok(pattern.node);
        }
        Err(self.fail(start, TypeError::InnerFeatures))
    }

    fn operand(&mut self, types: &Types, depth: usize) -> Result<Pattern> {
        let start = self.position();
        self.size += 1;
        // Printing may bracket each operator, so the text can nest twice as deep as the type.
        if depth > 2 * MAX_DEPTH {
            return Err(self.fail(start, TypeError::TooDeep));
        }
        if self.size > 2 * MAX_SIZE {
            return Err(self.fail(start, TypeError::TooLarge));
        }
        if self.eat("(") {
            let inner = self.featured(types, depth + 1)?;
            return self.expect(")").map(|()| inner);
        }
        if self.eat("→") || self.eat(">") {
            return Ok(plain(Node::LeftModifier(Box::new(self.part(types, depth + 1)?))));
        }
        if self.eat("←") || self.eat("<") {
            return Ok(plain(Node::RightModifier(Box::new(self.part(types, depth + 1)?))));
        }
        if self.eat("?") {
            return self.variable(start);
        }
        match self.name("a type")? {
            "_" => Ok(plain(Node::Any)),
            name => match types.named(name) {
                Some(named) => {
                    Ok(Pattern { required: named.features, ..plain(Node::Exact(named.basic)) })
                }
                None => Err(self.fail(start, TypeError::UnknownType(name.into()))),
            },
        }
    }

    fn variable(&mut self, start: usize) -> Result<Pattern> {
        let name = self.name("the name of a variable")?;
        let slot = self.variables.iter().position(|&known| known == name).unwrap_or_else(|| {
            self.variables.push(name);
            self.variables.len() - 1
        });
        if slot >= MAX_VARIABLES {
            let message = format!("more than the limit of {MAX_VARIABLES} variables in a line");
            return Err(self.syntax(start, &message));
        }
        Ok(plain(Node::Variable(slot)))
    }
}

fn plain(node: Node) -> Pattern {
    Pattern { node, required: Features::empty(), forbidden: Features::empty() }
}
