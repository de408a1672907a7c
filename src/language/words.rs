//! Words as places in a text, and the weights that a model has for splitting them.

use unicode_segmentation::UnicodeSegmentation;

use crate::text::gap::Gap;
use crate::text::wire::{Damage, Reader, ensure};

pub(super) const WEIGHT_BITS: u32 = 16;
/// The number of weights that features are hashed into.
pub(crate) const WEIGHTS: usize = 1 << WEIGHT_BITS;
/// No word is longer than this many bytes, and none of half as many is cut for its length.
pub(crate) const LONGEST_WORD: usize = 4096;

/// A word's place in the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Token {
    /// In bytes.
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) gap: Gap,
    /// This word and the next belong to one multiword token, as `ca` and `n't` do.
    pub(crate) joins_next: bool,
}

/// The learned part of word splitting. The default has learned nothing and follows the rules.
#[derive(Clone)]
pub(crate) struct WordSplitter {
    pub(crate) weights: Box<[i8; WEIGHTS]>,
}

impl Default for WordSplitter {
    fn default() -> Self {
        Self { weights: Box::new([0; WEIGHTS]) }
    }
}

impl WordSplitter {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let weights = reader.numbers::<i8>()?;
        ensure(weights.len() == WEIGHTS, "the word splitter has the wrong number of weights")?;
        let mut splitter = Self::default();
        splitter.weights.copy_from_slice(&weights);
        Ok(splitter)
    }

    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn write(&self, writer: &mut crate::text::wire::Writer) {
        writer.numbers(&self.weights[..]);
    }
}

/// Where the last grapheme cluster starts or, if there is only one, the last character.
pub(crate) fn last_boundary(text: &str) -> usize {
    match text.grapheme_indices(true).next_back() {
        Some((start, _)) if start > 0 => start,
        _ => text.floor_char_boundary(text.len().saturating_sub(1)),
    }
}
