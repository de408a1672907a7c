//! CSV and its kin, as spreadsheets save them: one column is the text.

mod header;
mod rows;

use std::collections::VecDeque;

use super::pending::Pending;
use super::records::{Entry, MAX_FIELDS, Records, Wanted, position, too_many_fields};
use super::{MAX_HELD_BYTES, too_long};
use crate::text::error::ReadError;
use crate::ud::sentence::Record;
use header::Header;
use rows::{NO_SEPARATOR, Row, Rows};

/// The header must lie within this many bytes.
const SAMPLE_BYTES: usize = 64 << 10;
const BAD_QUOTE: &str = "a quote opens a cell and is not closed at the cell's end";

pub(crate) struct Table {
    pending: Pending,
    wanted: Wanted,
    keep: Vec<String>,
    /// The column of each of those, once the header is known.
    kept_columns: Vec<usize>,
    layout: Option<(Header, Rows)>,
    records: usize,
    /// How much must be pending before an unfinished row is tried again, to keep the time linear.
    needed: usize,
    /// How many pending bytes a bad quote swallowed. Each of their lines is a row by itself.
    suspect: usize,
    in_long_line: bool,
    has_had_short_row: bool,
    ready: VecDeque<Entry>,
}

impl Records for Table {
    fn push(&mut self, piece: Option<&str>) {
        self.pending.push(piece);
    }

    fn next_entry(&mut self) -> Result<Option<Entry>, ReadError> {
        self.find_header()?;
        while self.ready.is_empty()
            && let Some((line, row)) = self.next_row()
        {
            if row.as_ref().is_ok_and(|row| row.filled().next().is_none()) {
                continue;
            }
            self.records += 1;
            let entry = row.and_then(|row| self.record(line, row)).unwrap_or_else(|cause| {
                Entry::Fault(ReadError::malformed(
                    line,
                    format!("record {}: {cause}", self.records),
                ))
            });
            self.ready.push_back(entry);
        }
        Ok(self.ready.pop_front())
    }
}

impl Table {
    pub(crate) fn new(column: Option<String>, keep: Vec<String>) -> Self {
        let (pending, layout, records, needed, suspect, in_long_line) = Default::default();
        let (wanted, has_had_short_row, ready) = (Wanted(column), false, VecDeque::new());
        Self {
            pending,
            wanted,
            keep,
            kept_columns: Vec::new(),
            layout,
            records,
            needed,
            suspect,
            in_long_line,
            has_had_short_row,
            ready,
        }
    }

    fn find_header(&mut self) -> Result<(), ReadError> {
        while self.layout.is_none()
            && let Some((sample, _)) = self.pending.window(SAMPLE_BYTES)
            && !sample.is_empty()
        {
            match header::find(sample, &self.wanted) {
                Ok(Some(mut header)) => {
                    self.kept_columns = self.columns_to_keep(&header)?;
                    let mut done = 0;
                    for (start, doubt) in header.doubts.drain(..) {
                        self.pending.consume(start - std::mem::replace(&mut done, start));
                        self.ready.push_back(Entry::Doubt(self.pending.line(), doubt));
                    }
                    self.pending.consume(header.end - done);
                    let rows = Rows::new(header.separator);
                    self.layout = Some((header, rows));
                }
                Ok(None) => self.pending.consume(sample.len()),
                Err((start, cause)) => {
                    self.pending.consume(start);
                    return Err(ReadError::Field { line: self.pending.line(), cause });
                }
            }
        }
        Ok(())
    }

    fn columns_to_keep(&self, header: &Header) -> Result<Vec<usize>, ReadError> {
        let names: Vec<_> = header.names.iter().map(String::as_str).collect();
        let missing = |name: &String| {
            let cause = Wanted(Some(name.clone())).missing("column", &names);
            ReadError::malformed(self.pending.line(), format!("for --keep, {cause}"))
        };
        self.keep.iter().map(|name| position(&names, name).ok_or_else(|| missing(name))).collect()
    }

    fn consume(&mut self, length: usize) {
        self.pending.consume(length);
        self.suspect = self.suspect.saturating_sub(length);
    }

    /// Moves to the start of a row, past line ends and the rest of a line that was too long.
    fn skip_to_row(&mut self) {
        if self.in_long_line {
            let end = line_end(self.pending.text());
            self.in_long_line = end.is_none();
            self.consume(end.unwrap_or(self.pending.text().len()));
        }
        let text = self.pending.text();
        self.consume(text.len() - text.trim_start_matches(['\n', '\r']).len());
    }

    /// The next row that is complete, or what is wrong with it, and its line.
    fn next_row(&mut self) -> Option<(usize, Result<Row, String>)> {
        self.layout.as_ref()?;
        self.skip_to_row();
        let (text, has_ended) = (self.pending.text(), self.pending.has_ended);
        if text.is_empty() || text.len() < self.needed && !has_ended {
            return None;
        }
        let (header, rows) = self.layout.as_mut()?;
        let window = &text[..text.floor_char_boundary(MAX_HELD_BYTES)];
        let (first_line, is_last) = (line_end(window), has_ended && window.len() == text.len());
        let first_line = first_line.or(is_last.then_some(text.len())).map(|end| &text[..end]);
        let row = match first_line {
            Some(line) if self.suspect > 0 => rows.read(line, true),
            _ => rows.read(window, is_last),
        };
        if row.is_none() && window.len() == text.len() {
            self.needed =
                if text.len() > SAMPLE_BYTES { (2 * text.len()).min(MAX_HELD_BYTES) } else { 0 };
            return None;
        }
        let (length, result) = match (row, first_line) {
            (Some(row), _) if row.is_sound => (row.length, Ok(row)),
            (_, None) => {
                self.in_long_line = true;
                (window.len(), Err(too_long("a record")))
            }
            (row, Some(line)) => {
                // The last line may hold the opening quote of a sound row.
                let swallowed = &window[..row.as_ref().map_or(window.len(), |row| row.length)];
                self.suspect = self.suspect.max(swallowed.rfind(['\n', '\r']).unwrap_or(0));
                let result = match header.separator {
                    // Programs write tabs and plain lines with no regard to quotes.
                    b'\t' | NO_SEPARATOR => Ok(rows.read_unquoted(line)),
                    _ if row.is_none() => Err(format!("{BAD_QUOTE}, and {}", too_long("a record"))),
                    _ => Err(BAD_QUOTE.into()),
                };
                (line.len(), result)
            }
        };
        let line = self.pending.line();
        self.consume(length);
        self.needed = 0;
        Some((line, result))
    }

    fn record(&mut self, line: usize, mut row: Row) -> Result<Entry, String> {
        let Some((header, _)) = &self.layout else { unreachable!("rows follow a header") };
        let (count, width) = (row.cells.len(), header.width);
        if count > MAX_FIELDS {
            return Err(too_many_fields());
        }
        let spills = row.cells.iter().skip(width).any(|cell| !cell.trim().is_empty());
        if spills || count <= header.text_column {
            return Err(format!("expected {width} cells, as in the header, but found {count}"));
        }
        let mut doubt = |doubt| {
            self.ready.push_back(Entry::Doubt(line, format!("record {}: {doubt}", self.records)))
        };
        if count < width && !std::mem::replace(&mut self.has_had_short_row, true) {
            doubt(format!(
                "it has {count} of the header's {width} cells; in such rows the last are taken to be missing"
            ));
        }
        if row.cells.iter().any(|cell| holds_rows(cell, header.separator.into())) {
            doubt("a quoted cell has lines that look like rows; a quote may be stray".into());
        }
        let id = header.id_column.and_then(|column| row.cells.get(column)).map(|id| id.trim());
        let id = id.filter(|id| !id.is_empty()).map(str::to_owned);
        let cells = self
            .kept_columns
            .iter()
            .map(|&column| row.cells.get(column).cloned().unwrap_or_default());
        let kept = self.keep.iter().cloned().zip(cells).collect();
        let record = Record { number: self.records, id, id_is_number: false, kept };
        Ok(Entry::Record(record, row.cells.swap_remove(header.text_column)))
    }
}

/// Whether each later line of a cell starts like a row, as when a quote that was typed in one record
/// meets another in a later one. A comma with a space after it, or at a line's end, is that of prose.
fn holds_rows(cell: &str, separator: char) -> bool {
    let is_row = |line: &str| {
        line.split_once(separator).is_some_and(|(first, rest)| {
            !first.is_empty() && (separator == '\t' || !rest.is_empty() && !rest.starts_with(' '))
        })
    };
    let mut later = cell.split(['\n', '\r']).skip(1).filter(|line| !line.is_empty()).peekable();
    later.peek().is_some() && later.all(is_row)
}

fn line_end(text: &str) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', text.as_bytes())
}
