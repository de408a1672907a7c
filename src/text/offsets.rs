//! Where words are in their source, when what is parsed differs from it: markup and colour codes
//! are left out, entities are decoded, and a character may take several bytes.

use std::ops::Range;

pub(crate) const ESCAPE: u8 = 0x1b;
/// The longest control sequence, which has room for a hyperlink.
const LONGEST_CODE: usize = 2048;

/// A place in the source, counted both ways.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct At {
    pub(crate) chars: usize,
    pub(crate) bytes: usize,
}

impl At {
    pub(crate) fn past(self, text: &str) -> Self {
        let chars = if text.is_ascii() { text.len() } else { text.chars().count() };
        Self { chars: self.chars + chars, bytes: self.bytes + text.len() }
    }

    pub(crate) fn past_ascii(self, length: usize) -> Self {
        Self { chars: self.chars + length, bytes: self.bytes + length }
    }
}

/// Finds the places of a text's bytes, quickly if each is near the last.
pub(crate) struct Ruler<'a> {
    text: &'a str,
    is_ascii: bool,
    start: At,
    last: At,
}

impl<'a> Ruler<'a> {
    pub(crate) fn new(text: &'a str, start: At) -> Self {
        Self { text, is_ascii: text.is_ascii(), start, last: start }
    }

    pub(crate) fn at(&mut self, byte: usize) -> At {
        let last = self.last.bytes - self.start.bytes;
        self.last = if self.is_ascii {
            self.start.past_ascii(byte)
        } else if byte >= last {
            self.last.past(&self.text[last..byte])
        } else {
            let chars = self.last.chars - self.text[byte..last].chars().count();
            At { chars, bytes: self.start.bytes + byte }
        };
        self.last
    }

    /// The bytes of `part`, which is a slice of the text.
    pub(crate) fn bytes_of(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    /// The place of `part`, which is a slice of the text.
    pub(crate) fn place_of(&mut self, part: &str) -> Range<At> {
        let bytes = self.bytes_of(part);
        self.at(bytes.start)..self.at(bytes.end)
    }
}

/// Between two jumps, the prose is the source's own ASCII.
#[derive(Debug, Clone, Copy, Default)]
struct Jump {
    /// How many characters of the prose come before it.
    offset: usize,
    /// Where the character before it ends, and where the one after it starts.
    from: At,
    to: At,
}

/// Where the characters of some prose came from. For plain ASCII it is empty.
#[derive(Default)]
pub(crate) struct Origins(Vec<Jump>);

impl Origins {
    /// How many jumps come at or before this character.
    fn count_to(&self, offset: usize) -> usize {
        self.0.partition_point(|jump| jump.offset <= offset)
    }

    /// Those that these characters of the prose need.
    pub(crate) fn of(&self, chars: Range<usize>) -> Self {
        Self(self.0[self.count_to(chars.start).saturating_sub(1)..self.count_to(chars.end)].into())
    }

    pub(crate) fn forget_before(&mut self, offset: usize) {
        self.0.drain(..self.count_to(offset).saturating_sub(1));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The place in the source of these characters of the prose.
    pub(crate) fn source_of(&self, chars: Range<usize>) -> Range<At> {
        let find = |offset: usize, side: usize| {
            let jump = self.count_to(offset).checked_sub(1).map(|index| self.0[index]);
            let jump = jump.unwrap_or_default();
            let length = offset - jump.offset;
            if length == 0 { [jump.to, jump.from][side] } else { jump.to.past_ascii(length) }
        };
        find(chars.start, 0)..find(chars.end, 1)
    }
}

/// Text to be parsed, gathered from its source.
#[derive(Default)]
pub(crate) struct Prose {
    /// What has been gathered and not yet taken.
    pub(crate) text: String,
    /// All the characters ever gathered.
    pub(crate) length: usize,
    pub(crate) origins: Origins,
    /// Where the next character comes from, unless there is a jump.
    next: At,
}

impl Prose {
    /// Adds text that the source has at `start`.
    pub(crate) fn copy(&mut self, text: &str, start: At) {
        self.jump(start);
        let mut rest = text;
        while !rest.is_empty() {
            let ascii = encoding_rs::Encoding::ascii_valid_up_to(rest.as_bytes());
            let (plain, wide) = rest.split_at(ascii);
            self.insert(plain);
            let character;
            (character, rest) = wide.split_at(wide.ceil_char_boundary(1));
            self.replace(character, self.next..self.next.past(character));
        }
    }

    /// Adds text that the source spells otherwise.
    pub(crate) fn replace(&mut self, text: &str, source: Range<At>) {
        for character in text.chars() {
            self.jump(source.start);
            self.text.push(character);
            (self.length, self.next) = (self.length + 1, source.end);
            self.origins.0.push(Jump { offset: self.length, from: source.end, to: source.end });
        }
    }

    /// Adds ASCII that either goes on from the last character or is part of no word.
    pub(crate) fn insert(&mut self, ascii: &str) {
        self.text.push_str(ascii);
        self.length += ascii.len();
        self.next = self.next.past_ascii(ascii.len());
    }

    pub(crate) fn jump(&mut self, to: At) {
        match self.origins.0.last_mut() {
            _ if to == self.next => {}
            Some(jump) if jump.offset == self.length => jump.to = to,
            _ => self.origins.0.push(Jump { offset: self.length, from: self.next, to }),
        }
        self.next = to;
    }

    /// Adds text less its terminal codes, and gives how many of its bytes are done with.
    /// Unless it is the last, what may be the start of a code is left.
    pub(crate) fn copy_visible(&mut self, text: &str, start: At, is_last: bool) -> usize {
        let (mut ruler, mut done) = (Ruler::new(text, start), 0);
        for escape in memchr::memchr_iter(ESCAPE, text.as_bytes()) {
            if escape < done {
                continue;
            }
            let code = &text.as_bytes()[escape..text.len().min(escape + LONGEST_CODE)];
            let length = code_length(code);
            self.copy(&text[done..escape], ruler.at(done));
            if length.is_none() && !is_last && code.len() < LONGEST_CODE {
                return escape;
            }
            done = escape + length.unwrap_or(0);
        }
        self.copy(&text[done..], ruler.at(done));
        text.len()
    }
}

/// The length of the control sequence that starts `bytes`: 0 if it is none, and `None` if it is
/// unfinished. These are ECMA-48's sequences for colours, character sets and hyperlinks.
fn code_length(bytes: &[u8]) -> Option<usize> {
    let after = |goes_on: fn(&u8) -> bool| Some(2 + bytes[2..].iter().position(|b| !goes_on(b))?);
    let (last, ends) = match bytes.get(1)? {
        b'[' => after(|byte| matches!(byte, b'0'..=b'?'))
            .map(|last| (last, matches!(bytes[last], b'@'..=b'~')))?,
        b'(' => (2, bytes.get(2)?.is_ascii_alphanumeric()),
        b']' => match after(|byte| !byte.is_ascii_control())? {
            last if bytes[last] == ESCAPE => (last + 1, *bytes.get(last + 1)? == b'\\'),
            last => (last, bytes[last] == 0x07),
        },
        _ => return Some(0),
    };
    Some(if ends { last + 1 } else { 0 })
}
