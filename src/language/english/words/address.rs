//! Words with punctuation inside: web and mail addresses, paths, identifiers and emoticons.

use super::common::is_common;
use super::lists::{self, Lists};
use crate::language::ascii::SYMBOL;

/// Letters and digits take this many turns in a hash or a key, and fewer in `4x4` or `10am`.
const FEWEST_TURNS: usize = 4;
const SHORTEST_IDENTIFIER: usize = 7;
const LONGEST_EXTENSION: usize = 4;

/// A quick test that passes over most chunks, whose only such mark is their last.
pub(super) fn may_be_in(chunk: &[u8]) -> bool {
    let inner = chunk.split_last().map_or(chunk, |(_, inner)| inner);
    inner.iter().any(|byte| matches!(byte, b'.' | b':' | b'@' | b'/' | b'\\' | b'0'..=b'9'))
}

/// The length of the address or identifier that starts `text`, or else how many bytes cannot start one.
pub(super) fn find(text: &[u8]) -> Result<usize, usize> {
    if !text[0].is_ascii_alphanumeric() {
        return Err(0);
    }
    let length = name_length(text, b"._-+%");
    let (name, rest) = text.split_at(length);
    let starts = |prefix: &[u8]| {
        text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
    };
    match rest {
        [b':', b'/', b'/', ..] if name.iter().all(u8::is_ascii_alphanumeric) => {
            Ok(length + 3 + path_length(&rest[3..]))
        }
        [b':', b'!'..=b'~', ..] if starts(b"mailto:") => Ok(length + path_length(rest)),
        [b'@', next, ..] if next.is_ascii_alphanumeric() => {
            Ok(length + 1 + trimmed(&rest[1..][..name_length(&rest[1..], b"._-")]).len())
        }
        _ => {
            let name = trimmed(name);
            let Some(stop) = name.iter().rposition(|&byte| byte == b'.') else {
                return if is_identifier(name) { Ok(name.len()) } else { Err(length) };
            };
            let ending = lists::look_up(lists::key(&name[stop + 1..]));
            let has_path = matches!(text[name.len()..], [b'/', ..] | [b':', b'0'..=b'9', ..]);
            let is_country =
                has_path && name.len() == stop + 3 && name[stop + 1].is_ascii_lowercase();
            let labels = name.split(|&byte| byte == b'.');
            let is_label = |label: &&[u8]| matches!(label, [b'a'..=b'z', _, ..]);
            let is_dotted_name = labels.take_while(is_label).count() >= 3;
            if !(ending.contains(Lists::DOMAIN) || starts(b"www.") || is_country || is_dotted_name)
            {
                return Err(length);
            }
            Ok(name.len() + if has_path { path_length(&text[name.len()..]) } else { 0 })
        }
    }
}

/// The same for ASCII of any language, which is passed over whole if it can hold none.
pub(crate) fn address_length(text: &[u8]) -> Result<usize, usize> {
    if may_be_in(text) { find(text) } else { Err(text.len()) }
}

/// A hash, a key or a serial number, with any hyphens between its parts.
fn is_identifier(name: &[u8]) -> bool {
    let is_mixed = |part: &[u8]| {
        part.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).count() >= FEWEST_TURNS
    };
    let is_uuid = || name.split(|&byte| byte == b'-').map(<[u8]>::len).eq([8, 4, 4, 4, 12]);
    name.len() >= SHORTEST_IDENTIFIER
        && name.iter().any(u8::is_ascii_digit)
        && (name.split(|byte| !byte.is_ascii_alphanumeric()).any(is_mixed) || is_uuid())
}

/// The length of the file's path that starts `text`. One with no root needs an extension, since a
/// slash between words means *or*.
pub(super) fn file_path(text: &[u8]) -> Option<usize> {
    let is_separator = |byte: &u8| matches!(byte, b'/' | b'\\');
    text.iter().position(is_separator)?;
    let path = &text[..path_length(text)];
    let (folders, file) = path.split_at(path.iter().rposition(is_separator)? + 1);
    let has_extension = || {
        let mut parts = file.rsplit(|&byte| byte == b'.');
        let (extension, stem) = (parts.next().unwrap_or_default(), parts.next());
        let is_listed = lists::look_up(lists::key(extension)).contains(Lists::DOMAIN);
        let is_short = (1..=LONGEST_EXTENSION).contains(&extension.len());
        stem.is_some_and(|stem| stem.len() > 1)
            && extension.iter().all(u8::is_ascii_lowercase)
            && (is_listed || is_short && !is_common(extension))
    };
    let is_path = match path {
        [b'~' | b'.', b'/' | b'\\', _, ..] | [b'.', b'.', b'/' | b'\\', _, ..] => true,
        [drive, b':', b'\\', ..] => drive.is_ascii_alphabetic(),
        [b'/', next, ..] if next.is_ascii_alphabetic() && folders.len() > 1 => true,
        [first, ..] if first.is_ascii_alphanumeric() || matches!(first, b'.' | b'_' | b'/') => {
            !path.iter().any(|byte| matches!(byte, b'@' | b':' | b',' | b'(')) && has_extension()
        }
        _ => false,
    };
    is_path.then_some(path.len())
}

/// Letters, digits and `marks`, up to a dash or an ellipsis that does not mask a mail address.
fn name_length(text: &[u8], marks: &[u8]) -> usize {
    let ends = |index: usize| match text[index..] {
        [b'-', b'-', ..] => true,
        [b'.', b'.', b'.', b'@', ..] | [b'.', b'.', b'@', ..] => false,
        [b'.', b'.', ..] => true,
        _ => !text[index].is_ascii_alphanumeric() && !marks.contains(&text[index]),
    };
    (0..text.len()).find(|&index| ends(index)).unwrap_or(text.len())
}

fn trimmed(name: &[u8]) -> &[u8] {
    &name[..name.iter().rposition(u8::is_ascii_alphanumeric).map_or(0, |last| last + 1)]
}

/// Up to a bracket that the path did not open, less the punctuation of the sentence around it.
fn path_length(text: &[u8]) -> usize {
    let (mut depth, mut length) = (0, 0);
    for (index, byte) in text.iter().enumerate() {
        match *byte {
            b'<' | b'>' | b'"' | SYMBOL => break,
            b')' | b']' | b'}' if depth == 0 => break,
            b')' | b']' | b'}' => (depth, length) = (depth - 1, index + 1),
            b'(' | b'[' | b'{' => depth += 1,
            b'.' | b',' | b';' | b':' | b'!' | b'?' | b'\'' | b'*' => {}
            _ => length = index + 1,
        }
    }
    length
}

pub(crate) fn is_emoticon(word: &str) -> bool {
    emoticon(word.as_bytes(), 0) == Some(word.len())
}

/// The length of the emoticon at `start`, if there is one.
pub(super) fn emoticon(chunk: &[u8], start: usize) -> Option<usize> {
    let text = &chunk[start..];
    let mouth = match text {
        [b':' | b';' | b'=', b'-' | b'\'', b')' | b'(', ..]
        | [b':' | b';', b'-', b'D' | b'P' | b'p' | b'/', ..] => 2,
        [b':' | b';' | b'=', b')', ..] | [b':' | b'=', b'(', ..] => 1,
        [b':' | b';' | b'=', b'D' | b'P' | b'p' | b'O' | b'o' | b'/' | b'|' | b']', ..]
        | [b'<', b'3', ..]
            if start == 0 =>
        {
            1
        }
        [eye @ (b'^' | b'-' | b'>'), b'_' | b'.', other, ..] if eye == other || *other == b'<' => 2,
        _ => return None,
    };
    let length = mouth + text[mouth..].iter().take_while(|&&byte| byte == text[mouth]).count();
    (!text.get(length).is_some_and(u8::is_ascii_alphanumeric)).then_some(length)
}
