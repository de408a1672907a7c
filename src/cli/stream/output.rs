//! Where one thread puts what it has to say.

use std::fmt::Display;

use super::printer::{Insert, Printer};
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
}

impl<'a, 'run> Output<'a, 'run> {
    pub(super) fn new(turn: &'a mut Turn<'run, Printer>) -> Self {
        Self { turn, writer: format::Writer::default() }
    }

    pub(crate) fn sentence(
        &mut self,
        format: Format,
        sentence: &Sentence,
        context: Context,
    ) -> Result<()> {
        let printout = &mut self.turn.part;
        if let Some(picture) = format.draw(sentence, context) {
            printout.other_bytes += picture.body.len();
            printout.pictures.push(picture);
        } else if let Some(id) = self.writer.write(&mut printout.text, format, sentence, context) {
            printout.inserts.push((id.end, Insert::Id(id, context.rank.unwrap_or(1))));
        }
        self.relieve()
    }

    /// Passes over a sentence, so that the next has the running number that it would have had.
    pub(crate) fn skip_sentence(&mut self) {
        let printout = &mut self.turn.part;
        printout.inserts.push((printout.text.len(), Insert::Skipped));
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
        printout.inserts.push((printout.text.len(), Insert::Message(message)));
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
