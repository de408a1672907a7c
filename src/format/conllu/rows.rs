//! Writes the rows of a sentence of CoNLL-U.

use std::fmt::Write;

use super::write::push_form;
use super::{CONFIDENCE_KEY, NO_SPACE, PROBABILITY_KEY, TYPE_KEY, says_no_space};
use crate::text::escape::{harmless, push_number, push_probability};
use crate::ud::sentence::{Multiword, Sentence, WordData};

pub(super) struct Rows<'a> {
    pub(super) out: &'a mut String,
    pub(super) sentence: &'a Sentence,
    /// The forms are known to hold no separator.
    pub(super) plain: bool,
    /// The sentence's text may have other white space between its words than single spaces.
    pub(super) has_odd_spaces: bool,
}

impl Rows<'_> {
    pub(super) fn write(&mut self) {
        let sentence = self.sentence;
        let mut multiwords = sentence.multiwords.iter().peekable();
        let mut empty_nodes = sentence.empty_nodes.iter().peekable();
        let (marks, mut token_end) = (super::marks::items(sentence), 0);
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
                self.word(
                    index + 1,
                    word,
                    index < token_end,
                    marks.get(index).map_or("", |marks| marks),
                );
            }
        }
        self.out.push('\n');
    }

    fn multiword(&mut self, token: &Multiword) {
        push_number(self.out, token.words.start + 1);
        self.out.push('-');
        push_number(self.out, token.words.end);
        self.typed_column(self.sentence.get(token.form));
        self.out.push_str("\t_\t_\t_");
        self.column(self.sentence.get(token.feats));
        self.out.push_str("\t_\t_\t_\t");
        let start = self.out.len();
        self.out.push_str(self.sentence.get(token.misc));
        self.spacing(start, token.words.end - 1);
        self.end_row(start);
    }

    fn word(&mut self, id: usize, word: &WordData, in_multiword: bool, marks: &str) {
        let sentence = self.sentence;
        push_number(self.out, id);
        self.typed_column(sentence.get(word.form));
        self.typed_column(sentence.get(word.lemma));
        self.column(sentence.get(word.upos));
        self.column(sentence.get(word.xpos));
        self.column(sentence.get(word.feats));
        let (deprel, lag_type) = (sentence.get(word.deprel), sentence.get(word.lag_type));
        self.out.push('\t');
        if word.head.word().is_none() && deprel.is_empty() && lag_type.is_empty() {
            self.out.push('_');
        } else {
            push_number(self.out, word.head.get());
        }
        self.column(match deprel {
            // A grammar file gives types and heads, but no relations.
            "" if !lag_type.is_empty() && word.head.word().is_none() => "root",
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
        if let Some(items) = marks.strip_prefix('|') {
            self.begin_item(start, items);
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
            [_, _, ..] if self.has_odd_spaces => {
                let [word, next] = [index, index + 1].map(|at| sentence.place_in_text(at));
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
