//! CoNLL-U, the format of Universal Dependencies.
//!
//! Reading and then writing changes nothing that the specification allows.

mod blocks;
mod columns;
mod ids;
mod marks;
mod read;
mod rows;
mod write;

pub(crate) use blocks::{Block, Blocks};
pub(crate) use ids::Ids;
#[cfg(feature = "cli")]
pub(crate) use marks::MARK_KEYS;
pub(crate) use write::write;

use super::Context;
use crate::Sentence;
use crate::text::error::ReadError;

const TYPE_KEY: &str = "LagType=";
const PROBABILITY_KEY: &str = "LagProb=";
const CONFIDENCE_KEY: &str = "LagConf=";
const NO_SPACE: &str = "SpaceAfter=No";
/// Marks a sentence that did not reduce to one kernel.
const NOT_ACCEPTED: &str = "# lag_accepted = false";

/// Reads sentences in CoNLL-U or CoNLL-U Plus, keeping every column and comment.
///
/// A HEAD of `_` reads as 0. A word's `start` and `end` are those of its FORM in `text`.
///
/// ```
/// let text = "1\tNew York\t_\tPROPN\t_\t_\t2\tnsubj\t_\t_\n2\tsleeps\t_\tVERB\t_\t_\t0\troot\t_\t_\n";
/// let sentences = lexact::format::read_conllu(text)?;
/// assert_eq!(sentences[0].word(1).unwrap().form(), "New York");
/// # Ok::<(), lexact::format::ReadError>(())
/// ```
pub fn read_conllu(text: &str) -> Result<Vec<Sentence>, ReadError> {
    let (mut blocks, mut sentences) = (Blocks::default(), Vec::new());
    for piece in [Some(text), None] {
        blocks.push(piece);
        while let Some(block) = blocks.next_block()? {
            sentences.push(block.read()?);
        }
    }
    Ok(sentences)
}

/// Writes sentences as one file of CoNLL-U, in which no two have the same `sent_id`.
///
/// ```
/// let sentences = lexact::Parser::new().parse("Dogs bark. Cats purr.");
/// assert!(lexact::format::write_conllu(&sentences).contains("# sent_id = 2\n# text = Cats purr."));
/// ```
pub fn write_conllu<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> String {
    let (mut out, mut ids) = (String::new(), Ids::new(true));
    for sentence in sentences {
        let own = write(&mut out, sentence, Context::default());
        let rest = ids.complete(&out[own.clone()], 1);
        out.insert_str(own.end, rest);
    }
    out
}

/// The value of a comment of the form `# key = value`.
fn comment_value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    let rest = comment.strip_prefix('#')?.trim_start().strip_prefix(key)?;
    Some(rest.trim_start().strip_prefix('=')?.trim())
}

/// The language that a comment names.
fn language_in(comment: &str) -> Option<&str> {
    comment_value(comment, "language").or_else(|| comment_value(comment, "lang"))
}

fn says_no_space(misc: &str) -> bool {
    misc.len() >= NO_SPACE.len() && misc.split('|').any(|item| item == NO_SPACE)
}

/// Files joined with `cat` have byte-order marks inside, DOS editors end with Ctrl-Z, and lines
/// saved from a terminal may be coloured.
fn trim_line(line: &str) -> &str {
    if matches!(line.as_bytes().first(), Some(b'#' | b'0'..=b'9')) && !line.ends_with('m') {
        return line;
    }
    let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
    let mut line = line.trim_start_matches(['\u{feff}', '\x1a', ' ']);
    while let Some(code) = line.strip_prefix("\x1b[")
        && let Some(rest) = code.trim_start_matches(is_parameter).strip_prefix('m')
    {
        line = rest;
    }
    while let Some(code) = line.strip_suffix('m')
        && let Some(rest) = code.trim_end_matches(is_parameter).strip_suffix("\x1b[")
    {
        line = rest;
    }
    if line.trim_start().is_empty() { "" } else { line }
}
