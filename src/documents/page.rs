//! Lays out the text of a marked-up document as a browser would: white space collapses, and a blank
//! line follows each block.

use std::ops::Range;

use crate::text::offsets::{At, Prose, Ruler};

/// Code that opens a block and runs to more words than this is a listing.
const LONGEST_INLINE_CODE: usize = 256;

#[derive(Default)]
pub(crate) struct Page {
    pub(crate) prose: Prose,
    /// What is added now is inline code. It is kept only as a part of a block that has prose too.
    pub(super) in_code: bool,
    /// The white space that is owed before the next word.
    gap: &'static str,
    has_prose: bool,
    opening_code: Vec<(&'static str, String, Range<At>)>,
}

impl Page {
    /// Adds `text`, which is a slice of what `ruler` measures.
    pub(super) fn copy(&mut self, text: &str, ruler: &mut Ruler) {
        self.add(text, |word| ruler.place_of(word));
    }

    /// Adds text that the source spells otherwise.
    pub(super) fn replace(&mut self, text: &str, source: Range<At>) {
        self.add(text, |_| source.clone());
    }

    fn add(&mut self, text: &str, mut place_of: impl FnMut(&str) -> Range<At>) {
        for (index, word) in text.split(char::is_whitespace).enumerate() {
            if index > 0 {
                self.space();
            }
            if !word.is_empty() {
                self.word(word, place_of(word));
            }
        }
    }

    fn word(&mut self, word: &str, source: Range<At>) {
        let gap = std::mem::take(&mut self.gap);
        if self.in_code && !self.has_prose {
            if self.opening_code.len() <= LONGEST_INLINE_CODE {
                self.opening_code.push((gap, word.to_owned(), source));
            }
            return;
        }
        let code = std::mem::take(&mut self.opening_code);
        if code.len() <= LONGEST_INLINE_CODE {
            code.into_iter().for_each(|(gap, word, source)| self.write(gap, &word, source));
        }
        self.write(gap, word, source);
    }

    fn write(&mut self, gap: &str, word: &str, source: Range<At>) {
        if std::mem::replace(&mut self.has_prose, true) {
            self.prose.insert(gap);
        }
        if source.start.past(word) == source.end {
            self.prose.copy(word, source.start);
        } else {
            self.prose.replace(word, source);
        }
    }

    pub(super) fn space(&mut self) {
        if self.gap.is_empty() {
            self.gap = " ";
        }
    }

    /// Two in a row end the block.
    pub(super) fn break_line(&mut self) {
        if std::mem::replace(&mut self.gap, "\n") == "\n" {
            self.end_block();
        }
    }

    pub(super) fn end_block(&mut self) {
        if std::mem::take(&mut self.has_prose) {
            self.prose.insert("\n\n");
        }
        self.opening_code.clear();
        self.gap = "";
    }
}
