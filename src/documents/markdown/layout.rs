//! Puts Markdown's text on the page, among the HTML in it.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::Events;
use crate::documents::Html;
use crate::documents::markup::{Markup, TooDeep};
use crate::documents::page::Page;
use crate::text::offsets::{At, Ruler};

pub(super) fn lay_out(
    text: &str,
    start: At,
    events: &Events,
    html: &mut Html,
    page: &mut Page,
) -> Result<(), TooDeep> {
    let mut ruler = Ruler::new(text, start);
    let (mut html_lines, mut html_start, mut hidden) = (String::new(), 0, 0);
    // No text is shown from this byte to the end of its heading.
    let mut limit = usize::MAX;
    for (index, (event, bytes)) in events.iter().enumerate() {
        let source = &text[bytes.clone()];
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::Image { .. }) => {
                hidden += 1;
                page.space();
            }
            Event::End(TagEnd::CodeBlock | TagEnd::Image) => hidden -= 1,
            _ if hidden > 0 => {}
            Event::Start(Tag::BlockQuote(_) | Tag::Item) => html.nest(true),
            Event::End(TagEnd::BlockQuote(_) | TagEnd::Item) => html.nest(false),
            Event::Start(Tag::Heading { .. }) => {
                limit = attributes(source).map_or(limit, |at| bytes.start + at)
            }
            Event::End(TagEnd::Heading(_)) => limit = usize::MAX,
            Event::Start(Tag::HtmlBlock) => html_start = bytes.start,
            Event::Html(_) => {
                // Spaces stand in for the marks of quotes and lists, to keep every place true.
                let marks = bytes.start.saturating_sub(html_start + html_lines.len());
                html_lines.extend(std::iter::repeat_n(" ", marks).chain([source]));
            }
            Event::End(TagEnd::HtmlBlock) => {
                let lines = std::mem::take(&mut html_lines);
                html.read(&lines, ruler.at(html_start), true, page)
                    .map_err(|_| TooDeep(html_start))?;
            }
            Event::InlineHtml(_)
                if Html::would_skip(source) && !has_end_tag(&events[index + 1..], source) =>
            {
                page.space()
            }
            Event::InlineHtml(_) => {
                html.read(source, ruler.at(bytes.start), true, page)
                    .map_err(|_| TooDeep(bytes.start))?;
            }
            Event::Text(shown) | Event::Code(shown)
                if bytes.start >= limit || !html.admit(shown, page) => {}
            Event::Text(shown) if **shown == *source => {
                page.copy(&text[bytes.start..bytes.end.min(limit)], &mut ruler)
            }
            Event::Text(shown) => page.replace(shown, ruler.place_of(source)),
            Event::Code(shown) => {
                let code = source.trim_matches('`').trim();
                page.in_code = true;
                if code.split_whitespace().eq(shown.split_whitespace()) {
                    page.copy(code, &mut ruler);
                } else {
                    page.replace(shown, ruler.place_of(code));
                }
            }
            Event::SoftBreak => page.space(),
            Event::HardBreak => page.break_line(),
            _ => {}
        }
        if bounds_block(event) {
            html.end_block();
            page.end_block();
        }
    }
    Ok(())
}

/// Where a heading's `{#id .class}` starts. Other braces are text.
fn attributes(heading: &str) -> Option<usize> {
    let heading = heading.trim_end_matches(|c: char| c.is_whitespace() || "#=->".contains(c));
    let (title, inside) = heading.strip_suffix('}')?.rsplit_once('{')?;
    let mut items = inside.trim_start_matches(':').split_whitespace();
    let is_name = |item: &str| {
        let class = item.strip_prefix('.');
        item == "-"
            || item.starts_with('#')
            || class.is_some_and(|name| name.starts_with(char::is_alphabetic))
    };
    (is_name(items.next()?) && items.all(|item| is_name(item) || item.contains('=')))
        .then_some(title.len())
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
