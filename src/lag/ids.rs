//! The numbers of words and of types. Both count from 1, as users see them, and index a slice
//! whose first item is number 1.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use std::ops::{Index, IndexMut};

macro_rules! id {
    ($(#[$doc:meta])* $id:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(u32);

        impl $id {
            /// A number that is too large stays too large for any slice.
            #[inline]
            pub(crate) fn new(number: usize) -> Self {
                Self(number.try_into().unwrap_or(u32::MAX))
            }

            /// That of the item at this place in a slice.
            #[inline]
            pub(crate) fn at(index: usize) -> Self {
                Self(index as u32 + 1)
            }

            /// From 1 to `count`.
            #[inline]
            pub(crate) fn up_to(
                count: usize,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count).map(Self::at)
            }

            #[inline]
            pub(crate) fn get(self) -> usize {
                self.0 as usize
            }

            /// Its place in a slice. No slice has a place for 0.
            #[inline]
            pub(crate) fn index(self) -> usize {
                self.get().wrapping_sub(1)
            }
        }

        id!(@index $id, [T]);
        id!(@index $id, Vec<T>);
    };
    (@index $id:ident, $items:ty) => {
        impl<T> Index<$id> for $items {
            type Output = T;

            #[inline]
            fn index(&self, id: $id) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$id> for $items {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

id! {
    /// A word's place in its sentence.
    WordId
}

id! {
    /// The `N` of `form_N`. It is 0 for a word that has no type yet.
    TypeNumber
}

impl WordId {
    /// The head of the root.
    pub(crate) const ROOT: Self = Self(0);

    /// Nothing, for the head of the root.
    #[inline]
    pub(crate) fn word(self) -> Option<Self> {
        (self != Self::ROOT).then_some(self)
    }

    /// Whether it is a word, and comes before another.
    #[inline]
    pub(crate) fn precedes(self, other: Self) -> bool {
        Self::ROOT < self && self < other
    }

    #[inline]
    pub(crate) fn previous(self) -> Option<Self> {
        Self(self.0.saturating_sub(1)).word()
    }

    /// The later words, before `end`.
    #[inline]
    pub(crate) fn until(self, end: Self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.0 + 1..end.0).map(Self)
    }

    /// The later words, in a sentence of `count`.
    #[inline]
    pub(crate) fn later(self, count: usize) -> impl Iterator<Item = Self> + Clone {
        self.until(Self::at(count))
    }
}
