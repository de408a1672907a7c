//! Reading a grammar file, a line at a time.

mod rules;
mod words;

use std::fmt::Display;
use std::ops::Range;

use lexact_types::{NotationError, Pattern, Reader, Type};

use super::lexicon::Lexicon;
use super::rules::Rules;
use super::{GrammarError, Map, State};

/// The newest version of the file format. Every earlier one is read too.
const VERSION: u32 = 1;
const MAX_SOURCE_BYTES: usize = 64 << 20;
/// The most primitives and aliases.
const MAX_NAMES: usize = 4096;
/// The most patterns and lines that make up `g_r`, `g_m`, `f`, the roles and the start types.
const MAX_PATTERNS: usize = 4096;

type Handler = fn(&mut Declarations, &mut Reader<'_>) -> Result<()>;

/// Each keyword with the pass that reads it, so that a name can be used above its declaration.
const KEYWORDS: [(&str, usize, Handler); 16] = [
    ("version", 0, Declarations::version),
    ("primitive", 0, Declarations::primitive),
    ("feature", 0, Declarations::feature),
    ("type", 1, Declarations::alias),
    ("start", 2, Declarations::start),
    ("word", 2, Declarations::word),
    ("modify", 2, Declarations::modify),
    ("reduce", 2, Declarations::reduce),
    ("pass", 2, Declarations::pass),
    ("set", 2, Declarations::set),
    ("keep", 2, Declarations::keep),
    ("strength", 2, Declarations::strength),
    ("kernel", 2, Declarations::kernel),
    ("act", 2, Declarations::act),
    ("gap", 3, Declarations::gap),
    ("governs", 3, Declarations::governs),
];
const PASSES: usize = 4;

/// A mistake, with its bytes in the line.
struct Mistake(Range<usize>, String);

impl From<NotationError> for Mistake {
    fn from(error: NotationError) -> Self {
        Self(error.span, error.cause.to_string())
    }
}

type Result<T> = std::result::Result<T, Mistake>;

/// A mistake in what has been read since `start`.
fn mistake(line: &Reader<'_>, start: usize, message: impl Display) -> Mistake {
    Mistake(line.since(start), message.to_string())
}

/// What a file declares.
#[derive(Default)]
pub(super) struct Declarations {
    pub(super) rules: Rules,
    pub(super) lexicon: Lexicon,
    /// The distinct types of the entries and roles, in the order of their states.
    pub(super) lexical: Vec<Type>,
    states: Map<Type, State>,
    /// Where the line being read starts in the source.
    offset: usize,
    /// How many of each thing have been read, against the limits.
    names: usize,
    entries: usize,
    governed: usize,
    patterns: usize,
}

pub(super) fn read(source: &str) -> std::result::Result<Declarations, GrammarError> {
    if source.len() > MAX_SOURCE_BYTES {
        let message = format!("the grammar is larger than the limit of {MAX_SOURCE_BYTES} bytes");
        return Err(GrammarError::new(source, 0..0, message));
    }
    let mut file = Declarations::default();
    let mut read_line = |offset: usize, pass| {
        let rest = &source[offset..];
        let length = rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r'));
        let text = &rest[..length.unwrap_or(rest.len())];
        file.offset = offset;
        let later = file.line(text, pass).map_err(|Mistake(span, message)| {
            GrammarError::new(source, offset + span.start..offset + span.end, message)
        })?;
        Ok((offset + text.len() + 1, later))
    };
    // Where the lines of each later pass start.
    let mut waiting: [Vec<u32>; PASSES] = Default::default();
    let mut offset = source.len() - source.trim_start_matches('\u{feff}').len();
    while offset < source.len() {
        let (next, later) = read_line(offset, 0)?;
        later.inspect(|&pass| waiting[pass].push(offset as u32));
        offset = next;
    }
    for (pass, offsets) in waiting.iter().enumerate() {
        offsets.iter().try_for_each(|&offset| read_line(offset as usize, pass).map(drop))?;
    }
    let missing = match (file.rules.starts.is_empty(), file.lexicon.entries.is_empty()) {
        (true, _) => "the grammar has no start type; add a line such as `start S`",
        (_, true) => "the grammar has no words; add a line such as `word go : S`",
        _ => return Ok(file),
    };
    let end = source.trim_end().len();
    Err(GrammarError::new(source, end..end, missing))
}

fn at_end(line: &Reader<'_>) -> bool {
    line.rest().is_empty() || line.rest().starts_with('#')
}

/// Reads one item, and more until the line ends. Commas between them are optional.
fn each<'a>(
    line: &mut Reader<'a>,
    mut item: impl FnMut(&mut Reader<'a>, usize) -> Result<()>,
) -> Result<()> {
    loop {
        item(line, line.position())?;
        if !line.eat(",") && at_end(line) {
            return Ok(());
        }
    }
}

impl Declarations {
    /// Reads a line, or else gives the later pass that it belongs to.
    fn line(&mut self, text: &str, pass: usize) -> Result<Option<usize>> {
        let mut line = Reader::new(text);
        if at_end(&line) {
            return Ok(None);
        }
        let start = line.position();
        let keyword = line.name("a keyword such as `word`")?;
        let Some(&(_, its_pass, handler)) = KEYWORDS.iter().find(|known| known.0 == keyword) else {
            let known = KEYWORDS.map(|known| known.0).join(", ");
            let message = format!("unknown keyword `{keyword}`; the keywords are {known}");
            return Err(mistake(&line, start, message));
        };
        if its_pass != pass {
            return Ok(Some(its_pass));
        }
        handler(self, &mut line)?;
        if at_end(&line) { Ok(None) } else { Err(line.expected("the end of the line").into()) }
    }

    fn version(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let start = line.position();
        match line.name("a version number")?.parse() {
            Ok(1..=VERSION) => Ok(()),
            Ok(0) | Err(_) => Err(mistake(line, start, "a version is a whole number from 1")),
            Ok(newer) => {
                let message = format!(
                    "the file has format version {newer}, and this release reads up to {VERSION}"
                );
                Err(mistake(line, start, message))
            }
        }
    }

    fn new_name<'a>(&mut self, line: &mut Reader<'a>) -> Result<&'a str> {
        let start = line.position();
        let name = line.name("a name")?;
        self.names += 1;
        within(self.names, MAX_NAMES, "primitives and aliases", line.since(start))?;
        Ok(name)
    }

    fn primitive(&mut self, line: &mut Reader<'_>) -> Result<()> {
        each(line, |line, start| {
            let name = self.new_name(line)?;
            self.rules.types.declare_primitive(name).map(drop).map_err(|e| mistake(line, start, e))
        })
    }

    fn feature(&mut self, line: &mut Reader<'_>) -> Result<()> {
        each(line, |line, start| {
            let name = line.name("a name")?;
            self.rules.types.declare_feature(name).map(drop).map_err(|e| mistake(line, start, e))
        })
    }

    fn alias(&mut self, line: &mut Reader<'_>) -> Result<()> {
        let start = line.position();
        let name = self.new_name(line)?;
        let span = line.since(start);
        line.expect("=")?;
        let meaning = line.one_type(&mut self.rules.types)?;
        self.rules.types.declare_alias(name, meaning).map_err(|e| Mistake(span, e.to_string()))
    }

    fn count_pattern(&mut self, span: Range<usize>) -> Result<()> {
        self.patterns += 1;
        within(self.patterns, MAX_PATTERNS, "patterns and rules", span)
    }

    fn pattern(&mut self, line: &mut Reader<'_>) -> Result<Pattern> {
        let start = line.position();
        let pattern = line.pattern(&self.rules.types)?;
        self.count_pattern(line.since(start))?;
        Ok(pattern)
    }

    fn alternatives(&mut self, line: &mut Reader<'_>) -> Result<Vec<Pattern>> {
        let mut patterns = vec![self.pattern(line)?];
        while line.eat("|") {
            patterns.push(self.pattern(line)?);
        }
        Ok(patterns)
    }

    fn start(&mut self, line: &mut Reader<'_>) -> Result<()> {
        each(line, |line, _| self.alternatives(line).map(|found| self.rules.starts.extend(found)))
    }
}

fn within(count: usize, limit: usize, what: &str, span: Range<usize>) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Mistake(span, format!("more than the limit of {limit} {what}")))
}
