//! The speech in SRT and WebVTT subtitles. A sentence may run on from one cue into the next.

use super::markup::{Markup, TooDeep};
use super::page::Page;
use crate::text::offsets::{At, Ruler};

/// No sentence runs on over a silence of so many seconds.
const LONG_PAUSE: f64 = 5.0;
/// A `<` or a `{` that is not closed within so many bytes is text.
const LONGEST_TAG: usize = 256;
const TAGS: [&str; 11] = ["b", "br", "c", "font", "i", "lang", "rt", "ruby", "s", "u", "v"];
/// The first words of WebVTT's blocks that are not cues.
const NOT_CUES: [&str; 4] = ["WEBVTT", "NOTE", "STYLE", "REGION"];

#[derive(Default)]
pub(crate) struct Subtitles {
    is_webvtt: bool,
    block: Block,
    /// When the last cue ends, in seconds.
    last_end: f64,
    speaker: String,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Block {
    /// The last line was blank.
    #[default]
    None,
    Speech,
    Skipped,
}

impl Markup for Subtitles {
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep> {
        let (mut ruler, mut rest) = (Ruler::new(window, start), window);
        while !rest.is_empty() {
            let (line, after) = split_line(rest);
            let (next, beyond) = split_line(after);
            // A line is known by the next, which may be cut short. But a window is never widened.
            if beyond.is_empty() && !is_last && rest.len() < window.len() {
                break;
            }
            self.line(line.trim_start_matches('\u{feff}').trim(), next, &mut ruler, page);
            if !after.is_empty() || rest.ends_with(['\n', '\r']) {
                page.space();
            }
            rest = after;
        }
        Ok(window.len() - rest.len())
    }
}

impl Subtitles {
    fn line(&mut self, line: &str, next: &str, ruler: &mut Ruler, page: &mut Page) {
        let first_word = line.split_whitespace().next().unwrap_or_default();
        let starts_block = self.block == Block::None;
        self.is_webvtt |= starts_block && first_word == "WEBVTT";
        let is_number = line.bytes().all(|byte| byte.is_ascii_digit());
        let names_cue = (is_number || starts_block && self.is_webvtt) && times(next).is_some();
        if line.is_empty() {
            self.block = Block::None;
        } else if let Some([from, to]) = times(line) {
            if from - std::mem::replace(&mut self.last_end, to) >= LONG_PAUSE {
                page.end_block();
            }
            self.block = Block::Speech;
        } else if names_cue || starts_block && self.is_webvtt && NOT_CUES.contains(&first_word) {
            self.block = Block::Skipped;
        } else if self.block != Block::Skipped {
            self.block = Block::Speech;
            self.speech(line, ruler, page);
        }
    }

    fn speech(&mut self, mut line: &str, ruler: &mut Ruler, page: &mut Page) {
        let mut is_first = true;
        while !line.is_empty() {
            let mut marks = line.match_indices(['<', '{']).map(|(at, _)| at);
            let found = marks.find_map(|at| Some((at, tag(&line[at..])?)));
            let (at, tag) = found.unwrap_or((line.len(), ""));
            let mut text = &line[..at];
            if let Some(said) = after_dash(text).filter(|_| is_first) {
                page.end_block();
                text = said;
            }
            is_first &= text.trim().is_empty();
            page.decode(text, ruler);
            if tag.starts_with("<v") && self.speaker != tag {
                tag.clone_into(&mut self.speaker);
                page.end_block();
            } else if tag.to_ascii_lowercase().starts_with("<br") {
                page.space();
            }
            line = &line[at + tag.len()..];
        }
    }
}

/// The first line, and what follows its end.
fn split_line(text: &str) -> (&str, &str) {
    let (line, rest) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
    // Windows doubles the CR of text that is converted twice.
    let endings = ["\r\r\n", "\r\n", "\r", "\n"];
    (line, endings.iter().find_map(|ending| rest.strip_prefix(ending)).unwrap_or(rest))
}

/// The start and the end of a cue in seconds, if this is the line that gives them.
fn times(line: &str) -> Option<[f64; 2]> {
    let (from, to) = line.split_once("-->")?;
    Some([seconds(from.trim())?, seconds(to.split_whitespace().next()?)?])
}

fn seconds(time: &str) -> Option<f64> {
    let is_time =
        time.contains(':') && time.chars().all(|c| c.is_ascii_digit() || ":,.".contains(c));
    let mut parts = is_time.then(|| time.split(':').take(3))?;
    parts.try_fold(0.0, |sum, part| Some(60.0 * sum + part.replace(',', ".").parse::<f64>().ok()?))
}

/// The markup that starts `text`: a known tag, a time, or a code such as `{\an8}`.
fn tag(text: &str) -> Option<&str> {
    let text = &text[..text.floor_char_boundary(LONGEST_TAG)];
    if text.starts_with("{\\") {
        return Some(&text[..=text.find('}')?]);
    }
    let (inside, _) = text.strip_prefix('<')?.split_once('>')?;
    let name = inside.trim_start_matches('/').split([' ', '.', '/']).next()?;
    let is_known = TAGS.iter().any(|known| name.eq_ignore_ascii_case(known));
    (is_known || seconds(inside).is_some()).then(|| &text[..inside.len() + 2])
}

/// What follows the dash that opens a new speaker's line. A minus sign is no such dash.
fn after_dash(text: &str) -> Option<&str> {
    let said = text.trim_start().strip_prefix(['-', '–', '—'])?;
    (!said.starts_with(|c: char| c.is_ascii_digit() || c == '-')).then_some(said)
}
