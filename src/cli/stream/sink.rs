//! Puts the output of jobs that finish in any order back in the order of the input.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget};

use crate::Sentence;
use crate::cli::{Error, Result, Status, print, say};
use crate::format::svg::{self, Picture};
use crate::format::{self, Context, Format};

/// A job with more output than this waits for its turn and prints as it goes.
const HELD_BYTES: usize = 2 << 20;
/// An SVG document starts with its size, so its pictures are held until the end.
const MAX_DRAWING_BYTES: usize = 32 << 20;
/// Short runs show no progress bar.
const QUIET_TIME: Duration = Duration::from_secs(1);

/// What belongs at one place in a job's text, and is known or shown only when that is printed.
enum Insert {
    /// The number of a new sentence.
    NextNumber,
    /// The same number again, for another reading.
    SameNumber,
    /// A line for standard error.
    Message(String),
}

#[derive(Default)]
struct Printout {
    text: String,
    inserts: Vec<(usize, Insert)>,
    pictures: Vec<Picture>,
    /// The size of the messages and the pictures.
    other_bytes: usize,
    status: Status,
}

#[derive(Default)]
struct Order {
    /// The job whose turn it is.
    next: usize,
    finished: BTreeMap<usize, Printout>,
    sentences: usize,
    status: Status,
    /// Why nothing more can be printed.
    failure: Option<Error>,
    buffer: Vec<u8>,
    pictures: Vec<Picture>,
    picture_bytes: usize,
}

pub(super) struct Sink {
    order: Mutex<Order>,
    moved_on: Condvar,
    /// How far ahead of the printing a job may be left to wait.
    window: usize,
    progress: ProgressBar,
}

impl Sink {
    pub(super) fn new(threads: usize, progress: ProgressBar) -> Self {
        Self { order: Mutex::default(), moved_on: Condvar::new(), window: 2 * threads, progress }
    }

    /// Makes every other thread stop at its next output.
    pub(super) fn fail(&self, error: Error) {
        self.lock().failure.get_or_insert(error);
        self.moved_on.notify_all();
    }

    pub(super) fn finish(self) -> Status {
        self.progress.finish_and_clear();
        let order = self.lock();
        let drawn =
            if order.pictures.is_empty() { Ok(()) } else { print(&svg::document(&order.pictures)) };
        let failures = order.failure.iter().chain(drawn.as_ref().err());
        failures.map(Error::report).fold(order.status, Status::max)
    }

    fn lock(&self) -> MutexGuard<'_, Order> {
        self.order.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until `job` is at most `lead` jobs ahead of the printing.
    fn wait(&self, job: usize, lead: usize) -> Result<MutexGuard<'_, Order>> {
        let is_early = |order: &mut Order| order.failure.is_none() && job > order.next + lead;
        let order =
            self.moved_on.wait_while(self.lock(), is_early).unwrap_or_else(PoisonError::into_inner);
        // The failure itself is reported once, by `finish`.
        if order.failure.is_some() { Err(Error::ClosedPipe) } else { Ok(order) }
    }

    fn print(&self, order: &mut Order, printout: &mut Printout) -> Result<()> {
        for picture in printout.pictures.drain(..) {
            order.picture_bytes += picture.body.len();
            if order.picture_bytes > MAX_DRAWING_BYTES {
                let (limit, drawn) = (MAX_DRAWING_BYTES >> 20, order.pictures.len());
                let message = format!(
                    "an SVG may take {limit} MiB, so it stops after {drawn} trees; split the input"
                );
                return Err(Error::new(message));
            }
            order.pictures.push(picture);
        }
        order.status = order.status.max(printout.status);
        let mut out = io::stdout().lock();
        let mut flush = |buffer: &mut Vec<u8>| {
            let written = out.write_all(buffer).and_then(|()| out.flush());
            buffer.clear();
            written.map_err(Error::output)
        };
        let (text, mut done) = (printout.text.as_bytes(), 0);
        for (place, insert) in &printout.inserts {
            order.buffer.extend_from_slice(&text[std::mem::replace(&mut done, *place)..*place]);
            if let Insert::Message(message) = insert {
                flush(&mut order.buffer)?;
                self.progress.suspend(|| say(message));
            } else {
                order.sentences += usize::from(matches!(insert, Insert::NextNumber));
                order.buffer.extend(itoa::Buffer::new().format(order.sentences).bytes());
            }
        }
        order.buffer.extend_from_slice(&text[done..]);
        // A bar would be torn apart by output on the same terminal.
        if self.progress.is_hidden()
            && self.progress.elapsed() > QUIET_TIME
            && !io::stdout().is_terminal()
        {
            self.progress.set_draw_target(ProgressDrawTarget::stderr());
        }
        flush(&mut order.buffer)
    }
}

/// Where one thread puts what it has to say. An error from it means that the run is over.
pub(crate) struct Output<'a> {
    sink: &'a Sink,
    pub(super) job: usize,
    printout: Printout,
    writer: format::Writer,
}

impl<'a> Output<'a> {
    pub(super) fn new(sink: &'a Sink) -> Self {
        Self { sink, job: 0, printout: Printout::default(), writer: format::Writer::default() }
    }

    pub(crate) fn sentence(
        &mut self,
        format: Format,
        sentence: &Sentence,
        context: Context,
    ) -> Result<()> {
        if format == Format::Svg {
            let picture = svg::draw(sentence, context.rank);
            self.printout.other_bytes += picture.body.len();
            self.printout.pictures.push(picture);
        } else if let Some(place) =
            self.writer.write(&mut self.printout.text, format, sentence, context)
        {
            let is_first = context.rank.is_none_or(|rank| rank == 1);
            self.printout
                .inserts
                .push((place, if is_first { Insert::NextNumber } else { Insert::SameNumber }));
        }
        self.relieve()
    }

    pub(crate) fn line(&mut self, line: &str) -> Result<()> {
        self.printout.text.extend([line, "\n"]);
        self.relieve()
    }

    /// A line for standard error, and the exit status that it earns.
    pub(crate) fn say(&mut self, status: Status, message: impl Display) -> Result<()> {
        let message = message.to_string();
        self.printout.status = self.printout.status.max(status);
        self.printout.other_bytes += message.len();
        self.printout.inserts.push((self.printout.text.len(), Insert::Message(message)));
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
        if self.printout.text.len() + self.printout.other_bytes > HELD_BYTES {
            self.sink.print(&mut *self.sink.wait(self.job, 0)?, &mut self.printout)?;
            self.clear();
        }
        Ok(())
    }

    fn clear(&mut self) {
        self.printout.text.clear();
        self.printout.inserts.clear();
        self.printout.other_bytes = 0;
    }

    /// Prints the job and any that were waiting for it, or else leaves it to wait.
    pub(super) fn end_job(&mut self) -> Result<()> {
        let order = &mut *self.sink.wait(self.job, self.sink.window)?;
        if order.next < self.job {
            order.finished.insert(self.job, std::mem::take(&mut self.printout));
            return Ok(());
        }
        self.sink.print(order, &mut self.printout)?;
        self.clear();
        order.next += 1;
        while let Some(mut printout) = order.finished.remove(&order.next) {
            self.sink.print(order, &mut printout)?;
            order.next += 1;
        }
        self.sink.moved_on.notify_all();
        Ok(())
    }
}
