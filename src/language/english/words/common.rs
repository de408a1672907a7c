//! The words that get a capital only when they open a sentence.

use std::cmp::Ordering;

/// One word a line, in order, as `models/common_words.py` prints them. It is searched where it
/// lies, so that start-up builds no table for the few seams that ask.
const WORDS: &[u8] = include_bytes!("common.txt");

/// What a word adds to its own letters to inflect. Too many other words end in `er`.
const ENDINGS: [&[u8]; 5] = [b"s", b"ed", b"ing", b"est", b"ly"];
/// A clipped word has lost at least this many letters.
const FEWEST_CLIPPED: usize = 4;

/// Whether these letters, in any case, spell a common word and so are unlikely to be a name.
pub(crate) fn is_common(word: impl AsRef<[u8]>) -> bool {
    search(word.as_ref()).is_ok()
}

/// Whether a word in lower case has a common form in `-ing`.
pub(super) fn is_verb(word: &[u8]) -> bool {
    let Some((&last, rest)) = word.split_last() else { return false };
    let stems = [word, if last == b'e' { rest } else { word }, &[word, &[last]].concat()];
    word.len() > 1 && stems.iter().any(|stem| is_common([stem, &b"ing"[..]].concat()))
}

/// Whether a word in lower case begins a much longer one and has no forms of its own, as `info`.
pub(super) fn is_clipped(word: &[u8]) -> bool {
    let (Ok(start) | Err(start)) = search(word);
    let later = WORDS[start..].split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    let mut endings = later.map_while(|line| line.strip_prefix(word));
    endings.clone().any(|ending| ending.len() >= FEWEST_CLIPPED)
        && !endings.any(|ending| ENDINGS.contains(&ending))
}

/// Where the word's line starts, or else where it would.
fn search(word: &[u8]) -> Result<usize, usize> {
    let is_break = |byte: &u8| *byte == b'\n';
    let (mut low, mut high) = (0, WORDS.len());
    while low < high {
        let before = WORDS[low..low.midpoint(high)].iter().rposition(is_break);
        let start = before.map_or(low, |at| low + at + 1);
        let line = WORDS[start..].split(is_break).next().unwrap_or_default();
        match word.iter().map(u8::to_ascii_lowercase).cmp(line.trim_ascii_end().iter().copied()) {
            Ordering::Equal => return Ok(start),
            Ordering::Less => high = start,
            Ordering::Greater => low = high.min(start + line.len() + 1),
        }
    }
    Err(low)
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
