//! The prose of Markdown: CommonMark, with GitHub's extensions and front matter.

use std::ops::Range;

use pulldown_cmark::{
    BrokenLink, CodeBlockKind, CowStr, Event, LinkType, Options, Parser, Tag, TagEnd,
};

use super::markup::{Markup, TooDeep};
use super::page::Page;
use super::{Html, MAX_DEPTH};
use crate::ud::sentence::origin::{At, Ruler};

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_GFM);
/// The most backticks or columns in a block that is opened again.
const WIDEST_OPENING: usize = 4096;

type Events<'a> = [(Event<'a>, Range<usize>)];

#[derive(Default)]
pub(crate) struct Markdown {
    /// ASCII with no prose in it, which opens again a block that was longer than a window.
    opening: String,
}

impl Markup for Markdown {
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep> {
        if let Some(length) = front_matter(window).filter(|_| start.bytes == 0) {
            return Ok(length);
        }
        let window = if is_last { window } else { whole_lines(window) };
        let extra = self.opening.len();
        let text = std::mem::take(&mut self.opening) + window;
        let parser = Parser::new_with_broken_link_callback(&text, EXTENSIONS, Some(assume_link));
        let events: Vec<_> = parser.into_offset_iter().collect();
        let last = last_block(&events).map_err(|at| TooDeep(at.saturating_sub(extra)))?;
        // The last block may go on, so it is read again in the next window, unless it fills this one.
        let (mut count, mut done) = (events.len(), text.len());
        if let Some(last) = last.filter(|_| !is_last) {
            let (event, bytes) = &events[last];
            match text[..bytes.start].rfind(['\n', '\r']).filter(|&end| end >= extra) {
                Some(line_end) => (count, done) = (last, line_end + 1),
                None => self.opening = opening(event, &text[bytes.start..]),
            }
        }
        let start = At { chars: start.chars - extra, bytes: start.bytes - extra };
        lay_out(&text, start, &events[..count], page)
            .map_err(|TooDeep(at)| TooDeep(at.saturating_sub(extra)))?;
        Ok(done - extra)
    }
}

/// `[text][name]` is a link even if its address is in another window. A bare `[1]` is text.
fn assume_link(link: BrokenLink<'_>) -> Option<(CowStr<'_>, CowStr<'_>)> {
    let is_note = link.reference.bytes().all(|byte| byte.is_ascii_digit());
    let is_link = matches!(link.link_type, LinkType::Reference | LinkType::Collapsed) && !is_note;
    is_link.then(|| ("".into(), "".into()))
}

/// The length of the YAML or TOML that opens a document.
fn front_matter(text: &str) -> Option<usize> {
    let mut lines = text.trim_start().split_inclusive('\n');
    let fence = lines.next().map(str::trim_end).filter(|line| matches!(*line, "---" | "+++"))?;
    // A rule may open a document too.
    let first = lines.clone().find(|line| !line.trim().is_empty() && !line.starts_with('#'))?;
    let is_data = first.contains([':', '=']) || first.starts_with('[');
    let is_end = |line: &&str| line.trim_end() == fence || line.trim_end() == "...";
    let last = lines.find(is_end).filter(|_| is_data)?;
    Some(last.as_ptr().addr() + last.len() - text.as_ptr().addr())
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

fn lay_out(text: &str, start: At, events: &Events, page: &mut Page) -> Result<(), TooDeep> {
    let mut ruler = Ruler::new(text, start);
    let (mut html, mut html_lines) = (Html::default(), String::new());
    let (mut html_start, mut hidden) = (0, 0);
    for (index, (event, bytes)) in events.iter().enumerate() {
        let source = &text[bytes.clone()];
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::Image { .. }) => hidden += 1,
            Event::End(TagEnd::CodeBlock | TagEnd::Image) => hidden -= 1,
            _ if hidden > 0 => {}
            Event::Start(Tag::HtmlBlock) => html_start = bytes.start,
            Event::Html(_) => {
                // Spaces stand in for the marks of quotes and lists, to keep every place true.
                let marks = bytes.start.saturating_sub(html_start + html_lines.len());
                html_lines.extend(std::iter::repeat_n(" ", marks).chain([source]));
            }
            Event::End(TagEnd::HtmlBlock) => {
                let lines = std::mem::take(&mut html_lines);
                html.read_whole(&lines, ruler.at(html_start), page)
                    .map_err(|_| TooDeep(html_start))?;
            }
            Event::InlineHtml(_) => {
                let was_skipping = html.is_skipping();
                html.read_whole(source, ruler.at(bytes.start), page)
                    .map_err(|_| TooDeep(bytes.start))?;
                if !was_skipping && html.is_skipping() && !has_end_tag(&events[index + 1..], source)
                {
                    html = Html::default();
                }
            }
            _ if html.is_skipping() => {}
            Event::Text(shown) if **shown == *source => page.copy(source, &mut ruler),
            Event::Text(shown) => page.replace(shown, ruler.place_of(source)),
            Event::Code(shown) => {
                let code = source.trim_matches('`').trim();
                page.in_code = true;
                if code.split_whitespace().eq(shown.split_whitespace()) {
                    page.copy(code, &mut ruler);
                } else {
                    page.replace(shown, ruler.place_of(code));
                }
                page.in_code = false;
            }
            Event::SoftBreak => page.space(),
            Event::HardBreak => page.break_line(),
            _ => {}
        }
        if bounds_block(event) {
            (html, page.in_code) = (Html::default(), false);
            page.end_block();
        }
    }
    Ok(())
}

/// Whether the block soon closes this element. If not, a `<title>` in it is only being talked about.
fn has_end_tag(events: &Events, start_tag: &str) -> bool {
    const SOON: usize = 64;
    let name = |tag: &str| {
        let letters = tag.trim_start_matches(['<', '/']).chars();
        letters.take_while(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase()
    };
    let ends = |tag: &str| tag.starts_with("</") && name(tag) == name(start_tag);
    let mut block = events.iter().take(SOON).take_while(|(event, _)| !bounds_block(event));
    block.any(|(event, _)| matches!(event, Event::InlineHtml(tag) if ends(tag)))
}

fn bounds_block(event: &Event) -> bool {
    let is_block = |tag: TagEnd| {
        use TagEnd::{Emphasis, Image, Link, Strikethrough, Strong};
        !matches!(tag, Emphasis | Strong | Strikethrough | Link | Image)
    };
    match event {
        Event::Start(tag) => is_block(tag.to_end()),
        Event::End(tag) => is_block(*tag),
        _ => matches!(event, Event::Rule),
    }
}
