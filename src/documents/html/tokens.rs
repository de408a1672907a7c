//! The markup in a stretch of HTML, and its character references.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Token, Tokenizer};

use crate::format::Encoding;

/// A tag, or with no name a comment or a doctype.
#[derive(Default)]
pub(super) struct Tag {
    pub(super) name: String,
    pub(super) bytes: Range<usize>,
    pub(super) is_end: bool,
    pub(super) closes_itself: bool,
    pub(super) is_hidden: bool,
}

/// What lies between the tags is text. The caller deals with elements whose content is not HTML.
pub(super) fn tags(html: &str) -> impl Iterator<Item = Tag> {
    let mut open = Tag::default();
    let read = move |event: CallbackEvent<'_>, span: Span<usize>| {
        let named = |name: &[u8]| Tag {
            name: String::from_utf8_lossy(name).into(),
            bytes: span.start..span.end,
            ..Tag::default()
        };
        match event {
            CallbackEvent::OpenStartTag { name } => open = named(name),
            CallbackEvent::AttributeName { name } => open.is_hidden |= name == b"hidden",
            CallbackEvent::CloseStartTag { self_closing } => {
                (open.bytes.end, open.closes_itself) = (span.end, self_closing);
                return Some(std::mem::take(&mut open));
            }
            CallbackEvent::EndTag { name } => return Some(Tag { is_end: true, ..named(name) }),
            CallbackEvent::Comment { .. } | CallbackEvent::Doctype { .. } => {
                return Some(named(b""));
            }
            _ => {}
        }
        None
    };
    Tokenizer::new_with_emitter(html, CallbackEmitter::new(read)).flatten()
}

/// The longest name of a character, with its `&` and `;`, and some room for leading zeros.
pub(super) const LONGEST_REFERENCE: usize = 40;

/// What the character reference that starts `text` stands for, and its length, if it is one.
pub(super) fn reference(text: &str) -> Option<(String, usize)> {
    let name = text.bytes().take(LONGEST_REFERENCE).skip(1);
    let length = 1 + name.take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#').count();
    let written = &text[..length + usize::from(text[length..].starts_with(';'))];
    let mut decoded = Tokenizer::new(written).flatten().find_map(|token| match token {
        Token::String(string) => String::from_utf8(string.value.0).ok(),
        _ => None,
    })?;
    if decoded == written {
        return None;
    }
    // Without its `;` a reference may end early, as in `&copy2020`.
    let first = decoded.ceil_char_boundary(1);
    if !written.ends_with(&decoded[first..]) {
        return Some((decoded, written.len()));
    }
    let length = written.len() - decoded.split_off(first).len();
    Some((decoded, length))
}

/// The encoding that a page declares in its first bytes, unless that is the default, UTF-8.
pub(crate) fn declared_encoding(start: &[u8]) -> Option<Encoding> {
    let after = |text: &[u8], key: &str| {
        let text = String::from_utf8_lossy(text).to_ascii_lowercase();
        let value = text.split_once(key)?.1.trim_start_matches([' ', '=', '"', '\'']);
        value.split([' ', ';', '"', '\'']).next()?.parse::<Encoding>().ok()
    };
    let declared = Tokenizer::new(start).flatten().find_map(|token| match token {
        Token::StartTag(tag) if *tag.name == b"meta" => {
            let value = |name: &[u8]| tag.attributes.get(name).map(|value| &value[..]);
            let is_header = value(b"http-equiv").is_some();
            let in_header = || after(value(b"content").filter(|_| is_header)?, "charset");
            value(b"charset").and_then(|name| after(name, "")).or_else(in_header)
        }
        Token::Comment(text) if text.starts_with(b"?xml") => after(&text, "encoding"),
        _ => None,
    });
    // A page whose declaration can be read as ASCII is not in UTF-16, whatever it says.
    declared.filter(|encoding| !encoding.name().starts_with("UTF"))
}
