//! Finds a hash among many, in two reads from memory.

use super::simd::prefetch;
use crate::text::wire::{Damage, Reader, ensure};

/// Hashes are spread evenly, so a bucket of about this many seldom outgrows [`WINDOW`].
const BUCKET: usize = 8;
const WINDOW: usize = 16;

/// Sorted hashes. Two words in a hundred thousand share one, and lose a little accuracy.
#[derive(Clone)]
pub(crate) struct Keys {
    sorted: Vec<u32>,
    /// Where each bucket's keys start, and then the end. A bucket is an equal range of values.
    starts: Vec<u32>,
}

impl Keys {
    pub(crate) fn new(sorted: Vec<u32>) -> Self {
        let buckets = sorted.len() / BUCKET + 1;
        let mut starts = vec![0; buckets + 1];
        (1..).zip(&sorted).for_each(|(end, &key)| starts[bucket(key, buckets) + 1] = end);
        // An empty bucket ends where the one before it does.
        let mut end = 0;
        for start in &mut starts {
            end = end.max(*start);
            *start = end;
        }
        Self { sorted, starts }
    }

    pub(crate) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        let keys = reader.numbers::<u32>()?;
        ensure(keys.is_sorted(), "its words are out of order")?;
        Ok(Self::new(keys))
    }

    pub(crate) fn all(&self) -> &[u32] {
        &self.sorted
    }

    /// Starts to fetch what [`Self::find`] will read.
    #[inline]
    pub(super) fn prefetch(&self, key: u32) {
        self.near(key).first_chunk::<WINDOW>().into_iter().for_each(prefetch);
    }

    /// The keys from the start of this one's bucket to the end of all.
    #[inline]
    fn near(&self, key: u32) -> &[u32] {
        &self.sorted[self.starts[bucket(key, self.starts.len() - 1)] as usize..]
    }

    /// The position of the first such key.
    #[inline]
    pub(crate) fn find(&self, key: u32) -> Option<usize> {
        let near = self.near(key);
        let below = match near.first_chunk::<WINDOW>().filter(|window| window[WINDOW - 1] >= key) {
            Some(window) => {
                window.iter().map(|&other| u32::from(other < key)).sum::<u32>() as usize
            }
            None => near.partition_point(|&other| other < key),
        };
        (near.get(below) == Some(&key)).then_some(self.sorted.len() - near.len() + below)
    }
}

impl Default for Keys {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

#[inline]
fn bucket(key: u32, buckets: usize) -> usize {
    ((u64::from(key) * buckets as u64) >> 32) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_found_however_they_are_spread() {
        for step in [2, 100_000, u32::MAX / 3000] {
            let keys = Keys::new((0..3000).map(|at| at * step).collect());
            for at in 0..3000 {
                assert_eq!(keys.find(at * step), Some(at as usize));
                assert_eq!(keys.find(at * step + 1), None);
            }
            assert_eq!(keys.find(u32::MAX), None);
        }
        assert_eq!(Keys::default().find(1), None);
    }
}
