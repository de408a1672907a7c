//! Cuts a stream of text into lines of bounded length.

use unicode_segmentation::UnicodeSegmentation;

use crate::text::offsets::At;

/// A line without its ending, or a part of one that is too long.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) text: &'a str,
    /// From 1.
    pub(crate) number: usize,
    pub(crate) start: At,
    /// The line passed the limit and goes on in the next `Line`.
    pub(crate) continues: bool,
}

/// Lines end at LF, CR LF or CR. They do not depend on how the text is divided among pushes.
pub(crate) struct Lines {
    pending: String,
    /// Where the next line starts in `pending`.
    start: usize,
    /// How many bytes from `start` are known to hold no line end.
    searched: usize,
    limit: usize,
    number: usize,
    at: At,
    after_return: bool,
    ended: bool,
}

impl Lines {
    /// A line of more than `limit` bytes comes in parts, cut at white space where there is any.
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            pending: String::new(),
            start: 0,
            searched: 0,
            limit,
            number: 1,
            at: At::default(),
            after_return: false,
            ended: false,
        }
    }

    /// Adds text, or with `None` marks the end of the input.
    pub(crate) fn push(&mut self, piece: Option<&str>) {
        self.pending.drain(..std::mem::take(&mut self.start));
        self.pending.push_str(piece.unwrap_or_default());
        self.ended = piece.is_none();
    }

    /// The next line that is complete.
    pub(crate) fn next_line(&mut self) -> Option<Line<'_>> {
        let next = *self.pending.as_bytes().get(self.start)?;
        if std::mem::take(&mut self.after_return) && next == b'\n' {
            self.start += 1;
            self.at = self.at.past_ascii(1);
        }
        let rest = &self.pending[self.start..];
        let window = &rest.as_bytes()[..rest.len().min(self.limit + 1)];
        let found = memchr::memchr2(b'\n', b'\r', &window[self.searched..]);
        let (length, ending, continues) = match found {
            Some(at) => (self.searched + at, 1, false),
            None if rest.len() > self.limit => (cut_point(rest, self.limit), 0, true),
            None if self.ended && !rest.is_empty() => (rest.len(), 0, false),
            None => {
                self.searched = window.len();
                return None;
            }
        };
        let text = &rest[..length];
        let line = Line { text, number: self.number, start: self.at, continues };
        self.after_return = window.get(length) == Some(&b'\r');
        self.start += length + ending;
        self.searched = 0;
        self.number += ending;
        self.at = self.at.past(text).past_ascii(ending);
        Some(line)
    }
}

/// The end of the last white space within `limit` bytes, or else of the last whole grapheme.
fn cut_point(text: &str, limit: usize) -> usize {
    let head = &text[..text.floor_char_boundary(limit)];
    let space = head.rfind([' ', '\t']).map(|at| at + 1);
    let grapheme = || head.grapheme_indices(true).next_back().map(|(at, _)| at);
    space.or_else(grapheme).filter(|&at| at > 0).unwrap_or(head.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut<'a>(pieces: impl Iterator<Item = &'a str>) -> Vec<(String, usize, usize, bool)> {
        let (mut lines, mut found) = (Lines::new(8), Vec::new());
        for piece in pieces.map(Some).chain([None]) {
            lines.push(piece);
            while let Some(line) = lines.next_line() {
                found.push((line.text.to_owned(), line.number, line.start.chars, line.continues));
            }
        }
        found
    }

    #[test]
    fn lines_keep_their_places_however_the_text_arrives() {
        let text = "é\r\n\r\nb\rone two three\nabcdefe\u{301}gh";
        let expected = [
            ("é", 1, 0, false),
            ("", 2, 3, false),
            ("b", 3, 5, false),
            ("one two ", 4, 7, true),
            ("three", 4, 15, false),
            ("abcdef", 5, 21, true),
            ("e\u{301}gh", 5, 27, false),
        ]
        .map(|(text, number, offset, continues)| (text.to_owned(), number, offset, continues));
        assert_eq!(cut([text].into_iter()), expected);
        assert_eq!(cut(text.split_inclusive(|_| true)), expected);
    }
}
