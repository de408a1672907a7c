//! Where one thread puts what it has to say.

use std::fmt::Display;

use super::printer::{Insert, Printer, Text};
use super::table::Table;
use crate::Sentence;
use crate::cli::{Error, Result, Status};
use crate::format::{self, Context, Format};
use crate::stream::Turn;

/// A job with more output than this waits for its turn and prints as it goes.
const HELD_BYTES: usize = 2 << 20;

/// An error from it means that the run is over.
pub(crate) struct Output<'a, 'run> {
    turn: &'a mut Turn<'run, Printer>,
    writer: format::Writer,
    table: Option<&'a Table>,
    file: usize,
}

impl<'a, 'run> Output<'a, 'run> {
    pub(super) fn new(
        turn: &'a mut Turn<'run, Printer>,
        table: Option<&'a Table>,
        file: usize,
    ) -> Self {
        Self { turn, writer: format::Writer::default(), table, file }
    }

    /// If the run has a table, the sentence goes into that, and `format` counts for nothing.
    pub(crate) fn sentence(
        &mut self,
        format: Format,
        sentence: &Sentence,
        context: Context,
    ) -> Result<()> {
        if let Some(table) = self.table {
            return self.rows(table, sentence, context);
        }
        let printout = &mut self.turn.part;
        if let Some(picture) = format.draw(sentence, context) {
            printout.other_bytes += picture.body.len();
            printout.pictures.push(picture);
        } else if let Some(id) = self.writer.write(&mut printout.text, format, sentence, context) {
            printout.inserts.push((id.end, Insert::Id(id, context.rank.unwrap_or(1))));
        }
        self.relieve()
    }

    fn rows(&mut self, table: &Table, sentence: &Sentence, context: Context) -> Result<()> {
        if context.rank.unwrap_or(1) == 1 {
            self.skip_sentence(sentence);
        }
        table.rows(sentence, context, |row| {
            self.insert(Insert::Counted(table.separator));
            self.turn.part.text.push_str(row);
            self.relieve()
        })
    }

    /// Passes over a sentence, so that the next has the running number that it would have had.
    pub(crate) fn skip_sentence(&mut self, sentence: &Sentence) {
        let text = Text { file: self.file, record: sentence.record().map(|number| number - 1) };
        self.insert(if self.table.is_some() { Insert::Sentence(text) } else { Insert::Skipped });
    }

    fn insert(&mut self, insert: Insert) {
        let printout = &mut self.turn.part;
        printout.inserts.push((printout.text.len(), insert));
    }

    pub(crate) fn line(&mut self, line: &str) -> Result<()> {
        self.turn.part.text.extend([line, "\n"]);
        self.relieve()
    }

    /// A line for standard error, and the exit status that it earns.
    pub(crate) fn say(&mut self, status: Status, message: impl Display) -> Result<()> {
        let (printout, message) = (&mut self.turn.part, message.to_string());
        printout.status = printout.status.max(status);
        printout.other_bytes += message.len();
        self.insert(Insert::Message(message));
        self.relieve()
    }

    pub(crate) fn warn(&mut self, message: impl Display) -> Result<()> {
        self.say(Status::Done, format_args!("warning: {message}"))
    }

    /// Reports bad input, which does not stop the run.
    pub(crate) fn error(&mut self, message: impl Display) -> Result<()> {
        self.say(Status::Failed, format_args!("error: {message}"))
    }

    fn relieve(&mut self) -> Result<()> {
        if self.turn.part.text.len() + self.turn.part.other_bytes > HELD_BYTES {
            // The printer reports its own failure, once.
            self.turn.flush().map_err(|_| Error::ClosedPipe)?;
        }
        Ok(())
    }
}
