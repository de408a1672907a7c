//! A word in a picture, with what is written under it.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::{Layout, push_text};
use crate::Word;

/// Generous widths of one character, in tenths of a pixel, since the font is the viewer's choice.
const FORM_TENTHS: usize = 96;
const SMALL_TENTHS: usize = 70;
const LINE_HEIGHT: usize = 14;

pub(super) struct Column<'a> {
    pub(super) word: Word<'a>,
    /// What the word's arc is called.
    pub(super) label: String,
    /// The lines under the form, each with its class.
    lines: Vec<(&'static str, &'a str)>,
    pub(super) width: usize,
    pub(super) centre: usize,
}

impl<'a> Column<'a> {
    pub(super) fn new(word: Word<'a>, layout: Layout) -> Self {
        let (basic, features) = split_type(word);
        let lines = match layout.shows_types {
            true => vec![("type", basic), ("features", features), ("tag", word.upos())],
            false => vec![("lemma", word.lemma()), ("tag", word.upos())],
        };
        let label = label(word);
        let small = lines.iter().map(|&(_, text)| text).chain([&*label]).map(small_width).max();
        let form = form_width(word.form());
        Self { word, label, lines, width: form.max(small.unwrap_or(0)).max(30) + 12, centre: 0 }
    }

    /// Draws the word below `top`, and gives its height.
    pub(super) fn draw(&self, out: &mut String, top: usize) -> usize {
        let id = self.word.id().to_string();
        let height = 26 + LINE_HEIGHT * (self.lines.len() + 1);
        // Writing to a string cannot fail.
        let _ = write!(
            out,
            "<g class=\"word\" data-word=\"{id}\"><rect class=\"box\" fill=\"none\" \
             x=\"{}\" y=\"{}\" width=\"{}\" height=\"{height}\" rx=\"6\"/>",
            self.centre - self.width / 2 + 1,
            top + 1,
            self.width - 2,
        );
        push_text(out, "form", self.centre, top + 18, self.word.form());
        for (line, (class, text)) in self.lines.iter().chain([&("id", &*id)]).enumerate() {
            if !text.is_empty() {
                push_text(out, class, self.centre, top + 35 + LINE_HEIGHT * line, text);
            }
        }
        out.push_str("</g>\n");
        height
    }
}

pub(super) fn form_width(form: &str) -> usize {
    let wide = form.chars().filter(|&c| c.is_uppercase() || "mw@%&#".contains(c));
    (2 * form.width() + wide.count()) * FORM_TENTHS / 20
}

pub(super) fn small_width(text: &str) -> usize {
    text.width() * SMALL_TENTHS / 10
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
