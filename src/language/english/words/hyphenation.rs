//! Rejoins the words that line ends have hyphenated.

use super::Token;
use super::common::is_common;
use super::lists::{Lists, is_on};
use crate::text::gap::Gap;
use crate::text::spelling::HYPHENS;

/// In bytes, with the line break and any indentation.
const LONGEST_REJOINED: usize = 256;

/// Makes one word of the halves, the hyphen and the break, so that its form is still as typed.
pub(super) fn rejoin(text: &str, tokens: &mut Vec<Token>) {
    let Some(first_line) = tokens.iter().position(|token| token.gap == Gap::Line) else { return };
    let mut kept = first_line;
    for index in first_line..tokens.len() {
        let mut token = tokens[index];
        if token.gap == Gap::Line
            && let Some(first) = first_half(text, &tokens[..kept], token)
        {
            token = Token { end: token.end, joins_next: token.joins_next, ..tokens[first] };
            kept = first;
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
}

/// The index of the token with which `second` makes one word.
fn first_half(text: &str, earlier: &[Token], second: Token) -> Option<usize> {
    let last = earlier.last()?;
    let is_hyphen_apart = text[last.start..last.end].starts_with(HYPHENS) && last.gap == Gap::None;
    let first = earlier.len().checked_sub(1 + usize::from(is_hyphen_apart))?;
    let typed = &text[earlier[first].start..last.end];
    let (start, end) = (typed.strip_suffix(HYPHENS)?, &text[second.start..second.end]);
    let is_half = |half: &str| half.len() > 1 && half.chars().all(char::is_alphabetic);
    let is_upper = |half: &str| half.chars().all(char::is_uppercase);
    let could_join = second.end - earlier[first].start <= LONGEST_REJOINED
        && is_half(start)
        && is_half(end)
        && (end.starts_with(char::is_lowercase) || is_upper(start) && is_upper(end));
    (could_join && (typed.ends_with('\u{AD}') || is_one_word(start, end))).then_some(first)
}

/// A compound such as `well-known` has its hyphen anyway, and so has `pre- and post-war`.
fn is_one_word(start: &str, end: &str) -> bool {
    let is_suspended = matches!(end, "and" | "or" | "to");
    let is_word =
        |half: &str| is_common(half) || half.len() > 4 && half.starts_with(char::is_uppercase);
    let is_compound = is_word(start) && is_common(end) && !is_on(start, Lists::PREFIX);
    is_common([start, end].concat()) || !is_suspended && !is_compound
}
