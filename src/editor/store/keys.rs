//! Keys, by which a tab keeps to its sentence while others come and go before it.
//!
//! A key is made from the `sent_id`, or else the text, so that a sentence has it again when its file
//! is read again. From then on it lasts through every edit.

use std::collections::{HashMap, HashSet};

use super::Entry;

/// Gives each sentence that has no key one that no other has.
pub(super) fn give_keys(entries: &mut [Entry]) {
    if entries.iter().all(|entry| entry.key.is_some()) {
        return;
    }
    let mut taken: HashSet<_> = entries.iter().filter_map(|entry| entry.key).collect();
    // Where the search for a free key left off, for each name that several sentences have.
    let mut next = HashMap::new();
    for entry in entries.iter_mut().filter(|entry| entry.key.is_none()) {
        let name = entry.comment("sent_id").unwrap_or(entry.sentence.text());
        let first = crc32fast::hash(name.as_bytes());
        let key = next.entry(first).or_insert(first);
        while !taken.insert(*key) {
            *key = key.wrapping_add(1);
        }
        entry.key = Some(*key);
    }
}
