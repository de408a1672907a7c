//! Writes CoNLL-U.

use std::fmt::Write;
use std::ops::Range;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::{CONFIDENCE_KEY, NO_SPACE, NOT_ACCEPTED, PROBABILITY_KEY, TYPE_KEY};
use super::{comment_value, says_no_space};
use crate::english::words::unbroken;
use crate::format::Context;
use crate::format::text::{harmless, is_plain, is_separator, push_number, push_probability};
use crate::sentence::{Multiword, Sentence, WordData};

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
    if let Some(record) = &sentence.record {
        push_comment(out, "# record = ", itoa::Buffer::new().format(record.number));
        record.id.iter().for_each(|id| push_comment(out, "# record_id = ", id));
    }
    let (start, mut plain, mut has_odd_spaces) = (out.len(), false, false);
    if !has_text {
        out.push_str("# text = ");
        let text = out.len();
        plain = push_tokens(out, sentence);
        has_odd_spaces = out[text..] != *sentence.text();
        out.push('\n');
    }
    if !sentence.accepted {
        push_comment(out, "", NOT_ACCEPTED);
    }
    Rows { out, sentence, plain, has_odd_spaces }.write();
    compose(out, start);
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
    compose(out, start);
    out.push('\n');
}

/// Puts `out` from `start` on in Unicode's form NFC, which the format demands.
fn compose(out: &mut String, start: usize) {
    if !is_surely_composed(&out[start..]) {
        let text = out.split_off(start);
        out.extend(text.nfc());
    }
}

/// Nearly every sentence has an arrow in a type, so each stretch of ASCII is passed over quickly.
fn is_surely_composed(mut text: &str) -> bool {
    while !text.is_empty() {
        let rest = &text[encoding_rs::Encoding::ascii_valid_up_to(text.as_bytes())..];
        let wide;
        (wide, text) = rest.split_at(rest.bytes().take_while(|byte| !byte.is_ascii()).count());
        if is_nfc_quick(wide.chars()) != IsNormalized::Yes {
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

fn push_form(out: &mut String, form: &str) {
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

struct Rows<'a> {
    out: &'a mut String,
    sentence: &'a Sentence,
    /// The forms are known to hold no separator.
    plain: bool,
    /// The sentence's text may have other white space between its words than single spaces.
    has_odd_spaces: bool,
}

impl Rows<'_> {
    fn write(&mut self) {
        let sentence = self.sentence;
        let mut multiwords = sentence.multiwords.iter().peekable();
        let mut empty_nodes = sentence.empty_nodes.iter().peekable();
        let mut token_end = 0;
        for index in 0..=sentence.words.len() {
            while let Some(node) = empty_nodes.next_if(|node| node.after == index) {
                self.out.push_str(sentence.get(node.line));
                self.out.push('\n');
            }
            if let Some(token) = multiwords.next_if(|token| token.words.start == index) {
                self.multiword(token);
                token_end = token.words.end;
            }
            if let Some(word) = sentence.words.get(index) {
                self.word(index + 1, word, index < token_end);
            }
        }
        self.out.push('\n');
    }

    fn multiword(&mut self, token: &Multiword) {
        push_number(self.out, token.words.start + 1);
        self.out.push('-');
        push_number(self.out, token.words.end);
        self.typed_column(self.sentence.get(token.form));
        self.out.push_str("\t_\t_\t_\t_\t_\t_\t_\t");
        let start = self.out.len();
        self.out.push_str(self.sentence.get(token.misc));
        self.spacing(start, token.words.end - 1);
        self.end_row(start);
    }

    fn word(&mut self, id: usize, word: &WordData, in_multiword: bool) {
        let sentence = self.sentence;
        push_number(self.out, id);
        self.typed_column(sentence.get(word.form));
        self.typed_column(sentence.get(word.lemma));
        self.column(sentence.get(word.upos));
        self.column(sentence.get(word.xpos));
        self.column(sentence.get(word.feats));
        let (deprel, lag_type) = (sentence.get(word.deprel), sentence.get(word.lag_type));
        self.out.push('\t');
        if word.head == 0 && deprel.is_empty() && lag_type.is_empty() {
            self.out.push('_');
        } else {
            push_number(self.out, word.head);
        }
        self.column(match deprel {
            // A grammar file gives types and heads, but no relations.
            "" if !lag_type.is_empty() && word.head == 0 => "root",
            "" if !lag_type.is_empty() => "dep",
            _ => deprel,
        });
        self.column(sentence.get(word.deps));
        self.out.push('\t');
        let start = self.out.len();
        self.out.push_str(sentence.get(word.misc));
        if !in_multiword {
            self.spacing(start, id - 1);
        }
        if !lag_type.is_empty() {
            self.begin_item(start, TYPE_KEY);
            self.out.push_str(lag_type);
        }
        for (key, value) in [(PROBABILITY_KEY, word.probability), (CONFIDENCE_KEY, word.confidence)]
        {
            if let Some(value) = value {
                self.begin_item(start, key);
                push_probability(self.out, value);
            }
        }
        self.end_row(start);
    }

    #[inline]
    fn column(&mut self, value: &str) {
        if value.is_empty() {
            self.out.push_str("\t_");
        } else {
            self.out.push('\t');
            self.out.push_str(value);
        }
    }

    /// A column that comes from the user's text.
    #[inline]
    fn typed_column(&mut self, value: &str) {
        if self.plain || value.is_empty() {
            self.column(value);
        } else {
            self.out.push('\t');
            push_form(self.out, value);
        }
    }

    /// Adds `key` to the MISC column that began at `start`.
    #[inline]
    fn begin_item(&mut self, start: usize, key: &str) {
        if self.out.len() > start {
            self.out.push('|');
        }
        self.out.push_str(key);
    }

    /// The items of MISC for what follows the token that ends with this word.
    #[inline]
    fn spacing(&mut self, start: usize, index: usize) {
        let sentence = self.sentence;
        let spaces = match &sentence.words[index..] {
            [word, ..] if !word.space_after => {
                if !says_no_space(&self.out[start..]) {
                    self.begin_item(start, NO_SPACE);
                }
                return;
            }
            [word, next, ..] if self.has_odd_spaces => {
                let [word, next] = [word, next].map(|word| word.form.within(sentence.text));
                let between = word.zip(next).map(|(word, next)| word.end..next.start);
                between.and_then(|bytes| sentence.text().get(bytes)).unwrap_or_default()
            }
            [_] => sentence.get(sentence.spaces_after),
            _ => return,
        };
        if !matches!(spaces, "" | " ") {
            self.begin_item(start, "SpacesAfter=");
            spaces.chars().for_each(|c| push_space(self.out, c));
        }
    }

    fn end_row(&mut self, misc_start: usize) {
        if self.out.len() == misc_start {
            self.out.push('_');
        }
        self.out.push('\n');
    }
}

fn push_space(out: &mut String, c: char) {
    match c {
        ' ' => out.push_str("\\s"),
        '\t' => out.push_str("\\t"),
        '\r' => out.push_str("\\r"),
        '\n' => out.push_str("\\n"),
        '|' => out.push_str("\\p"),
        '\\' => out.push_str("\\\\"),
        // Writing to a string cannot fail.
        _ if c.is_whitespace() || harmless(c) != c => _ = write!(out, "\\u{:04X}", u32::from(c)),
        _ => out.push(c),
    }
}
