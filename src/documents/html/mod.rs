//! The prose of HTML. html5gum reads each tag, and html5ever's tree builder says what is open.

mod elements;
mod layout;
mod nodes;
mod raw;
mod sink;
mod tokens;
mod tree;

use std::ops::Range;

use html5ever::tokenizer::{TagKind, Token};

use super::MAX_DEPTH;
use super::markup::{Markup, TooDeep, WINDOW_BYTES};
use super::page::Page;
use crate::text::decode::Encoding;
use crate::text::offsets::{At, Ruler};
use elements::Role;
use layout::{Layout, Piece};
use nodes::Setting;
use raw::Raw;
use tree::Tree;

const CDATA: &str = "<![CDATA[";

#[derive(Default)]
pub(crate) struct Html {
    tree: Tree,
    layout: Layout,
    raw: Option<Raw>,
}

impl Markup for Html {
    fn read(
        &mut self,
        window: &str,
        start: At,
        is_last: bool,
        page: &mut Page,
    ) -> Result<usize, TooDeep> {
        let (mut ruler, mut done) = (Ruler::new(window, start), 0);
        // What follows the long tag that a window was widened for needs no such room.
        let is_full = |done: usize| !is_last && done >= WINDOW_BYTES;
        while !is_full(done)
            && self.tree.depth() <= MAX_DEPTH
            && let Some(next) = self.step(window, done, is_last)
        {
            done = next;
            if self.layout.is_full() {
                self.layout.flush(window, &mut ruler, page);
            }
        }
        self.layout.flush(window, &mut ruler, page);
        if self.tree.depth() > MAX_DEPTH { Err(TooDeep(done)) } else { Ok(done) }
    }
}

impl Html {
    /// Reads the one thing that starts at this byte, and says where the next starts. At the end of
    /// the window, or if more is needed to tell, there is none.
    fn step(&mut self, window: &str, at: usize, is_last: bool) -> Option<usize> {
        let rest = Some(&window[at..]).filter(|rest| !rest.is_empty())?;
        if let Some(raw) = &mut self.raw {
            let (length, mark) = raw.scan(rest, is_last);
            if matches!(raw, Raw::Characters) && length > 0 {
                self.text(window, at..at + length, false);
            }
            self.raw.take_if(|_| mark.is_some());
            return (length > 0 || mark.is_some()).then(|| at + length + mark.unwrap_or(0));
        }
        let length = match tokens::text_length(rest, is_last) {
            0 if rest.len() <= CDATA.len() && !is_last => return None,
            // A tag that never ends takes the rest with it.
            0 => self.markup(rest).or(is_last.then_some(rest.len()))?,
            length => {
                self.text(window, at..at + length, true);
                length
            }
        };
        Some(at + length)
    }

    /// Reads the markup that starts `html`, and gives its length if it ends.
    fn markup(&mut self, html: &str) -> Option<usize> {
        let (opening, tree) = (html.strip_prefix('<')?, &mut self.tree);
        let name = opening.strip_prefix('/').unwrap_or(opening);
        let is_doctype = opening.get(..8).is_some_and(|word| word.eq_ignore_ascii_case("!doctype"));
        if name.starts_with(|c: char| c.is_ascii_alphabetic()) || is_doctype {
            let (token, length) =
                tokens::tag(if is_doctype { &html[..=html.find('>')?] } else { html })?;
            self.add(token);
            return Some(length);
        } else if html.starts_with(CDATA) && (tree.is_xml || tree.is_in_foreign_content()) {
            self.raw = Some(Raw::Characters);
            return Some(CDATA.len());
        } else if html.starts_with("<!--")
            && !html[2..].starts_with("-->")
            && !html[3..].starts_with("-->")
        {
            self.raw = Some(Raw::Comment);
            return Some("<!--".len());
        }
        tree.is_xml |= opening.starts_with("?xml ");
        Some(html.find('>')? + 1)
    }

    fn add(&mut self, token: Token) {
        self.raw = self.tree.add(token);
        self.layout.pieces.extend(self.tree.take_elements().map(Piece::Element));
    }

    fn text(&mut self, window: &str, bytes: Range<usize>, has_references: bool) {
        let node = self.tree.add_text(window[bytes.clone()].trim_ascii().is_empty());
        self.layout.pieces.extend(self.tree.take_elements().map(Piece::Element));
        self.layout.pieces.extend(node.map(|node| Piece::Text(bytes, node, has_references)));
    }
}

/// What Markdown needs, whose own text and blocks lie among the tags of the HTML in it.
impl Html {
    /// Readies the page for text that is not HTML, and says whether that is shown.
    pub(super) fn admit(&mut self, text: &str, page: &mut Page) -> bool {
        let setting = self.setting().filter(|setting| setting.is_shown());
        setting.inspect(|&setting| self.layout.move_to(setting, text, page)).is_some()
    }

    /// Opens or closes a block that holds others.
    pub(super) fn nest(&mut self, opens: bool) {
        self.imply(if opens { TagKind::StartTag } else { TagKind::EndTag }, "blockquote");
    }

    /// Marks the edge of a block. Nothing is skipped past it but what is expressly hidden.
    pub(super) fn end_block(&mut self) {
        self.imply(TagKind::StartTag, "hr");
        let goes_on =
            |setting: Setting| setting.is_hidden || !(setting.is_skipped || setting.is_code);
        if !self.setting().is_some_and(goes_on) {
            *self = Self::default();
        }
    }

    /// Whether this is the start tag of an element whose content is skipped.
    pub(super) fn would_skip(tag: &str) -> bool {
        let Some((Token::TagToken(tag), _)) = tokens::tag(tag) else { return false };
        let is_hidden = elements::has(&tag.attrs, "hidden");
        tag.kind == TagKind::StartTag && (is_hidden || !Role::named(&tag.name).shows_content())
    }

    fn imply(&mut self, kind: TagKind, name: &str) {
        if self.raw.is_none() {
            self.tree.add(Token::TagToken(tokens::bare_tag(kind, name)));
        }
    }

    /// That of text which came next, if it would be in the tree.
    fn setting(&mut self) -> Option<Setting> {
        let node = self.raw.is_none().then(|| self.tree.add_text(false))??;
        self.tree.take_elements().for_each(drop);
        Some(self.layout.setting(&node))
    }
}

/// The encoding that a page declares in these first bytes: in a `<meta>`, or else as XML does.
pub(crate) fn declared_encoding(start: &[u8]) -> Option<Encoding> {
    let (start, mut html, mut at) = (String::from_utf8_lossy(start), Html::default(), 0);
    while html.tree.encoding.is_none()
        && html.tree.depth() <= MAX_DEPTH
        && let Some(next) = html.step(&start, at, true)
    {
        at = next;
        html.layout.pieces.clear();
    }
    let as_xml = || {
        let declaration = start.strip_prefix("<?xml")?.split_once('>')?.0;
        declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.parse().ok()
    };
    let declared: Encoding = html.tree.encoding.or_else(as_xml)?;
    // A page whose declaration can be read as ASCII is not in UTF-16, whatever it says.
    match declared.name() {
        "UTF-16LE" | "UTF-16BE" => "utf-8".parse().ok(),
        "x-user-defined" => "windows-1252".parse().ok(),
        _ => Some(declared),
    }
}
