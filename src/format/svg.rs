//! Draws a sentence as SVG: words in a row, their types below, and labelled arcs above.

use std::cmp::Reverse;
use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::text::harmless;
use crate::{Sentence, Word};

const MARGIN: usize = 14;
/// The height of one level of arcs.
const LEVEL: usize = 21;
/// From the foot of the arcs to the foot of the picture.
const BELOW: usize = 74;
/// Generous widths of one character, in tenths of a pixel, since the font is the viewer's choice.
const FORM_TENTHS: usize = 96;
const SMALL_TENTHS: usize = 70;

/// The picture paints its own ground, so that it is readable on a page of either colour.
const STYLE: &str = "<style>\
.lexact{--ground:#fff;--ink:#1c2330;--soft:#586377;--arc:#74819a;--mark:#0b5cad}\
@media(prefers-color-scheme:dark){\
.lexact{--ground:#171b22;--ink:#e8ecf3;--soft:#a3aec0;--arc:#8492ab;--mark:#7dbcff}}\
.lexact .ground{fill:#fff;fill:var(--ground)}\
.lexact text{font:11px system-ui,sans-serif;text-anchor:middle;fill:#586377;fill:var(--soft)}\
.lexact .form{font-size:15px;font-weight:600;fill:#1c2330;fill:var(--ink)}\
.lexact .type,.lexact .label{fill:#0b5cad;fill:var(--mark)}\
.lexact .line{fill:none;stroke:#74819a;stroke:var(--arc);stroke-width:1.3}\
</style>";

/// One sentence's drawing, not yet placed in a document.
pub(crate) struct Picture {
    pub(crate) body: String,
    width: usize,
    height: usize,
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
    let mut right = MARGIN;
    let centre = |word: Word| {
        let width = column_width(word);
        right += width;
        right - width / 2
    };
    let centres: Vec<_> = sentence.words().map(centre).collect();
    let levels = levels(sentence);
    let caption = caption(sentence, rank);
    let top = MARGIN + if caption.is_empty() { 8 } else { 26 };
    let foot = top + LEVEL * (levels.iter().max().unwrap_or(&0) + 1);

    let mut body = format!("<title>{}</title>\n", escaped(sentence.text()));
    let caption_width = caption.len() * SMALL_TENTHS / 10;
    // Writing to a string cannot fail.
    if !caption.is_empty() {
        let _ = writeln!(
            body,
            "<text x=\"{}\" y=\"{}\">{caption}</text>",
            MARGIN + caption_width / 2,
            MARGIN + 6
        );
    }
    for (word, (&x, &level)) in sentence.words().zip(centres.iter().zip(&levels)) {
        let (id, label) = (word.id(), escaped(&label(word)));
        let (line, label_x, y) = match word.head().checked_sub(1) {
            None => (format!("M{x} {top}"), x, top),
            Some(head) => {
                let y = foot - LEVEL * level;
                (bracket(centres[head], x, foot, y), centres[head].midpoint(x), y)
            }
        };
        let _ = writeln!(
            body,
            "<g class=\"arc\" data-word=\"{id}\" data-head=\"{}\">\
             <path class=\"line\" d=\"{line}V{foot}m-3.5 -6l3.5 6l3.5 -6\"/>\
             <text class=\"label\" x=\"{label_x}\" y=\"{}\">{label}</text></g>",
            word.head(),
            y - 4,
        );
        let (basic, features) = split_type(word);
        let _ = write!(body, "<g class=\"word\" data-word=\"{id}\">");
        for (class, drop, text) in [
            ("form", 18, word.form()),
            ("type", 35, basic),
            ("features", 49, features),
            ("tag", 63, word.upos()),
        ] {
            if !text.is_empty() {
                let _ = write!(
                    body,
                    "<text class=\"{class}\" x=\"{x}\" y=\"{}\">{}</text>",
                    foot + drop,
                    escaped(text)
                );
            }
        }
        body.push_str("</g>\n");
    }
    Picture { body, width: right.max(MARGIN + caption_width) + MARGIN, height: foot + BELOW }
}

/// The way up from the head, across, and round the corner above the dependent.
fn bracket(head: usize, dependent: usize, foot: usize, top: usize) -> String {
    // Arcs leave a head from beside its centre, where its own arc arrives.
    let (from, to, sign) = if head < dependent {
        (head + 7, dependent - 6, "")
    } else {
        (head - 7, dependent + 6, "-")
    };
    format!("M{from} {foot}V{}q0 -6 {sign}6 -6H{to}q{sign}6 0 {sign}6 6", top + 6)
}

/// Each word's arc is one level above the highest arc that it spans. A root has level 0.
fn levels(sentence: &Sentence) -> Vec<usize> {
    let ends =
        |word: Word| (word.id().max(word.head()), Reverse(word.id().min(word.head())), word.id());
    let mut arcs: Vec<_> = sentence.words().filter(|word| word.head() != 0).map(ends).collect();
    arcs.sort_unstable();
    let (mut levels, mut uncovered) = (vec![0; sentence.words.len()], Vec::new());
    for (_, Reverse(left), id) in arcs {
        let covered = std::iter::from_fn(|| uncovered.pop_if(|(start, _)| *start >= left));
        levels[id - 1] = covered.map(|(_, level)| level).max().unwrap_or(0) + 1;
        uncovered.push((left, levels[id - 1]));
    }
    levels
}

fn caption(sentence: &Sentence, rank: Option<usize>) -> String {
    let rank = rank.map(|rank| format!("reading {rank}"));
    let pieces = (!sentence.accepted).then(|| "not one kernel".to_owned());
    rank.into_iter().chain(pieces).collect::<Vec<_>>().join(", ")
}

/// The relation or, under a grammar file, what the word's type makes it.
fn label(word: Word) -> String {
    let name = match word.lag_type().trim_start_matches('(').chars().next() {
        _ if !word.deprel().is_empty() => word.deprel(),
        _ if word.head() == 0 => "root",
        Some('←' | '→') => "modifier",
        Some(_) => "argument",
        None => "",
    };
    match word.probability() {
        Some(probability) if probability < 0.995 => format!("{name} {:.0}%", probability * 100.0),
        _ => name.into(),
    }
}

/// The features go on a line of their own, which halves the width of most columns.
fn split_type(word: Word<'_>) -> (&str, &str) {
    let Some((basic, features)) = word.lag_type().rsplit_once('&') else {
        return (word.lag_type(), "");
    };
    // A type with a slash is in brackets only for the sake of its features.
    let inner = basic.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    (inner.unwrap_or(basic), features.trim_matches(['{', '}']))
}

fn column_width(word: Word) -> usize {
    let (basic, features) = split_type(word);
    let small =
        [basic, features, word.upos(), &label(word)].map(|text| text.width()).into_iter().max();
    let wide = word.form().chars().filter(|&c| c.is_uppercase() || "mw@%&#".contains(c)).count();
    ((2 * word.form().width() + wide) * FORM_TENTHS / 2)
        .max(small.unwrap_or(0) * SMALL_TENTHS)
        .max(300)
        / 10
        + 12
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

#[cfg(test)]
mod tests {
    use crate::format::read_conllu;

    fn sentence(words: &[(&str, usize)]) -> crate::Sentence {
        let row = |(id, (form, head)): (usize, &(&str, usize))| {
            format!("{id}\t{form}\t_\t_\t_\t_\t{head}\tdep\t_\t_\n")
        };
        read_conllu(&(1..).zip(words).map(row).collect::<String>()).unwrap().remove(0)
    }

    #[test]
    fn an_arc_is_above_those_it_spans() {
        let sentence = sentence(&[("a", 3), ("b", 3), ("c", 0), ("d", 5), ("e", 3), ("f", 3)]);
        assert_eq!(super::levels(&sentence), [2, 1, 0, 1, 2, 3]);
    }

    #[test]
    fn markup_in_a_word_stays_text() {
        let svg = sentence(&[("<script>&\u{1}", 0)]).to_svg();
        assert!(svg.contains(">&lt;script&gt;&amp;␁</text>") && !svg.contains("<script"));
    }
}
