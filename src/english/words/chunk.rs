//! A stretch of text between spaces, respelled in ASCII and grouped into runs.

use super::lists::{self, Lists};
use super::{Gap, Token, address, is_gap, spelling};
use unicode_segmentation::UnicodeSegmentation;

/// The class of a run of letters. A run of punctuation has its own byte as its class.
pub(super) const LETTERS: u8 = b'a';
pub(super) const DIGITS: u8 = b'0';
/// An emoji, or any other sign with no ASCII spelling.
pub(super) const SYMBOL: u8 = 1;
/// An address or an emoticon: one word, whatever is in it.
pub(super) const WHOLE: u8 = 2;
/// What lies beyond either end of the chunk.
pub(super) const EDGE: u8 = b' ';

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

/// What the rules and the model know of the word across the space.
#[derive(Clone, Copy, Default)]
pub(super) struct Neighbour {
    /// `A`, `a`, `0`, a mark, or [`EDGE`] at the end of a paragraph.
    pub(super) shape: u8,
    /// Of its leading letters, hyphens and stops, so that `A.` and `so-called` are on no list.
    pub(super) key: u64,
}

impl Neighbour {
    const NONE: Self = Self { shape: EDGE, key: 0 };

    pub(super) fn before(text: &str, word: Option<&Token>, gap: Gap) -> Self {
        word.map_or(Self::NONE, |word| Self::after(&text[word.start..word.end], gap))
    }

    pub(super) fn after(text: &str, gap: Gap) -> Self {
        let mut neighbour = Self::NONE;
        let mut has_ended = gap == Gap::Paragraph;
        for character in text.chars().take(24) {
            if has_ended || is_gap(character) {
                break;
            }
            respell(character, |byte| {
                if neighbour.shape == EDGE {
                    neighbour.shape = shape(byte);
                }
                has_ended |= !byte.is_ascii_alphabetic() && !matches!(byte, b'-' | b'.');
                if !has_ended {
                    neighbour.key = lists::extend_key(neighbour.key, byte);
                }
            });
        }
        neighbour
    }
}

pub(super) fn shape(byte: u8) -> u8 {
    match byte {
        b'A'..=b'Z' => b'A',
        b'a'..=b'z' => b'a',
        b'0'..=b'9' => b'0',
        _ => byte,
    }
}

/// Emits ASCII that splits as `character` should.
fn respell(character: char, mut emit: impl FnMut(u8)) {
    if character.is_ascii() && character != '`' {
        return emit(character as u8);
    }
    spelling::simplify(character, |plain| match plain {
        _ if plain.is_ascii() => emit(plain as u8),
        _ if unicode_normalization::char::is_combining_mark(plain) => {}
        '¢'..='¥' | '\u{20A0}'..='\u{20CF}' => emit(b'$'),
        // Letters by Unicode's account, but emoji in use.
        'ℹ' | 'Ⓜ' | '\u{1F100}'..='\u{1F1FF}' => emit(SYMBOL),
        _ if plain.is_alphabetic() => {
            let mut base = None;
            unicode_normalization::char::decompose_canonical(plain, |part| {
                base.get_or_insert(part);
            });
            let unknown = if plain.is_uppercase() { b'Q' } else { b'q' };
            emit(base.filter(char::is_ascii).map_or(unknown, |base| base as u8));
        }
        _ if plain.is_numeric() => emit(b'0'),
        _ => emit(SYMBOL),
    });
}

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) spelling: Vec<u8>,
    /// For each byte of the spelling, where its grapheme cluster starts in the text.
    offsets: Vec<usize>,
    pub(super) runs: Vec<Run>,
    pub(super) before: Neighbour,
    pub(super) after: Neighbour,
}

impl Chunk {
    pub(super) fn fill(&mut self, text: &str, offset: usize) {
        self.spell(text, offset);
        self.runs.clear();
        let (mut start, mut no_address_before) = (0, 0);
        while start < self.spelling.len() {
            let mut whole = address::emoticon(&self.spelling, start);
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
