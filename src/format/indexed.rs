//! Indexed sentences: each word as `form_N`, where `N` is the number of its type.
//!
//! The last underscore is the separator, so a form may hold others. A space in a form is `\s`, other
//! white space and controls are `\u{hex}`, and a backslash is doubled where it could be misread.

use std::borrow::Cow;

use crate::Sentence;
use crate::text::escape::{harmless, push_number};

pub(super) fn write(out: &mut String, sentence: &Sentence) {
    for (index, word) in sentence.words.iter().enumerate() {
        if index > 0 {
            out.push(' ');
        }
        push_escaped(out, sentence.get(word.form));
        out.push('_');
        push_number(out, word.type_number.get());
    }
    out.push('\n');
}

/// The form and the type's number, or `None` if `token` is not `form_N`.
pub(crate) fn read_word(token: &str) -> Option<(Cow<'_, str>, usize)> {
    let (form, number) = token.rsplit_once('_')?;
    let well_formed = !form.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    Some((unescape(form), number.parse().ok().filter(|_| well_formed)?))
}

fn needs_escape(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || harmless(c) != c
}

pub(super) fn push_escaped(out: &mut String, form: &str) {
    if form.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\') {
        return out.push_str(form);
    }
    for (at, c) in form.char_indices() {
        let starts_escape = |next: char| matches!(next, 's' | 'u' | '\\') || needs_escape(next);
        match c {
            ' ' => out.push_str("\\s"),
            '\\' if form[at + 1..].starts_with(starts_escape) => out.push_str("\\\\"),
            _ if needs_escape(c) => out.extend(c.escape_unicode()),
            _ => out.push(c),
        }
    }
}

fn unescape(mut rest: &str) -> Cow<'_, str> {
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut form = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let code = || {
            let digits = after.strip_prefix("u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            let c = char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?;
            Some((c, length + 3))
        };
        let (c, length) = match after.as_bytes().first() {
            Some(b's') => (' ', 1),
            Some(b'\\') => ('\\', 1),
            _ => code().unwrap_or(('\\', 0)),
        };
        form.push_str(before);
        form.push(c);
        rest = &after[length..];
    }
    Cow::Owned(form + rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn any_form_reads_back(form in "([\\\\su{}_ 1a\t\u{a0}\u{1b}é]|\\\\u\\{41\\}){1,8}") {
            let mut token = String::new();
            push_escaped(&mut token, &form);
            token.push_str("_12");
            assert!(!token.contains(char::is_whitespace));
            assert_eq!(read_word(&token), Some((form.into(), 12)));
        }
    }

    #[test]
    fn a_word_needs_a_form_and_a_number() {
        for token in ["dog", "dog_", "_1", "dog_x", "dog_+1", "dog_99999999999999999999999"] {
            assert_eq!(read_word(token), None, "{token}");
        }
    }
}
