//! The distinct embeddings of a batch. Words repeat, so the first layer need project few of them.

use super::shape::EMBEDDING;

const SLOT_BITS: u32 = 12;

#[derive(Default)]
pub(super) struct Distinct {
    pub(super) embeddings: Vec<[u8; EMBEDDING]>,
    /// Which of them each row of the batch is.
    pub(super) of_row: Vec<u32>,
    /// By hash, the last one seen. It is checked before use, so an earlier batch's does no harm.
    slots: Vec<u32>,
}

impl Distinct {
    pub(super) fn find(&mut self, rows: &[u8]) {
        let Self { embeddings, of_row, slots } = self;
        slots.resize(1 << SLOT_BITS, 0);
        embeddings.clear();
        of_row.clear();
        for row in rows.as_chunks::<EMBEDDING>().0 {
            let hash = u64::from_le_bytes(row.as_chunks().0[0]).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let slot = &mut slots[(hash >> (64 - SLOT_BITS)) as usize];
            if embeddings.get(*slot as usize) != Some(row) {
                *slot = embeddings.len() as u32;
                embeddings.push(*row);
            }
            of_row.push(*slot);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_that_differ_only_at_their_ends_stay_apart() {
        let mut rows = [[1; EMBEDDING], [2; EMBEDDING], [1; EMBEDDING], [1; EMBEDDING]];
        rows[3][EMBEDDING - 1] = 0;
        let mut distinct = Distinct::default();
        distinct.find(rows.as_flattened());
        assert_eq!(distinct.of_row, [0, 1, 0, 2]);
        distinct.find(rows[1..].as_flattened());
        assert_eq!(distinct.embeddings, rows[1..]);
    }
}
