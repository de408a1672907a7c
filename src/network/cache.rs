//! The embeddings of the latest forms, which saves making them again.

use super::shape::EMBEDDING;
use super::simd::prefetch;

const CACHED_FORMS: usize = 1 << 15;
const SLOT_BITS: u32 = 17;
/// Fetching further ahead than this would push out what was fetched first.
const MOST_FETCHED: usize = 2048;

pub(super) type Embedding = [u8; EMBEDDING];

/// The bytes and the length of a short form.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key([u64; 2]);

impl Key {
    /// Reads from both ends, which overlap, so that there is no loop over the bytes.
    #[inline]
    fn of(form: &str) -> Option<Self> {
        let (bytes, length) = (form.as_bytes(), form.len());
        let [start, end] = match length {
            1..4 => {
                [u64::from(bytes[0]) << 8 | u64::from(bytes[length / 2]), bytes[length - 1].into()]
            }
            4..8 => [bytes.first_chunk()?, bytes.last_chunk()?]
                .map(|end| u32::from_le_bytes(*end).into()),
            8..16 => [
                u64::from_le_bytes(*bytes.first_chunk()?),
                u64::from_le_bytes(*bytes.last_chunk()?) >> 8,
            ],
            _ => return None,
        };
        Some(Self([start, end << 8 | length as u64]))
    }

    #[inline]
    fn slot(self) -> usize {
        let mix = |value: u64| value.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mix(mix(self.0[0]).rotate_left(29) ^ self.0[1]) >> (64 - SLOT_BITS)) as usize
    }
}

/// Forms are packed in the order in which they came, so that a short run touches few pages.
#[derive(Default)]
pub(crate) struct Forms {
    entries: Vec<(Key, Embedding)>,
    /// By the hash of a form, the entry that last held it.
    slots: Vec<u16>,
    /// The entry to fill next.
    next: usize,
    fetched: Vec<u32>,
}

impl Forms {
    /// Starts to fetch the entries of forms that will soon be asked for.
    pub(crate) fn prefetch<'a>(&mut self, forms: impl Iterator<Item = &'a str>) {
        let Self { entries, slots, fetched, .. } = self;
        fetched.clear();
        for slot in forms.take(MOST_FETCHED).filter_map(Key::of).map(Key::slot) {
            let Some(entry) = slots.get(slot) else { return };
            prefetch(entry);
            fetched.push(slot as u32);
        }
        let found = fetched.iter().map(|&slot| usize::from(slots[slot as usize]));
        found.filter_map(|entry| entries.get(entry)).for_each(prefetch);
    }

    /// Fills `out`, by `compute` unless the form is here.
    #[inline]
    pub(super) fn recall(
        &mut self,
        form: &str,
        out: &mut Embedding,
        compute: impl FnOnce(&mut Embedding),
    ) {
        let Some(key) = Key::of(form) else { return compute(out) };
        if self.slots.is_empty() {
            self.slots = vec![0; 1 << SLOT_BITS];
            self.entries.reserve_exact(CACHED_FORMS);
        }
        let slot = &mut self.slots[key.slot()];
        match self.entries.get(usize::from(*slot)) {
            Some((known, embedding)) if *known == key => *out = *embedding,
            _ => {
                compute(out);
                match self.entries.get_mut(self.next) {
                    Some(oldest) => *oldest = (key, *out),
                    None => self.entries.push((key, *out)),
                }
                *slot = self.next as u16;
                self.next = (self.next + 1) % CACHED_FORMS;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_that_differ_in_one_byte_or_in_length_have_different_keys() {
        let mut keys = Vec::new();
        for length in 1..16 {
            for changed in 0..=length {
                let form: String =
                    (0..length).map(|at| if at == changed { 'b' } else { '\0' }).collect();
                let key = Key::of(&form).unwrap();
                assert!(!keys.contains(&key), "{form:?}");
                keys.push(key);
            }
        }
        assert!(Key::of("sixteen letters.").is_none());
    }
}
