//! The arcs above one row of words.
//!
//! An arc between two rows is drawn as two pieces. Each runs to the margin, which has the number
//! of the word at the other end.

use std::fmt::Write;
use std::ops::Range;

use super::column::{Column, small_width};
use super::{GUTTER, MARGIN, push_text};
use crate::ud::tree::Tree;

/// The height of one level of arcs.
const LEVEL: usize = 19;
/// The radius of a corner.
const BEND: usize = 6;
/// Arcs leave a head from beside its centre, where its own arc arrives.
const ASIDE: usize = 7;

pub(super) struct Arcs<'a> {
    columns: &'a [Column<'a>],
    tree: &'a Tree,
    /// By the index of each word, those of its dependents, in order.
    dependents: Vec<Vec<usize>>,
    right: usize,
}

/// The part of an arc that lies in one row.
struct Piece<'a> {
    kind: Kind<'a>,
    /// Where it starts, on the head's side, and where it ends.
    from: usize,
    to: usize,
    level: usize,
}

enum Kind<'a> {
    /// To the word with this index, from its head in the same row.
    Whole(usize),
    /// To the word with this index, from the margin.
    Arriving(usize),
    /// From a head to the margin, for all these dependents beyond it.
    Onward(&'a [usize]),
}

impl<'a> Arcs<'a> {
    pub(super) fn new(columns: &'a [Column<'a>], tree: &'a Tree, right: usize) -> Self {
        let mut dependents = vec![Vec::new(); columns.len()];
        for (index, column) in columns.iter().enumerate() {
            if let Some(head) = column.word.head().checked_sub(1) {
                dependents[head].push(index);
            }
        }
        Self { columns, tree, dependents, right }
    }

    /// Draws the arcs of a row below `top`, and gives the height at which they meet the words.
    pub(super) fn draw(&self, out: &mut String, row: Range<usize>, top: usize) -> usize {
        let pieces = self.pieces(&row);
        let mut roots = row.filter(|&index| self.columns[index].word.head() == 0).peekable();
        let highest = pieces.iter().map(|piece| piece.level).max().unwrap_or(0);
        let foot = top + 8 + LEVEL * (highest + usize::from(roots.peek().is_some()));
        for index in roots {
            let x = self.columns[index].centre;
            self.arc(out, index, &format!("M{x} {}", top + 8), foot);
            push_text(out, "label", x, top + 4, &self.columns[index].label);
            out.push_str("</g>\n");
        }
        // The highest come first, so that no line is painted over a label.
        pieces.iter().rev().for_each(|piece| self.piece(out, piece, foot));
        foot
    }

    /// The pieces over a row, lowest first. Each is above every shorter one that it overlaps.
    fn pieces(&self, row: &Range<usize>) -> Vec<Piece<'_>> {
        let margin =
            |is_left: bool| if is_left { MARGIN + GUTTER - 8 } else { self.right - GUTTER + 8 };
        let beside = |x: usize, is_left: bool| if is_left { x - ASIDE } else { x + ASIDE };
        let mut pieces = Vec::new();
        let mut add = |kind, from, to| pieces.push(Piece { kind, from, to, level: 0 });
        for index in row.clone() {
            let x = self.columns[index].centre;
            match self.columns[index].word.head().checked_sub(1) {
                Some(head) if row.contains(&head) => {
                    add(Kind::Whole(index), beside(self.columns[head].centre, index <= head), x);
                }
                Some(head) => add(Kind::Arriving(index), margin(head < index), x),
                None => {}
            }
            let all = &self.dependents[index];
            let earlier = &all[..all.partition_point(|&word| word < row.start)];
            let later = &all[all.partition_point(|&word| word < row.end)..];
            for (beyond, is_left) in [(earlier, true), (later, false)] {
                if !beyond.is_empty() {
                    add(Kind::Onward(beyond), beside(x, is_left), margin(is_left));
                }
            }
        }
        pieces.sort_by_key(|piece| piece.from.abs_diff(piece.to));
        let span = |piece: &Piece| piece.from.min(piece.to)..piece.from.max(piece.to);
        for next in 0..pieces.len() {
            let own = span(&pieces[next]);
            let overlaps =
                |other: &&Piece| span(other).start < own.end && own.start < span(other).end;
            let below = pieces[..next].iter().filter(overlaps).map(|other| other.level).max();
            pieces[next].level = below.unwrap_or(0) + 1;
        }
        pieces.sort_by_key(|piece| piece.level);
        pieces
    }

    fn piece(&self, out: &mut String, piece: &Piece, foot: usize) {
        let (&Piece { from, to, .. }, y) = (piece, foot - LEVEL * piece.level);
        let (sign, corner) = if from < to { ("", to - BEND) } else { ("-", to + BEND) };
        let rise = format!("M{from} {foot}V{}q0 -{BEND} {sign}{BEND} -{BEND}", y + BEND);
        let fall = format!("H{corner}q{sign}{BEND} 0 {sign}{BEND} {BEND}");
        let in_margin = |out: &mut String, edge: usize, text: &str| {
            let half = small_width(text) / 2 + 3;
            let x = if edge < MARGIN + GUTTER { edge.saturating_sub(half) } else { edge + half };
            push_text(out, "elsewhere", x, y + 4, text);
        };
        match piece.kind {
            Kind::Whole(index) => {
                self.arc(out, index, &(rise + &fall), foot);
                push_text(out, "label", from.midpoint(to), y - 4, &self.columns[index].label);
            }
            Kind::Arriving(index) => {
                let Column { word, label, .. } = &self.columns[index];
                self.arc(out, index, &format!("M{from} {y}{fall}"), foot);
                // The head is named where there is room, to spare the reader a search.
                let named = format!("{label} of “{}”", self.columns[word.head() - 1].word.form());
                let label = if small_width(&named) < from.abs_diff(to) { &named } else { label };
                push_text(out, "label", from.midpoint(to), y - 4, label);
                in_margin(out, from, &word.head().to_string());
            }
            Kind::Onward(dependents) => {
                let crosses = dependents.iter().all(|&index| self.tree.crosses(index + 1));
                let class = if crosses { "onward crossing" } else { "onward" };
                let ids: Vec<_> = dependents.iter().map(|index| (index + 1).to_string()).collect();
                // Writing to a string cannot fail.
                let _ = write!(
                    out,
                    "<g class=\"{class}\" data-words=\"{}\"><path class=\"line\" d=\"{rise}H{to}\"/>",
                    ids.join(" ")
                );
                let fits = ids.len() == 1 || small_width(&ids.join(",")) <= GUTTER;
                in_margin(out, to, &if fits { ids.join(",") } else { format!("{}…", ids[0]) });
            }
        }
        out.push_str("</g>\n");
    }

    /// Opens the group of a word's arc, and draws `line` on down to an arrow at the word.
    fn arc(&self, out: &mut String, index: usize, line: &str, foot: usize) {
        let class = if self.tree.crosses(index + 1) { "arc crossing" } else { "arc" };
        let _ = write!(
            out,
            "<g class=\"{class}\" data-word=\"{}\" data-head=\"{}\">\
             <path class=\"line\" d=\"{line}V{foot}m-3.5 -6l3.5 6l3.5 -6\"/>",
            index + 1,
            self.columns[index].word.head(),
        );
    }
}
