//! The words that get a capital only when they open a sentence.

use std::cmp::Ordering;

/// One word a line, in order, as `models/common_words.py` prints them. It is searched where it
/// lies, so that start-up builds no table for the few seams that ask.
const WORDS: &[u8] = include_bytes!("common.txt");

/// Whether these letters, in any case, spell a common word and so are unlikely to be a name.
pub(crate) fn is_common(word: impl AsRef<[u8]>) -> bool {
    let is_break = |byte: &u8| *byte == b'\n';
    let mut lines = WORDS;
    while !lines.is_empty() {
        let start = lines[..lines.len() / 2].iter().rposition(is_break).map_or(0, |at| at + 1);
        let line = lines[start..].split(is_break).next().unwrap_or_default();
        let lower = word.as_ref().iter().map(u8::to_ascii_lowercase);
        lines = match lower.cmp(line.trim_ascii_end().iter().copied()) {
            Ordering::Equal => return true,
            Ordering::Less => &lines[..start],
            Ordering::Greater => lines.get(start + line.len() + 1..).unwrap_or_default(),
        };
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_word_is_found_and_no_name_is() {
        assert!(str::from_utf8(WORDS).unwrap().lines().all(is_common));
        assert!(is_common("Window"));
        assert!(!["", "Paris", "aaa", "zzz", "windo"].into_iter().any(is_common));
    }
}
