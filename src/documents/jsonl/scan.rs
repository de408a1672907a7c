//! Looks over a line of JSON, and mends what common programs write though JSON forbids it.

use std::borrow::Cow;

use crate::documents::records::{MAX_FIELDS, too_many_fields};
use crate::documents::{MAX_DEPTH, too_deep};

/// The bytes that are outside strings, with their places.
fn structure(json: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut in_string, mut is_escaped) = (false, false);
    json.bytes().enumerate().filter(move |&(_, byte)| {
        let follows_backslash = std::mem::take(&mut is_escaped);
        in_string ^= byte == b'"' && !follows_backslash;
        is_escaped = byte == b'\\' && !follows_backslash;
        !in_string
    })
}

/// Puts `null` for each `NaN` and `Infinity`, which JSON lacks and Python writes.
pub(super) fn without_python_floats(json: &str) -> String {
    let (mut mended, mut done) = (String::new(), 0);
    for (at, _) in structure(json).filter(|(_, byte)| b"NI-".contains(byte)) {
        let float =
            ["NaN", "Infinity", "-Infinity"].into_iter().find(|name| json[at..].starts_with(name));
        if let Some(float) = float.filter(|_| at >= done) {
            mended.extend([&json[done..at], "null"]);
            done = at + float.len();
        }
    }
    mended + &json[done..]
}

/// Refuses a record that is too deep or has too many fields, before anything is built of it.
pub(super) fn check_size(json: &str) -> Result<(), String> {
    if json.len() <= MAX_DEPTH {
        return Ok(());
    }
    let (mut depth, mut fields) = (0_usize, 0);
    for (_, byte) in structure(json) {
        match byte {
            b'[' | b'{' if depth == MAX_DEPTH => return Err(too_deep()),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b':' if depth == 1 && fields == MAX_FIELDS => return Err(too_many_fields()),
            b':' => fields += usize::from(depth == 1),
            _ => {}
        }
    }
    Ok(())
}

/// Puts U+FFFD for each half of a surrogate pair that has lost the other, as a cut emoji does.
pub(super) fn without_lone_surrogates(json: &str) -> Cow<'_, str> {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut done) = (Cow::from(json), 0);
    for at in memchr::memchr_iter(b'\\', json.as_bytes()) {
        match unit(at) {
            _ if at < done => {}
            Some(0xd800..0xdc00) if matches!(unit(at + 6), Some(0xdc00..0xe000)) => done = at + 12,
            Some(0xd800..0xe000) => mended.to_mut().replace_range(at + 2..at + 6, "fffd"),
            _ => done = at + 2,
        }
    }
    mended
}

/// Whether the object has several fields of this name.
pub(super) fn repeats(json: &str, name: &str) -> bool {
    let key = format!("\"{name}\"");
    let mut depth = 0;
    let is_key = |&(at, byte): &(usize, u8)| {
        depth += isize::from(b"[{".contains(&byte)) - isize::from(b"]}".contains(&byte));
        depth == 1 && byte == b':' && json[..at].trim_end().ends_with(&key)
    };
    json.matches(&key).nth(1).is_some() && structure(json).filter(is_key).nth(1).is_some()
}
