//! Says where in the page each thing goes, by the HTML standard's rules for building a tree.

use std::rc::Rc;

use html5ever::tokenizer::{Tag, TagKind, Token, TokenSink, TokenSinkResult};
use html5ever::tree_builder::TreeBuilder;

use super::elements::{Role, has};
use super::nodes::Node;
use super::raw::Raw;
use super::sink::{Handle, Sink};
use super::tokens::bare_tag;
use crate::text::decode::Encoding;

/// Below this depth, elements that mean nothing for the prose are not opened. Old pages leave
/// thousands of them unclosed.
const DEEPEST_INLINE: usize = 512;

pub(super) struct Tree {
    builder: TreeBuilder<Handle, Sink>,
    /// The first that the page declares.
    pub(super) encoding: Option<Encoding>,
    /// The page says that it is XHTML, in which `<script/>` is closed and CDATA is text.
    pub(super) is_xml: bool,
    /// A script or its like is closed at once, since the builder never sees its content.
    has_closed_early: bool,
}

impl Default for Tree {
    fn default() -> Self {
        let builder = TreeBuilder::new(Sink::default(), Default::default());
        Self { builder, encoding: None, is_xml: false, has_closed_early: false }
    }
}

impl Tree {
    pub(super) fn depth(&self) -> usize {
        self.builder.sink.depth.get()
    }

    /// Whether SVG or MathML is open.
    pub(super) fn is_in_foreign_content(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }

    /// Adds a tag or a doctype, and gives the content that follows if that is not HTML.
    pub(super) fn add(&mut self, token: Token) -> Option<Raw> {
        let was_closed = std::mem::take(&mut self.has_closed_early);
        let Token::TagToken(mut tag @ Tag { kind: TagKind::StartTag, .. }) = token else {
            if !was_closed {
                _ = self.send(token);
            }
            return None;
        };
        let name = tag.name.clone();
        self.is_xml |= has(&tag.attrs, "xmlns");
        if self.depth() > DEEPEST_INLINE
            && Role::named(&name) == Role::Inline
            && !has(&tag.attrs, "hidden")
        {
            return None;
        }
        let is_empty = self.is_xml && &*name != "br" && std::mem::take(&mut tag.self_closing);
        let result = self.send(Token::TagToken(tag));
        if let TokenSinkResult::EncodingIndicator(label) = &result {
            self.encoding = self.encoding.or(label.parse().ok());
        }
        self.has_closed_early = !is_empty && matches!(result, TokenSinkResult::RawData(_));
        if is_empty || self.has_closed_early {
            _ = self.send(Token::TagToken(bare_tag(TagKind::EndTag, &name)));
        }
        Raw::after(name, &result).filter(|_| !is_empty)
    }

    /// Adds text, and gives the node that it goes into, unless it is dropped.
    pub(super) fn add_text(&mut self, is_blank: bool) -> Option<Rc<Node>> {
        _ = self.send(Token::CharacterTokens(if is_blank { " " } else { "x" }.into()));
        // Text in a table is held back until the next token.
        _ = self.send(Token::CommentToken("".into()));
        self.builder.sink.text_parent.take()
    }

    /// The elements made since the last call.
    pub(super) fn take_elements(&mut self) -> impl Iterator<Item = Handle> + use<> {
        self.builder.sink.made.take().into_iter()
    }

    fn send(&mut self, token: Token) -> TokenSinkResult<Handle> {
        let opens_code = matches!(&token, Token::TagToken(Tag { kind: TagKind::StartTag, name, .. }) if name == "code");
        let first = self.builder.sink.made.borrow().len();
        let result = self.builder.process_token(token, 1);
        // An unclosed `<code>` is copied into every later block, whose prose must not pass for code.
        for copy in
            self.builder.sink.made.borrow()[first..].iter().rev().skip(usize::from(opens_code))
        {
            copy.inside().role.update(|role| if role == Role::Code { Role::Inline } else { role });
        }
        result
    }
}
