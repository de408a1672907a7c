//! What keeps one tab from undoing, unawares, the work of another.

use super::Session;
use crate::editor::Outcome;
use crate::editor::request::Request;
use crate::editor::store::Splice;

impl Session {
    /// The index of the sentence that has the request's `key`.
    pub(super) fn locate(&self, request: Request) -> Option<usize> {
        let key = request.number("key")?;
        let mut keys = self.document.entries().iter().map(|entry| entry.key);
        keys.position(|other| other.is_some_and(|other| other as usize == key))
    }

    /// Refuses a change to the document that was meant for an earlier one.
    pub(super) fn check_revision(&self, request: Request) -> Outcome {
        match request.0["revision"] == self.document.history.revision {
            true => Ok(()),
            false => Err("another tab changed the document; this is how it stands now".into()),
        }
    }

    /// Refuses a change that was meant for another sentence, or for an earlier version of this one.
    /// Tabs that work on different sentences need not wait for each other.
    pub(super) fn check_stamp(&self, request: Request, index: usize) -> Outcome {
        let Some(stamp) = request.number("stamp") else { return self.check_revision(request) };
        if request.number("key").is_some() && self.locate(request).is_none() {
            Err("another tab, or a reload, removed that sentence".into())
        } else if !self.entry(index).is_ok_and(|entry| entry.stamp() as usize == stamp) {
            Err("another tab changed this sentence; this is how it stands now".into())
        } else {
            Ok(())
        }
    }

    /// What a tab must ask the user, before it sends the request again as `confirmed`.
    pub(super) fn question(&self, request: Request) -> Option<String> {
        let (tab, history) = (&self.document.tab, &self.document.history);
        let foreign = |last: Option<&Splice>| {
            last.filter(|splice| splice.tab != *tab).map(|splice| splice.label.clone())
        };
        match request.text("action") {
            _ if tab.is_empty() || request.flag("confirmed") => None,
            "undo" => foreign(history.to_undo())
                .map(|label| format!("The last change, {label}, is another tab's. Undo it?")),
            "redo" => foreign(history.to_redo())
                .map(|label| format!("Another tab took back this change: {label}. Redo it?")),
            "reload" if self.document.has_unsaved_changes() => Some(
                "Reloading drops the changes that are not saved, unless you undo it. Reload?"
                    .into(),
            ),
            _ => None,
        }
    }
}
