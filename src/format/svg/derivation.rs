//! Draws a derivation as the paper's Figure 1 does: the words, their types, and under each two
//! neighbours that combine a line, with its rule in the middle and its result below.

use std::fmt::Write;

use super::column::{form_width, small_width};
use super::{MARGIN, Picture, push_text};
use crate::Sentence;
use crate::lag::phrasing::Phrase;

/// The room between two neighbours.
const GAP: usize = 16;
/// The least length of a line, besides its rule.
const SHORTEST_LINE: usize = 40;
/// From one type's baseline down to the next line, and from that to its result's baseline.
const ABOVE_LINE: usize = 16;
const BELOW_LINE: usize = 18;
const ROW: usize = ABOVE_LINE + BELOW_LINE;

/// Where a phrase's type is written.
#[derive(Clone, Copy)]
struct Place {
    centre: usize,
    baseline: usize,
}

pub(crate) fn draw(sentence: &Sentence, phrases: &[Phrase], rank: Option<usize>) -> Picture {
    let edges = edges(sentence, phrases);
    let (mut picture, top) = Picture::begin(sentence, rank);
    let body = &mut picture.body;
    // By word, the largest phrase so far that it begins.
    let mut places = Vec::new();
    for (word, edges) in sentence.words().zip(edges.windows(2)) {
        let place = Place { centre: edges[0].midpoint(edges[1]), baseline: top + 34 };
        push_text(body, "form", place.centre, top + 14, word.form());
        push_text(body, "type", place.centre, place.baseline, word.lag_type());
        body.push('\n');
        places.push(place);
    }
    for phrase in phrases {
        let parts = [places[phrase.start], places[phrase.middle]];
        let level = parts[0].baseline.max(parts[1].baseline) + ABOVE_LINE;
        let (left, right) = (edges[phrase.start] + GAP / 2, edges[phrase.end] - GAP / 2);
        let (rule, middle) = (phrase.rule.to_string(), left.midpoint(right));
        let (before, after) = (middle - small_width(&rule) / 2, middle + small_width(&rule) / 2);
        let path = format!("M{left} {level}H{before}M{after} {level}H{right}");
        // Writing to a string cannot fail.
        let _ = write!(body, "<path class=\"line\" d=\"{path}\"/>");
        // A part that has waited is led down to its line.
        for Place { centre, baseline } in
            parts.into_iter().filter(|part| part.baseline + ROW < level)
        {
            let path = format!("M{centre} {}V{}", baseline + 7, level - 8);
            let _ = write!(body, "<g class=\"onward\"><path class=\"line\" d=\"{path}\"/></g>");
        }
        let place = Place { centre: middle, baseline: level + BELOW_LINE };
        push_text(body, "rule", middle, level + 4, &rule);
        push_text(body, "type", place.centre, place.baseline, &phrase.notation);
        body.push('\n');
        places[phrase.start] = place;
    }
    picture.width = picture.width.max(edges[edges.len() - 1] + MARGIN);
    picture.height = places.iter().map(|place| place.baseline).max().unwrap_or(top) + MARGIN + 8;
    picture
}

/// The left edge of each word's column, and the right edge of the last. A phrase whose type or
/// rule needs more room than its words have widens them all alike.
fn edges(sentence: &Sentence, phrases: &[Phrase]) -> Vec<usize> {
    let width = |word: crate::Word| form_width(word.form()).max(small_width(word.lag_type())) + GAP;
    let mut widths: Vec<_> = sentence.words().map(width).collect();
    // By word, the width of the largest phrase so far that it begins.
    let mut spans = widths.clone();
    for &Phrase { start, middle, end, rule, ref notation } in phrases {
        let needed =
            small_width(notation).max(SHORTEST_LINE + small_width(&rule.to_string())) + GAP;
        spans[start] += spans[middle];
        if spans[start] < needed {
            let more = (needed - spans[start]).div_ceil(end - start);
            widths[start..end].iter_mut().for_each(|width| *width += more);
            spans[start] += more * (end - start);
        }
    }
    let mut edges = vec![MARGIN];
    widths.iter().for_each(|width| edges.push(edges[edges.len() - 1] + width));
    edges
}
