//! The sentences, and the way back and forth through their changes.

use std::ops::Range;

use serde_json::{Value, json};

use super::keys::give_keys;
use super::{Entry, Version};

/// Undo forgets the oldest changes once those it keeps hold this many words.
const UNDO_WORDS: usize = 1_000_000;

/// Some sentences to put in place of others.
pub(crate) struct Splice {
    pub(crate) label: String,
    /// The tab whose step this would take back.
    pub(crate) tab: String,
    pub(super) range: Range<usize>,
    pub(super) entries: Vec<Entry>,
    /// The version of the file that they come from, if they are not edits of those that they replace.
    pub(super) version: Option<Version>,
}

pub(super) enum Step {
    Do(Splice),
    Undo,
    Redo,
}

#[derive(Default)]
pub(crate) struct History {
    pub(super) entries: Vec<Entry>,
    /// The version of the file that these sentences come from, which is all that saving may replace.
    pub(super) version: Version,
    undo: Vec<Splice>,
    redo: Vec<Splice>,
    /// Counts steps, so that a stale tab can be told.
    pub(crate) revision: u64,
    /// The index of the sentence that a request means if it names none: at first, the last changed.
    pub(crate) current: usize,
}

impl History {
    pub(super) fn new(mut entries: Vec<Entry>, version: Version) -> Self {
        give_keys(&mut entries);
        Self { entries, version, ..Self::default() }
    }

    pub(crate) fn to_undo(&self) -> Option<&Splice> {
        self.undo.last()
    }

    pub(crate) fn to_redo(&self) -> Option<&Splice> {
        self.redo.last()
    }

    pub(super) fn allows(&self, step: &Step) -> bool {
        let splice = match step {
            Step::Do(splice) => Some(splice),
            Step::Undo => self.undo.last(),
            Step::Redo => self.redo.last(),
        };
        splice.is_some_and(|splice| self.entries.get(splice.range.clone()).is_some())
    }

    pub(super) fn take(&mut self, step: Step, tab: &str) {
        let (splice, inverses) = match step {
            Step::Do(splice) => {
                self.redo.clear();
                (Some(splice), &mut self.undo)
            }
            Step::Undo => (self.undo.pop(), &mut self.redo),
            Step::Redo => (self.redo.pop(), &mut self.undo),
        };
        let Some(Splice { label, range, entries, version, .. }) = splice else { return };
        let added = range.start..range.start + entries.len();
        let entries = self.entries.splice(range, entries).collect();
        give_keys(&mut self.entries);
        let version = version.filter(|&version| version != self.version);
        let version = version.map(|version| std::mem::replace(&mut self.version, version));
        self.current = added.start.min(self.entries.len().saturating_sub(1));
        self.revision += 1;
        inverses.push(Splice { label, tab: tab.into(), range: added, entries, version });
        self.forget_oldest();
    }

    fn forget_oldest(&mut self) {
        let mut held = 0;
        let is_too_old = |splice: &Splice| {
            held += splice.entries.iter().map(|entry| entry.sentence.words.len()).sum::<usize>();
            held > UNDO_WORDS
        };
        if let Some(last) = self.undo.iter().rposition(is_too_old) {
            // The latest change can be undone whatever its size.
            self.undo.drain(..(last + 1).min(self.undo.len() - 1));
        }
    }

    pub(super) fn to_json(&self) -> Value {
        let [undo, redo] = [&self.undo, &self.redo].map(|all| all.iter().map(Splice::to_json));
        Value::from_iter([
            ("entries", self.entries.iter().map(Entry::to_json).collect()),
            ("undo", undo.collect()),
            ("redo", redo.collect()),
            ("revision", Value::from(self.revision)),
        ])
    }

    pub(super) fn from_json(value: &Value, version: Version) -> Option<Self> {
        Some(Self {
            undo: each(&value["undo"], Splice::from_json)?,
            redo: each(&value["redo"], Splice::from_json)?,
            revision: value["revision"].as_u64()?,
            ..Self::new(each(&value["entries"], Entry::from_json)?, version)
        })
    }
}

impl Step {
    pub(super) fn to_json(&self) -> Value {
        match self {
            Self::Do(splice) => {
                Value::from_iter([("step", "do".into()), ("splice", splice.to_json())])
            }
            Self::Undo => json!({"step": "undo"}),
            Self::Redo => json!({"step": "redo"}),
        }
    }

    pub(super) fn from_json(value: &Value) -> Option<Self> {
        match value["step"].as_str()? {
            "do" => {
                let mut splice = Splice::from_json(&value["splice"])?;
                // Format 1 has a reload's version here.
                splice.version = value["version"].as_u64().map(Version).or(splice.version);
                Some(Self::Do(splice))
            }
            "undo" => Some(Self::Undo),
            "redo" => Some(Self::Redo),
            _ => None,
        }
    }
}

impl Splice {
    fn to_json(&self) -> Value {
        let mut value = json!({
            "label": self.label,
            "tab": self.tab,
            "start": self.range.start,
            "end": self.range.end,
            "version": self.version.map(|version| version.0),
        });
        value["entries"] = self.entries.iter().map(Entry::to_json).collect();
        value
    }

    fn from_json(value: &Value) -> Option<Self> {
        let index = |key: &str| usize::try_from(value[key].as_u64()?).ok();
        Some(Self {
            label: value["label"].as_str()?.into(),
            tab: value["tab"].as_str().unwrap_or_default().into(),
            version: match value.get("version") {
                // Format 1 did not keep what a reload replaced, so undoing one matches no file.
                None if value["label"] == "reload" => Some(Version::default()),
                version => version.and_then(Value::as_u64).map(Version),
            },
            range: index("start")?..index("end")?,
            entries: each(&value["entries"], Entry::from_json)?,
        })
    }
}

fn each<T>(array: &Value, read: fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    array.as_array()?.iter().map(read).collect()
}
