//! Draws a sentence as SVG: words in rows, their types below, and labelled arcs above.

mod arcs;
mod column;
#[cfg(feature = "cli")]
pub(super) mod derivation;

use std::fmt::Write;
use std::ops::Range;

use crate::Sentence;
use crate::text::escape::harmless;
use crate::ud::tree::Tree;
use arcs::Arcs;
use column::{Column, small_width};

const MARGIN: usize = 14;
/// The room on each side of a wrapped sentence for the numbers of words in other rows.
const GUTTER: usize = 40;

/// The picture paints its own ground, so that it is readable on a page of either colour.
const STYLE: &str = "<style>\
.lexact{--ground:#fff;--ink:#1c2330;--soft:#586377;--arc:#74819a;--mark:#0b5cad;--cross:#a21caf}\
@media(prefers-color-scheme:dark){\
.lexact{--ground:#171b22;--ink:#e8ecf3;--soft:#a3aec0;--arc:#8492ab;--mark:#7dbcff;--cross:#f0a6fb}}\
.lexact .ground{fill:#fff;fill:var(--ground)}\
.lexact text{font:11px system-ui,sans-serif;text-anchor:middle;fill:#586377;fill:var(--soft)}\
.lexact .form{font-size:15px;font-weight:600;fill:#1c2330;fill:var(--ink)}\
.lexact .type,.lexact .label{fill:#0b5cad;fill:var(--mark)}\
.lexact .line{fill:none;stroke:#74819a;stroke:var(--arc);stroke-width:1.3}\
.lexact .label{paint-order:stroke;stroke:var(--ground);stroke-width:3;stroke-linejoin:round}\
.lexact .onward .line{stroke-dasharray:2 3}\
.lexact .crossing .line{stroke:#a21caf;stroke:var(--cross)}\
.lexact .crossing .label{fill:#a21caf;fill:var(--cross)}\
</style>";

/// The choices in a drawing.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// A sentence wider than this many pixels goes on in another row.
    pub(crate) width: usize,
    /// Whether a word has its type below it, or else its lemma.
    pub(crate) shows_types: bool,
}

impl Default for Layout {
    fn default() -> Self {
        Self { width: 1200, shows_types: true }
    }
}

/// One sentence's drawing, not yet placed in a document.
pub(crate) struct Picture {
    pub(crate) body: String,
    width: usize,
    height: usize,
}

impl Picture {
    /// A picture with only its title and any caption, and where the rest of it starts.
    fn begin(sentence: &Sentence, rank: Option<usize>) -> (Self, usize) {
        let mut body = format!("<title>{}</title>\n", escaped(sentence.text()));
        let caption = caption(sentence, rank);
        let mut top = MARGIN;
        if !caption.is_empty() {
            push_text(
                &mut body,
                "caption",
                MARGIN + small_width(&caption) / 2,
                MARGIN + 6,
                &caption,
            );
            top += 18;
        }
        (Self { body, width: small_width(&caption) + 2 * MARGIN, height: top }, top)
    }
}

/// One SVG document with the pictures one under another.
pub(crate) fn document(pictures: &[Picture]) -> String {
    let width = pictures.iter().map(|picture| picture.width).max().unwrap_or(1);
    let height = pictures.iter().map(|picture| picture.height).sum::<usize>().max(1);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"lexact\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n{STYLE}\n\
         <rect class=\"ground\" width=\"100%\" height=\"100%\"/>\n"
    );
    let mut top = 0;
    for Picture { body, height, .. } in pictures {
        out.extend([&format!("<g transform=\"translate(0 {top})\">\n"), body, "</g>\n"]);
        top += height;
    }
    out + "</svg>\n"
}

pub(crate) fn draw(sentence: &Sentence, rank: Option<usize>) -> Picture {
    draw_with(sentence, rank, Layout::default())
}

pub(crate) fn draw_with(sentence: &Sentence, rank: Option<usize>, layout: Layout) -> Picture {
    let mut columns: Vec<_> = sentence.words().map(|word| Column::new(word, layout)).collect();
    let (rows, right) = wrap(&mut columns, layout.width);
    let tree = Tree::new(sentence);
    let arcs = Arcs::new(&columns, &tree, right);

    let (Picture { mut body, width, .. }, mut top) = Picture::begin(sentence, rank);
    for row in rows {
        let foot = arcs.draw(&mut body, row.clone(), top);
        let depths = columns[row].iter().map(|column| column.draw(&mut body, foot));
        top = foot + depths.max().unwrap_or(0) + MARGIN + 4;
    }
    Picture { body, width: width.max(right + MARGIN), height: top }
}

/// Places the columns in as few rows as fit, of about equal length. Gives the rows and their
/// right edge.
fn wrap(columns: &mut [Column], width: usize) -> (Vec<Range<usize>>, usize) {
    let total: usize = columns.iter().map(|column| column.width).sum();
    let gutter = if total + 2 * MARGIN > width { GUTTER } else { 0 };
    let room = width.saturating_sub(2 * (MARGIN + gutter)).max(1);
    let fill = |room: usize| {
        let (mut rows, mut used) = (Vec::<Range<usize>>::new(), 0);
        for (index, column) in columns.iter().enumerate() {
            match rows.last_mut().filter(|_| used + column.width <= room) {
                Some(row) => (row.end, used) = (index + 1, used + column.width),
                None => {
                    rows.push(index..index + 1);
                    used = column.width;
                }
            }
        }
        rows
    };
    let fullest = fill(room);
    let narrower = (total / fullest.len().max(1)..room).step_by(GUTTER);
    let rows = narrower.map(fill).find(|rows| rows.len() == fullest.len()).unwrap_or(fullest);

    let mut right = MARGIN;
    for row in &rows {
        let mut left = MARGIN + gutter;
        for column in &mut columns[row.clone()] {
            column.centre = left + column.width / 2;
            left += column.width;
        }
        right = right.max(left + gutter);
    }
    (rows, right)
}

fn caption(sentence: &Sentence, rank: Option<usize>) -> String {
    let rank = rank.map(|rank| format!("reading {rank}"));
    let pieces = (!sentence.accepted).then(|| "not one kernel".to_owned());
    rank.into_iter().chain(pieces).collect::<Vec<_>>().join(", ")
}

/// Appends text that is centred on `x`.
fn push_text(out: &mut String, class: &str, x: usize, y: usize, text: &str) {
    // Writing to a string cannot fail.
    let _ = write!(out, "<text class=\"{class}\" x=\"{x}\" y=\"{y}\">{}</text>", escaped(text));
}

fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            // XML has no way to write these two.
            '\u{fffe}' | '\u{ffff}' => out.push('\u{fffd}'),
            '\t' | '\n' | '\r' => out.push(' '),
            _ => out.push(harmless(character)),
        }
    }
    out
}
