//! The sentences being edited, and how they are kept safe.
//!
//! A change reaches the journal before it is made. Only saving writes the user's file, and then the
//! journal goes: one that is found at the start holds work that was not saved.

mod entry;
mod history;
mod journal;
mod keys;
mod source;

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::Outcome;
pub(super) use entry::{Entry, missing_end, read_entries};
pub(super) use history::Splice;
use history::{History, Step};
use journal::Journal;
pub(crate) use journal::stray_journals;
pub(super) use source::Version;
pub(crate) use source::{MAX_FILE_BYTES, Source};

/// The format of the journal. Format 1 lacks keys, tabs, headless lines and the splices' versions.
const FORMAT: u64 = 2;

pub(super) struct Document {
    pub(super) history: History,
    pub(super) source: Option<Source>,
    journal: Option<Journal>,
    /// Where a journal may be, best first.
    places: Vec<PathBuf>,
    /// The tab whose request is being carried out.
    pub(super) tab: String,
}

impl Document {
    /// An empty document.
    pub(super) fn new(source: Option<Source>) -> Self {
        let places = journal::places(source.as_ref().map(Source::path));
        Self { history: History::default(), source, journal: None, places, tab: String::new() }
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
            // A save may have been cut off after it wrote the file.
            if source::holds(&bytes, &self.text()) {
                self.history.version = Version::of(&bytes);
            }
        }
        Ok(true)
    }

    fn replay(&mut self, records: &[Value]) -> Option<()> {
        let (start, steps) = records.split_first()?;
        start["format"].as_u64().filter(|format| (1..=FORMAT).contains(format))?;
        self.history = History::from_json(&start["history"], Version(start["version"].as_u64()?))?;
        for record in steps {
            let step = Step::from_json(record).filter(|step| self.history.allows(step))?;
            self.history.take(step, record["tab"].as_str().unwrap_or_default());
        }
        Some(())
    }

    /// Starts from what the file holds, which needs no journal.
    pub(super) fn begin(&mut self, entries: Vec<Entry>, version: Version) {
        self.history = History::new(entries, version);
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.history.entries
    }

    pub(super) fn has_unsaved_changes(&self) -> bool {
        self.journal.is_some()
    }

    pub(super) fn journal_path(&self) -> Option<&Path> {
        self.journal.as_ref().map(Journal::path)
    }

    /// Whether the file is no longer the one that the sentences come from.
    pub(super) fn is_in_conflict(&mut self) -> bool {
        self.source.as_mut().is_some_and(|source| source.version() != Some(self.history.version))
    }

    /// Replaces the sentences in `range`. `label` tells the user what an undo would take back.
    pub(super) fn replace(
        &mut self,
        label: &str,
        range: std::ops::Range<usize>,
        entries: Vec<Entry>,
    ) -> Outcome {
        let (label, tab) = (label.into(), String::new());
        self.commit(Step::Do(Splice { label, tab, range, entries, version: None }))
    }

    /// Replaces everything with a newer version of the file.
    pub(super) fn reload(&mut self, entries: Vec<Entry>, version: Version) -> Outcome {
        let (label, tab, range) = ("reload".into(), String::new(), 0..self.entries().len());
        self.commit(Step::Do(Splice { label, tab, range, entries, version: Some(version) }))
    }

    pub(super) fn undo(&mut self) -> Outcome {
        self.history.to_undo().ok_or("there is nothing to undo")?;
        self.commit(Step::Undo)
    }

    pub(super) fn redo(&mut self) -> Outcome {
        self.history.to_redo().ok_or("there is nothing to redo")?;
        self.commit(Step::Redo)
    }

    fn commit(&mut self, step: Step) -> Outcome {
        let mut record = step.to_json();
        record["tab"] = self.tab.clone().into();
        let start = || {
            let mut start = json!({"format": FORMAT, "version": self.history.version.0});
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
        self.history.take(step, &self.tab);
        Ok(())
    }

    pub(super) fn save(&mut self) -> Outcome {
        let text = self.text();
        let source = self.source.as_mut().ok_or("no file is open; download your work instead")?;
        let saved = source.replace(self.history.version, &text);
        let saved = saved.map_err(|error| format!("{} was not saved: {error}", source.name))?;
        self.history.version = saved.ok_or_else(|| {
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
            let lines = entry.headless.as_ref().unwrap_or(&entry.text);
            text += lines;
            // The last sentence of a file may lack its blank line.
            if index + 1 < self.entries().len() {
                text += missing_end(lines);
            }
        }
        text
    }
}
