//! Cuts one row of CSV into its cells.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::documents::records::MAX_FIELDS;

/// The separator of a table with one column. No text has it.
pub(super) const NO_SEPARATOR: u8 = 0;

/// DOS programs end a file with Ctrl-Z.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\x1a'
}

pub(super) struct Row {
    /// One more than the limit, at most.
    pub(super) cells: Vec<String>,
    /// In bytes, without the line end.
    pub(super) length: usize,
    /// Each quote that opens a cell is closed at the cell's end.
    pub(super) is_sound: bool,
}

impl Row {
    pub(super) fn names(&self) -> Vec<&str> {
        self.cells.iter().map(|cell| cell.trim()).collect()
    }

    /// The cells that are not blank.
    pub(super) fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.chars().all(is_blank))
    }
}

pub(super) struct Rows {
    pub(super) separator: u8,
    reader: Reader,
    cell: Vec<u8>,
}

impl Rows {
    pub(super) fn new(separator: u8) -> Self {
        Self {
            separator,
            reader: ReaderBuilder::new().delimiter(separator).build(),
            cell: Vec::new(),
        }
    }

    /// The row that starts `text`, unless more text is needed to tell. `text` starts with no line end.
    pub(super) fn read(&mut self, text: &str, is_last: bool) -> Option<Row> {
        self.reader.reset();
        self.cell.resize(self.cell.len().max(text.len() + 1), 0);
        let mut row = Row { cells: Vec::new(), length: 0, is_sound: true };
        loop {
            let rest = &text[row.length..];
            // People type a space after a comma.
            let trimmed = rest.trim_start_matches([' ', '\u{feff}']);
            let input = if trimmed.starts_with('"') { trimmed } else { rest };
            let (result, read, written) = self.reader.read_field(input.as_bytes(), &mut self.cell);
            let (length, is_end) = match result {
                _ if input.is_empty() && !is_last => return None,
                ReadFieldResult::Field { record_end } if read > 0 => (read - 1, record_end),
                _ if is_last => (input.len(), true),
                _ => return None,
            };
            let cell = String::from_utf8_lossy(&self.cell[..written]);
            if input.starts_with('"') {
                let quotes = |text: &str| text.matches('"').count();
                let source = input[..length].trim_end_matches(' ');
                row.is_sound &= source.ends_with('"') && quotes(source) == 2 + 2 * quotes(&cell);
            }
            if row.cells.len() <= MAX_FIELDS {
                row.cells.push(cell.into());
            }
            row.length += rest.len() - input.len() + length;
            if is_end {
                return Some(row);
            }
            row.length += 1;
        }
    }

    /// The cells of a line in which quotes mean nothing.
    pub(super) fn read_unquoted(&self, line: &str) -> Row {
        let cells = line.split(char::from(self.separator)).take(MAX_FIELDS + 1);
        Row { cells: cells.map(str::to_owned).collect(), length: line.len(), is_sound: true }
    }
}
