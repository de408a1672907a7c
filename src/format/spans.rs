//! Entities, chunks and triples as the rows of a table, or as marks on words. The command's tables,
//! the Python package's and CoNLL-U share these.

use std::borrow::Cow;
use std::fmt::Write;

use crate::ud::triples::Fact;
use crate::{Entity, Sentence, Span, Value};
use Cell::{Chance, Flag, Number, Text};

/// A kind of span.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spans {
    /// Names, dates and amounts.
    Entities,
    /// Noun chunks.
    Chunks,
    /// Triples.
    Triples,
}

/// A value in a table. Each column has one kind.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell<'a> {
    /// Text, which may be missing.
    Text(Option<Cow<'a, str>>),
    /// An id or an offset.
    Number(usize),
    /// A probability.
    Chance(f32),
    /// True or false.
    Flag(bool),
}

const NO_TEXT: Cell = Text(None);

impl Spans {
    /// In the order in which they are printed.
    pub const ALL: [Self; 3] = [Self::Entities, Self::Chunks, Self::Triples];

    /// The name of each column of its rows, with an empty cell of that column's kind.
    pub fn columns(self) -> Vec<(&'static str, Cell<'static>)> {
        let texts = |names: &'static [&str]| names.iter().map(|&name| (name, NO_TEXT));
        let place = ["start", "end", "first", "last"].map(|name| (name, Number(0)));
        match self {
            Self::Entities => texts(&["text", "label", "value", "unit"])
                .chain([("confidence", Chance(0.0))])
                .chain(place)
                .collect(),
            Self::Chunks => texts(&["text"]).chain(place).collect(),
            Self::Triples => texts(&["status", "subject", "verb", "particle", "object"])
                .chain([("negated", Flag(false))])
                .chain(texts(&["recipient", "complement", "obliques", "clause"]))
                .chain([("verb_id", Number(0))])
                .collect(),
        }
    }

    /// A row for each of them in the sentence.
    pub fn rows(self, sentence: &Sentence) -> Vec<Vec<Cell<'_>>> {
        let place = |span: Span| {
            [span.start(), span.end(), *span.ids().start(), *span.ids().end()].map(Number)
        };
        match self {
            Self::Entities => sentence
                .entities()
                .map(|entity| entity_cells(entity).into_iter().chain(place(entity.span)).collect())
                .collect(),
            Self::Chunks => sentence
                .noun_chunks()
                .map(|span| [text(Some(span))].into_iter().chain(place(span)).collect())
                .collect(),
            Self::Triples => sentence.facts().iter().map(triple_cells).collect(),
        }
    }

    /// The name of its column in a table of words.
    pub fn mark_name(self) -> &'static str {
        match self {
            Self::Entities => "entity",
            Self::Chunks => "chunk",
            Self::Triples => "triples",
        }
    }

    /// For each word, its tag in IOB2 or, if it is a verb, its triples by the ids of their words.
    /// A word that has neither has the empty string.
    pub fn marks(self, sentence: &Sentence) -> Vec<String> {
        let mut marks = vec![String::new(); sentence.words.len()];
        let mut tag = |first: usize, count: usize, label: &str| {
            for (index, mark) in marks[first..][..count].iter_mut().enumerate() {
                mark.extend([if index == 0 { "B-" } else { "I-" }, label]);
            }
        };
        match self {
            Self::Entities => sentence.entities.iter().for_each(|entity| {
                tag(entity.words.start, entity.words.len(), sentence.get(entity.label))
            }),
            Self::Chunks => sentence
                .noun_chunks()
                .for_each(|span| tag(span.ids().start() - 1, span.words().len(), "NP")),
            Self::Triples => sentence
                .facts()
                .iter()
                .for_each(|fact| push_ids(&mut marks[fact.0.verb.index], fact)),
        }
        marks
    }

    pub(crate) fn are_listed_in(self, sentence: &Sentence) -> bool {
        match self {
            Self::Entities => sentence.listed.entities,
            Self::Chunks => sentence.listed.chunks,
            Self::Triples => sentence.listed.triples,
        }
    }
}

fn text(span: Option<Span>) -> Cell {
    Text(span.map(|span| span.text()))
}

fn entity_cells(entity: Entity) -> [Cell; 5] {
    let value = entity.value.map(|value: Value| value.to_string().into());
    let Entity { span, label, unit, confidence, .. } = entity;
    [
        text(Some(span)),
        Text(Some(label.into())),
        Text(value),
        Text(unit.map(Cow::from)),
        Chance(confidence),
    ]
}

fn triple_cells<'a>((triple, obliques): &Fact<'a>) -> Vec<Cell<'a>> {
    let obliques: Vec<_> = obliques.iter().map(ToString::to_string).collect();
    vec![
        Text(Some(triple.status.name().into())),
        text(triple.subject),
        Text(Some(triple.lemma().into())),
        Text(triple.particle.map(Cow::from)),
        text(triple.object),
        Flag(triple.negated),
        text(triple.recipient),
        text(triple.complement),
        Text((!obliques.is_empty()).then(|| obliques.join("; ").into())),
        text(triple.clause),
        Number(triple.verb.id()),
    ]
}

/// As in `fact,negated,subject:1-2,oblique:6-6`, after a semicolon if it is not the verb's first.
fn push_ids(out: &mut String, (triple, obliques): &Fact) {
    let separator = if out.is_empty() { "" } else { ";" };
    out.extend([separator, triple.status.name(), if triple.negated { ",negated" } else { "" }]);
    let spans = triple.spans().into_iter().filter_map(|(name, span)| Some((name, span?)));
    for (name, span) in spans.chain(obliques.iter().map(|oblique| ("oblique", oblique.span))) {
        // Writing to a string cannot fail.
        let _ = write!(out, ",{name}:{}-{}", span.ids().start(), span.ids().end());
    }
}
