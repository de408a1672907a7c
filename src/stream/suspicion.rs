//! Notices, once, that what is being parsed is not prose, or is not in the model's language.

use ahash::AHashSet;
use unicode_segmentation::UnicodeSegmentation;

use super::job::Warning;
use crate::language::Language;

/// How much of the start may give away its kind.
const START_BYTES: usize = 1024;
/// The language is judged by the first words, if there are enough that differ.
const WORDS_JUDGED: usize = 200;
const FEWEST_DISTINCT: usize = 25;
/// A quarter of ordinary prose is a language's commonest words. Fewer than one in so many is none.
const WORDS_TO_A_COMMON_ONE: usize = 20;

/// What prose is mistaken for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Kind {
    /// The kind of input with this name.
    Readable(&'static str),
    /// What it is, and how to get its text.
    Unreadable(&'static str, &'static str),
}

#[derive(Default)]
pub(super) struct Suspicion {
    /// The start of the text, for as long as its kind is in question.
    start: Option<String>,
    /// Its first words, for as long as its language is.
    words: Option<Vec<String>>,
    commonest: &'static [&'static str],
}

impl Suspicion {
    pub(super) fn new(doubts_kind: bool, language: &Language) -> Self {
        let commonest = language.commonest_words;
        let words = (!commonest.is_empty()).then(Vec::new);
        Self { start: doubts_kind.then(String::new), words, commonest }
    }

    /// Looks at the next passage or line.
    pub(super) fn see(&mut self, text: &str) -> Option<Warning> {
        if let Some(start) = &mut self.start {
            start.extend([&text[..text.floor_char_boundary(START_BYTES)], "\n"]);
            if let Some(kind) = kind(start) {
                *self = Self::default();
                return Some(Warning::NotProse(kind));
            }
            self.start.take_if(|start| start.len() > START_BYTES);
        }
        let words = self.words.as_mut()?;
        let spelled = text.unicode_words().filter(|word| !word.contains(char::is_numeric));
        words.extend(spelled.take(WORDS_JUDGED - words.len()).map(str::to_lowercase));
        if words.len() == WORDS_JUDGED { self.finish() } else { None }
    }

    /// Judges the language by what there is.
    pub(super) fn finish(&mut self) -> Option<Warning> {
        is_foreign(&self.words.take()?, self.commonest).then_some(Warning::Foreign)
    }
}

/// Whether `words` plainly lack the commonest words of the model's language.
fn is_foreign(words: &[String], commonest: &[&str]) -> bool {
    let common = words.iter().filter(|word| commonest.contains(&word.as_str())).count();
    common * WORDS_TO_A_COMMON_ONE < words.len()
        && words.iter().collect::<AHashSet<_>>().len() >= FEWEST_DISTINCT
}

/// What text seems to be, if it starts so and is not prose.
fn kind(start: &str) -> Option<Kind> {
    let line = start.lines().next().unwrap_or_default();
    let lower = start.to_ascii_lowercase();
    let opens = |openings: &[&str]| openings.iter().any(|opening| lower.starts_with(opening));
    let mut names = line.split([',', ';', '\t']).map(|name| name.trim_matches('"'));
    let is_xml = opens(&["<?xml", "<!doctype "]) || opens(&["<"]) && line.contains(" xmlns");
    let is_timed =
        |line: &str| line.contains(" --> ") && line.starts_with(|c: char| c.is_ascii_digit());
    let is_tex = |line: &str| {
        let commands =
            ["\\documentclass", "\\usepackage", "\\begin{", "\\section", "\\chapter", "\\input"];
        commands.iter().any(|command| line.trim_start().starts_with(command))
    };
    Some(
        if opens(&["<!doctype html", "<head>", "<body", "<div", "<p>", "<h1", "<html"])
            || is_xml && lower.contains("<html")
        {
            Kind::Readable("html")
        } else if is_xml {
            Kind::Unreadable("XML", "take out its text first")
        } else if opens(&["{\""]) && line.contains("\":") {
            Kind::Readable("jsonl")
        } else if opens(&["# sent_id", "# newdoc", "# text =", "# global.columns"])
            || opens(&["1\t", "1-2\t"]) && line.matches('\t').count() == 9
        {
            Kind::Readable("conllu")
        } else if opens(&["webvtt"]) || start.lines().take(2).any(is_timed) {
            Kind::Readable("subtitles")
        } else if is_mail(&lower) {
            Kind::Unreadable("mail", "take out its body with a mail program")
        } else if start.lines().any(is_tex) {
            Kind::Unreadable("TeX", "get its text with `pandoc FILE -t plain`")
        } else if line.len() > "text".len()
            && names.any(|name| name.eq_ignore_ascii_case("text"))
            && !line.contains(", ")
        {
            Kind::Readable("csv")
        } else {
            return None;
        },
    )
}

/// Whether it opens with headers that programs write. A memo has `From:` and `To:` too.
fn is_mail(lower: &str) -> bool {
    const HEADERS: [&str; 7] = [
        "received",
        "return-path",
        "delivered-to",
        "message-id",
        "mime-version",
        "content-type",
        "content-transfer-encoding",
    ];
    let lines = lower.lines().skip(usize::from(lower.starts_with("from ")));
    let headers = lines
        .filter(|line| !line.starts_with([' ', '\t']))
        .map_while(|line| line.split_once(':').filter(|(name, _)| !name.contains(' ')));
    let signs = headers.filter(|(name, value)| {
        HEADERS.contains(name) || value.contains('@') && matches!(*name, "from" | "to")
    });
    signs.count() >= 2
}
