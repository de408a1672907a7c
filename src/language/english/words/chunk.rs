//! A stretch of text between spaces, respelled in ASCII and grouped into runs.

use super::address;
use super::lists::{self, Lists};
use crate::language::Abbreviations;
use crate::language::ascii::{DIGITS, EDGE, LETTERS, SYMBOL, WHOLE, respell, shape};
use crate::text::spelling;
use unicode_segmentation::UnicodeSegmentation;

/// Letters, digits, or one mark repeated.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) class: u8,
    /// The range in the chunk's spelling.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where it starts in the text.
    pub(super) offset: usize,
    pub(super) key: u64,
    pub(super) lists: Lists,
    /// The run was cut from the letters before it, as the `nt` of `dont` is.
    pub(super) is_clitic: bool,
}

impl Run {
    pub(super) const EDGE: Self = Self {
        class: EDGE,
        start: 0,
        end: 0,
        offset: 0,
        key: 0,
        lists: Lists::empty(),
        is_clitic: false,
    };

    pub(super) fn len(&self) -> usize {
        self.end - self.start
    }

    pub(super) fn is_alphanumeric(&self) -> bool {
        matches!(self.class, LETTERS | DIGITS)
    }
}

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) spelling: Vec<u8>,
    /// For each byte of the spelling, where its grapheme cluster starts in the text.
    offsets: Vec<usize>,
    pub(super) runs: Vec<Run>,
}

impl Chunk {
    pub(super) fn fill(&mut self, text: &str, offset: usize, declared: &Abbreviations) {
        self.spell(text, offset);
        self.runs.clear();
        let may_have_address = address::may_be_in(&self.spelling);
        let (mut start, mut no_address_before) = (0, if may_have_address { 0 } else { usize::MAX });
        while start < self.spelling.len() {
            if let Some(length) = declared.find(&self.spelling[start..]) {
                start = self.push(LETTERS, start, start + length, false);
                self.runs.last_mut().into_iter().for_each(|run| run.lists = Lists::ABBREVIATION);
                continue;
            }
            let mut whole = address::emoticon(&self.spelling, start);
            if whole.is_none()
                && may_have_address
                && matches!(self.spelling[..start], [] | [b'(' | b'[' | b'"' | b'\''])
            {
                whole = address::file_path(&self.spelling[start..]);
            }
            if whole.is_none() && start >= no_address_before {
                match address::find(&self.spelling[start..]) {
                    Ok(length) => whole = Some(length),
                    Err(searched) => no_address_before = start + searched,
                }
            }
            start = match whole {
                Some(length) => self.push(WHOLE, start, start + length, false),
                None => self.push_run(start),
            };
        }
    }

    fn spell(&mut self, text: &str, offset: usize) {
        self.spelling.clear();
        self.offsets.clear();
        if text.is_ascii() {
            self.spelling.extend(text.bytes().map(|byte| if byte == b'`' { b'\'' } else { byte }));
            self.offsets.extend(offset..offset + text.len());
            return;
        }
        for (index, cluster) in text.grapheme_indices(true) {
            let mut visible = cluster.chars().filter(|&part| !spelling::is_invisible(part));
            let Some(base) = visible.next() else { continue };
            let known = self.spelling.len();
            let is_keycap = cluster.ends_with('\u{20E3}');
            if !is_keycap {
                respell(base, |byte| self.spelling.push(byte));
            }
            if self.spelling.len() == known {
                self.spelling.push(SYMBOL);
            }
            self.offsets.resize(self.spelling.len(), offset + index);
        }
    }

    /// Adds the run at `start`, as two if it ends in a clitic, and returns its end.
    fn push_run(&mut self, start: usize) -> usize {
        let rest = &self.spelling[start..];
        let class_of = |byte: u8| shape(byte.to_ascii_lowercase());
        let class = class_of(rest[0]);
        let length = match class {
            SYMBOL | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'"' => 1,
            b'.' if self.is_doubled_stop(rest) => 1,
            _ => rest.iter().take_while(|&&byte| class_of(byte) == class).count(),
        };
        let (word, after) = rest.split_at(length);
        let stem = if class == LETTERS { lists::stem_length(word, after) } else { None };
        match stem.filter(|&stem| self.offsets[start + stem] != self.offsets[start + stem - 1]) {
            Some(stem) => {
                self.push(class, start, start + stem, false);
                self.push(class, start + stem, start + length, true)
            }
            None => self.push(class, start, start + length, false),
        }
    }

    /// An abbreviation's stop and then the sentence's, as in `Inc..`.
    fn is_doubled_stop(&self, rest: &[u8]) -> bool {
        rest == b".."
            && match self.runs[..] {
                [.., stop, letter] if stop.class == b'.' && letter.len() == 1 => true,
                [.., word] => word.lists.contains(Lists::ABBREVIATION),
                [] => false,
            }
    }

    fn push(&mut self, class: u8, start: usize, mut end: usize, is_clitic: bool) -> usize {
        // One cluster may be spelled with unlike bytes, as `⁈` is.
        while self.offsets.get(end) == Some(&self.offsets[end - 1]) {
            end += 1;
        }
        let key = lists::key(&self.spelling[start..end]);
        let lists = if class == LETTERS { lists::look_up(key) } else { Lists::empty() };
        self.runs.push(Run {
            class,
            start,
            end,
            offset: self.offsets[start],
            key,
            lists,
            is_clitic,
        });
        end
    }
}
