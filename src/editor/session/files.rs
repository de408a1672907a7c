//! How whole documents come in and go out.

use serde_json::Value;

use super::{Reply, Session};
use crate::editor::Outcome;
use crate::editor::corpus::Ids;
use crate::editor::proposal::complete;
use crate::editor::request::Request;
use crate::editor::store::{
    Document, Entry, Source, Version, missing_end, read_entries, stray_journals,
};
use crate::format;
use crate::format::Encoding;
use crate::text::error::ReadError;
use crate::translate::Translator;
use crate::{Parser, Sentence};

const NO_WORDS: &str = "there are no words to show";

impl Session {
    /// Opens the file, or takes up the changes that were made to it and not saved.
    pub(crate) fn start(
        parser: Parser,
        translator: Translator,
        source: Option<Source>,
        encoding: Option<Encoding>,
    ) -> Outcome<Self> {
        let document = Document::new(source);
        let mut session = Self { document, parser, translator, encoding, greeting: String::new() };
        if session.document.resume()? {
            session.greeting = "Changes that were not saved have been restored.".into();
        } else if let Some(source) = &session.document.source {
            let (name, bytes) = (source.name.clone(), source.read()?);
            let mut notices = stray_journals(source.path());
            session.begin(&bytes).map_err(|cause| format!("{name}: {cause}"))?;
            notices.push(session.greeting);
            session.greeting = notices.join(" ").trim_end().into();
        }
        Ok(session)
    }

    /// Starts from these bytes of CoNLL-U.
    pub(crate) fn begin(&mut self, bytes: &[u8]) -> Outcome {
        let entries;
        (entries, self.greeting) = self.read(bytes)?;
        // What comes from a pipe must not put earlier work out of the reach of undo.
        if self.document.has_unsaved_changes() {
            return self.replace_all(entries);
        }
        self.document.begin(entries, Version::of(bytes));
        Ok(())
    }

    /// Replaces the document with the bytes of a CoNLL-U file, and gives the new view.
    pub(crate) fn open(&mut self, bytes: &[u8], tab: &str) -> Value {
        self.document.tab = tab.into();
        let mut reply = Reply::default();
        let outcome = self.read(bytes).and_then(|(entries, notice)| {
            reply.notice = notice;
            self.replace_all(entries)
        });
        reply.current = self.document.history.current;
        // A guess at the encoding is a message too, for programs that know no notices.
        let outcome = outcome.and_then(|()| {
            if reply.notice.is_empty() { Ok(()) } else { Err(reply.notice.clone()) }
        });
        self.view(Request(&Value::Null), reply, outcome)
    }

    pub(super) fn reload(&mut self, reply: &mut Reply) -> Outcome {
        let source = self.document.source.as_ref().ok_or("no file is open")?;
        let (name, bytes) = (source.name.clone(), source.read()?);
        let (entries, notice) = self.read(&bytes).map_err(|cause| format!("{name}: {cause}"))?;
        reply.notice = notice;
        self.document.reload(entries, Version::of(&bytes))
    }

    /// The sentences of a file, and a word about its encoding if that was guessed. Trees are kept as
    /// they are: only sentences that have no heads yet are parsed.
    fn read(&mut self, bytes: &[u8]) -> Outcome<(Vec<Entry>, String)> {
        let decoded = format::decode(bytes, self.encoding).map_err(|error| match error {
            ReadError::Encoding { .. } => format!("{error}; name the encoding with --encoding"),
            _ => error.to_string(),
        })?;
        let completed = (1..).zip(read_entries(&decoded.text)?).map(|(number, entry)| {
            complete(&mut self.parser, entry).map_err(|cause| format!("sentence {number}: {cause}"))
        });
        let entries = completed.collect::<Outcome<Vec<_>>>()?;
        let notice = decoded.guessed.map(|encoding| {
            format!("not UTF-8, so read as {}; it will be saved as UTF-8", encoding.name())
        });
        if entries.is_empty() {
            Err(NO_WORDS.into())
        } else {
            Ok((entries, notice.unwrap_or_default()))
        }
    }

    fn replace_all(&mut self, entries: Vec<Entry>) -> Outcome {
        self.document.replace("new document", 0..self.document.entries().len(), entries)
    }

    /// Parses text, and puts it in place of the document or after it.
    pub(super) fn parse(&mut self, text: &str, replaces: bool) -> Outcome {
        let kept = if replaces { &[] } else { self.document.entries() };
        let (count, mut ids) = (kept.len(), Ids::new(kept));
        let entry = |(number, sentence): (usize, Sentence)| {
            let mut table = Entry::new(sentence.to_conllu(number))?.table();
            table.set_comment("sent_id", Some(&ids.fresh("", number)));
            let mut entry = Entry::new(table.to_string())?;
            entry.is_guessed = true;
            Ok(entry)
        };
        // A file with a zero in it would not open again.
        let sentences = self.parser.parse(&text.replace('\0', " "));
        let entries = (count + 1..).zip(sentences).map(entry).collect::<Outcome<Vec<_>>>()?;
        match replaces {
            _ if entries.is_empty() => Err(NO_WORDS.into()),
            true => self.replace_all(entries),
            false => self.document.replace("added text", count..count, entries),
        }
    }

    /// The document as the page shows it, with a `sent_id` and a `text` for every sentence.
    pub(crate) fn download(&self) -> String {
        let (mut text, mut ids) = (String::new(), Ids::new(self.document.entries()));
        for (number, entry) in (1..).zip(self.document.entries()) {
            let (id, words) = (entry.comment("sent_id"), entry.comment("text"));
            if id.is_some() && words.is_some() {
                text.extend([&entry.text, missing_end(&entry.text)]);
                continue;
            }
            let mut table = entry.table();
            table.set_comment(
                "sent_id",
                Some(&id.map_or_else(|| ids.fresh("", number), str::to_owned)),
            );
            table.set_comment("text", Some(entry.sentence.text()));
            text += &table.to_string();
        }
        text
    }
}
