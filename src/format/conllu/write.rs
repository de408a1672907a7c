//! Writes a sentence of CoNLL-U: its comments, and then its rows.

use std::ops::Range;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::rows::Rows;
use super::{NOT_ACCEPTED, comment_value, language_in};
use crate::Sentence;
use crate::format::Context;
use crate::text::escape::{harmless, is_plain, is_separator};
use crate::text::spelling::unbroken;

/// Appends `sentence` and the blank line after it, and says where in `out` its `sent_id` is.
///
/// That is empty if it has none of its own, because a thread does not know how many sentences came
/// before. [`Ids`](super::Ids) says what to add.
pub(crate) fn write(out: &mut String, sentence: &Sentence, context: Context<'_>) -> Range<usize> {
    let is_first_reading = context.rank.unwrap_or(1) == 1;
    if is_first_reading && sentence.comments.is_empty() {
        push_boundaries(out, sentence, context.file);
    }
    let (mut id, mut has_text) = (None, false);
    for comment in sentence.comments.iter().map(|&span| sentence.get(span)) {
        has_text |= comment_value(comment, "text").is_some();
        if let Some(own) = comment_value(comment, "sent_id") {
            id = Some(push_id(out, own));
        } else if is_first_reading
            || !comment.starts_with("# new") && comment_value(comment, "parallel_id").is_none()
        {
            push_comment(out, "", comment);
        }
    }
    let id = id.unwrap_or_else(|| push_id(out, ""));
    let language = sentence.get(sentence.language);
    let names_language = |&comment| language_in(sentence.get(comment)).is_some();
    if !language.is_empty() && !sentence.comments.iter().any(names_language) {
        push_comment(out, "# language = ", language);
    }
    if let Some(record) = &sentence.record {
        push_comment(out, "# record = ", itoa::Buffer::new().format(record.number));
        record.id.iter().for_each(|id| push_comment(out, "# record_id = ", id));
        for (name, value) in &record.kept {
            push_comment(out, "# record_", &format!("{name} = {value}"));
        }
    }
    let (start, mut plain, mut has_odd_spaces) = (out.len(), false, false);
    if !has_text {
        out.push_str("# text = ");
        let text = out.len();
        plain = push_tokens(out, sentence);
        has_odd_spaces = out[text..] != *sentence.text();
        out.push('\n');
    }
    if sentence.is_rejected() {
        push_comment(out, "", NOT_ACCEPTED);
    }
    Rows { out, sentence, plain, has_odd_spaces }.write();
    make_fit(out, start);
    id
}

fn push_boundaries(out: &mut String, sentence: &Sentence, file: Option<&str>) {
    if sentence.starts_document {
        let name = if sentence.record.is_some() { sentence.record_id() } else { file };
        match name.map(|name| name.replace(char::is_whitespace, "_")) {
            Some(name) => push_comment(out, "# newdoc id = ", &name),
            None => out.push_str("# newdoc\n"),
        }
    }
    if sentence.starts_paragraph {
        out.push_str("# newpar\n");
    }
}

fn push_id(out: &mut String, own: &str) -> Range<usize> {
    const KEY: &str = "# sent_id = ";
    let start = out.len() + KEY.len();
    push_comment(out, KEY, own);
    start..out.len() - 1
}

fn push_comment(out: &mut String, key: &str, value: &str) {
    out.push_str(key);
    let start = out.len();
    push_spaced(out, value);
    make_fit(out, start);
    out.push('\n');
}

/// Puts `out` from `start` on in Unicode's form NFC, which the format demands, and with a visible
/// stand-in for each character that would command a terminal.
fn make_fit(out: &mut String, start: usize) {
    if !is_surely_fit(&out[start..]) {
        let text = out.split_off(start);
        out.extend(text.nfc().map(|c| if is_command(c) { harmless(c) } else { c }));
    }
}

fn is_command(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n')
}

/// Nearly every sentence has an arrow in a type, so each stretch of ASCII is passed over quickly.
fn is_surely_fit(mut text: &str) -> bool {
    // Without an early exit the loop is vectorised.
    if text.bytes().fold(false, |found, byte| found | byte.is_ascii() & is_command(byte.into())) {
        return false;
    }
    while !text.is_empty() {
        let rest = &text[encoding_rs::Encoding::ascii_valid_up_to(text.as_bytes())..];
        let wide;
        (wide, text) = rest.split_at(rest.bytes().take_while(|byte| !byte.is_ascii()).count());
        // Most of a Japanese or Chinese text is in these ranges, which never change or combine.
        let is_stable = |c| matches!(c, '\u{3041}'..='\u{3096}' | '\u{30A0}'..='\u{9FFF}');
        let doubtful = wide.trim_start_matches(is_stable).chars();
        if is_nfc_quick(doubtful.clone()) != IsNormalized::Yes || doubtful.clone().any(is_command) {
            return false;
        }
    }
    true
}

/// Appends the tokens with single spaces, so that `# text` always agrees with the columns.
/// The result is whether they were free of separators.
pub(super) fn push_tokens(out: &mut String, sentence: &Sentence) -> bool {
    let start = out.len();
    join_tokens(out, sentence, String::push_str);
    let plain = is_plain(&out[start..]) || !out[start..].contains(is_separator);
    if !plain {
        out.truncate(start);
        join_tokens(out, sentence, push_form);
    }
    plain
}

fn join_tokens(out: &mut String, sentence: &Sentence, push: impl Fn(&mut String, &str)) {
    let mut space = false;
    for (words, token) in sentence.tokens() {
        if std::mem::replace(&mut space, sentence.words[words.end - 1].space_after) {
            out.push(' ');
        }
        push(out, token);
    }
}

pub(super) fn push_form(out: &mut String, form: &str) {
    if is_plain(form) { out.push_str(form) } else { push_spaced(out, &unbroken(form)) }
}

/// Appends `text` with a space for each character that would end a line or a column.
fn push_spaced(out: &mut String, text: &str) {
    if is_plain(text) {
        out.push_str(text);
    } else {
        out.extend(text.chars().map(|c| if is_separator(c) { ' ' } else { c }));
    }
}
