//! Prints the output of jobs, which comes in the order of the input.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget};

use crate::cli::{Error, Result, Status, print, say};
use crate::format::conllu::Ids;
use crate::format::svg::{self, Picture};
use crate::stream::{Sink, Stopped};

/// An SVG document starts with its size, so its pictures are held until the end.
const MAX_DRAWING_BYTES: usize = 32 << 20;
/// Short runs show no progress bar.
const QUIET_TIME: Duration = Duration::from_secs(1);

/// What belongs at one place in a job's text, and is known or shown only when that is printed.
pub(super) enum Insert {
    /// The rest of a sentence's id, with where its own id is and its rank among readings.
    Id(Range<usize>, usize),
    /// A sentence that is not printed, but has its number.
    Skipped,
    /// A table moves on to the next sentence, which is in this text.
    Sentence(Text),
    /// The numbers of the latest text and of the sentence in it, with this between them.
    Counted(char),
    /// A line for standard error.
    Message(String),
}

/// A file, or one of its records. Both count from 0.
#[derive(Clone, Copy, PartialEq, Default)]
pub(super) struct Text {
    pub(super) file: usize,
    pub(super) record: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Printout {
    pub(super) text: String,
    pub(super) inserts: Vec<(usize, Insert)>,
    pub(super) pictures: Vec<Picture>,
    /// The size of the messages and the pictures.
    pub(super) other_bytes: usize,
    pub(super) status: Status,
}

pub(crate) struct Printer {
    ids: Ids,
    /// The text of a table's latest sentence, and that sentence's number in it.
    latest: (Text, usize),
    status: Status,
    /// Why nothing more can be printed.
    failure: Option<Error>,
    buffer: Vec<u8>,
    pictures: Vec<Picture>,
    picture_bytes: usize,
    progress: ProgressBar,
}

impl Sink for Printer {
    type Part = Printout;

    fn take(&mut self, printout: &mut Printout) -> std::result::Result<(), Stopped> {
        self.failure = self.keep_pictures(printout).and_then(|()| self.print(printout)).err();
        printout.text.clear();
        printout.inserts.clear();
        printout.other_bytes = 0;
        if self.failure.is_some() { Err(Stopped) } else { Ok(()) }
    }
}

impl Printer {
    pub(super) fn new(progress: ProgressBar, may_have_own_ids: bool) -> Self {
        let (latest, status, failure, buffer, pictures, picture_bytes) = Default::default();
        let ids = Ids::new(may_have_own_ids);
        Self { ids, latest, status, failure, buffer, pictures, picture_bytes, progress }
    }

    pub(super) fn finish(self) -> Status {
        self.progress.finish_and_clear();
        let drawn =
            if self.pictures.is_empty() { Ok(()) } else { print(&svg::document(&self.pictures)) };
        let failures = self.failure.iter().chain(drawn.as_ref().err());
        failures.map(Error::report).fold(self.status, Status::max)
    }

    fn keep_pictures(&mut self, printout: &mut Printout) -> Result<()> {
        for picture in printout.pictures.drain(..) {
            self.picture_bytes += picture.body.len();
            if self.picture_bytes > MAX_DRAWING_BYTES {
                let (limit, drawn) = (MAX_DRAWING_BYTES >> 20, self.pictures.len());
                let message = format!(
                    "an SVG may take {limit} MiB, so it stops after {drawn} trees; split the input"
                );
                return Err(Error::new(message));
            }
            self.pictures.push(picture);
        }
        Ok(())
    }

    fn print(&mut self, printout: &Printout) -> Result<()> {
        self.status = self.status.max(printout.status);
        let mut out = io::stdout().lock();
        let mut flush = |buffer: &mut Vec<u8>| {
            let written = out.write_all(buffer).and_then(|()| out.flush());
            buffer.clear();
            written.map_err(Error::output)
        };
        let (text, mut done) = (printout.text.as_bytes(), 0);
        for (place, insert) in &printout.inserts {
            self.buffer.extend_from_slice(&text[std::mem::replace(&mut done, *place)..*place]);
            match insert {
                Insert::Id(own, rank) => {
                    let rest = self.ids.complete(&printout.text[own.clone()], *rank);
                    self.buffer.extend_from_slice(rest.as_bytes());
                }
                Insert::Skipped => self.ids.skip(),
                &Insert::Sentence(text) => {
                    self.latest = (text, if text == self.latest.0 { self.latest.1 + 1 } else { 1 });
                }
                Insert::Counted(separator) => {
                    let (Text { file, record }, sentence) = self.latest;
                    write!(self.buffer, "{}{separator}{sentence}", record.unwrap_or(file))
                        .map_err(Error::output)?;
                }
                Insert::Message(message) => {
                    flush(&mut self.buffer)?;
                    self.progress.suspend(|| say(message));
                }
            }
        }
        self.buffer.extend_from_slice(&text[done..]);
        // A bar would be torn apart by output on the same terminal.
        if self.progress.is_hidden()
            && self.progress.elapsed() > QUIET_TIME
            && !io::stdout().is_terminal()
        {
            self.progress.set_draw_target(ProgressDrawTarget::stderr());
        }
        flush(&mut self.buffer)
    }
}
