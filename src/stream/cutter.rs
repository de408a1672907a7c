//! Cuts each kind of input into units.

use super::Input;
use super::job::Unit;
use super::lines::SentenceLines;
use super::prose::PlainText;
use super::source::Settings;
use crate::format::conllu::Blocks;
use crate::language::passages::LONGEST_PASSAGE;
use crate::text::error::ReadError;

/// Room for a sentence of several million words under a grammar file.
const LONGEST_WHOLE_LINE: usize = 64 << 20;

/// The units do not depend on how the text is divided among pushes.
pub(super) trait Cutter: Send {
    /// Adds text, or with `None` marks the end of the input.
    fn push(&mut self, piece: Option<&str>);

    /// The next unit that is complete. After an error, stop.
    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError>;
}

pub(super) fn new(settings: &Settings) -> Box<dyn Cutter> {
    let lines = |longest| SentenceLines::new(settings.input(), longest);
    match settings.input() {
        Input::Conllu => Box::new(Blocks::default()),
        _ if settings.keeps_lines_whole => Box::new(WholeLines(lines(LONGEST_WHOLE_LINE))),
        Input::Text => Box::new(PlainText::new(&settings.rules)),
        Input::Lines | Input::Tokens => Box::new(lines(LONGEST_PASSAGE)),
        // An index adds up to four bytes to a word of one, and must still read back whole.
        Input::Indexed => Box::new(lines(5 * LONGEST_PASSAGE)),
        #[cfg(feature = "documents")]
        Input::Markdown | Input::Html | Input::Subtitles | Input::Jsonl | Input::Csv => {
            super::documents::cutter(settings)
        }
    }
}

impl Cutter for PlainText {
    fn push(&mut self, piece: Option<&str>) {
        Self::push(self, piece);
    }

    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError> {
        Ok(self.next_passage().map(Unit::Passage))
    }
}

impl Cutter for Blocks {
    fn push(&mut self, piece: Option<&str>) {
        Self::push(self, piece);
    }

    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError> {
        Ok(self.next_block()?.map(Unit::Conllu))
    }
}

impl Cutter for SentenceLines {
    fn push(&mut self, piece: Option<&str>) {
        self.lines.push(piece);
    }

    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError> {
        Ok(self.next_line().map(Unit::Line))
    }
}

struct WholeLines(SentenceLines);

impl Cutter for WholeLines {
    fn push(&mut self, piece: Option<&str>) {
        self.0.push(piece);
    }

    fn next_unit(&mut self) -> Result<Option<Unit>, ReadError> {
        match self.0.next_line() {
            Some(line) if line.continues => {
                let cause = format!("a line may take at most {} MiB", LONGEST_WHOLE_LINE >> 20);
                Err(ReadError::malformed(line.number, cause))
            }
            line => Ok(line.map(Unit::Line)),
        }
    }
}
