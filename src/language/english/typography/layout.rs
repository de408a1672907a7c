//! Sentence ends that the lines of a passage show. Other line ends are only wrapping.

use super::SURE;
use super::markers::{KINDS, Kind, marker};
use super::passage::Words;
use crate::language::english::words::Lists;
use crate::text::gap::{Gap, is_gap, is_line_end};

/// What a short line adds to the log odds of an end, if its last word leads on.
const SHORT_LINE_ODDS: f32 = 7.0;

pub(super) fn adjust(words: Words, scores: &mut [f32]) {
    let later_lines = || (1..words.tokens.len()).filter(|&index| words.gap(index) >= Gap::Line);
    let starts = || std::iter::once(0).chain(later_lines());
    let mut counts = [0_usize; KINDS];
    let mut margin = 0;
    if later_lines().next().is_some() {
        starts()
            .filter_map(|start| marker(words, start))
            .for_each(|m| counts[m.kind as usize] += 1);
        margin = words.text.split(is_line_end).map(|line| line.trim().len()).max().unwrap_or(0);
    }
    let ends = later_lines().chain([words.tokens.len()]);
    let mut follows_heading = false;
    for (start, end) in starts().zip(ends) {
        let marker = marker(words, start).filter(|marker| marker.end < end);
        let follows_pause = start == 0 || scores[start - 1] > 0.0 || words.before(start) == ":";
        let item = marker.filter(|marker| match marker.kind {
            Kind::Quote => false,
            Kind::Heading | Kind::Bullet => true,
            kind => follows_pause || counts[kind as usize] > 1,
        });
        if start > 0 {
            let first_word = marker.filter(|m| m.kind == Kind::Quote).map_or(start, |m| m.end);
            if item.is_some() || follows_heading {
                scores[start - 1] = SURE;
            } else if had_room(words, start, margin) && !words.is_lower(first_word) {
                scores[start - 1] = after_short_line(words, start - 1, scores[start - 1]);
            }
        }
        follows_heading = item.is_some_and(|marker| marker.kind == Kind::Heading);
        if let Some(marker) = item.or(marker.filter(|marker| marker.kind == Kind::Quote)) {
            scores[start..marker.end].fill(-SURE);
        }
        if follows_heading {
            // Only punctuation parts a heading, and the number of its section is no sentence.
            let title = super::markers::marker(words, start + 1).map_or(start, |m| m.end);
            let seams = (start..end - 1).filter(|&seam| seam < title || !words.is_terminal(seam));
            seams.for_each(|seam| scores[seam] = -SURE);
        }
    }
}

/// The line before the one that `start` opens stopped well short of the margin.
fn had_room(words: Words, start: usize, margin: usize) -> bool {
    let line = words.text[..words.tokens[start - 1].end].rsplit(is_line_end).next();
    let next = words.text[words.tokens[start].start..].split(is_gap).next();
    let [line, next] = [line, next].map(|text| text.map_or(0, |text| text.trim().len()));
    (line + 1 + next) * 5 < margin * 4
}

fn after_short_line(words: Words, last: usize, score: f32) -> f32 {
    let leads_on = matches!(words.form(last), "," | ";" | "of" | "&")
        || words.is_dash(last)
        || words.is_lower(last) && words.is_on(last, Lists::OPENER | Lists::FRONTING)
        || words.form(last).ends_with('.') && !words.is_terminal(last);
    let is_continued = words.is_closer(last + 1) || words.is_terminal(last + 1);
    if leads_on || is_continued { score + SHORT_LINE_ODDS } else { SURE }
}
