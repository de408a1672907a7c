//! Mistakes in a source file, shown with the line underlined.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of a place, and of the place itself.
const CONTEXT: usize = 80;

/// A place in a source file, with enough of its line to show it.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Snippet {
    file: Option<String>,
    line: usize,
    column: usize,
    /// The text before, at and after the place.
    parts: [String; 3],
}

impl Snippet {
    /// The bytes `span` of `source`, as far as the end of their first line.
    fn new(source: &str, span: Range<usize>) -> Self {
        let (before, rest) = source.split_at(source.floor_char_boundary(span.start));
        let line = before.matches('\n').count() + before.matches('\r').count() + 1
            - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let before = before.trim_start_matches('\u{feff}');
        let rest = rest.split(['\n', '\r']).next().unwrap_or_default();
        let (place, after) = rest.split_at(rest.floor_char_boundary(span.len()));
        let column = before.chars().count() + 1;
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((at, _)) => format!("…{}", &before[at..]),
            None => before.into(),
        };
        let parts = [before, abridged(place), abridged(after)];
        let printable = |c: char| match c {
            '\t' => ' ',
            _ if c.is_control() => '\u{fffd}',
            _ => c,
        };
        Self { file: None, line, column, parts: parts.map(|p| p.chars().map(printable).collect()) }
    }
}

/// `text`, cut short if it is too long for a message.
fn abridged(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text.into(),
    }
}

impl fmt::Display for Snippet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, line, column, parts: [before, place, after] } = self;
        let margin = " ".repeat(line.to_string().len());
        match file {
            Some(file) => writeln!(f, "{margin}--> {file}:{line}:{column}")?,
            None => writeln!(f, "{margin}--> line {line}, column {column}")?,
        }
        writeln!(f, "{margin} |\n{line} | {before}{place}{after}")?;
        write!(f, "{margin} | {}{}", " ".repeat(before.width()), "^".repeat(place.width().max(1)))
    }
}

/// A mistake in a grammar or a lexicon. It prints with its line underlined.
///
/// ```
/// let error = lexact::Grammar::read("primitive S\nstart S\nword go : VP").unwrap_err();
/// assert_eq!((error.line(), error.column()), (3, 11));
/// assert!(error.in_file("tiny.lag").to_string().contains("tiny.lag:3:11"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}\n{snippet}")]
pub struct GrammarError {
    message: String,
    snippet: Box<Snippet>,
}

impl GrammarError {
    /// A mistake at the bytes `span` of `source`.
    pub(crate) fn new(source: &str, span: Range<usize>, message: impl fmt::Display) -> Self {
        let mut message = message.to_string();
        // A name is quoted whole, and can be as long as the file.
        if let Some((at, _)) = message.char_indices().nth(4 * CONTEXT) {
            message.replace_range(at.., "…");
        }
        Self { message, snippet: Box::new(Snippet::new(source, span)) }
    }

    /// Names the file that the source came from.
    #[must_use]
    pub fn in_file(mut self, name: impl fmt::Display) -> Self {
        self.snippet.file = Some(name.to_string());
        self
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.snippet.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.snippet.column
    }
}
