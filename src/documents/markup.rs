//! Shows a marked-up document to its format's reader, a window at a time.

use super::page::Page;
use super::pending::Pending;
use super::{MAX_HELD_BYTES, too_deep, too_long};
use crate::text::error::ReadError;
use crate::ud::sentence::origin::At;

pub(super) const WINDOW_BYTES: usize = 256 << 10;

/// The nesting passes the limit at this byte of a window.
pub(crate) struct TooDeep(pub(super) usize);

pub(crate) trait Markup: Send {
    /// Adds the prose of `window` to the page, and gives how many of its bytes are done with.
    /// The rest start the next window, which is wider if none are.
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep>;
}

pub(crate) struct Document {
    pub(crate) page: Page,
    markup: Box<dyn Markup>,
    pending: Pending,
    start: At,
    window_bytes: usize,
}

impl Document {
    pub(crate) fn new(markup: impl Markup + 'static) -> Self {
        let (page, pending, start) = Default::default();
        Self { page, markup: Box::new(markup), pending, start, window_bytes: WINDOW_BYTES }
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
        match self.markup.read(window, self.start, is_last, &mut self.page) {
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
