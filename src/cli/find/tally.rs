//! A frequency list of what the matches have.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::{Mutex, PoisonError};

use super::lines::on_one_line;
use crate::cli::{Error, Result};
use crate::ud::pattern::Attribute;
use crate::{Match, Pattern};

enum Column {
    /// Of the word with a name, or else of the pattern's first.
    Word(Option<String>, Attribute),
    Relation(String),
}

pub(super) struct Tally {
    columns: Vec<Column>,
    /// By the values, each after a tab.
    counts: Mutex<BTreeMap<String, usize>>,
}

impl Column {
    fn read(text: &str, pattern: &Pattern) -> std::result::Result<Self, String> {
        let is_word = |name| pattern.names().any(|known| known == name);
        match text.split_once('.') {
            Some((name, attribute)) if is_word(name) => {
                Ok(Self::Word(Some(name.into()), Attribute::named(attribute)?))
            }
            Some((name, _)) => {
                Err(format!("the pattern names no word `{name}`; write `={name}` after one"))
            }
            None if is_word(text) => Ok(Self::Word(Some(text.into()), Attribute::Word)),
            None if pattern.relation_names.iter().any(|known| known == text) => {
                Ok(Self::Relation(text.into()))
            }
            None => Ok(Self::Word(None, Attribute::named(text)?)),
        }
    }

    fn value(&self, found: &Match) -> Option<String> {
        let value = match self {
            Self::Word(None, attribute) => attribute.of(found.word()),
            Self::Word(Some(name), attribute) => attribute.of(found.get(name)?),
            Self::Relation(name) => found.relations().find(|(own, _)| own == name)?.1.into(),
        };
        (!value.is_empty()).then(|| on_one_line(&value))
    }
}

impl Tally {
    /// Nothing, if no column is asked for.
    pub(super) fn new(columns: &[String], pattern: &Pattern) -> Result<Option<Self>> {
        let read = |text: &String| {
            Column::read(text, pattern).map_err(|cause| Error::in_file("--tally", cause))
        };
        let columns = columns.iter().map(read).collect::<Result<Vec<_>>>()?;
        Ok((!columns.is_empty()).then(|| Self { columns, counts: Mutex::default() }))
    }

    pub(super) fn add(&self, matches: &[Match]) {
        for found in matches {
            let cell =
                |column: &Column| format!("\t{}", column.value(found).as_deref().unwrap_or("_"));
            let values = self.columns.iter().map(cell).collect();
            *self
                .counts
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(values)
                .or_default() += 1;
        }
    }

    /// The commonest first, and equal counts in the order of their values.
    pub(super) fn into_lines(self) -> String {
        let mut counts =
            Vec::from_iter(self.counts.into_inner().unwrap_or_else(PoisonError::into_inner));
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut lines = String::new();
        for (values, count) in counts {
            // Writing to a string cannot fail.
            let _ = writeln!(lines, "{count}{values}");
        }
        lines
    }
}
