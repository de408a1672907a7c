//! One sentence as the rows of its CoNLL-U, so that a change leaves every other cell as it was.

mod cells;
mod enhanced;
pub(super) mod problems;
mod row;
mod sentences;
mod words;

use std::collections::HashMap;
use std::fmt;

use super::Outcome;
pub(super) use cells::says_checked;
pub(super) use row::{BLANK, Column, Fixed, Row};

/// A word, with the rows that move when it does.
#[derive(Clone, PartialEq, Eq)]
struct Slot {
    /// The multiword token that starts here, and how many words it has.
    token: Option<(Row, usize)>,
    word: Row,
    /// The empty nodes that follow.
    empty: Vec<Row>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Table {
    /// Each with its `#`.
    pub(super) comments: Vec<String>,
    /// The empty nodes before the first word.
    empty: Vec<Row>,
    slots: Vec<Slot>,
    line_end: &'static str,
}

impl Table {
    /// `text` is one sentence that the CoNLL-U reader accepts.
    pub(super) fn read(text: &str) -> Self {
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        let mut table =
            Self { comments: Vec::new(), empty: Vec::new(), slots: Vec::new(), line_end };
        let mut token = None;
        for line in text.split(['\n', '\r']).map(content).filter(|line| !line.trim().is_empty()) {
            if line.starts_with('#') {
                table.comments.push(line.into());
                continue;
            }
            let row = Row::read(line);
            if let Some((_, last)) = row.id.split_once('-') {
                let length = last.parse::<usize>().map_or(1, |last| last - table.len());
                token = Some((row, length));
            } else if row.id.contains('.') {
                table.slots.last_mut().map_or(&mut table.empty, |slot| &mut slot.empty).push(row);
            } else {
                table.slots.push(Slot { token: token.take(), word: row, empty: Vec::new() });
            }
        }
        table
    }

    pub(super) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &Row> {
        self.slots.iter().map(|slot| &slot.word)
    }

    pub(super) fn words_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        self.slots.iter_mut().map(|slot| &mut slot.word)
    }

    /// `id` is that of one of the words.
    pub(super) fn word_mut(&mut self, id: usize) -> &mut Row {
        &mut self.slots[id - 1].word
    }

    /// The index of the word with this id.
    pub(super) fn index(&self, id: usize) -> Outcome<usize> {
        id.checked_sub(1)
            .filter(|&index| index < self.len())
            .ok_or(format!("there is no word {id}"))
    }

    /// The indices of the words of the multiword token that has this one.
    pub(super) fn multiword(&self, index: usize) -> Option<std::ops::Range<usize>> {
        let token = |start: usize| Some(start..start + self.slots[start].token.as_ref()?.1);
        (0..=index).rev().find_map(token).filter(|words| words.contains(&index))
    }

    /// The row that says how the word at `index` is written: its multiword token's, or its own.
    fn token_mut(&mut self, index: usize) -> &mut Row {
        let start = self.multiword(index).map_or(index, |words| words.start);
        let Slot { token, word, .. } = &mut self.slots[start];
        token.as_mut().map_or(word, |(token, _)| token)
    }

    /// The text that the tokens spell.
    fn spelling(&self) -> String {
        let (mut text, mut index) = (String::new(), 0);
        while let Some(Slot { token, word, .. }) = self.slots.get(index) {
            let (row, length) = token.as_ref().map_or((word, 1), |(row, length)| (row, *length));
            text += &row[Column::Form];
            index += length;
            if index < self.len() && row.has_space_after() {
                text.push(' ');
            }
        }
        text
    }

    /// Numbers the rows in order, and makes HEAD and DEPS follow. An enhanced arc from a row that
    /// has gone is dropped.
    fn renumber(&mut self) {
        let mut ids = HashMap::from([("0".to_owned(), "0".to_owned())]);
        let mut rename = |row: &mut Row, id: String| {
            ids.insert(std::mem::replace(&mut row.id, id.clone()), id);
        };
        (1..).zip(&mut self.empty).for_each(|(nth, row)| rename(row, format!("0.{nth}")));
        for (id, slot) in (1_usize..).zip(&mut self.slots) {
            rename(&mut slot.word, id.to_string());
            (1..).zip(&mut slot.empty).for_each(|(nth, row)| rename(row, format!("{id}.{nth}")));
            if let Some((token, length)) = &mut slot.token {
                token.id = format!("{id}-{}", id + *length - 1);
            }
        }
        self.redirect(|id| ids.get(id).cloned());
    }

    fn redirect(&mut self, new_id: impl Fn(&str) -> Option<String>) {
        for row in self.nodes_mut() {
            row[Column::Head] = new_id(&row[Column::Head]).unwrap_or_else(|| BLANK.into());
            row.redirect_enhanced(&new_id);
        }
    }

    /// The words and the empty nodes.
    fn nodes(&self) -> impl Iterator<Item = &Row> {
        let rest = self.slots.iter().flat_map(|slot| [&slot.word].into_iter().chain(&slot.empty));
        self.empty.iter().chain(rest)
    }

    fn nodes_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        let rest = self.slots.iter_mut();
        let rest = rest.flat_map(|slot| [&mut slot.word].into_iter().chain(&mut slot.empty));
        self.empty.iter_mut().chain(rest)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.line_end;
        self.comments.iter().try_for_each(|comment| write!(f, "{comment}{end}"))?;
        let rest = self.slots.iter().flat_map(|Slot { token, word, empty }| {
            token.iter().map(|(token, _)| token).chain([word]).chain(empty)
        });
        for row in self.empty.iter().chain(rest) {
            write!(f, "{}\t{}{end}", row.id, row.cells.join("\t"))?;
        }
        f.write_str(end)
    }
}

/// A line without what the CoNLL-U reader skips at its start.
pub(super) fn content(line: &str) -> &str {
    line.trim_start_matches(['\u{feff}', '\x1a', ' '])
}

/// The value of a comment of the form `# key = value`.
pub(super) fn comment_value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    let rest = comment.strip_prefix('#')?.trim_start().strip_prefix(key)?;
    Some(rest.trim_start().strip_prefix('=')?.trim())
}
