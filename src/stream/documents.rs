//! Cuts the prose of documents and of records into units.

use super::Input;
use super::cutter::Cutter;
use super::job::{Notice, Unit, Warning};
use super::prose::{Passages, WholeText};
use super::source::Settings;
use crate::documents::{Document, Entry, Html, JsonLines, Markdown, Records, Subtitles, Table};
use crate::language::TextRules;
use crate::text::error::ReadError;

pub(super) fn cutter(settings: &Settings) -> Box<dyn Cutter> {
    let (rules, name) = (settings.rules.clone(), settings.field.clone());
    let keep = settings.keep.clone();
    let document = match settings.input() {
        Input::Jsonl => {
            return Box::new(Fields { records: JsonLines::new(name, keep), field: None, rules });
        }
        Input::Csv => {
            return Box::new(Fields { records: Table::new(name, keep), field: None, rules });
        }
        Input::Html => Document::new::<Html>(),
        Input::Subtitles => Document::new::<Subtitles>(),
        _ => Document::new::<Markdown>(),
    };
    Box::new(MarkedUp { document, passages: Passages::new(&rules), end: None })
}

struct MarkedUp {
    document: Document,
    passages: Passages,
    /// How the document ended, which is held until the prose before that has been cut.
    end: Option<Result<(), ReadError>>,
}

impl Cutter for MarkedUp {
    fn push(&mut self, piece: Option<&str>) {
        self.document.push(piece);
    }

    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError> {
        loop {
            if let Some(passage) = self.passages.next(&mut self.document.page.prose) {
                return Ok(Some(Unit::Passage(passage)));
            } else if let Some(end) = self.end.take() {
                return end.map(|()| None);
            }
            match self.document.step() {
                Ok(true) => {}
                Ok(false) if !self.document.has_ended() => return Ok(None),
                end => {
                    self.end = Some(end.map(drop));
                    self.passages.finish(&mut self.document.page.prose);
                }
            }
        }
    }
}

struct Fields<R> {
    records: R,
    field: Option<WholeText<String>>,
    rules: TextRules,
}

impl<R: Records> Cutter for Fields<R> {
    fn push(&mut self, piece: Option<&str>) {
        self.records.push(piece);
    }

    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError> {
        loop {
            if let Some(passage) = self.field.as_mut().and_then(Iterator::next) {
                return Ok(Some(Unit::Passage(passage)));
            }
            self.field = None;
            match self.records.next_entry()? {
                Some(Entry::Record(record, text)) => {
                    self.field = Some(WholeText::new(text, Some(record), &self.rules))
                }
                Some(Entry::Doubt(line, doubt)) => {
                    return Ok(Some(Warning::Doubt(line, doubt).into()));
                }
                Some(Entry::Fault(fault)) => return Ok(Some(Unit::Notice(Notice::Fault(fault)))),
                None => return Ok(None),
            }
        }
    }
}
