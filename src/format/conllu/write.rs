//! Writes CoNLL-U.

use super::{NO_SPACE, NOT_ACCEPTED, PROBABILITY_KEY, TYPE_KEY, comment_value, says_no_space};
use crate::format::text::{is_plain, is_separator, push_number, push_probability};
use crate::sentence::{Multiword, Sentence, WordData};

/// Appends `sentence` and the blank line after it.
///
/// A sentence with no `sent_id` of its own gets one with the number left out, because a thread
/// does not know how many sentences came before; the result is where in `out` that number goes.
/// Readings after the first have their `rank` added to the id, to keep ids distinct.
pub(crate) fn write(out: &mut String, sentence: &Sentence, rank: Option<usize>) -> Option<usize> {
    let end_id = |out: &mut String| {
        if let Some(rank @ 2..) = rank {
            out.push_str("-r");
            push_number(out, rank);
        }
        out.push('\n');
    };
    let (mut has_id, mut has_text) = (false, false);
    if sentence.starts_paragraph && sentence.comments.is_empty() && rank.unwrap_or(1) == 1 {
        out.push_str("# newpar\n");
    }
    for comment in sentence.comments.iter().map(|&span| sentence.get(span)) {
        has_text |= comment_value(comment, "text").is_some();
        if comment_value(comment, "sent_id").is_some() {
            has_id = true;
            out.push_str(comment.trim_end());
            end_id(out);
        } else if rank.unwrap_or(1) == 1 || !comment.starts_with("# new") {
            push_spaced(out, comment);
            out.push('\n');
        }
    }
    let gap = (!has_id).then(|| {
        out.push_str("# sent_id = ");
        let gap = out.len();
        end_id(out);
        gap
    });
    let mut plain = false;
    if !has_text {
        out.push_str("# text = ");
        plain = push_tokens(out, sentence);
        out.push('\n');
    }
    if !sentence.accepted {
        out.push_str(NOT_ACCEPTED);
        out.push('\n');
    }
    Rows { out, sentence, plain }.write();
    gap
}

/// Appends the tokens with single spaces, so that `# text` always agrees with the columns.
/// The result is whether they were free of separators.
pub(super) fn push_tokens(out: &mut String, sentence: &Sentence) -> bool {
    let start = out.len();
    let mut space = false;
    for (token, space_after) in sentence.tokens() {
        if std::mem::replace(&mut space, space_after) {
            out.push(' ');
        }
        out.push_str(token);
    }
    let plain = is_plain(&out[start..]) || !out[start..].contains(is_separator);
    if !plain {
        let text = out.split_off(start);
        push_spaced(out, &text);
    }
    plain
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
        let space_after = self.sentence.words[token.words.end - 1].space_after;
        self.misc(self.sentence.get(token.misc), space_after, "", None);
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
        self.column(deprel);
        self.column(sentence.get(word.deps));
        self.out.push('\t');
        let space_after = word.space_after || in_multiword;
        self.misc(sentence.get(word.misc), space_after, lag_type, word.probability);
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
            push_spaced(self.out, value);
        }
    }

    fn misc(&mut self, own: &str, space_after: bool, lag_type: &str, probability: Option<f32>) {
        let out = &mut *self.out;
        let start = out.len();
        let begin_item = |out: &mut String, key: &str| {
            if out.len() > start {
                out.push('|');
            }
            out.push_str(key);
        };
        out.push_str(own);
        if !space_after && !says_no_space(own) {
            begin_item(out, NO_SPACE);
        }
        if !lag_type.is_empty() {
            begin_item(out, TYPE_KEY);
            out.push_str(lag_type);
        }
        if let Some(probability) = probability {
            begin_item(out, PROBABILITY_KEY);
            push_probability(out, probability);
        }
        if out.len() == start {
            out.push('_');
        }
        out.push('\n');
    }
}
