//! Keeps `sent_id` unique through a whole output.

use ahash::AHashSet;

use crate::text::escape::push_number;
use crate::text::wire::stable_hash;

pub(crate) struct Ids {
    sentences: usize,
    /// Hashes of the ids so far. Running numbers alone cannot clash, and need none.
    taken: Option<AHashSet<u64>>,
    /// The id of the latest sentence, and after it what marks the latest reading.
    id: String,
    first_reading_length: usize,
}

impl Ids {
    pub(crate) fn new(may_have_own_ids: bool) -> Self {
        let taken = may_have_own_ids.then(AHashSet::default);
        Self { sentences: 0, taken, id: String::new(), first_reading_length: 0 }
    }

    /// Counts a sentence that is not written.
    #[cfg(feature = "cli")]
    pub(crate) fn skip(&mut self) {
        self.sentences += 1;
    }

    /// What to add to the next sentence's `own` id: its running number if there is none or it is
    /// taken, and its `rank` if it is a later reading of the sentence before.
    pub(crate) fn complete(&mut self, own: &str, rank: usize) -> &str {
        if rank == 1 {
            self.sentences += 1;
            own.clone_into(&mut self.id);
            if own.is_empty() {
                push_number(&mut self.id, self.sentences);
            }
        } else {
            self.id.truncate(self.first_reading_length);
            self.id.push_str("-r");
            push_number(&mut self.id, rank);
        }
        while let Some(taken) = &mut self.taken
            && !taken.insert(stable_hash(0, self.id.as_bytes()))
        {
            self.id.push('-');
            push_number(&mut self.id, self.sentences);
        }
        if rank == 1 {
            self.first_reading_length = self.id.len();
        }
        &self.id[own.len()..]
    }
}
