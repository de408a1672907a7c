//! Carries out what the page asks.

mod edits;
mod files;
mod guards;

use serde_json::{Value, json};

use super::corpus::{self, Search};
use super::proposal::{self, Kind, Proposal};
use super::request::Request;
use super::store::{Document, Entry};
use super::{Outcome, view};
use crate::Parser;
use crate::format::Encoding;
use crate::translate::Translator;

pub(crate) struct Session {
    document: Document,
    parser: Parser,
    translator: Translator,
    encoding: Option<Encoding>,
    /// What the user should know about how the document was opened, until a page has shown it.
    pub(crate) greeting: String,
}

/// What a request leads to, besides a change in the document.
#[derive(Default)]
struct Reply {
    /// The index of the sentence to show.
    current: usize,
    /// The id of a word to select.
    select: Option<usize>,
    /// Something that the user should know, and that is no error.
    notice: String,
    /// Why the request was not carried out, if the user can overrule that.
    question: Option<String>,
    proposal: Option<Proposal>,
}

impl Session {
    /// Carries out `{"action": …, "sentence": …, "word": …, "value": …}`, and gives the new view.
    pub(super) fn act(&mut self, request: Request, tab: &str) -> Value {
        match request.text("action") {
            "labels" => return corpus::labels(self.document.entries()),
            "status" => return self.status(),
            _ => self.document.tab = tab.into(),
        }
        let located = self.locate(request);
        let mut reply = Reply {
            current: located
                .or(request.number("sentence"))
                .unwrap_or(self.document.history.current),
            notice: std::mem::take(&mut self.greeting),
            question: self.question(request),
            ..Reply::default()
        };
        if request.number("key").is_some() && located.is_none() && reply.notice.is_empty() {
            reply.notice = "The sentence that was shown here is gone.".into();
        }
        let outcome = match reply.question {
            Some(_) => Ok(()),
            None => self.carry_out(request, &mut reply),
        };
        self.view(request, reply, outcome)
    }

    fn carry_out(&mut self, request: Request, reply: &mut Reply) -> Outcome {
        let action = request.text("action");
        if matches!(action, "show" | "parse" | "undo" | "redo" | "reload") {
            self.check_revision(request)?;
        }
        match action {
            "view" => return Ok(()),
            "weakest" => return self.show_weakest(request, reply),
            "save" => return self.document.save(),
            "append" => self.parse(request.text("text"), false),
            "show" => self.show(request.number("value").unwrap_or(0)),
            "parse" => self.parse(request.text("text"), true),
            "undo" => self.document.undo(),
            "redo" => self.document.redo(),
            "reload" => self.reload(reply),
            _ => {
                self.check_stamp(request, reply.current)?;
                return self.edit(request, reply);
            }
        }?;
        let kept = if action == "reload" { self.locate(request) } else { None };
        reply.current = kept.unwrap_or(self.document.history.current);
        Ok(())
    }

    /// The part of the view that tells a tab whether it is behind.
    fn status(&mut self) -> Value {
        let document = &mut self.document;
        json!({
            "revision": document.history.revision,
            "unsaved": document.has_unsaved_changes(),
            "conflict": document.is_in_conflict(),
            "missing": document.source.as_ref().is_some_and(|source| !source.path().exists()),
        })
    }

    fn entry(&self, index: usize) -> Outcome<&Entry> {
        self.document.entries().get(index).ok_or_else(|| "there is no such sentence".into())
    }

    /// Changes the sentence that requests mean when they name none.
    fn show(&mut self, index: usize) -> Outcome {
        self.entry(index)?;
        self.document.history.current = index;
        self.document.history.revision += 1;
        Ok(())
    }

    /// Goes to the least confident sentence, or with a `value` to one of those after it.
    fn show_weakest(&self, request: Request, reply: &mut Reply) -> Outcome {
        let entries = self.document.entries();
        let ranked =
            corpus::by_confidence(&self.parser, entries, Search::read(request)?.run(entries)?);
        let rank = request.number("value").unwrap_or(0).checked_rem(ranked.len());
        reply.current = ranked[rank.ok_or("no listed sentence is left to check")?];
        if let Some(&(word, chance)) = entries[reply.current].weakest.get() {
            reply.select = Some(word);
            reply.notice =
                format!("The parser gives word {word} a chance of {:.0}% at most.", chance * 100.0);
        }
        Ok(())
    }

    fn view(&mut self, request: Request, reply: Reply, mut outcome: Outcome) -> Value {
        let Self { document, parser, translator, .. } = self;
        let (entries, history) = (document.entries(), &document.history);
        let current = reply.current.min(entries.len().saturating_sub(1));
        let mut view = view::list(entries, current, request);
        view["sentence"] = Value::Null;
        if let Some(entry) = entries.get(current) {
            view["sentence"] = view::sentence(parser, translator, entries, current, request);
            if let Some(asked) = request.part("readings") {
                view["readings"] = view::readings(
                    entry,
                    Proposal::readings(parser, entry, proposal::moves(asked)),
                );
            }
            let asked = request.part("proposal").filter(|_| request.text("action") == "view");
            let asked = asked.map(|asked| Proposal::new(parser, entry, Kind::read(asked)?));
            let shown =
                asked.or(reply.proposal.map(Ok)).map(|made| view::proposal(entry, &made?, request));
            match shown.transpose() {
                Ok(shown) => view["proposal"] = shown.into(),
                Err(cause) => outcome = Err(cause),
            }
        }
        let state = json!({
            "message": outcome.err().unwrap_or_default(),
            "notice": reply.notice,
            "question": reply.question,
            "select": reply.select,
            "canUndo": history.to_undo().is_some(),
            "undo": history.to_undo().map(|splice| &splice.label),
            "redo": history.to_redo().map(|splice| &splice.label),
            "file": document.source.as_ref().map(|source| &source.name),
            "journal": document.journal_path().map(|path| path.to_string_lossy()),
            "count": entries.len(),
            "current": current,
        });
        view::merged(view::merged(view, state), self.status())
    }
}
