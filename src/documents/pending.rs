//! Text that has been read and not yet dealt with.

#[derive(Default)]
pub(super) struct Pending {
    buffer: String,
    done: usize,
    line_ends: usize,
    after_return: bool,
    pub(super) has_ended: bool,
}

impl Pending {
    /// Adds text, or with `None` marks the end of the input.
    pub(super) fn push(&mut self, piece: Option<&str>) {
        self.buffer.drain(..std::mem::take(&mut self.done));
        self.buffer.push_str(piece.unwrap_or_default());
        self.has_ended = piece.is_none();
    }

    pub(super) fn text(&self) -> &str {
        &self.buffer[self.done..]
    }

    /// The first `size` bytes and whether they are the last, once that is known.
    /// What is made of a window thus never depends on the size of reads.
    pub(super) fn window(&self, size: usize) -> Option<(&str, bool)> {
        let text = self.text();
        let window = &text[..text.floor_char_boundary(size)];
        (text.len() > size || self.has_ended).then_some((window, text.len() <= size))
    }

    /// The line on which the text starts, from 1.
    pub(super) fn line(&self) -> usize {
        self.line_ends + 1
    }

    pub(super) fn consume(&mut self, length: usize) {
        let bytes = &self.buffer.as_bytes()[self.done..self.done + length];
        let follows_return =
            |at: usize| at.checked_sub(1).map_or(self.after_return, |last| bytes[last] == b'\r');
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
        self.line_ends += ends.filter(|&at| bytes[at] == b'\r' || !follows_return(at)).count();
        self.after_return = follows_return(length);
        self.done += length;
    }
}
