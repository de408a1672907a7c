//! Draws a tree for a terminal: a word a line, in order, indented under its head.
//!
//! A word whose arc crosses another hangs by a broken line from an ancestor of its head.

use std::iter::repeat_n;

use unicode_width::UnicodeWidthStr;

use super::walk::{Place, Step, Walk, words};
use crate::text::escape::{harmless, is_plain, is_separator, push_number, push_probability};
use crate::ud::sentence::{Span, WordData};
use crate::{Sentence, Until};

/// Deeper words are indented no further, so that the output stays linear in the input.
const MAX_DEPTH: usize = 24;
/// A longer value pushes its own line out, not the whole column.
const MAX_ALIGNED_WIDTH: usize = 40;
const INDENT: usize = 3;
const CONFIDENCE_WIDTH: usize = "0.0000".len();

pub(super) fn write(out: &mut String, walk: &mut Walk, sentence: &Sentence, rank: Option<usize>) {
    push_harmless(out, sentence.text());
    if let Some(rank) = rank {
        out.push_str("  (reading ");
        push_number(out, rank);
        out.push(')');
    }
    if sentence.is_rejected() {
        out.push_str("  (did not reduce to one kernel)");
    }
    out.push('\n');

    if sentence.until == Until::Tree {
        draw(out, walk, sentence);
    } else {
        list_words(out, sentence);
    }
    list_spans(out, sentence);
    out.push('\n');
}

/// For a parse that stopped before the tree.
fn list_words(out: &mut String, sentence: &Sentence) {
    let columns = |word: &WordData| {
        [word.form, word.upos, word.lemma, word.feats].map(|span| sentence.get(span))
    };
    let widen = |widths: [usize; 4], word| {
        std::array::from_fn(|at| widths[at].max(width(columns(word)[at]).min(MAX_ALIGNED_WIDTH)))
    };
    let widths = sentence.words.iter().fold([0; 4], widen);
    for (id, word) in (1..).zip(&sentence.words) {
        out.extend(repeat_n(' ', digits(sentence.words.len()) - digits(id)));
        push_number(out, id);
        out.push_str("  ");
        columns(word)
            .into_iter()
            .zip(widths)
            .for_each(|(text, widest)| push_cell(out, text, widest));
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
}

/// A line for each entity, chunk and triple that was asked for.
fn list_spans(out: &mut String, sentence: &Sentence) {
    let mut line = |kind: &str, text: &str| {
        push_cell(out, kind, "entity".len());
        push_harmless(out, text);
        out.push('\n');
    };
    for entity in sentence.entities() {
        let value = entity.value.map(|value| format!(" = {value}")).unwrap_or_default();
        let unit = entity.unit.map(|unit| format!(" {unit}")).filter(|_| !value.is_empty());
        line("entity", &format!("{}  {entity}{value}{}", entity.label, unit.unwrap_or_default()));
    }
    if sentence.listed.chunks {
        sentence.noun_chunks().for_each(|chunk| line("chunk", &chunk.text()));
    }
    let facts = if sentence.listed.triples { sentence.facts() } else { Vec::new() };
    for (triple, obliques) in facts {
        let others = triple.spans().into_iter().skip(2).filter(|&(_, span)| span != triple.object);
        let others = others.filter_map(|(name, span)| Some(format!("{name}: {}", span?)));
        let particle = triple.particle.map(|particle| format!("particle: {particle}"));
        let parts = [triple.to_string()].into_iter().chain(particle).chain(others);
        let parts: Vec<_> = parts.chain(obliques.iter().map(ToString::to_string)).collect();
        line("triple", &format!("{}  ({})", parts.join(" | "), triple.status));
    }
}

fn draw(out: &mut String, walk: &mut Walk, sentence: &Sentence) {
    let steps = walk.steps(sentence);
    let mut drawing = Drawing::measure(steps, sentence);
    steps.iter().for_each(|&step| match step {
        Step::Open(place) => drawing.set_bar(place.depth, !place.leftmost),
        Step::Word(place) => {
            drawing.row(out, place);
            drawing.set_bar(place.depth, !place.rightmost);
        }
        Step::Close => {}
    });
}

struct Drawing<'a> {
    sentence: &'a Sentence,
    /// By depth, whether a vertical line passes the current row.
    bars: [bool; MAX_DEPTH],
    id_width: usize,
    tree_width: usize,
    column_widths: [usize; 2],
    has_confidence: bool,
}

impl<'a> Drawing<'a> {
    fn measure(steps: &[Step], sentence: &'a Sentence) -> Self {
        let (mut tree_width, mut column_widths) = (0, [0; 2]);
        for place in words(steps) {
            let word = &sentence.words[place.index];
            let aligned = |span| width(sentence.get(span)).min(MAX_ALIGNED_WIDTH);
            tree_width = tree_width.max(indent(place) + aligned(word.form));
            for (widest, span) in column_widths.iter_mut().zip(columns(word)) {
                *widest = aligned(span).max(*widest);
            }
        }
        let id_width = digits(sentence.words.len());
        let has_confidence = sentence.words.iter().any(|word| word.confidence.is_some());
        let bars = [false; MAX_DEPTH];
        Self { sentence, bars, id_width, tree_width, column_widths, has_confidence }
    }

    fn set_bar(&mut self, depth: usize, passes: bool) {
        if let Some(bar) = self.bars.get_mut(depth) {
            *bar = passes;
        }
    }

    fn row(&self, out: &mut String, place: Place) {
        let word = &self.sentence.words[place.index];
        self.push_id(out, place.index + 1);
        for &bar in self.bars.iter().take(place.depth).skip(1) {
            out.push_str(if bar { "│  " } else { "   " });
        }
        out.push_str(match place {
            Place { depth: 0, .. } => "",
            Place { depth, .. } if depth > MAX_DEPTH => "┄┄ ",
            Place { displaced: true, leftmost: true, .. } => "┌╌ ",
            Place { displaced: true, rightmost: true, .. } => "└╌ ",
            Place { displaced: true, .. } => "├╌ ",
            Place { leftmost: true, .. } => "┌─ ",
            Place { rightmost: true, .. } => "└─ ",
            _ => "├─ ",
        });
        push_cell(out, self.sentence.get(word.form), self.tree_width - indent(place));
        self.push_id(out, word.head.get());
        for (span, widest) in columns(word).into_iter().zip(self.column_widths) {
            if widest > 0 {
                push_cell(out, self.sentence.get(span), widest);
            }
        }
        if self.has_confidence {
            let start = out.len();
            word.confidence.inspect(|&chance| push_probability(out, chance));
            out.extend(repeat_n(' ', start + CONFIDENCE_WIDTH + 2 - out.len()));
        }
        push_harmless(out, self.sentence.get(word.lag_type));
        out.truncate(out.trim_end_matches(' ').len());
        self.push_extras(out, word);
        if place.displaced {
            out.push_str("  (depends on ");
            let head = self.sentence.form(word.head);
            let start = head.floor_char_boundary(MAX_ALIGNED_WIDTH);
            push_harmless(out, &head[..start]);
            out.push_str(if start < head.len() { "…)" } else { ")" });
        }
        out.push('\n');
    }

    fn push_extras(&self, out: &mut String, word: &WordData) {
        if let Some(probability) = word.probability {
            out.push_str("  p=");
            push_probability(out, probability);
        }
        let (deps, deprel) = (self.sentence.get(word.deps), self.sentence.get(word.deprel));
        let is_news =
            |(head, rest): (&str, &str)| head.parse() != Ok(word.head.get()) || rest != deprel;
        if deps.split_once(':').is_some_and(is_news) {
            out.push_str("  deps=");
            push_harmless(out, deps);
        }
    }

    fn push_id(&self, out: &mut String, id: usize) {
        out.extend(repeat_n(' ', self.id_width - digits(id)));
        push_number(out, id);
        out.push_str("  ");
    }
}

fn columns(word: &WordData) -> [Span; 2] {
    [word.deprel, word.upos]
}

fn indent(place: Place) -> usize {
    INDENT * place.depth.min(MAX_DEPTH)
}

fn digits(number: usize) -> usize {
    number.max(1).ilog10() as usize + 1
}

fn width(text: &str) -> usize {
    if is_plain(text) {
        text.len()
    } else if text.chars().all(|c| harmless(c) == c) {
        text.width()
    } else {
        let mut shown = String::new();
        push_harmless(&mut shown, text);
        shown.width()
    }
}

fn push_cell(out: &mut String, text: &str, widest: usize) {
    push_harmless(out, text);
    out.extend(repeat_n(' ', widest.saturating_sub(width(text)) + 2));
}

fn push_harmless(out: &mut String, text: &str) {
    if is_plain(text) {
        return out.push_str(text);
    }
    // CR LF is one line end, so it makes one space.
    for part in text.split("\r\n") {
        out.extend(part.chars().map(|c| if is_separator(c) { ' ' } else { harmless(c) }));
        out.push(' ');
    }
    out.pop();
}
