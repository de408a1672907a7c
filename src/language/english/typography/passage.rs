//! The words of a passage, and the kinds of mark among them.

use crate::language::english::words::{Lists, is_emoticon, is_on};
use crate::language::words::Token;
use crate::text::gap::Gap;

#[derive(Clone, Copy)]
pub(super) struct Words<'a> {
    pub(super) tokens: &'a [Token],
    pub(super) text: &'a str,
}

impl<'a> Words<'a> {
    /// Empty beyond either end.
    pub(super) fn form(self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.start..token.end])
    }

    pub(super) fn before(self, index: usize) -> &'a str {
        self.form(index.wrapping_sub(1))
    }

    /// The white space before a word.
    pub(super) fn gap(self, index: usize) -> Gap {
        self.tokens.get(index).map_or(Gap::Paragraph, |token| token.gap)
    }

    /// Whether the word touches the one before it.
    pub(super) fn touches(self, index: usize) -> bool {
        self.gap(index) == Gap::None
    }

    pub(super) fn is_lower(self, index: usize) -> bool {
        self.form(index).starts_with(char::is_lowercase)
    }

    pub(super) fn is_capitalised(self, index: usize) -> bool {
        self.form(index).starts_with(char::is_uppercase)
    }

    pub(super) fn is_on(self, index: usize, lists: Lists) -> bool {
        is_on(self.form(index), lists)
    }

    /// The first word of a time zone's name, if it follows a time.
    pub(super) fn is_zone(self, index: usize) -> bool {
        self.is_on(index, Lists::ZONE) || self.form(index + 1).eq_ignore_ascii_case("time")
    }

    /// Full stops, question marks and exclamation marks, alone or mixed.
    #[inline]
    pub(super) fn is_terminal(self, index: usize) -> bool {
        let is_terminal = |mark| {
            matches!(
                mark,
                '.' | '!' | '?' | '…' | '‽' | '。' | '．' | '！' | '？' | '‼' | '⁇'..='⁉'
            )
        };
        self.tokens.get(index).is_some_and(|token| {
            !self.text.as_bytes()[token.start].is_ascii_alphanumeric()
                && self.form(index).chars().all(is_terminal)
        })
    }

    /// A closing bracket, or a quote or a sign of emphasis that closes.
    pub(super) fn is_closer(self, index: usize) -> bool {
        match self.form(index) {
            ")" | "]" | "}" | "”" => true,
            "\"" | "'" | "''" | "’" | "»" | "*" | "**" | "_" => self.touches(index),
            _ => false,
        }
    }

    /// A quote that touches the word after it.
    pub(super) fn is_opening_quote(self, index: usize) -> bool {
        matches!(self.form(index), "\"" | "'" | "“" | "‘" | "``" | "«") && self.touches(index + 1)
    }

    pub(super) fn is_possessive(self, index: usize) -> bool {
        matches!(self.form(index), "'s" | "’s")
    }

    pub(super) fn is_dash(self, index: usize) -> bool {
        matches!(self.form(index), "-" | "--" | "---" | "–" | "—")
    }

    /// An emoji or an emoticon.
    pub(super) fn is_face(self, index: usize) -> bool {
        let is_emoji =
            |sign| matches!(sign, '⌚'..='⏿' | '☀'..='➿' | '⬅'..='⭕' | '\u{1F000}'..='\u{1FAFF}');
        self.form(index).starts_with(is_emoji) || is_emoticon(self.form(index))
    }
}
