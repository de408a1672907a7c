//! The columns of a table of words.

use std::sync::Arc;

use arrow_array::ArrayRef;
use arrow_array::builder::{BooleanBuilder, Float32Builder, Int64Builder, StringBuilder};
use lexact::format::Spans;
use lexact::{Sentence, Until, Word};
use pyo3::PyResult;

use super::Columns;
use crate::options::Options;

type Number = fn(Word<'_>) -> usize;
type Text = for<'a> fn(Word<'a>) -> &'a str;

const NUMBERS: [(&str, Number); 4] = [
    ("word_id", |word| word.id()),
    ("start", |word| word.start()),
    ("end", |word| word.end()),
    ("head", |word| word.head()),
];

const TEXTS: [(&str, Text); 7] = [
    ("form", |word| word.form()),
    ("type", |word| word.lag_type()),
    ("deprel", |word| word.deprel()),
    ("lemma", |word| word.lemma()),
    ("upos", |word| word.upos()),
    ("xpos", |word| word.xpos()),
    ("feats", |word| word.feats()),
];

#[derive(Default)]
pub struct WordColumns {
    until: Until,
    accepted: BooleanBuilder,
    numbers: [Int64Builder; NUMBERS.len()],
    texts: [StringBuilder; TEXTS.len()],
    space_after: BooleanBuilder,
    deps: Option<StringBuilder>,
    confidence: Option<Float32Builder>,
    marks: Vec<(Spans, StringBuilder)>,
}

impl WordColumns {
    pub fn new(options: &Options) -> PyResult<Self> {
        Ok(Self {
            until: options.until()?,
            deps: options.enhanced.then(Default::default),
            confidence: options.confidence.then(Default::default),
            marks: options.asked_spans().map(|spans| (spans, StringBuilder::new())).collect(),
            ..Self::default()
        })
    }

    fn add_word(&mut self, word: Word<'_>) {
        for (column, (_, number)) in self.numbers.iter_mut().zip(NUMBERS) {
            column.append_value(number(word) as i64);
        }
        for (column, (_, text)) in self.texts.iter_mut().zip(TEXTS) {
            column.append_value(text(word));
        }
        self.space_after.append_value(word.space_after());
        if let Some(column) = &mut self.deps {
            let deps: Vec<_> = word.deps().map(|d| format!("{}:{}", d.head, d.deprel)).collect();
            column.append_value(deps.join("|"));
        }
        if let Some(column) = &mut self.confidence {
            column.append_option(word.confidence());
        }
    }
}

impl Columns for WordColumns {
    fn add(&mut self, sentence: &Sentence) -> (usize, usize) {
        let (count, mut bytes) = (sentence.words().len(), sentence.text().len());
        self.accepted.append_n(count, sentence.accepted());
        sentence.words().for_each(|word| self.add_word(word));
        for (spans, column) in &mut self.marks {
            for mark in spans.marks(sentence) {
                bytes += mark.len();
                column.append_value(mark);
            }
        }
        (count, bytes)
    }

    fn finish(&mut self) -> Vec<(&'static str, ArrayRef)> {
        let mut columns: Vec<(&str, ArrayRef)> =
            vec![("accepted", Arc::new(self.accepted.finish()))];
        for (column, (name, _)) in self.numbers.iter_mut().zip(NUMBERS) {
            columns.push((name, Arc::new(column.finish())));
        }
        for (column, (name, _)) in self.texts.iter_mut().zip(TEXTS) {
            columns.push((name, Arc::new(column.finish())));
        }
        columns.push(("space_after", Arc::new(self.space_after.finish())));
        if let Some(column) = &mut self.deps {
            columns.push(("deps", Arc::new(column.finish())));
        }
        if let Some(column) = &mut self.confidence {
            columns.push(("confidence", Arc::new(column.finish())));
        }
        for (spans, column) in &mut self.marks {
            columns.push((spans.mark_name(), Arc::new(column.finish())));
        }
        columns.retain(|(name, _)| self.until.fills(name));
        columns
    }
}
