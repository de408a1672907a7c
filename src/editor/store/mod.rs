//! The sentences being edited, and how they are kept safe.
//!
//! A change reaches the journal before it is made. Only saving writes the user's file, and then the
//! journal goes: one that is found at the start holds work that was not saved.

mod entry;
mod history;
mod journal;
mod source;

use std::path::PathBuf;

use serde_json::{Value, json};

use super::Outcome;
pub(super) use entry::{Entry, read_entries};
use history::{History, Splice, Step};
use journal::Journal;
pub(super) use source::{MAX_FILE_BYTES, Source, Version};

/// The format of the journal.
const FORMAT: u64 = 1;

pub(super) struct Document {
    pub(super) history: History,
    pub(super) source: Option<Source>,
    /// The version of the file that saving may replace.
    version: Version,
    journal: Option<Journal>,
    /// Where a journal may be, best first.
    places: Vec<PathBuf>,
    /// The file was found to have changed behind the editor's back.
    pub(super) is_in_conflict: bool,
}

impl Document {
    /// An empty document.
    pub(super) fn new(source: Option<Source>) -> Self {
        let places = journal::places(source.as_ref().map(Source::path));
        let (history, version) = Default::default();
        Self { history, source, version, journal: None, places, is_in_conflict: false }
    }

    /// Takes up the work in a journal, and says whether there was any.
    pub(super) fn resume(&mut self) -> Outcome<bool> {
        let Some((journal, records)) = Journal::find(&self.places, self.source.is_some())? else {
            return Ok(false);
        };
        self.replay(&records).ok_or_else(|| journal.unreadable())?;
        self.journal = Some(journal);
        if let Some(source) = &self.source {
            let bytes = source.read()?;
            let version = Version::of(&bytes);
            // A save may have been cut off after it wrote the file.
            if version != self.version && source::holds(&bytes, &self.text()) {
                self.version = version;
            }
            self.is_in_conflict = version != self.version;
        }
        Ok(true)
    }

    fn replay(&mut self, records: &[Value]) -> Option<()> {
        let (start, steps) =
            records.split_first().filter(|(start, _)| start["format"] == FORMAT)?;
        self.history = History::from_json(&start["history"])?;
        self.version = Version(start["version"].as_u64()?);
        for record in steps {
            self.history.take(Step::from_json(record).filter(|step| self.history.allows(step))?);
            self.version = record["version"].as_u64().map_or(self.version, Version);
        }
        Some(())
    }

    /// Starts from what the file holds, which needs no journal.
    pub(super) fn begin(&mut self, entries: Vec<Entry>, version: Version) {
        (self.history, self.version) = (History::new(entries), version);
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.history.entries
    }

    pub(super) fn has_unsaved_changes(&self) -> bool {
        self.journal.is_some()
    }

    /// Replaces the sentences in `range`. `label` tells the user what an undo would take back.
    pub(super) fn replace(
        &mut self,
        label: &str,
        range: std::ops::Range<usize>,
        entries: Vec<Entry>,
    ) -> Outcome {
        self.commit(Step::Do(Splice { label: label.into(), range, entries }), None)
    }

    /// Replaces everything with a newer version of the file.
    pub(super) fn reload(&mut self, entries: Vec<Entry>, version: Version) -> Outcome {
        let splice = Splice { label: "reload".into(), range: 0..self.entries().len(), entries };
        self.commit(Step::Do(splice), Some(version))?;
        (self.version, self.is_in_conflict) = (version, false);
        Ok(())
    }

    pub(super) fn undo(&mut self) -> Outcome {
        self.history.undo_label().ok_or("there is nothing to undo")?;
        self.commit(Step::Undo, None)
    }

    pub(super) fn redo(&mut self) -> Outcome {
        self.history.redo_label().ok_or("there is nothing to redo")?;
        self.commit(Step::Redo, None)
    }

    fn commit(&mut self, step: Step, version: Option<Version>) -> Outcome {
        let mut record = step.to_json();
        record["version"] = version.map(|version| version.0).into();
        let start = || {
            let mut start = json!({"format": FORMAT, "version": self.version.0});
            start["history"] = self.history.to_json();
            start
        };
        let written = match &mut self.journal {
            Some(journal) if journal.needs_rewriting() => journal.rewrite(&[start(), record]),
            Some(journal) => journal.append(&record),
            None => Journal::create(&self.places, self.source.is_some(), &[start(), record])
                .map(|journal| self.journal = Some(journal)),
        };
        written.map_err(|cause| format!("the change was not made: {cause}"))?;
        self.history.take(step);
        Ok(())
    }

    pub(super) fn save(&mut self) -> Outcome {
        let source = self.source.as_ref().ok_or("no file is open; download your work instead")?;
        let saved = source.replace(self.version, &self.text());
        let saved = saved.map_err(|error| format!("{} was not saved: {error}", source.name))?;
        self.is_in_conflict = saved.is_none();
        self.version = saved.ok_or_else(|| {
            format!(
                "{} was not saved, because it has changed on disk since it was opened",
                source.name
            )
        })?;
        self.journal.take().map_or(Ok(()), Journal::remove)
    }

    /// The file as it would be saved.
    fn text(&self) -> String {
        let mut text = String::new();
        for (index, entry) in self.entries().iter().enumerate() {
            text += &entry.text;
            // The last sentence of a file may lack its blank line.
            if index + 1 < self.entries().len() {
                text += entry.missing_end();
            }
        }
        text
    }
}
