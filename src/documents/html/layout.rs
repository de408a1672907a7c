//! Puts what has been placed in the tree on the page, in the order of the source.

use std::ops::Range;
use std::rc::Rc;

use super::elements::Role;
use super::nodes::{Node, Setting};
use super::sink::Handle;
use crate::documents::page::Page;
use crate::text::offsets::Ruler;

/// How many pieces may wait. Until they are laid out, a late end tag can still move them out of an
/// element that hides them, as in `<b><span hidden><p>shown</b>`.
const MOST_PIECES: usize = 1 << 16;

pub(super) enum Piece {
    Element(Handle),
    /// These bytes of the window, in this node, and whether they may have references.
    Text(Range<usize>, Rc<Node>, bool),
}

#[derive(Default)]
pub(super) struct Layout {
    pub(super) pieces: Vec<Piece>,
    /// That of the last thing shown.
    last: Setting,
    round: usize,
}

impl Layout {
    pub(super) fn is_full(&self) -> bool {
        self.pieces.len() >= MOST_PIECES
    }

    /// `ruler` measures `window`.
    pub(super) fn flush(&mut self, window: &str, ruler: &mut Ruler, page: &mut Page) {
        self.round += 1;
        for piece in std::mem::take(&mut self.pieces) {
            match piece {
                Piece::Element(element) => self.element(&element.inside(), page),
                Piece::Text(bytes, node, has_references) => {
                    let (text, setting) = (&window[bytes], node.setting(self.round));
                    if !setting.is_shown() {
                        continue;
                    } else if !text.trim_ascii().is_empty() {
                        self.move_to(setting, text, page);
                    }
                    if has_references { page.decode(text, ruler) } else { page.copy(text, ruler) }
                }
            }
        }
    }

    /// The setting of a node as the tree is now.
    pub(super) fn setting(&mut self, node: &Rc<Node>) -> Setting {
        self.round += 1;
        node.setting(self.round)
    }

    /// Readies the page for `text`.
    pub(super) fn move_to(&mut self, setting: Setting, text: &str, page: &mut Page) {
        // A raised number is a word of its own, but the `st` of `1st` is not.
        let is_set_off =
            setting.is_raised && !self.last.is_raised && !text.starts_with(char::is_alphabetic);
        if setting.block != self.last.block {
            page.end_block();
        } else if setting.inset != self.last.inset || is_set_off {
            page.space();
        }
        (page.in_code, self.last) = (setting.is_code, setting);
    }

    fn element(&mut self, node: &Node, page: &mut Page) {
        if node.parent().is_some_and(|parent| parent.setting(self.round).is_shown()) {
            match node.role.get() {
                Role::Block | Role::Listing => page.end_block(),
                Role::Inset | Role::Embedded => page.space(),
                Role::LineBreak => page.break_line(),
                _ => {}
            }
        }
    }
}
