//! Cuts text into passages of bounded size that can be parsed apart from one another.
//!
//! A passage ends at a blank line, at a line that surely ends a sentence (so that a line sent down
//! a pipe is answered at once), or where it grows too long. It has no white space at either end.
//! Where the cuts fall depends on the text alone, never on the pieces in which it arrives.

use super::TextRules;
use super::words::last_boundary;
use crate::text::gap::{Gap, is_gap};

/// Past this many bytes, a passage ends with the first sentence that surely ends.
const LONG_PASSAGE: usize = 8 * 1024;
/// No passage has more bytes than this. Each byte can be a word, and each word takes a kilobyte.
pub(crate) const LONGEST_PASSAGE: usize = 32 * 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Passage<'a> {
    pub(crate) text: &'a str,
    /// In characters from the start of the input.
    pub(crate) offset: usize,
    pub(crate) starts_paragraph: bool,
    /// False only when the next passage follows with no white space between.
    pub(crate) space_after: bool,
    /// It reached the limit with no sign of a sentence ending.
    pub(crate) is_cut_short: bool,
}

/// The passages of a whole text. No line that ends with a declared abbreviation ends one.
pub(crate) fn passages(text: &str, rules: TextRules) -> impl Iterator<Item = Passage<'_>> {
    let mut scanner = Scanner::default();
    std::iter::from_fn(move || scanner.next(text, true, &rules))
}

/// Makes the same cuts as [`passages`] in text that arrives in pieces.
#[derive(Default)]
pub(crate) struct PassageCutter {
    buffer: String,
    scanner: Scanner,
    is_finished: bool,
    rules: TextRules,
}

impl PassageCutter {
    pub(crate) fn new(rules: TextRules) -> Self {
        Self { rules, ..Self::default() }
    }

    /// Adds text. Memory stays bounded if the passages are taken after each call.
    pub(crate) fn push(&mut self, text: &str) {
        // Waiting until half is spent keeps the copying linear.
        if self.scanner.start > self.buffer.len() / 2 {
            self.buffer.drain(..self.scanner.start);
            self.scanner.start = 0;
        }
        self.buffer.push_str(text);
    }

    /// Says that no more text will come, which releases the last passage.
    pub(crate) fn finish(&mut self) {
        self.is_finished = true;
    }

    /// The next passage whose end is known.
    pub(crate) fn next_passage(&mut self) -> Option<Passage<'_>> {
        self.scanner.next(&self.buffer, self.is_finished, &self.rules)
    }
}

struct Scanner {
    /// Where the next passage, or the white space before it, starts in the buffer.
    start: usize,
    /// The same place in characters from the start of the input.
    offset: usize,
    starts_paragraph: bool,
    /// The white space since the last word, and the last character read.
    gap: Gap,
    previous: char,
    /// From `start`: the bytes read, the end of the last word, and the last likely sentence end.
    scanned: usize,
    word_end: usize,
    likely_end: usize,
}

impl Default for Scanner {
    fn default() -> Self {
        Self::at(0, 0, Gap::Paragraph)
    }
}

impl Scanner {
    fn at(start: usize, offset: usize, gap: Gap) -> Self {
        let (scanned, word_end, likely_end) = (0, 0, 0);
        Self {
            start,
            offset,
            starts_paragraph: false,
            gap,
            previous: ' ',
            scanned,
            word_end,
            likely_end,
        }
    }

    fn next<'a>(
        &mut self,
        buffer: &'a str,
        is_finished: bool,
        rules: &TextRules,
    ) -> Option<Passage<'a>> {
        if self.scanned == 0 {
            self.skip_gap(buffer)?;
        }
        let rest = &buffer[self.start..];
        let (text, after) =
            rest.split_at(self.find_end(rest, rules).or(is_finished.then_some(self.word_end))?);
        let passage = Passage {
            text,
            offset: self.offset,
            starts_paragraph: self.starts_paragraph,
            space_after: after.chars().next().is_none_or(is_gap),
            is_cut_short: self.scanned > LONGEST_PASSAGE
                && self.likely_end == 0
                && text.len() > LONGEST_PASSAGE / 2,
        };
        *self = Self::at(self.start + text.len(), self.offset + text.chars().count(), Gap::None);
        Some(passage)
    }

    /// Moves `start` to the next word, if one has arrived.
    fn skip_gap(&mut self, buffer: &str) -> Option<()> {
        for character in buffer[self.start..].chars() {
            if !is_gap(character) {
                self.starts_paragraph = self.gap == Gap::Paragraph;
                self.gap = Gap::None;
                return Some(());
            }
            self.widen_gap(character);
            self.start += character.len_utf8();
            self.offset += 1;
        }
        None
    }

    fn widen_gap(&mut self, character: char) {
        self.gap = self.gap.widen(self.previous, character);
        self.previous = character;
    }

    /// The length of the passage that starts `text`, if enough has arrived to tell.
    fn find_end(&mut self, text: &str, rules: &TextRules) -> Option<usize> {
        let surely_ends_sentence =
            |text| (rules.language.surely_ends_sentence)(text, &rules.declared);
        self.skim(text.as_bytes());
        while let Some(character) = text[self.scanned..].chars().next() {
            self.scanned += character.len_utf8();
            if is_gap(character) {
                let was_in_line = self.gap < Gap::Line;
                self.widen_gap(character);
                let ends_line = was_in_line && self.gap == Gap::Line;
                if self.gap == Gap::Paragraph
                    || self.scanned > LONGEST_PASSAGE
                    || ends_line && surely_ends_sentence(&text[..self.word_end])
                {
                    return Some(self.word_end);
                }
                continue;
            }
            let follows_wide_stop = text[..self.word_end].ends_with('。');
            if self.word_end >= LONG_PASSAGE && follows_wide_stop && character.is_alphanumeric() {
                return Some(self.word_end);
            } else if self.gap != Gap::None && self.word_end >= LONG_PASSAGE {
                let before = &text[..self.word_end];
                if character.is_uppercase() && surely_ends_sentence(before) {
                    return Some(self.word_end);
                } else if self.gap == Gap::Line || before.ends_with(['.', '!', '?']) {
                    self.likely_end = self.word_end;
                }
            }
            if self.scanned > LONGEST_PASSAGE {
                return Some(self.forced_end(&text[..self.scanned]));
            }
            (self.word_end, self.gap, self.previous) = (self.scanned, Gap::None, character);
            self.skim(text.as_bytes());
        }
        None
    }

    /// Passes quickly over printable ASCII, in which a short passage cannot end.
    fn skim(&mut self, text: &[u8]) {
        let ahead = text.get(self.scanned..text.len().min(LONG_PASSAGE)).unwrap_or_default();
        let printable = ahead.iter().take_while(|byte| (b' '..=b'~').contains(byte)).count();
        if let Some(last) = ahead[..printable].iter().rposition(|&byte| byte != b' ') {
            self.scanned += last + 1;
            (self.word_end, self.gap, self.previous) = (self.scanned, Gap::None, ' ');
        }
    }

    fn forced_end(&self, text: &str) -> usize {
        match text.rfind(is_gap) {
            _ if self.likely_end > 0 => self.likely_end,
            Some(gap) => text[..gap].trim_end_matches(is_gap).len(),
            None => last_boundary(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// Checks what holds of any text, and that pieces of `size` characters give the same cuts.
    fn cut(text: &str, size: usize) -> Vec<Passage<'_>> {
        let whole: Vec<_> = passages(text, TextRules::default()).collect();
        let characters: Vec<char> = text.chars().collect();
        let mut expected = whole.iter().copied();
        let mut cutter = PassageCutter::default();
        for piece in characters.chunks(size).map(Some).chain([None]) {
            match piece {
                Some(piece) => cutter.push(&String::from_iter(piece)),
                None => cutter.finish(),
            }
            while let Some(passage) = cutter.next_passage() {
                assert_eq!(Some(passage), expected.next());
            }
            assert!(cutter.buffer.len() <= 2 * LONGEST_PASSAGE + 12 * size);
        }
        assert_eq!(expected.next(), None);
        let mut end = 0;
        for passage in &whole {
            assert!(characters[end..passage.offset].iter().copied().all(is_gap));
            end = passage.offset + passage.text.chars().count();
            assert_eq!(String::from_iter(&characters[passage.offset..end]), passage.text);
            assert!((1..=LONGEST_PASSAGE).contains(&passage.text.len()));
            assert_eq!(passage.text, passage.text.trim_matches(is_gap));
        }
        assert!(characters[end..].iter().copied().all(is_gap));
        whole
    }

    #[test]
    fn blank_lines_end_paragraphs() {
        let found = cut(" Café\r\nopen\r\n \r\nTwo\u{2029}Three\u{2028}more\n", 1);
        let found: Vec<_> = found.iter().map(|p| (p.text, p.offset, p.starts_paragraph)).collect();
        assert_eq!(
            found,
            [("Café\r\nopen", 1, true), ("Two", 16, true), ("Three\u{2028}more", 20, true)]
        );
    }

    #[test]
    fn a_line_that_ends_a_sentence_is_released_at_once() {
        let mut cutter = PassageCutter::default();
        cutter.push("We met Dr.\nLee in the U.S.\nand said \"go away!\"\n");
        assert_eq!(cutter.next_passage(), None);
        cutter.push("to him.\r");
        assert!(cutter.next_passage().is_some_and(|passage| passage.text.ends_with("him.")));
        cutter.push("\nReally?\n");
        assert!(cutter.next_passage().is_some_and(|passage| !passage.starts_paragraph));
    }

    #[test]
    fn a_long_paragraph_is_cut_between_sentences() {
        let text = "We met Prof. Lee and approx. Ten more at the station. ".repeat(500);
        let found = cut(&text, 7);
        assert_eq!(found.len(), 4);
        assert!(found.iter().all(|passage| passage.text.ends_with("station.")));
        assert!(found[1..].iter().all(|passage| !passage.starts_paragraph));
    }

    #[test]
    fn a_long_paragraph_without_spaces_is_cut_after_a_stop() {
        let text = "猫が魚を食べた。".repeat(2000);
        let found = cut(&text, 7);
        assert!(found.len() > 4 && found.iter().all(|passage| passage.text.ends_with('。')));
    }

    #[test]
    fn without_sentences_the_cut_is_at_a_space_or_else_between_graphemes() {
        let words = "some words ".repeat(LONGEST_PASSAGE / 9);
        assert!(
            matches!(cut(&words, 999)[..], [first, _] if first.space_after && first.is_cut_short)
        );
        let accents = "e\u{301}".repeat(LONGEST_PASSAGE / 2);
        let [first, second] = cut(&accents, 999)[..] else { panic!("expected two passages") };
        assert!(!first.space_after && second.text.starts_with('e'));
    }

    #[test]
    fn endless_white_space_is_not_kept() {
        let text = format!("a\n{}\nb", " ".repeat(3 * LONGEST_PASSAGE));
        assert!(matches!(cut(&text, 999)[..], [_, second] if second.starts_paragraph));
    }

    proptest! {
        #[test]
        fn read_sizes_do_not_matter(text in "[aé. \r\n\t\u{2028}\u{2029}]{0,40}", size in 1..9usize) {
            cut(&text, size);
        }
    }
}
