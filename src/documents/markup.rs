//! Shows a marked-up document to its format's reader, a window at a time.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::page::Page;
use super::pending::Pending;
use super::{MAX_HELD_BYTES, too_deep, too_long};
use crate::text::error::ReadError;
use crate::text::offsets::At;

pub(crate) const WINDOW_BYTES: usize = 256 << 10;

/// The nesting passes the limit at this byte of a window.
pub(crate) struct TooDeep(pub(super) usize);

pub(crate) trait Markup {
    /// Adds the prose of `window` to the page, and gives how many of its bytes are done with: all,
    /// if it is the last. The rest start the next window, which is wider if none are.
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep>;
}

type NewMarkup = fn() -> Box<dyn Markup>;

/// A reader on a thread of its own. Any thread may ask for the next window, but html5ever's tree
/// builder must stay on one.
struct Resident {
    windows: Sender<(String, At, bool, Page)>,
    results: Receiver<(Result<usize, TooDeep>, Page)>,
}

impl Resident {
    fn start(new_markup: NewMarkup) -> Option<Self> {
        let (windows, to_read) = mpsc::channel::<(String, _, _, _)>();
        let (done, results) = mpsc::channel();
        let serve = move || {
            let mut markup = new_markup();
            to_read.iter().try_for_each(|(window, start, is_last, mut page)| {
                done.send((markup.read(&window, start, is_last, &mut page), page)).ok()
            })
        };
        thread::Builder::new().spawn(serve).ok().map(|_| Self { windows, results })
    }
}

impl Markup for Resident {
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep> {
        let sent = self.windows.send((window.to_owned(), start, is_last, std::mem::take(page)));
        let result;
        (result, *page) = (sent.ok().and_then(|()| self.results.recv().ok()))
            .expect("only a panic ends the reader's thread");
        result
    }
}

pub(crate) struct Document {
    pub(crate) page: Page,
    new_markup: NewMarkup,
    /// A document of one window needs none.
    resident: Option<Resident>,
    pending: Pending,
    start: At,
    window_bytes: usize,
}

impl Document {
    pub(crate) fn new<M: Markup + Default + 'static>() -> Self {
        let (page, resident, pending, start) = Default::default();
        let new_markup: NewMarkup = || Box::new(M::default());
        Self { page, new_markup, resident, pending, start, window_bytes: WINDOW_BYTES }
    }

    /// Adds text, or with `None` marks the end of the input.
    pub(crate) fn push(&mut self, piece: Option<&str>) {
        self.pending.push(piece);
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.pending.has_ended
    }

    /// Reads a window, and says whether there was one. After an error, stop.
    pub(crate) fn step(&mut self) -> Result<bool, ReadError> {
        let window = self.pending.window(self.window_bytes);
        let Some((window, is_last)) = window.filter(|(window, _)| !window.is_empty()) else {
            return Ok(false);
        };
        let result = match &mut self.resident {
            Some(resident) => resident.read(window, self.start, is_last, &mut self.page),
            None if is_last => (self.new_markup)().read(window, self.start, true, &mut self.page),
            None => {
                self.resident = Resident::start(self.new_markup);
                // With no thread to spare, as in WebAssembly, the whole document is one window.
                if self.resident.is_none() {
                    self.window_bytes = usize::MAX;
                }
                return Ok(true);
            }
        };
        match result {
            Err(TooDeep(byte)) => {
                self.pending.consume(byte);
                return Err(ReadError::malformed(self.pending.line(), too_deep()));
            }
            Ok(0) if self.window_bytes >= MAX_HELD_BYTES => {
                return Err(ReadError::malformed(self.pending.line(), too_long("a tag")));
            }
            Ok(0) => self.window_bytes *= 2,
            Ok(done) => {
                (self.start, self.window_bytes) = (self.start.past(&window[..done]), WINDOW_BYTES);
                self.pending.consume(done);
            }
        }
        Ok(true)
    }
}
