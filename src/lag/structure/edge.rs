//! The one rule for moving a right modifier: up the right edge of what comes before it.

/// The words before a right modifier, as they hang from one another.
pub(crate) trait RightEdge {
    type Place: Copy;

    /// The word's head, if that is to its left.
    fn left_head(&self, word: Self::Place) -> Option<Self::Place>;

    /// Whether the word has a dependent still to come, whose branch the modifier would cross.
    fn awaits_more(&self, word: Self::Place) -> bool;

    /// The heads that the modifier can reach from `nearest` on, whether or not they license it.
    #[inline]
    fn reach(&self, nearest: Self::Place) -> impl Iterator<Item = Self::Place> {
        let above = |&word: &_| if self.awaits_more(word) { None } else { self.left_head(word) };
        std::iter::successors(Some(nearest), above)
    }
}
