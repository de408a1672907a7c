//! The one spelling that every model looks at, however a word was typed.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_compatible;

use super::gap::{is_gap, is_line_end};

/// Replaces the contents of `out` with the plain spelling of `form`: ASCII quotes, dashes and
/// ellipses, no invisible characters, no full-width, half-width or ligature forms, composed accents, and no
/// hyphenation at a line end. Case is kept, and the result is empty only when `form` is.
pub(crate) fn normalize(form: &str, out: &mut String) {
    out.clear();
    if form.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'`') {
        out.push_str(form);
    } else {
        let (start, end) = halves(form).map_or((form, ""), |(start, _, end)| (start, end));
        let characters = start.chars().chain(end.chars());
        characters.for_each(|character| simplify(character, |plain| out.push(plain)));
        if out.is_empty() {
            out.push_str(form);
        } else if !unicode_normalization::is_nfc(out) {
            *out = out.nfc().collect();
        }
    }
    if out == "''" {
        out.replace_range(.., "\"");
    }
}

/// Replaces the contents of `out` with `signs`, the half-width ones in their usual width. Full-width
/// ones stay, since in Chinese those are the usual ones.
pub(crate) fn widen(signs: &str, out: &mut String) {
    out.clear();
    for sign in signs.chars() {
        match sign {
            '｡'..='･' => decompose_compatible(sign, |usual| out.push(usual)),
            _ => out.push(sign),
        }
    }
}

/// The hyphens with which a line end may break a word.
pub(crate) const HYPHENS: [char; 3] = ['-', '\u{AD}', '\u{2010}'];

/// The letters before a hyphen that ends a line, the hyphen, and what the next line adds.
fn halves(form: &str) -> Option<(&str, &str, &str)> {
    let (first, second) = form.split_once(is_line_end)?;
    let first = first.trim_end_matches(is_gap);
    let start = first.strip_suffix(HYPHENS)?;
    Some((start, &first[start.len()..], second.trim_start_matches(is_gap)))
}

/// A form on one line: a word that a line end hyphenated keeps its hyphen and loses the break.
pub(crate) fn unbroken(form: &str) -> Cow<'_, str> {
    halves(form).map_or(form.into(), |(start, hyphen, end)| [start, hyphen, end].concat().into())
}

/// Emits the plain spelling of one character, which may be none or several.
pub(crate) fn simplify(character: char, mut emit: impl FnMut(char)) {
    match character {
        '`' | '´' | 'ʼ' | '‘' | '’' | '‚' | '‛' | '′' | '‹' | '›' | '｀' => {
            emit('\'')
        }
        '“' | '”' | '„' | '‟' | '″' | '«' | '»' | '〝' | '〞' => emit('"'),
        '\u{2010}'..='\u{2013}' | '\u{2212}' => emit('-'),
        '\u{2014}' | '\u{2015}' | '\u{2E3A}' | '\u{2E3B}' => "--".chars().for_each(emit),
        '\u{2044}' => emit('/'),
        '。' | '｡' => emit('.'),
        '、' | '､' => emit(','),
        // Not all of NFKC, which would spell `x²` as `x2` and `Acme™` as `AcmeTM`.
        '\u{2024}'..='\u{2026}'
        | '\u{203C}'
        | '\u{2047}'..='\u{2049}'
        | '\u{FB00}'..='\u{FB06}'
        | '\u{FF01}'..='\u{FF9F}'
        | '\u{FFE0}'
        | '\u{FFE1}'
        | '\u{FFE5}'
        | '\u{1D400}'..='\u{1D7FF}' => decompose_compatible(character, emit),
        _ if is_invisible(character) => {}
        _ if character.is_whitespace() => emit(' '),
        _ => emit(character),
    }
}

/// Soft hyphens, zero-width characters, direction marks, variation selectors and tags.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{AD}'
            | '\u{34F}'
            | '\u{61C}'
            | '\u{180E}'
            | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FEFF}'
            | '\u{E0000}'..='\u{E01EF}'
    )
}

#[cfg(test)]
mod tests {
    use super::normalize;

    #[test]
    fn typed_variants_get_the_plain_spelling() {
        let mut out = String::from("left over");
        for (typed, plain) in [
            ("Word", "Word"),
            ("n’t", "n't"),
            ("`s", "'s"),
            ("“", "\""),
            ("``", "\""),
            ("—", "--"),
            ("…", "..."),
            ("cafe\u{301}", "café"),
            ("e\u{AD}\u{301}", "é"),
            ("hy\u{AD}phen\u{200B}", "hyphen"),
            ("Ｗｉｄｅ！", "Wide!"),
            ("ｶﾞｲﾄﾞ｡", "ガイド."),
            ("ﬁne", "fine"),
            ("New\u{A0}York", "New York"),
            ("hy- \r\n  phen", "hyphen"),
            ("x²", "x²"),
            ("\u{200B}", "\u{200B}"),
        ] {
            normalize(typed, &mut out);
            assert_eq!(out, plain, "{typed:?}");
        }
    }
}
