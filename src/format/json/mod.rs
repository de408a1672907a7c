//! JSON Lines: one object for each structure.
//!
//! It is written by hand because `serde_json`, which scans every key for escapes, takes over twice
//! the instructions for the same bytes.

mod spans;

use super::Context;
use crate::text::escape::{harmless, push_number, push_probability};
use crate::{Dep, Match, Sentence, Until, Word};

pub(super) fn write(out: &mut String, sentence: &Sentence, context: Context<'_>) {
    out.push_str("{\"text\": ");
    push_string(out, sentence.text());
    if sentence.until == Until::Tree {
        flag_field(out, ", \"accepted\": ", sentence.accepted);
    }
    if let Some(confidence) = sentence.confidence() {
        probability_field(out, ", \"confidence\": ", confidence);
    }
    out.push_str(", \"words\": ");
    push_list(out, sentence.words(), |out, word| {
        push_word(out, sentence, word, context.rejection.is_none());
    });
    if !sentence.multiwords.is_empty() {
        out.push_str(", \"multiwords\": ");
        push_list(out, &sentence.multiwords, |out, token| {
            out.push_str("{\"form\": ");
            push_string(out, sentence.get(token.form));
            number_field(out, ", \"first\": ", token.words.start + 1);
            number_field(out, ", \"last\": ", token.words.end);
            let feats = sentence.get(token.feats);
            if !feats.is_empty() {
                string_field(out, ", \"feats\": ", feats);
            }
            out.push('}');
        });
    }
    spans::write(out, sentence);
    if !sentence.comments.is_empty() {
        out.push_str(", \"comments\": ");
        push_list(out, &sentence.comments, |out, &span| push_string(out, sentence.get(span)));
    }
    if let Some(rank) = context.rank {
        number_field(out, ", \"rank\": ", rank);
    }
    if let Some(rejection) = context.rejection {
        string_field(out, ", \"error\": ", rejection);
    }
    if !context.matches.is_empty() {
        out.push_str(", \"matches\": ");
        push_list(out, context.matches, push_match);
    }
    if let Some(record) = &sentence.record {
        number_field(out, ", \"record\": ", record.number);
        match &record.id {
            Some(id) if record.id_is_number => out.extend([", \"id\": ", id]),
            Some(id) => string_field(out, ", \"id\": ", id),
            None => {}
        }
        if !record.kept.is_empty() {
            out.push_str(", \"fields\": ");
            push_object(out, record.kept.iter().map(|(name, value)| (&**name, &**value)));
        }
    }
    if let Some(file) = context.file {
        string_field(out, ", \"file\": ", file);
    }
    out.push_str("}\n");
}

fn push_word(out: &mut String, sentence: &Sentence, word: Word<'_>, has_tree: bool) {
    number_field(out, "{\"id\": ", word.id());
    string_field(out, ", \"form\": ", word.form());
    number_field(out, ", \"start\": ", word.start());
    number_field(out, ", \"end\": ", word.end());
    let is_whole = sentence.until == Until::Tree;
    if is_whole && has_tree {
        string_field(out, ", \"type\": ", word.lag_type());
        number_field(out, ", \"head\": ", word.head());
    } else if is_whole {
        out.push_str(", \"type\": null, \"head\": null");
    }
    // A grammar file gives types and heads alone.
    if !word.deprel().is_empty() || !word.upos().is_empty() {
        if is_whole {
            string_field(out, ", \"deprel\": ", word.deprel());
        }
        string_field(out, ", \"lemma\": ", word.lemma());
        string_field(out, ", \"upos\": ", word.upos());
        string_field(out, ", \"xpos\": ", word.xpos());
        string_field(out, ", \"feats\": ", word.feats());
    }
    if !sentence.get(word.data().deps).is_empty() {
        out.push_str(", \"deps\": ");
        push_list(out, word.deps(), push_dep);
    }
    flag_field(out, ", \"space_after\": ", word.space_after());
    let misc = sentence.get(word.data().misc);
    if !misc.is_empty() {
        string_field(out, ", \"misc\": ", misc);
    }
    if let Some(probability) = word.probability() {
        probability_field(out, ", \"probability\": ", probability);
    }
    if let Some(confidence) = word.confidence() {
        probability_field(out, ", \"confidence\": ", confidence);
    }
    out.push('}');
}

fn push_dep(out: &mut String, dep: Dep<'_>) {
    number_field(out, "{\"head\": ", dep.head);
    if let Some(number) = dep.empty_node {
        number_field(out, ", \"empty_node\": ", number);
    }
    string_field(out, ", \"deprel\": ", dep.deprel);
    out.push('}');
}

fn push_match(out: &mut String, found: &Match<'_>) {
    let open_word = |out: &mut String, word: Word<'_>| {
        number_field(out, "{\"id\": ", word.id());
        string_field(out, ", \"form\": ", word.form());
    };
    open_word(out, found.word());
    out.push_str(", \"words\": ");
    push_list(out, found.words(), |out, word| push_number(out, word.id()));
    out.push_str(", \"named\": {");
    for (index, (name, word)) in found.named().enumerate() {
        string_field(out, if index > 0 { ", " } else { "" }, name);
        out.push_str(": ");
        open_word(out, word);
        out.push('}');
    }
    out.push('}');
    if found.relations().next().is_some() {
        out.push_str(", \"relations\": ");
        push_object(out, found.relations());
    }
    out.push('}');
}

fn push_object<'a>(out: &mut String, fields: impl Iterator<Item = (&'a str, &'a str)>) {
    out.push('{');
    for (index, (name, value)) in fields.enumerate() {
        string_field(out, if index > 0 { ", " } else { "" }, name);
        string_field(out, ": ", value);
    }
    out.push('}');
}

fn push_list<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    mut push: impl FnMut(&mut String, T),
) {
    out.push('[');
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push_str(", ");
        }
        push(out, item);
    }
    out.push(']');
}

#[inline]
fn number_field(out: &mut String, key: &str, value: usize) {
    out.push_str(key);
    push_number(out, value);
}

#[inline]
fn string_field(out: &mut String, key: &str, value: &str) {
    out.push_str(key);
    push_string(out, value);
}

#[inline]
fn flag_field(out: &mut String, key: &str, value: bool) {
    out.push_str(key);
    out.push_str(if value { "true" } else { "false" });
}

fn probability_field(out: &mut String, key: &str, value: f32) {
    out.push_str(key);
    push_probability(out, value);
}

/// Escapes more than JSON demands, so that no reader sees a line end and no terminal a command.
fn push_string(out: &mut String, text: &str) {
    out.push('"');
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        out.push_str(text);
    } else {
        text.chars().for_each(|c| push_char(out, c));
    }
    out.push('"');
}

fn push_char(out: &mut String, c: char) {
    match c {
        '"' => out.push_str("\\\""),
        '\\' => out.push_str("\\\\"),
        '\n' => out.push_str("\\n"),
        '\r' => out.push_str("\\r"),
        '\t' => out.push_str("\\t"),
        _ if harmless(c) == c => out.push(c),
        _ => {
            out.push_str("\\u");
            let digits = [12, 8, 4, 0].map(|shift| u32::from(c) >> shift & 15);
            out.extend(digits.into_iter().filter_map(|digit| char::from_digit(digit, 16)));
        }
    }
}
