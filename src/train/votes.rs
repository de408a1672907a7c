//! Counts values by key, to find the commonest.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// How often each value was seen with each key. Ordered, so that training repeats exactly.
pub(super) struct Votes<K, V>(pub(super) BTreeMap<K, BTreeMap<V, usize>>);

impl<K, V> Default for Votes<K, V> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<K: Ord, V: Ord> Votes<K, V> {
    pub(super) fn add(&mut self, key: K, value: V) {
        *self.0.entry(key).or_default().entry(value).or_default() += 1;
    }

    pub(super) fn total(&self, key: &K) -> usize {
        self.0.get(key).map_or(0, |counts| counts.values().sum())
    }

    pub(super) fn winners(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter().filter_map(|(key, counts)| {
            counts.iter().min_by_key(|&(_, count)| Reverse(count)).map(|(value, _)| (key, value))
        })
    }
}
