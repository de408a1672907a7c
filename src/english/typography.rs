//! What the layout and punctuation of edited prose say about where sentences end.
//!
//! The treebank is web text with its line breaks removed, so the splitter cannot learn these.

use super::words::{Gap, Token};

/// What each sign adds to, or takes from, the log odds that a sentence ends.
const HEADING_ODDS: f32 = 7.0;
const GOES_ON_ODDS: f32 = 8.0;
const LONGEST_NOTE: usize = 3;

/// `scores` has the log odds that a sentence ends after each token but the last.
pub(super) fn adjust(tokens: &[Token], text: &str, scores: &mut [f32]) {
    favour_headings(tokens, text, scores);
    let form = |index: usize| tokens.get(index).map_or("", |token| &text[token.start..token.end]);
    let mut seam = 0;
    while seam < scores.len() {
        if scores[seam] <= 0.0 {
            seam += 1;
        } else if let Some(end) = end_of_note(tokens, seam + 1, form) {
            // A footnote's mark belongs with the sentence that it touches.
            let score = scores[seam];
            scores[seam..end].fill(-score);
            scores.get_mut(end).into_iter().for_each(|after| *after = score);
            seam = end;
        } else {
            // As in `"Stop!" she cried` and `as follows: first`.
            let pauses = matches!(form(seam), ":" | ";")
                || matches!(form(seam), "\"" | "”" | "'" | "’") && tokens[seam].gap == Gap::None;
            if pauses && form(seam + 1).starts_with(char::is_lowercase) {
                scores[seam] -= GOES_ON_ODDS;
            }
            seam += 1;
        }
    }
}

/// The closing bracket of a mark such as `[12]` that starts here with no space before it.
fn end_of_note<'a>(
    tokens: &[Token],
    start: usize,
    form: impl Fn(usize) -> &'a str,
) -> Option<usize> {
    let opens = form(start) == "[" && tokens[start].gap == Gap::None;
    (start + 2..start + 2 + LONGEST_NOTE).find(|&end| opens && form(end) == "]")
}

/// A line that stops well short of the margin, before a capital, was ended on purpose.
/// Other line ends are only wrapping, and count as spaces.
fn favour_headings(tokens: &[Token], text: &str, scores: &mut [f32]) {
    let lines = || tokens.chunk_by(|_, next| next.gap < Gap::Line);
    let length = |line: &[Token]| line[line.len() - 1].end - line[0].start;
    let margin = lines().map(length).max().unwrap_or(0);
    let mut seam = 0;
    for (line, next) in lines().zip(lines().skip(1)) {
        seam += line.len();
        let first_chunk = next.chunk_by(|_, next| next.gap == Gap::None).next().map_or(0, length);
        let had_room = (length(line) + 1 + first_chunk) * 5 < margin * 4;
        if had_room && !text[next[0].start..].starts_with(char::is_lowercase) {
            scores[seam - 1] += HEADING_ODDS;
        }
    }
}
