//! The kinds of character that words are told apart by, in any language.

use super::spelling::simplify;

const OPENING: &str = "([{「『〈《【〔〖〘〚｟";
const CLOSING: &str = ")]}」』〉》】〕〗〙〛｠";

/// Models store these numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Script {
    Lower,
    Upper,
    Digit,
    Han,
    Hiragana,
    Katakana,
    /// Any other letter that has no case.
    Letter,
    Opening,
    Closing,
    /// Punctuation that ASCII has.
    Mark,
    /// Any other sign.
    Symbol,
    /// A whole address on the web or of mail.
    Address,
}

impl Script {
    pub(crate) const COUNT: usize = Self::Address as usize + 1;
    #[cfg(feature = "cli")]
    pub(crate) const ALL: [Self; Self::COUNT] = {
        use Script::*;
        [
            Lower, Upper, Digit, Han, Hiragana, Katakana, Letter, Opening, Closing, Mark, Symbol,
            Address,
        ]
    };

    /// A full-width or half-width character is of the kind of its usual form.
    #[inline]
    pub(crate) fn of(typed: char) -> Self {
        match typed {
            'a'..='z' => Self::Lower,
            '々'..='〇' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' => Self::Han,
            '\u{20000}'..='\u{3FFFF}' => Self::Han,
            '\u{3041}'..='\u{309F}' => Self::Hiragana,
            // Unlike the stop and the comma that they are read as, these are never inside a number.
            '。' | '、' | '｡' | '､' | '・' | '･' => Self::Symbol,
            '\u{30A1}'..='\u{30FF}' | '\u{FF66}'..='\u{FF9F}' => Self::Katakana,
            _ => Self::of_plain(plain(typed)),
        }
    }

    fn of_plain(character: char) -> Self {
        match character {
            _ if character.is_lowercase() => Self::Lower,
            _ if character.is_uppercase() => Self::Upper,
            _ if character.is_alphabetic() => Self::Letter,
            _ if character.is_numeric() => Self::Digit,
            _ if OPENING.contains(character) => Self::Opening,
            _ if CLOSING.contains(character) => Self::Closing,
            _ if character.is_ascii() => Self::Mark,
            _ => Self::Symbol,
        }
    }

    /// Whether it is a letter with case, or a digit.
    pub(crate) fn is_cased_or_digit(self) -> bool {
        matches!(self, Self::Lower | Self::Upper | Self::Digit)
    }

    /// Whether it is punctuation or another sign.
    pub(crate) fn is_sign(self) -> bool {
        matches!(self, Self::Opening | Self::Closing | Self::Mark | Self::Symbol)
    }
}

/// The first character of its plain spelling.
pub(crate) fn plain(typed: char) -> char {
    let mut first = None;
    simplify(typed, |plain| _ = first.get_or_insert(plain));
    first.unwrap_or(typed)
}

#[cfg(test)]
mod tests {
    use super::Script::{self, *};

    #[test]
    fn a_character_of_another_width_is_of_the_same_kind() {
        let kinds = [Upper, Digit, Katakana, Opening, Closing, Mark, Symbol];
        for text in ["A1カ「)?。", "Ａ１ｶ｢）？｡"] {
            assert_eq!(text.chars().map(Script::of).collect::<Vec<_>>(), kinds);
        }
    }
}
