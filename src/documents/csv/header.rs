//! Finds a table's separator and its header, which may lie below a title and empty rows.
//!
//! A row that could be a record is never passed over without a word.

use super::rows::{NO_SEPARATOR, Row, Rows, is_blank};
use crate::documents::records::{Wanted, position};
use crate::text::escape::quoted;

const SEPARATORS: [u8; 4] = *b"|;\t,";
/// How many lines that are not empty are tried.
const LINES_TRIED: usize = 32;

/// A byte of the table, and what there is to say about the row there.
pub(super) type Remark = (usize, String);

pub(super) struct Header {
    pub(super) separator: u8,
    pub(super) width: usize,
    pub(super) text_column: usize,
    pub(super) id_column: Option<usize>,
    /// None, if the file has no header.
    pub(super) names: Vec<String>,
    /// The byte at which the records start.
    pub(super) end: usize,
    /// How else the rows so far could have been read, in their order.
    pub(super) doubts: Vec<Remark>,
}

/// A line, cut at the separator that gives it the most cells.
struct Candidate<'a> {
    text: &'a str,
    start: usize,
    separator: u8,
    row: Row,
    follows_empty_row: bool,
}

impl Candidate<'_> {
    fn filled(&self) -> usize {
        self.row.filled().count()
    }

    /// Commas in a title or a sentence have a space after them, and do not count here.
    fn tight(&self) -> usize {
        self.row.filled().filter(|cell| !cell.starts_with(' ')).count()
    }

    fn is_sentence(&self) -> bool {
        self.row.filled().last().is_some_and(|cell| is_sentence(cell))
    }
}

fn is_sentence(cell: &str) -> bool {
    cell.trim_end().trim_end_matches(['"', '”']).ends_with(['.', '!', '?'])
}

/// The header in the start of a table, or `None` if that is blank.
/// The error is about the row that seems to be the header.
pub(super) fn find(sample: &str, wanted: &Wanted) -> Result<Option<Header>, Remark> {
    let lines = candidates(sample, wanted);
    let named = (0..lines.len()).filter(|&index| may_be_header(&lines, index));
    let named = named
        .filter_map(|index| Some((index, position(&lines[index].row.names(), wanted.name())?)));
    // A title may say `Text` too, but has no more cells than that.
    if let Some((index, column)) = named.min_by_key(|&(index, _)| lines[index].tight() <= 1) {
        return Ok(Some(header(&lines[..index], &lines[index], column)));
    }
    let index = match &lines[..] {
        [] => return Ok(None),
        [title, next, ..] if next.tight() > title.tight() => 1,
        [title, next, ..]
            if next.follows_empty_row && !title.is_sentence() && !next.is_sentence() =>
        {
            1
        }
        _ => 0,
    };
    let (line, names) = (&lines[index], lines[index].row.names());
    if !wanted.takes_the_only_field() {
        Err((line.start, wanted.missing("column", &names)))
    } else if line.is_sentence() && line.tight() <= 1 {
        let (width, text_column, id_column, end, doubts) = (1, 0, None, lines[0].start, Vec::new());
        Ok(Some(Header {
            separator: NO_SEPARATOR,
            width,
            text_column,
            id_column,
            names: Vec::new(),
            end,
            doubts,
        }))
    } else if line.filled() == 1 && !names[0].is_empty() && position(&names, "id").is_none() {
        let mut header = header(&lines[..index], line, 0);
        let doubt =
            format!("{} is taken for the column's name, and is not parsed", quoted(names[0]));
        header.doubts.push((line.start, doubt));
        Ok(Some(header))
    } else {
        Err((line.start, wanted.missing("column", &names)))
    }
}

/// A record may have a cell that says `text` too, but a header stands out from what is above it.
fn may_be_header(lines: &[Candidate], index: usize) -> bool {
    let (above, line) = (&lines[..index], &lines[index]);
    let is_set_off =
        line.follows_empty_row && !lines.get(index + 1).is_some_and(|next| next.follows_empty_row);
    let is_widest = above.iter().all(|other| other.filled() < line.filled());
    let is_lone =
        line.filled() == 1 && above.iter().all(|other| other.tight() <= 1 && !other.is_sentence());
    above.iter().all(|other| other.tight() < line.tight())
        || !line.is_sentence() && (is_set_off || is_widest || is_lone)
}

fn header(above: &[Candidate], line: &Candidate, text_column: usize) -> Header {
    let (names, mut rows, mut doubts) = (line.row.names(), Rows::new(line.separator), Vec::new());
    let may_be_record = |other: &&Candidate| {
        let is_title = other.tight() < line.tight() && (above.len() == 1 || line.follows_empty_row);
        let text =
            rows.read(other.text, true).and_then(|row| row.cells.into_iter().nth(text_column));
        text.is_some_and(|text| !text.trim().is_empty() && (!is_title || is_sentence(&text)))
    };
    if let Some(other) = above.iter().find(may_be_record) {
        let (from, to) = (quoted(other.text), quoted(line.text));
        doubts.push((
            other.start,
            format!(
                "{to} is taken for the header, so the rows above it, such as {from}, are not parsed"
            ),
        ));
    }
    let name = names[text_column];
    if names.iter().filter(|other| other.to_lowercase() == name.to_lowercase()).count() > 1 {
        let doubt = format!(
            "several columns are named {}; column {} is parsed",
            quoted(name),
            text_column + 1
        );
        doubts.push((line.start, doubt));
    }
    Header {
        separator: line.separator,
        width: names.len(),
        text_column,
        id_column: position(&names, "id").filter(|&id| id != text_column),
        names: names.iter().map(|&name| name.into()).collect(),
        end: line.start + line.row.length,
        doubts,
    }
}

fn candidates<'a>(sample: &'a str, wanted: &Wanted) -> Vec<Candidate<'a>> {
    let mut readers = SEPARATORS.map(Rows::new);
    let (mut found, mut start, mut follows_empty_row) = (Vec::new(), 0, false);
    while start < sample.len() && found.len() < LINES_TRIED {
        let rest = &sample[start..];
        let line = rest.split(['\n', '\r']).next().unwrap_or_default();
        let mut length = line.len();
        let is_mark = |c: char| is_blank(c) || c == '"' || SEPARATORS.map(char::from).contains(&c);
        let bare = line.trim_matches(is_mark);
        // Excel's `sep=;` names no column.
        if !matches!(bare, "" | "sep=") {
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
            found.push(Candidate {
                text: &rest[..length],
                start,
                separator,
                row,
                follows_empty_row,
            });
        }
        follows_empty_row = bare.is_empty();
        // Windows doubles the CR of text that is converted twice.
        let ending =
            ["\r\r\n", "\r\n"].into_iter().find(|ending| rest[length..].starts_with(ending));
        start += length + ending.map_or(1, str::len);
    }
    found
}
