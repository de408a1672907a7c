//! The marks that open a heading, a quoted line or an item of a list.

use super::passage::Words;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Heading,
    Quote,
    /// A sign that has no other use.
    Bullet,
    /// `-`, `*` or `+`, which wrapping may also bring to the start of a line.
    Sign,
    Number,
    Letter,
}

pub(super) const KINDS: usize = Kind::Letter as usize + 1;

#[derive(Clone, Copy)]
pub(super) struct Marker {
    pub(super) kind: Kind,
    /// The index of the first word after it.
    pub(super) end: usize,
}

/// The marker that the words from `start` would be if they opened a line.
pub(super) fn marker(words: Words, start: usize) -> Option<Marker> {
    let form = words.form(start);
    let (kind, end) = match form {
        "" => return None,
        "•" | "◦" | "‣" | "⁃" | "▪" | "▫" | "■" | "□" | "●" | "○" | "►" | "➤" | "\u{F0B7}" =>
        {
            return Some(Marker { kind: Kind::Bullet, end: start + 1 });
        }
        _ if form.bytes().all(|byte| byte == b'>') => {
            return Some(Marker { kind: Kind::Quote, end: start + 1 });
        }
        "-" | "*" | "+" | "–" | "·" => (Kind::Sign, start + 1),
        _ if form.bytes().all(|byte| byte == b'#') => (Kind::Heading, start + 1),
        "(" | "[" if matches!(words.form(start + 2), ")" | "]") => {
            (label(words.form(start + 1))?, start + 3)
        }
        _ if matches!(words.form(start + 1), "." | ")" | ".)") && words.touches(start + 1) => {
            let has_both = words.form(start + 2) == ")" && words.touches(start + 2);
            (label(form)?, start + 2 + usize::from(has_both))
        }
        // A section's number, such as `10.5`, needs no stop.
        _ if form.contains('.') && words.is_capitalised(start + 1) && label(form).is_some() => {
            (Kind::Number, start + 1)
        }
        _ => (label(form.strip_suffix('.')?)?, start + 1),
    };
    let lacks_space = kind == Kind::Number && words.before(end) == "." && words.is_capitalised(end);
    (!words.touches(end) || lacks_space).then_some(Marker { kind, end })
}

/// The kind of list that numbers an item so: `3`, `2.1`, `b` or `iv`.
fn label(form: &str) -> Option<Kind> {
    let is_number =
        |part: &str| matches!(part.as_bytes(), [b'0'..=b'9'] | [b'1'..=b'9', b'0'..=b'9']);
    let is_roman = |numerals: &[u8]| form.bytes().all(|byte| numerals.contains(&byte));
    match form.len() {
        _ if form.split('.').all(is_number) => Some(Kind::Number),
        1 if form.starts_with(char::is_alphabetic) => Some(Kind::Letter),
        2..=5 if is_roman(b"ivx") || is_roman(b"IVX") => Some(Kind::Letter),
        _ => None,
    }
}
