//! Tells text from markup, and reads one tag.

use html5ever::tokenizer::{Doctype, Tag, TagKind, Token};
use html5ever::{Attribute, QualName, ns};
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use super::elements::{essence, has};
use crate::documents::references::LONGEST_REFERENCE;

/// How many bytes at the start of `html` are surely text, with no reference cut in two.
pub(super) fn text_length(html: &str, is_last: bool) -> usize {
    let opens_markup = |&at: &usize| match html.as_bytes().get(at + 1) {
        Some(next) => next.is_ascii_alphabetic() || b"!?/".contains(next),
        None => !is_last,
    };
    let near_end = |&at: &usize| !is_last && at + LONGEST_REFERENCE >= html.len();
    let markup = memchr::memchr_iter(b'<', html.as_bytes()).find(opens_markup);
    markup.or_else(|| html.rfind('&').filter(near_end)).unwrap_or(html.len())
}

pub(super) fn bare_tag(kind: TagKind, name: &str) -> Tag {
    Tag {
        kind,
        name: name.into(),
        self_closing: false,
        attrs: Vec::new(),
        had_duplicate_attributes: false,
    }
}

/// The tag or the doctype that starts `html`, and its length, if it ends.
pub(super) fn tag(html: &str) -> Option<(Token, usize)> {
    let (mut open, mut attribute) = (None, String::new());
    let read = move |event: CallbackEvent<'_>, span: Span<usize>| {
        let text = String::from_utf8_lossy;
        if let CallbackEvent::AttributeValue { value } = event {
            keep(&mut open, &std::mem::take(&mut attribute), &text(value));
        } else if !matches!(event, CallbackEvent::Error(_)) {
            keep(&mut open, &std::mem::take(&mut attribute), "");
        }
        match event {
            CallbackEvent::OpenStartTag { name } => {
                open = Some(bare_tag(TagKind::StartTag, &text(name)))
            }
            CallbackEvent::AttributeName { name } => attribute = text(name).into(),
            CallbackEvent::CloseStartTag { self_closing } => {
                return Some((Token::TagToken(Tag { self_closing, ..open.take()? }), span.end));
            }
            CallbackEvent::EndTag { name } => {
                return Some((Token::TagToken(bare_tag(TagKind::EndTag, &text(name))), span.end));
            }
            CallbackEvent::Doctype { name, public_identifier, system_identifier, force_quirks } => {
                let [name, public_id, system_id] =
                    [Some(name), public_identifier, system_identifier]
                        .map(|part| part.map(|part| (*text(part)).into()));
                let doctype = Doctype { name, public_id, system_id, force_quirks };
                return Some((Token::DoctypeToken(doctype), span.end));
            }
            _ => {}
        }
        None
    };
    let (token, end) =
        Tokenizer::new_with_emitter(html, CallbackEmitter::new(read)).flatten().next()?;
    Some((token, html.ceil_char_boundary(end)))
}

fn keep(tag: &mut Option<Tag>, name: &str, value: &str) {
    if let Some(tag) = tag
        && let Some((name, value)) = essence(&tag.name, name, value)
        && !has(&tag.attrs, name)
    {
        tag.attrs
            .push(Attribute { name: QualName::new(None, ns!(), name.into()), value: value.into() });
    }
}
