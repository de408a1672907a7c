//! Cuts running text into passages that know where they came from.

use std::sync::Arc;

use super::lines::split_at_spaces;
use crate::language::TextRules;
use crate::language::passages::{LONGEST_PASSAGE, Passage, PassageCutter};
use crate::text::offsets::{At, Origins, Prose};
use crate::ud::sentence::Record;
use crate::ud::sentence::origin::{keep_spaces, place};
use crate::{Parser, Sentence};

/// How much of a text that is in memory goes to the cutter at once.
const PIECE_BYTES: usize = 64 << 10;

/// A passage that can go to another thread.
pub(super) struct OwnPassage {
    pub(super) text: String,
    /// All but its text.
    passage: Passage<'static>,
    origins: Origins,
    starts_document: bool,
    record: Option<Arc<Record>>,
}

impl OwnPassage {
    /// A record's id and kept fields count, since they are printed with each sentence.
    pub(super) fn size(&self) -> usize {
        let kept = self.record.iter().flat_map(|record| &record.kept).map(|(_, value)| value);
        let id = self.record.as_ref().and_then(|record| record.id.as_ref());
        self.text.len() + kept.chain(id).map(String::len).sum::<usize>() / 16
    }

    /// With no parser, it is split at spaces into one sentence.
    pub(super) fn split(self, parser: Option<&mut Parser>, out: &mut Vec<Sentence>) {
        let first = out.len();
        if let Some(parser) = parser {
            parser.split_passage(Passage { text: &self.text, ..self.passage }, out);
        } else if split_at_spaces(&self.text, usize::MAX, None, out).is_ok() {
            for word in out[first..].iter_mut().flat_map(|sentence| &mut sentence.words) {
                word.start += self.passage.offset;
                word.end += self.passage.offset;
            }
        }
        let sentences = &mut out[first..];
        keep_spaces(&self.text, self.passage.offset, sentences);
        place(&self.origins, sentences);
        sentences.iter_mut().for_each(|sentence| sentence.record.clone_from(&self.record));
        if let Some(first) = sentences.first_mut() {
            first.starts_document = self.starts_document;
        }
        if let Some(last) = sentences.last_mut() {
            last.cut_short |= self.passage.is_cut_short;
        }
    }
}

/// The passages of one document.
pub(super) struct Passages {
    cutter: PassageCutter,
    has_started: bool,
    record: Option<Arc<Record>>,
}

impl Passages {
    pub(super) fn new(rules: &TextRules) -> Self {
        Self { cutter: PassageCutter::new(rules.clone()), has_started: false, record: None }
    }

    /// Says that no more prose will come, which releases the last passage.
    pub(super) fn finish(&mut self, prose: &mut Prose) {
        self.take_text(prose);
        self.cutter.finish();
    }

    fn take_text(&mut self, prose: &mut Prose) {
        if !prose.text.is_empty() {
            self.cutter.push(&prose.text);
            prose.text.clear();
        }
    }

    /// The next passage whose end is known.
    pub(super) fn next(&mut self, prose: &mut Prose) -> Option<OwnPassage> {
        self.take_text(prose);
        let Some(passage) = self.cutter.next_passage() else {
            // The cutter holds back no more than a passage and what it looks ahead at.
            prose.origins.forget_before(prose.length.saturating_sub(3 * LONGEST_PASSAGE));
            return None;
        };
        Some(OwnPassage {
            text: passage.text.to_owned(),
            passage: Passage { text: "", ..passage },
            origins: prose
                .origins
                .of(passage.offset..passage.offset + passage.text.chars().count()),
            starts_document: !std::mem::replace(&mut self.has_started, true),
            record: self.record.clone(),
        })
    }
}

/// Plain text that arrives in pieces.
pub(super) struct PlainText {
    prose: Prose,
    passages: Passages,
    /// What may be the start of a terminal code, and where that is.
    held: String,
    at: At,
}

impl PlainText {
    pub(super) fn new(rules: &TextRules) -> Self {
        let (prose, held, at) = Default::default();
        Self { prose, passages: Passages::new(rules), held, at }
    }

    /// Adds text, or with `None` marks the end of the input.
    pub(super) fn push(&mut self, piece: Option<&str>) {
        self.held.push_str(piece.unwrap_or_default());
        let done = self.prose.copy_visible(&self.held, self.at, piece.is_none());
        self.at = self.at.past(&self.held[..done]);
        self.held.drain(..done);
        if piece.is_none() {
            self.passages.finish(&mut self.prose);
        }
    }

    pub(super) fn next_passage(&mut self) -> Option<OwnPassage> {
        self.passages.next(&mut self.prose)
    }
}

/// The passages of a text that is all in memory.
pub(super) struct WholeText<T> {
    text: T,
    /// How many bytes have been cut, or `None` once the end has.
    done: Option<usize>,
    plain: PlainText,
}

impl<T> WholeText<T> {
    pub(super) fn new(text: T, record: Option<Record>, rules: &TextRules) -> Self {
        let mut plain = PlainText::new(rules);
        plain.passages.record = record.map(Arc::new);
        Self { text, done: Some(0), plain }
    }
}

impl<T: AsRef<str>> Iterator for WholeText<T> {
    type Item = OwnPassage;

    fn next(&mut self) -> Option<OwnPassage> {
        loop {
            if let Some(passage) = self.plain.next_passage() {
                return Some(passage);
            }
            let rest = &self.text.as_ref()[self.done?..];
            let piece =
                Some(&rest[..rest.floor_char_boundary(PIECE_BYTES)]).filter(|_| !rest.is_empty());
            self.done = self.done.zip(piece).map(|(done, piece)| done + piece.len());
            self.plain.push(piece);
        }
    }
}
