//! The abbreviations that a user's lexicon declares.

use std::collections::HashSet;
use std::sync::Arc;

use super::ascii::respell;

/// In characters, without the last stop.
const LONGEST: usize = 32;

/// Each is kept in its ASCII spelling, without its last stop. Clones share them.
#[derive(Clone, Default)]
pub(crate) struct Abbreviations(Arc<HashSet<Vec<u8>, ahash::RandomState>>);

impl Abbreviations {
    /// The error says why `word` can be no abbreviation.
    pub(crate) fn declare(&mut self, word: &str) -> Result<(), String> {
        let spelling = spell(word);
        match spelling.strip_suffix(b".").unwrap_or(&spelling) {
            stem if stem.len() > LONGEST => {
                Err(format!("an abbreviation has at most {LONGEST} characters"))
            }
            stem @ ([first @ last] | [first, .., last])
                if first.is_ascii_alphabetic() && last.is_ascii_alphabetic() =>
            {
                Arc::make_mut(&mut self.0).insert(stem.to_vec());
                Ok(())
            }
            _ => Err("an abbreviation starts with a letter, and ends with one or its stop".into()),
        }
    }

    /// Whether `word` and a stop would be one.
    pub(crate) fn contains(&self, word: &str) -> bool {
        !self.0.is_empty() && self.has_stem(&spell(word))
    }

    /// The length, without its last stop, of the longest one that starts `spelling`.
    #[inline]
    pub(crate) fn find(&self, spelling: &[u8]) -> Option<usize> {
        if self.0.is_empty() {
            return None;
        }
        (1..spelling.len().min(LONGEST + 1)).rev().find(|&stop| {
            spelling[stop] == b'.'
                && !spelling.get(stop + 1).is_some_and(u8::is_ascii_alphabetic)
                && self.has_stem(&spelling[..stop])
        })
    }

    fn has_stem(&self, stem: &[u8]) -> bool {
        self.0.contains(stem) || self.0.contains(&stem.to_ascii_lowercase())
    }
}

fn spell(word: &str) -> Vec<u8> {
    let mut spelling = Vec::new();
    word.chars().for_each(|character| respell(character, |byte| spelling.push(byte)));
    spelling
}
