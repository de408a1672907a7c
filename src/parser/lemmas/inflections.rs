//! Lemmas as a treebank taught them, for a language that has no rules of its own.

use super::Table;
use crate::language::lemmas::Case;
use crate::text::change::Change;
use crate::text::wire::{Damage, Reader, stable_hash};

/// The most characters of a word's ending that a rule looks at.
pub(crate) const LONGEST_ENDING: usize = 7;

/// What the table files something under.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Entry {
    /// The change for a whole form.
    Form,
    /// The commonest change for the forms that end so.
    Ending,
    /// A lemma that the treebank has.
    Lemma,
    /// Capitals are dropped from the lemmas of a part of speech.
    Lowered,
}

impl Entry {
    pub(crate) fn key(self, label: u32, text: &str) -> u64 {
        stable_hash(label << 2 | self as u32, text.as_bytes())
    }
}

/// Stand for a word's whole tag, and for its part of speech alone.
pub(crate) fn labels(upos: &str, xpos: &str, feats: &str) -> [u32; 2] {
    let hash = |seed, text: &str| (stable_hash(seed, text.as_bytes()) >> 32) as u32;
    [hash(hash(hash(1, upos), xpos), feats), hash(0, upos)]
}

/// The endings of a form that a rule may be filed under, longest first. The last is empty.
pub(crate) fn endings(form: &str) -> impl Iterator<Item = &str> {
    let first = form.char_indices().nth_back(LONGEST_ENDING - 1).map_or(0, |(at, _)| at);
    form[first..].char_indices().map(move |(at, _)| &form[first + at..]).chain([""])
}

#[derive(Default)]
pub(crate) struct Inflections {
    pub(crate) table: Table,
    pub(crate) changes: Vec<Change>,
}

impl Inflections {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let changes = Change::read_list(reader)?;
        Ok(Self { table: Table::read(reader, changes.len())?, changes })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        Change::write_list(&self.changes, writer);
        self.table.write(writer);
    }

    /// Replaces the contents of `out` with the lemma of a normalized form.
    pub(crate) fn lemma(&self, form: &str, labels: [u32; 2], out: &mut String) {
        if self.look_up(form, labels, out) {
            return;
        }
        let mut lower = String::new();
        Case::Lower.apply(form, &mut lower);
        if lower == form || !self.look_up(&lower, labels, out) {
            let is_lowered = self.find(Entry::Lowered, labels[1], "").is_some();
            self.guess(if is_lowered { &lower } else { form }, &lower, labels, out);
        }
    }

    fn find(&self, entry: Entry, label: u32, text: &str) -> Option<&Change> {
        self.table.get(entry.key(label, text)).map(|index| &self.changes[index])
    }

    fn look_up(&self, form: &str, labels: [u32; 2], out: &mut String) -> bool {
        let change = labels.into_iter().find_map(|label| self.find(Entry::Form, label, form));
        let stem = change.and_then(|change| Some((change, change.stem(form)?)));
        stem.map(|(change, stem)| change.spell(stem, out)).is_some() && !out.is_empty()
    }

    /// By the longest ending, unless a shorter one leads to a lemma that is known.
    fn guess(&self, form: &str, lower: &str, labels: [u32; 2], out: &mut String) {
        let rules = labels.into_iter().flat_map(|label| {
            endings(lower).filter_map(move |ending| self.find(Entry::Ending, label, ending))
        });
        let mut first = None;
        for change in rules {
            let Some(stem) = change.stem(form).filter(|stem| !stem.is_empty()) else { continue };
            change.spell(stem, out);
            if self.find(Entry::Lemma, labels[1], out).is_some() {
                return;
            }
            first.get_or_insert((change, stem));
        }
        match first {
            Some((change, stem)) => change.spell(stem, out),
            None => form.clone_into(out),
        }
    }
}
