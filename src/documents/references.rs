//! Character references, such as `&amp;`, which HTML and WebVTT share.

use html5gum::{Token, Tokenizer};

use super::page::Page;
use crate::text::offsets::Ruler;

/// The longest name of a character, with its `&` and `;`, and some room for leading zeros.
pub(super) const LONGEST_REFERENCE: usize = 40;

/// What the character reference that starts `text` stands for, and its length, if it is one.
fn reference(text: &str) -> Option<(String, usize)> {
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

impl Page {
    /// Adds `text`, which is a slice of what `ruler` measures, with its references decoded.
    pub(super) fn decode(&mut self, mut text: &str, ruler: &mut Ruler) {
        while let Some(at) = memchr::memchr2(b'&', 0, text.as_bytes()) {
            let (plain, rest) = text.split_at(at);
            self.copy(plain, ruler);
            let (decoded, length) = match rest.as_bytes()[0] {
                0 => (String::new(), 1),
                _ => reference(rest).unwrap_or(("&".into(), 1)),
            };
            self.replace(&decoded, ruler.place_of(&rest[..length]));
            text = &rest[length..];
        }
        self.copy(text, ruler);
    }
}
