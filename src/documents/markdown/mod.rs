//! The prose of Markdown: CommonMark, with GitHub's extensions and front matter.

mod front_matter;
mod layout;

use std::ops::Range;

use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, LinkType, Options, Parser, Tag};

use super::markup::{Markup, TooDeep};
use super::page::Page;
use super::{Html, MAX_DEPTH};
use crate::text::offsets::At;

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM);
/// The most backticks or columns in a block that is opened again.
const WIDEST_OPENING: usize = 4096;

type Events<'a> = [(Event<'a>, Range<usize>)];

#[derive(Default)]
pub(crate) struct Markdown {
    /// ASCII with no prose in it, which opens again a block that was longer than a window.
    opening: String,
    html: Html,
}

impl Markup for Markdown {
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep> {
        let is_whole = is_last && start.bytes == 0;
        let window = with_line_feeds(if is_last { window } else { whole_lines(window) });
        let data = if start.bytes == 0 { front_matter::length(&window).unwrap_or(0) } else { 0 };
        let (start, extra) = (start.past(&window[..data]), self.opening.len());
        let too_deep = |at: usize| TooDeep(data + at.saturating_sub(extra));
        let text = std::mem::take(&mut self.opening) + &window[data..];
        let assume_link = |link: BrokenLink<'_>| {
            (!is_whole && may_be_link(&link, &text)).then(|| ("".into(), "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(&text, EXTENSIONS, Some(assume_link));
        let events: Vec<_> = parser.into_offset_iter().collect();
        let last = last_block(&events).map_err(too_deep)?;
        // The last block may go on, so it is read again in the next window, unless it fills this one.
        let (mut count, mut done) = (events.len(), text.len());
        if let Some(last) = last.filter(|_| !is_last) {
            let (event, bytes) = &events[last];
            match text[..bytes.start].rfind('\n').filter(|&end| end >= extra) {
                Some(line_end) => (count, done) = (last, line_end + 1),
                None => self.opening = opening(event, &text[bytes.start..]),
            }
        }
        let start = At { chars: start.chars - extra, bytes: start.bytes - extra };
        layout::lay_out(&text, start, &events[..count], &mut self.html, page)
            .map_err(|TooDeep(at)| too_deep(at))?;
        Ok(data + done - extra)
    }
}

/// `[text][name]` may be a link whose address is in another window, but not `a[i][j]` or `[1][2]`.
fn may_be_link(link: &BrokenLink<'_>, text: &str) -> bool {
    let is_attached = |c: char| c.is_alphanumeric() || "_])".contains(c);
    matches!(link.link_type, LinkType::Reference | LinkType::Collapsed)
        && !link.reference.bytes().all(|byte| byte.is_ascii_digit())
        && !text[..link.span.start].ends_with(is_attached)
}

/// The text with LF for each CR that ends a line by itself, which the parser overlooks in places.
fn with_line_feeds(text: &str) -> String {
    let mut mended = text.to_owned();
    for (at, _) in text.match_indices('\r').filter(|&(at, _)| !text[at..].starts_with("\r\n")) {
        mended.replace_range(at..=at, "\n");
    }
    mended
}

/// The window as far as its last line end, or else its last space, if one is in its second half.
fn whole_lines(window: &str) -> &str {
    let late = |at: Option<usize>| at.filter(|&at| at > window.len() / 2);
    let end = late(window.rfind('\n')).or_else(|| late(window.rfind(['\r', ' '])));
    end.map_or(window, |end| &window[..=end])
}

/// The event that starts the last outermost block, or item of an outermost list.
/// The error is the byte at which the nesting passes the limit.
fn last_block(events: &Events) -> Result<Option<usize>, usize> {
    let (mut depth, mut last) = (0, None);
    for (index, (event, bytes)) in events.iter().enumerate() {
        if depth == 0 || depth == 1 && matches!(event, Event::Start(Tag::Item)) {
            last = Some(index);
        }
        match event {
            Event::Start(_) if depth == MAX_DEPTH => return Err(bytes.start),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    Ok(last)
}

/// What opens again the block that `event` starts, if it is still open at the end of `text`.
fn opening(event: &Event, text: &str) -> String {
    let starts_with = |name: &str| {
        let start = text.trim_start().as_bytes().get(..name.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(name.as_bytes()))
    };
    match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
            let marks =
                text.bytes().take_while(|mark| b"`~".contains(mark) && *mark == text.as_bytes()[0]);
            let fence = &text[..marks.take(WIDEST_OPENING).count()];
            let closes = |line: &str| {
                let line = line.trim();
                line.starts_with(fence) && line.chars().all(|mark| fence.starts_with(mark))
            };
            if text.lines().skip(1).any(closes) { String::new() } else { format!("{fence}\n") }
        }
        Event::Start(Tag::Table(columns)) => {
            let count = columns.len().min(WIDEST_OPENING);
            format!("{}|\n{}|\n", "| ".repeat(count), "|-".repeat(count))
        }
        Event::Start(Tag::HtmlBlock) => {
            let kinds = [
                ("<!--", "-->"),
                ("<script", "</script"),
                ("<style", "</style"),
                ("<pre", "</pre"),
            ];
            let is_open = |(start, end): &(&str, &str)| {
                starts_with(start) && !text.to_ascii_lowercase().contains(end)
            };
            kinds
                .into_iter()
                .find(is_open)
                .map(|(start, _)| format!("{start} >\n"))
                .unwrap_or_default()
        }
        _ => String::new(),
    }
}
