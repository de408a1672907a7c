//! Cuts CoNLL-U into the lines of each sentence, so that any thread can read them.

use std::sync::Arc;

use super::columns::{self, Layout};
use super::{comment_value, trim_line};
use crate::text::error::ReadError;
use crate::text::lines::Lines;
use crate::text::offsets::At;

/// The most that the lines of one sentence may hold.
const MAX_SENTENCE_BYTES: usize = 2 << 20;

/// The lines of one sentence. Each but the last ends in LF or CR LF.
pub(crate) struct Block {
    pub(crate) text: String,
    pub(crate) line: usize,
    /// How many of the lines are neither blank nor comments.
    pub(crate) rows: usize,
    /// It passed the limit, so its lines are not kept.
    is_too_long: bool,
    pub(super) start: At,
    pub(super) layout: Option<Arc<Layout>>,
}

pub(crate) struct Blocks {
    lines: Lines,
    open: Block,
    /// The number of the last line, which comes in parts if it is too long.
    last_line: usize,
    has_had_rows: bool,
    has_ended: bool,
}

impl Default for Blocks {
    fn default() -> Self {
        let open = Block {
            text: String::new(),
            line: 1,
            rows: 0,
            is_too_long: false,
            start: At::default(),
            layout: None,
        };
        Self {
            lines: Lines::new(MAX_SENTENCE_BYTES),
            open,
            last_line: 0,
            has_had_rows: false,
            has_ended: false,
        }
    }
}

impl Blocks {
    /// Adds text, or with `None` marks the end of the input.
    pub(crate) fn push(&mut self, piece: Option<&str>) {
        self.lines.push(piece);
        self.has_ended = piece.is_none();
    }

    /// The next sentence that is complete. After an error, stop.
    pub(crate) fn next_block(&mut self) -> Result<Option<Block>, ReadError> {
        let open = &mut self.open;
        while let Some(line) = self.lines.next_line() {
            let fault = |cause: &str| ReadError::malformed(line.number, cause);
            let text = trim_line(line.text);
            let is_new_line = std::mem::replace(&mut self.last_line, line.number) != line.number;
            let is_blank = text.is_empty() && is_new_line && !line.continues;
            if is_blank && (open.rows > 0 || open.is_too_long) {
                return Ok(Some(open.take()));
            } else if open.is_too_long {
                continue;
            } else if line.continues || open.text.len() + line.text.len() > MAX_SENTENCE_BYTES {
                if std::mem::take(&mut open.text).is_empty() {
                    open.line = line.number;
                }
                open.is_too_long = true;
                continue;
            } else if text.is_empty() && open.text.is_empty() {
                continue;
            } else if open.text.is_empty() {
                if let Some(names) = comment_value(text, "global.columns") {
                    open.layout = Some(Arc::new(Layout::new(names).map_err(fault)?));
                    continue;
                }
                (open.line, open.start) = (line.number, line.start);
            } else {
                let ending = line.start.bytes - open.start.bytes - open.text.len();
                open.text.push_str(&"\r\n"[2 - ending..]);
            }
            open.text.push_str(line.text);
            // Comments set off by a blank line go with the sentence below.
            if !text.is_empty() && !text.starts_with('#') {
                open.rows += 1;
                // A file of another kind earns one error, and not one for each paragraph.
                let is_first = !std::mem::replace(&mut self.has_had_rows, true);
                if is_first && open.layout.is_none() && !text.contains('\t') {
                    columns::split(text).map_err(|cause| fault(&cause))?;
                }
            }
        }
        match open.rows {
            _ if self.has_ended && open.is_too_long => Ok(Some(open.take())),
            _ if !self.has_ended || open.text.is_empty() => Ok(None),
            0 => Err(ReadError::malformed(open.line, "the file ends in a sentence with no words")),
            _ => Ok(Some(open.take())),
        }
    }
}

impl Block {
    /// A copy, after which this one is empty and keeps its room.
    fn take(&mut self) -> Self {
        let block = Self { text: self.text.clone(), layout: self.layout.clone(), ..*self };
        self.text.clear();
        (self.rows, self.is_too_long) = (0, false);
        block
    }

    pub(super) fn check_length(&self) -> Result<(), ReadError> {
        if !self.is_too_long {
            return Ok(());
        }
        let cause = format!("a CoNLL-U sentence may take at most {} MiB", MAX_SENTENCE_BYTES >> 20);
        Err(ReadError::malformed(self.line, cause))
    }
}
