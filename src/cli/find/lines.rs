//! Matches as lines of text.

use unicode_width::UnicodeWidthStr;

use crate::text::escape::{harmless, is_separator};
use crate::{Match, Sentence};

const HIGHLIGHT: [&str; 2] = ["\x1b[1;31m", "\x1b[0m"];
/// The columns of a terminal that a concordance gives to each side of its word.
const CONTEXT_WIDTH: usize = 48;

/// A token as it is shown.
struct Piece {
    /// The id of its last word.
    last: usize,
    text: String,
    width: usize,
    space_after: &'static str,
}

pub(super) fn on_one_line(text: &str) -> String {
    text.chars().map(|c| if is_separator(c) { ' ' } else { harmless(c) }).collect()
}

fn pieces(sentence: &Sentence, highlighted: &[Match]) -> Vec<Piece> {
    let mut is_matched = vec![false; sentence.words.len()];
    highlighted.iter().flat_map(Match::words).for_each(|word| is_matched[word.index] = true);
    let piece = |(words, form): (std::ops::Range<usize>, &str)| {
        let (last, form) = (words.end, on_one_line(form));
        let has_space =
            last < is_matched.len() && sentence.word(last).is_some_and(|word| word.space_after());
        let [on, off] = if is_matched[words].contains(&true) { HIGHLIGHT } else { [""; 2] };
        let width = form.width() + usize::from(has_space);
        Piece {
            last,
            text: format!("{on}{form}{off}"),
            width,
            space_after: if has_space { " " } else { "" },
        }
    };
    sentence.tokens().map(piece).collect()
}

fn joined(pieces: &[Piece]) -> String {
    pieces.iter().flat_map(|piece| [&*piece.text, piece.space_after]).collect()
}

fn prefix(file: Option<&str>) -> String {
    file.map(|file| on_one_line(file) + ": ").unwrap_or_default()
}

/// The sentence on one line, with the words of `matches` highlighted.
pub(super) fn sentence(sentence: &Sentence, file: Option<&str>, matches: &[Match]) -> String {
    prefix(file) + &joined(&pieces(sentence, matches))
}

/// A line of a concordance, on which the pattern's first word is always in the same column.
pub(super) fn in_context(found: &Match, file: Option<&str>, highlights: bool) -> String {
    let pieces =
        pieces(found.word().sentence, if highlights { std::slice::from_ref(found) } else { &[] });
    let (before, rest) =
        pieces.split_at(pieces.partition_point(|piece| piece.last < found.word().id()));
    let (key, after) = rest.split_at(1);
    let fitting = |pieces: &mut dyn Iterator<Item = &Piece>| {
        let widths = pieces.scan(0, |width, piece| {
            *width += piece.width;
            Some(*width)
        });
        widths.take_while(|&width| width <= CONTEXT_WIDTH).count()
    };
    let (before, after) = (
        &before[before.len() - fitting(&mut before.iter().rev())..],
        &after[..fitting(&mut after.iter())],
    );
    let left = joined(before);
    let width = before.iter().map(|piece| piece.width).sum::<usize>()
        - (left.len() - left.trim_end_matches(' ').len());
    let padding = " ".repeat(CONTEXT_WIDTH - width);
    let line = format!(
        "{}{padding}{}  {}  {}",
        prefix(file),
        left.trim_end_matches(' '),
        key[0].text,
        joined(after)
    );
    line.trim_end().into()
}
