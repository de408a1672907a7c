//! Numbers that start at a line of the processor's cache, so that no vector straddles two lines.

use std::ops::{Deref, DerefMut};

const LINE_BYTES: usize = 64;

#[derive(Default)]
pub(crate) struct Buffer<T> {
    values: Vec<T>,
    /// How many of them are only padding.
    start: usize,
}

impl<T: Copy + Default> Buffer<T> {
    pub(crate) fn of(values: &[T]) -> Self {
        let mut buffer = Self::default();
        buffer.room(values.len()).copy_from_slice(values);
        buffer
    }

    /// The first `length` values. The buffer grows as needed, and is never cleared.
    #[inline]
    pub(crate) fn room(&mut self, length: usize) -> &mut [T] {
        if self.len() < length {
            self.grow(length);
        }
        &mut self[..length]
    }

    /// Doubling would waste megabytes after one long sentence.
    fn grow(&mut self, length: usize) {
        let (padding, old) = (LINE_BYTES / size_of::<T>(), self.start..self.values.len());
        self.values.reserve_exact(padding + length - old.end);
        self.values.resize(padding + length, T::default());
        self.start = self.values.as_ptr().align_offset(LINE_BYTES).min(padding);
        self.values.copy_within(old, self.start);
        self.values.truncate(self.start + length);
    }
}

impl<T: Copy + Default> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        Self::of(self)
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.values[self.start..]
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values[self.start..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_its_values_and_its_alignment_as_it_grows() {
        let mut buffer = Buffer::of(&[1.0_f32, 2.0, 3.0]);
        for length in [3, 4, 50, 1000, 100_000] {
            let room = buffer.room(length);
            assert_eq!((room.len(), &room[..3]), (length, &[1.0, 2.0, 3.0][..]));
            assert_eq!(room.as_ptr().addr() % LINE_BYTES, 0);
        }
    }
}
