//! The white space between words.

/// The white space before a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Line,
    /// A blank line or a paragraph separator.
    Paragraph,
}

impl Gap {
    /// The gap once `character` is added to it. `previous` is the character before that.
    pub(crate) fn widen(self, previous: char, character: char) -> Self {
        match character {
            '\n' if previous == '\r' => self,
            _ if !is_line_end(character) => self.max(Self::Space),
            _ if self < Self::Line && character != '\u{2029}' => Self::Line,
            _ => Self::Paragraph,
        }
    }
}

/// Whether the character separates words.
pub(crate) fn is_gap(character: char) -> bool {
    character.is_whitespace() || character.is_control()
}

pub(crate) fn is_line_end(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}
