//! The second stack, which joins a displaced word to its real head.
//!
//! Only words act on it, as they are read. So it is the same in every derivation of a sentence.

use std::collections::VecDeque;

use lexact_types::Features;

use crate::lag::ids::WordId;

/// A `gap` line. Its position among those lines is its *kind*.
#[derive(Debug, Clone, Copy)]
pub(crate) struct GapRule {
    /// The feature of the earlier word, which is pushed.
    pub(crate) opener: Features,
    /// The feature of the later word, which pops it.
    pub(crate) closer: Features,
    /// Whether the earlier word is the head.
    pub(crate) head_is_left: bool,
    /// Whether the earlier word goes to the bottom of the stack, so that it is popped last.
    pub(crate) crosses: bool,
}

/// A word on the second stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Waiting {
    pub(crate) kind: u8,
    pub(crate) word: WordId,
}

/// A gap that has been closed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Gap {
    pub(crate) displaced: WordId,
    pub(crate) head: WordId,
}

/// From the bottom up.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct SecondStack(pub(crate) VecDeque<Waiting>);

impl SecondStack {
    /// Reads a word with these features: it closes its gaps and then opens its own.
    /// Says whether each gap that it had to close was on top.
    pub(crate) fn read(
        &mut self,
        rules: &[GapRule],
        word: WordId,
        features: Features,
        mut closed: impl FnMut(Gap),
    ) -> bool {
        let mut fits = true;
        for (kind, rule) in (0..).zip(rules).filter(|(_, rule)| features.contains(rule.closer)) {
            match self.0.pop_back_if(|top| top.kind == kind) {
                Some(top) if rule.head_is_left => closed(Gap { displaced: word, head: top.word }),
                Some(top) => closed(Gap { displaced: top.word, head: word }),
                None => fits = false,
            }
        }
        for (kind, rule) in (0..).zip(rules).filter(|(_, rule)| features.contains(rule.opener)) {
            match rule.crosses {
                true => self.0.push_front(Waiting { kind, word }),
                false => self.0.push_back(Waiting { kind, word }),
            }
        }
        fits
    }
}

impl Gap {
    /// The word just under the displaced one on the way down to its real head, if that is inside
    /// its phrase. `host` gives a word's present head.
    pub(crate) fn inner(self, host: impl Fn(WordId) -> WordId) -> Option<WordId> {
        let mut upwards = std::iter::successors(Some(self.head), |&word| host(word).word());
        upwards.find(|&word| host(word) == self.displaced)
    }

    /// Gives the displaced word its real head. If that is inside its own phrase, the dependent
    /// that holds it takes the word's old place, so the heads stay a tree.
    pub(crate) fn apply(self, heads: &mut [usize]) {
        if let Some(inner) = self.inner(|word| WordId::new(heads[word])) {
            heads[inner] = heads[self.displaced];
        }
        heads[self.displaced] = self.head.get();
    }
}
