//! Labelled brackets: each word is grouped with everything that depends on it.
//!
//! The words stay in order, so a phrase whose arc crosses another stands apart from its head. Its
//! label ends in `@` and the head's number.

use super::indexed::push_escaped;
use super::walk::{Step, Walk};
use crate::Sentence;
use crate::text::escape::push_number;

pub(super) fn write(out: &mut String, walk: &mut Walk, sentence: &Sentence) {
    let start = out.len();
    walk.steps(sentence).iter().for_each(|step| match step {
        Step::Open(place) => {
            let word = &sentence.words[place.index];
            let labels = [sentence.get(word.deprel), sentence.get(word.lag_type)];
            out.push_str(if out.len() == start { "[" } else { " [" });
            let label = labels.into_iter().find(|label| !label.is_empty()).unwrap_or("_");
            label.split(' ').for_each(|part| push_without_brackets(out, part));
            if place.displaced {
                out.push('@');
                push_number(out, word.head.get());
            }
        }
        Step::Word(place) => {
            out.push(' ');
            push_without_brackets(out, sentence.get(sentence.words[place.index].form));
        }
        Step::Close => out.push(']'),
    });
    out.push('\n');
}

/// The user's own brackets take their Penn Treebank names, so that the line stays balanced.
fn push_without_brackets(out: &mut String, mut text: &str) {
    while let Some(at) = text.bytes().position(|byte| matches!(byte, b'[' | b']')) {
        push_escaped(out, &text[..at]);
        out.push_str(if text.as_bytes()[at] == b'[' { "-LSB-" } else { "-RSB-" });
        text = &text[at + 1..];
    }
    push_escaped(out, text);
}
