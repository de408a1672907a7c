//! The prose of HTML. No tree is built: a tag either ends a block, starts skipping, or does nothing.

mod elements;
mod tokens;

pub(crate) use tokens::declared_encoding;

use super::MAX_DEPTH;
use super::markup::{Markup, TooDeep, WINDOW_BYTES};
use super::page::Page;
use crate::ud::sentence::origin::{At, Ruler};
use elements::Element;
use tokens::{LONGEST_REFERENCE, Tag};

const COMMENT_END: &str = "-->";

#[derive(Default)]
pub(crate) struct Html {
    /// What ends the script or the long comment that is open.
    raw_until: Option<String>,
    /// The element being skipped, and how many of that name are open.
    skipped: Option<(String, usize)>,
    /// How many blocks are open, of those that need an end tag.
    depth: usize,
}

impl Markup for Html {
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep> {
        let (mut ruler, mut done) = (Ruler::new(window, start), 0);
        // What follows the long tag that a window was widened for needs no such room.
        let is_full = |done: usize| done >= WINDOW_BYTES && window.len() >= 2 * WINDOW_BYTES;
        'afresh: loop {
            if let Some(end) = &self.raw_until {
                let Some(length) = raw_length(&window[done..], end) else {
                    let kept = if is_last { 0 } else { end.len() };
                    return Ok(window.floor_char_boundary(window.len() - kept).max(done));
                };
                (done, self.raw_until) = (done + length, None);
            }
            let base = done;
            for tag in tokens::tags(&window[base..]) {
                let end = window.ceil_char_boundary(base + tag.bytes.end);
                if is_full(done) || end == window.len() && !is_last {
                    break;
                }
                let text = done..window.floor_char_boundary(base + tag.bytes.start).max(done);
                self.text(&window[text], &mut ruler, page);
                done = end;
                self.tag(tag, page);
                if self.depth > MAX_DEPTH {
                    return Err(TooDeep(done));
                } else if self.raw_until.is_some() {
                    continue 'afresh;
                }
            }
            if is_full(done) {
                return Ok(done);
            }
            return Ok(done + self.finish(&window[done..], is_last, &mut ruler, page));
        }
    }
}

impl Html {
    /// Reads HTML that is a part of a window of Markdown.
    pub(super) fn read_whole(
        &mut self,
        html: &str,
        start: At,
        page: &mut Page,
    ) -> Result<(), TooDeep> {
        self.read(html, start, true, page).map(drop)
    }

    pub(super) fn is_skipping(&self) -> bool {
        self.raw_until.is_some() || self.skipped.is_some()
    }

    /// Reads what follows the last whole tag, and gives how many of its bytes are done with.
    fn finish(&mut self, rest: &str, is_last: bool, ruler: &mut Ruler, page: &mut Page) -> usize {
        let opens_markup = |&at: &usize| match rest.as_bytes().get(at + 1) {
            Some(b'/') => !rest[at..].starts_with("</>"),
            Some(next) => next.is_ascii_alphabetic() || b"!?".contains(next),
            None => !is_last,
        };
        let near_end = |&at: &usize| !is_last && at + LONGEST_REFERENCE >= rest.len();
        let markup = memchr::memchr_iter(b'<', rest.as_bytes()).find(opens_markup);
        let length = markup.or_else(|| rest.rfind('&').filter(near_end)).unwrap_or(rest.len());
        self.text(&rest[..length], ruler, page);
        if is_last {
            return rest.len();
        } else if rest[length..].starts_with("<!--") {
            self.raw_until = Some(COMMENT_END.into());
            return length + "<!".len();
        }
        length
    }

    fn text(&self, mut text: &str, ruler: &mut Ruler, page: &mut Page) {
        if self.skipped.is_some() {
            return;
        }
        while let Some(at) = text.find('&') {
            let (plain, rest) = text.split_at(at);
            page.copy(plain, ruler);
            let (decoded, length) = tokens::reference(rest).unwrap_or(("&".into(), 1));
            page.replace(&decoded, ruler.place_of(&rest[..length]));
            text = &rest[length..];
        }
        page.copy(text, ruler);
    }

    fn tag(&mut self, tag: Tag, page: &mut Page) {
        let element = Element::named(&tag.name);
        let opens = !tag.is_end && !tag.closes_itself;
        if element == Element::Raw && opens {
            self.raw_until = Some(format!("</{}", tag.name));
        } else if element == Element::Block && !tag.closes_itself {
            self.depth = if opens { self.depth + 1 } else { self.depth.saturating_sub(1) };
        }
        if let Some((name, open)) = &mut self.skipped {
            if Element::named(name) == Element::OpenBlock && element.is_block() {
                *open = 0;
            } else if *name == tag.name && !tag.closes_itself {
                *open = if opens { *open + 1 } else { *open - 1 };
            }
            if *open > 0 {
                return;
            }
            self.skipped = None;
        }
        match element {
            _ if element.is_block() => {
                page.in_code = false;
                page.end_block();
            }
            Element::LineBreak => page.break_line(),
            Element::Code => page.in_code = opens,
            Element::Embedded => page.space(),
            _ => {}
        }
        let is_skipped = match element {
            Element::Listing | Element::Embedded => true,
            Element::Void | Element::LineBreak | Element::Raw => false,
            _ => tag.is_hidden && tag.name != "hr",
        };
        if is_skipped && opens {
            self.skipped = Some((tag.name, 1));
        }
    }
}

/// How much of `text` is the rest of a comment with its end, or of a script without its end tag.
fn raw_length(text: &str, end: &str) -> Option<usize> {
    if end == COMMENT_END {
        return memchr::memmem::find(text.as_bytes(), end.as_bytes()).map(|at| at + end.len());
    }
    memchr::memmem::find_iter(text.as_bytes(), "</").find(|&at| {
        text.as_bytes()[at..].get(..=end.len()).is_some_and(|tag| {
            let (name, next) = (&tag[..end.len()], tag[end.len()]);
            name.eq_ignore_ascii_case(end.as_bytes()) && b" \t\n\x0c\r/>".contains(&next)
        })
    })
}
