//! Names, dates and amounts.

use std::fmt;
use std::ops::{Deref, Range};

use super::Span;
use super::sentence::Span as Stored;
use super::tree::Tree;
use crate::{Sentence, Word};

/// A name, a date or an amount. It has the methods of its [`Span`], and prints as its text.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Entity<'a> {
    /// Its words.
    pub span: Span<'a>,
    /// `PER`, `ORG`, `LOC`, `DATE`, `TIME`, `MONEY`, `PERCENT` or `QUANTITY`, or a label of the
    /// user's lexicon or model.
    pub label: &'a str,
    /// What a date, a time or an amount stands for, unless the text leaves that open.
    pub value: Option<Value<'a>>,
    /// A currency's code in ISO 4217, `%`, or the symbol of a measure.
    pub unit: Option<&'a str>,
    /// The chance that its words and its label are right. It is 1 for what a rule or a lexicon found.
    pub confidence: f32,
}

/// What an [`Entity`] stands for.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An amount, in the entity's unit.
    Number(f64),
    /// A date, a time or a duration in ISO 8601, as far as the text gives it.
    Iso8601(&'a str),
}

/// An entity as a sentence keeps it. An empty span is no value, or no unit.
#[derive(Debug, Clone, Default)]
pub(crate) struct EntityData {
    /// Indices into the sentence's words, from 0.
    pub(crate) words: Range<usize>,
    pub(crate) label: Stored,
    pub(crate) value: Stored,
    pub(crate) unit: Stored,
    pub(crate) confidence: f32,
}

impl EntityData {
    pub(crate) fn value<'a>(&self, sentence: &'a Sentence) -> Option<Value<'a>> {
        let text = Some(sentence.get(self.value)).filter(|text| !text.is_empty())?;
        // A year would pass for a number.
        let is_amount = !matches!(sentence.get(self.label), "DATE" | "TIME");
        let number = text.parse().ok().filter(|number: &f64| is_amount && number.is_finite());
        Some(number.map_or(Value::Iso8601(text), Value::Number))
    }
}

impl Sentence {
    /// Its names, dates and amounts in order, if the parser was [asked for
    /// them](crate::Parser::entities). No two overlap.
    ///
    /// ```
    /// use lexact::{Parser, Value};
    ///
    /// let sentence = Parser::new().entities(true).parse("It cost €1.5 million.").remove(0);
    /// let price = sentence.entities().next().unwrap();
    /// assert_eq!((&*price.text(), price.label), ("€1.5 million", "MONEY"));
    /// assert_eq!((price.value, price.unit), (Some(Value::Number(1.5e6)), Some("EUR")));
    /// ```
    pub fn entities(&self) -> impl ExactSizeIterator<Item = Entity<'_>> + Clone {
        let depths = if self.entities.is_empty() { Vec::new() } else { Tree::new(self).depths() };
        self.entities.iter().map(move |data| Entity {
            span: self.span_at(data.words.start + 1, data.words.end, &depths),
            label: self.get(data.label),
            value: data.value(self),
            unit: Some(self.get(data.unit)).filter(|unit| !unit.is_empty()),
            confidence: data.confidence,
        })
    }
}

impl<'a> Word<'a> {
    /// The entity that it is a part of.
    pub(crate) fn entity(&self) -> Option<&'a EntityData> {
        let entities = &self.sentence.entities;
        let next = entities.get(entities.partition_point(|entity| entity.words.end <= self.index));
        next.filter(|entity| entity.words.start <= self.index)
    }
}

impl<'a> Deref for Entity<'a> {
    type Target = Span<'a>;

    fn deref(&self) -> &Span<'a> {
        &self.span
    }
}

impl fmt::Display for Entity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.span, f)
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Iso8601(text) => f.pad(text),
        }
    }
}
