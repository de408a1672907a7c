//! Cuts a row into the ten columns, from CoNLL-U or from CoNLL-U Plus.

use crate::format::text::quoted;

const NAMES: [&str; 10] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

/// The ten columns, less any spaces around them and any empty columns that a spreadsheet added.
pub(super) fn split(row: &str) -> Result<[&str; 10], String> {
    let mut columns = [""; 10];
    split_into(row, &mut columns).map(|()| columns)
}

fn split_into<'a>(row: &'a str, columns: &mut [&'a str]) -> Result<(), String> {
    let (mut start, mut count) = (0, 0);
    // Columns are too short for a search to pay for its start.
    for (index, column) in row.as_bytes().split(|&byte| byte == b'\t').enumerate() {
        let text = &row[start..start + column.len()];
        let is_padded = matches!(column, [b' ', ..] | [.., b' ']);
        let text = if is_padded { text.trim_matches(' ') } else { text };
        start += column.len() + 1;
        match columns.get_mut(index) {
            Some(slot) => *slot = text,
            None if text.is_empty() => continue,
            None => {}
        }
        count = index + 1;
    }
    let expected = columns.len();
    if count == expected {
        return Ok(());
    }
    Err(format!(
        "expected {expected} columns separated by tabs but found {count} in {}",
        quoted(row)
    ))
}

/// The columns that a file of CoNLL-U Plus declares, each with its place among the ten.
pub(super) struct Layout(Vec<(String, Option<usize>)>);

impl Layout {
    pub(super) fn new(names: &str) -> Result<Self, &'static str> {
        let column = |name: &str| (name.to_owned(), NAMES.iter().position(|&known| known == name));
        let layout = Self(names.split_whitespace().map(column).collect());
        if layout.has("FORM") { Ok(layout) } else { Err("global.columns has no FORM") }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(own, _)| own == name)
    }

    /// The ten columns, with those that the file lacks empty, and its others as items for MISC.
    pub(super) fn split<'a>(&self, row: &'a str) -> Result<([&'a str; 10], Vec<String>), String> {
        let mut values = vec![""; self.0.len()];
        split_into(row, &mut values)?;
        let (mut columns, mut others) = ([""; 10], Vec::new());
        for ((name, place), value) in self.0.iter().zip(values) {
            match *place {
                Some(place) => columns[place] = value,
                None if matches!(value, "_" | "") => {}
                None => others.push(format!("{name}={value}").replace('|', "\\p")),
            }
        }
        Ok((columns, others))
    }
}
