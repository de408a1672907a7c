//! The lines of a message that stand alone even where their line breaks were lost.

use super::passage::Words;
use crate::language::english::words::{Lists, is_common, is_on};

/// The most words of a greeting or a closing, with its comma.
const LONGEST_FORMULA: usize = 6;
/// The most words of an attached file's name.
const LONGEST_FILE_NAME: usize = 8;

/// Whether such a line, which began at `start`, ends after the word at `seam`.
pub(super) fn ends_line(words: Words, start: usize, seam: usize) -> bool {
    let is_short = (1..LONGEST_FORMULA).contains(&(seam - start));
    !words.touches(seam + 1)
        && (lists_attachment(words, seam + 1)
            || match words.form(seam) {
                "," | "-" => is_short && (greets(words, start, seam) || signs(words, start, seam)),
                ")" => credits(words, start, seam),
                "]" => links(words, start, seam),
                "AM" | "PM" => ends_stamp(words, seam),
                _ => is_ruled(words, seam),
            })
}

/// `Dear Ann, Thanks for…`: only the start of a sentence explains the capital.
fn greets(words: Words, start: usize, comma: usize) -> bool {
    let is_greeting =
        words.is_on(start + usize::from(words.form(start) == "Good"), Lists::GREETING);
    let is_named = |index| words.is_capitalised(index) || matches!(words.form(index), "," | "and");
    let next = words.form(comma + 1);
    let opens = is_greeting && is_common(next)
        || words.is_dash(comma) && words.is_on(comma + 1, Lists::OPENER);
    let is_telling = opens && matches!(next.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
    (start..comma).all(is_named)
        && (is_telling || is_greeting && words.is_dash(comma) && next == "I")
        && (words.is_lower(comma + 2) || words.form(comma + 2) == ",")
}

/// `Kind regards, Ann`, but not `Thanks, Ann!`
fn signs(words: Words, start: usize, comma: usize) -> bool {
    let name_end = (comma + 1..).find(|&index| !words.is_capitalised(index)).unwrap_or(comma);
    words.is_capitalised(start)
        && words.is_on(comma - 1, Lists::SIGN_OFF)
        && name_end > comma + 1
        && words.form(comma + 1) != "I"
        && !words.is_terminal(name_end)
        && words.form(name_end) != ","
}

/// `(Associated Press) Officials said…`
fn credits(words: Words, start: usize, closer: usize) -> bool {
    words.form(start) == "("
        && closer > start + 2
        && opens_with_capital(words, closer + 1)
        && (start + 1..closer).rev().all(|index| !matches!(words.form(index), "(" | ")"))
}

/// `[https://example.org/story] Officials said…`
fn links(words: Words, start: usize, closer: usize) -> bool {
    closer == start + 2
        && words.before(closer).contains("://")
        && opens_with_capital(words, closer + 1)
}

fn opens_with_capital(words: Words, first: usize) -> bool {
    let is_opener = words.is_opening_quote(first) || words.form(first) == "(";
    words.is_capitalised(first + usize::from(is_opener))
}

/// `- Price list.pdf`, and then nothing or the next such item.
fn lists_attachment(words: Words, dash: usize) -> bool {
    let is_dash = |index| words.form(index) == "-" && !words.touches(index + 1);
    let is_file = |index| {
        let extension = words.form(index).rsplit_once('.').map_or("", |(_, extension)| extension);
        is_on(extension, Lists::ATTACHED)
    };
    let ends_item = |index| is_dash(index) || matches!(words.form(index), "" | "<<");
    is_dash(dash)
        && (dash + 1..=dash + LONGEST_FILE_NAME)
            .take_while(|&index| !ends_item(index) && !words.is_terminal(index))
            .any(|index| is_file(index) && ends_item(index + 1))
}

/// `03/14/2001 09:30 AM`, where no zone follows.
fn ends_stamp(words: Words, seam: usize) -> bool {
    let next = words.form(seam + 1);
    words.before(seam).contains(':')
        && words.form(seam.wrapping_sub(2)).matches('/').count() == 2
        && !words.is_lower(seam.wrapping_sub(3))
        && !words.is_zone(seam + 1)
        && next.starts_with(char::is_alphabetic)
        && !next.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn is_ruled(words: Words, seam: usize) -> bool {
    let form = words.form(seam);
    form.len() > 2
        && form.bytes().all(|byte| b"*=_".contains(&byte))
        && words.is_capitalised(seam + 1)
        && !words.is_lower(seam.wrapping_sub(1))
}
