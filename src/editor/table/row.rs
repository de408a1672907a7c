//! One line of CoNLL-U.

use std::ops::{Index, IndexMut};

/// A cell with no value.
pub(crate) const BLANK: &str = "_";
const NO_SPACE: &str = "SpaceAfter=No";

/// The columns after ID.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Column {
    Form,
    Lemma,
    Upos,
    Xpos,
    Feats,
    Head,
    Deprel,
    Deps,
    Misc,
}

impl Column {
    pub(crate) const ALL: [Self; 9] = {
        use Column::*;
        [Form, Lemma, Upos, Xpos, Feats, Head, Deprel, Deps, Misc]
    };
    /// What a parse decides.
    pub(crate) const PARSED: [Self; 6] =
        [Self::Head, Self::Deprel, Self::Upos, Self::Xpos, Self::Feats, Self::Lemma];

    pub(crate) fn name(self) -> &'static str {
        ["form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|column| column.name() == name)
    }
}

bitflags::bitflags! {
    /// What a person has set in a word: a bit for each column, and then this one.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub(crate) struct Fixed: u16 {
        const TYPE = 1 << Column::ALL.len();
        const _ = !0;
    }
}

impl From<Column> for Fixed {
    fn from(column: Column) -> Self {
        Self::from_bits_retain(1 << column as usize)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Row {
    /// What HEAD and DEPS call it. While rows move, any name of its own will do.
    pub(super) id: String,
    pub(super) cells: [String; 9],
    pub(crate) fixed: Fixed,
}

impl Row {
    /// The cells that `line` lacks are blank.
    pub(super) fn read(line: &str) -> Self {
        let mut cells = line.split('\t').map(|cell| cell.trim_matches(' '));
        let mut next = || cells.next().filter(|cell| !cell.is_empty()).unwrap_or(BLANK).to_owned();
        let mut row =
            Self { id: next(), cells: std::array::from_fn(|_| next()), fixed: Fixed::empty() };
        // The reader takes `07` for 7.
        let plain = |number: &mut String| {
            if let Ok(value) = number.parse::<usize>() {
                *number = value.to_string();
            }
        };
        plain(&mut row.id);
        plain(&mut row[Column::Head]);
        row
    }

    /// The id of the head, or 0 if there is none.
    pub(crate) fn head(&self) -> usize {
        self[Column::Head].parse().unwrap_or(0)
    }

    /// The items of a column that is a list.
    pub(super) fn items(&self, column: Column) -> impl Iterator<Item = &str> {
        self[column].split('|').filter(move |_| self[column] != BLANK)
    }

    /// The value of an item `key=value` in MISC.
    pub(crate) fn misc(&self, key: &str) -> Option<&str> {
        self.items(Column::Misc).find_map(|item| item.strip_prefix(key)?.strip_prefix('='))
    }

    /// Replaces, adds or removes an item of MISC.
    pub(crate) fn set_misc(&mut self, key: &str, value: Option<&str>) {
        let mut new = value.map(|value| format!("{key}={value}"));
        let mut items = Vec::new();
        for item in self.items(Column::Misc) {
            let is_replaced = item.split_once('=').is_some_and(|(name, _)| name == key);
            items.extend(if is_replaced { new.take() } else { Some(item.to_owned()) });
        }
        items.extend(new);
        self[Column::Misc] = list(&items);
    }

    pub(super) fn has_space_after(&self) -> bool {
        !self.items(Column::Misc).any(|item| item == NO_SPACE)
    }
}

pub(super) fn list(items: &[String]) -> String {
    if items.is_empty() { BLANK.into() } else { items.join("|") }
}

impl Index<Column> for Row {
    type Output = String;

    fn index(&self, column: Column) -> &String {
        &self.cells[column as usize]
    }
}

impl IndexMut<Column> for Row {
    fn index_mut(&mut self, column: Column) -> &mut String {
        &mut self.cells[column as usize]
    }
}
