//! Finds a table's separator and its header, which may lie below a title and empty rows.

use super::rows::{NO_SEPARATOR, Row, Rows, is_blank};
use crate::documents::records::{Wanted, position};

const SEPARATORS: [u8; 4] = *b"|;\t,";
/// How many lines that are not empty are tried.
const LINES_TRIED: usize = 32;

pub(super) struct Header {
    pub(super) separator: u8,
    pub(super) width: usize,
    pub(super) text_column: usize,
    pub(super) id_column: Option<usize>,
    /// The byte at which the records start.
    pub(super) end: usize,
}

/// A line, cut at the separator that gives it the most cells.
struct Candidate {
    start: usize,
    separator: u8,
    row: Row,
    follows_empty_row: bool,
}

impl Candidate {
    fn filled(&self) -> usize {
        self.row.filled().count()
    }

    /// Commas in a title or a sentence have a space after them, and do not count here.
    fn tight(&self) -> usize {
        self.row.filled().filter(|cell| !cell.starts_with(' ')).count()
    }

    fn header(&self, text_column: usize) -> Header {
        Header {
            separator: self.separator,
            width: self.row.cells.len(),
            text_column,
            id_column: position(&self.row.names(), "id").filter(|&id| id != text_column),
            end: self.start + self.row.length,
        }
    }
}

/// The header in the start of a table, or `None` if that is blank.
/// The error has the byte at which the header seems to be, and what is wrong with it.
pub(super) fn find(sample: &str, wanted: &Wanted) -> Result<Option<Header>, (usize, String)> {
    let lines = candidates(sample, wanted);
    // A record may have a cell that says `text` too, but a header is wider than a title.
    let stands_out = |index: usize, width: fn(&Candidate) -> usize| {
        lines[..index].iter().all(|above| width(above) < width(&lines[index]))
    };
    let may_be_header = |&(index, line): &(usize, &Candidate)| {
        line.follows_empty_row
            || stands_out(index, Candidate::filled)
            || stands_out(index, Candidate::tight)
            || lines[..=index].iter().all(|line| line.tight() <= 1) && line.filled() == 1
    };
    let named = lines.iter().enumerate().filter(may_be_header).filter_map(|(_, line)| {
        Some((line.filled() == 1, line.header(position(&line.row.names(), wanted.name())?)))
    });
    if let Some((_, header)) = named.min_by_key(|&(may_be_title, _)| may_be_title) {
        return Ok(Some(header));
    }
    let first = match &lines[..] {
        [] => return Ok(None),
        [title, next, ..] if next.tight() > title.tight() => next,
        [title, next, ..] if next.follows_empty_row && !is_sentence(&title.row) => next,
        [first, ..] => first,
    };
    if wanted.takes_the_only_field() && is_sentence(&first.row) && first.tight() <= 1 {
        let (width, text_column, id_column, end) = (1, 0, None, first.start);
        return Ok(Some(Header { separator: NO_SEPARATOR, width, text_column, id_column, end }));
    }
    let names = first.row.names();
    match names.iter().position(|name| !name.is_empty()) {
        Some(only) if wanted.takes_the_only_field() && first.filled() == 1 && only == 0 => {
            Ok(Some(first.header(only)))
        }
        _ => Err((first.start, wanted.missing("column", &names))),
    }
}

/// Whether a lone column has no header, so that this is its first record.
fn is_sentence(row: &Row) -> bool {
    let last = row.filled().last().map(|cell| cell.trim_end().trim_end_matches(['"', '”']));
    last.is_some_and(|cell| cell.ends_with(['.', '!', '?']))
}

fn candidates(sample: &str, wanted: &Wanted) -> Vec<Candidate> {
    let mut readers = SEPARATORS.map(Rows::new);
    let (mut found, mut start, mut follows_empty_row) = (Vec::new(), 0, false);
    while start < sample.len() && found.len() < LINES_TRIED {
        let rest = &sample[start..];
        let line = rest.split(['\n', '\r']).next().unwrap_or_default();
        let mut length = line.len();
        let is_mark = |c: char| c == '"' || SEPARATORS.map(char::from).contains(&c);
        let is_empty = line.chars().all(|c| is_blank(c) || is_mark(c));
        // Excel's `sep=;` names no column.
        if !is_empty && !line.starts_with("sep=") {
            let cuts = readers.iter_mut().map(|rows| {
                let row = rows.read(rest, true).filter(|row| row.is_sound);
                let is_sound = row.is_some();
                (is_sound, rows.separator, row.unwrap_or_else(|| rows.read_unquoted(line)))
            });
            let best = cuts.max_by_key(|(is_sound, _, row)| {
                (position(&row.names(), wanted.name()).is_some(), *is_sound, row.cells.len())
            });
            let Some((_, separator, row)) = best else { break };
            let separator = if row.cells.len() > 1 { separator } else { NO_SEPARATOR };
            length = row.length;
            found.push(Candidate { start, separator, row, follows_empty_row });
        }
        follows_empty_row = is_empty;
        start += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
    }
    found
}
