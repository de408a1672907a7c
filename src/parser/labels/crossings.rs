//! Finds the words that cannot be punctuation, because their arcs cross others.

use crate::ud::sentence::WordData;

/// The words under one word, itself included.
#[derive(Clone, Copy, Default)]
struct Subtree {
    size: usize,
    first: usize,
    last: usize,
    /// How many of its children have not been added to it yet.
    pending: usize,
    /// Its number in preorder, and the next number free for a child.
    number: usize,
    next: usize,
}

/// Ids count from 1, and 0 is the root's head.
#[derive(Default)]
pub(super) struct Crossings {
    subtrees: Vec<Subtree>,
    /// Every id, each before its head.
    upward: Vec<usize>,
    has_any: bool,
}

impl Crossings {
    pub(super) fn read(&mut self, words: &[WordData]) {
        let Self { subtrees, upward, has_any } = self;
        let alone = |id| Subtree { size: 1, first: id, last: id, ..Subtree::default() };
        subtrees.clear();
        subtrees.extend((0..=words.len()).map(alone));
        words.iter().for_each(|word| subtrees[word.head].pending += 1);
        upward.clear();
        upward.extend((1..=words.len()).filter(|&id| subtrees[id].pending == 0));
        *has_any = false;
        let mut done = 0;
        while let Some(&id) = upward.get(done) {
            let (own, head) = (subtrees[id], words[id - 1].head);
            *has_any |= own.last - own.first + 1 != own.size;
            let above = &mut subtrees[head];
            (above.first, above.last) = (above.first.min(own.first), above.last.max(own.last));
            (above.size, above.pending) = (above.size + own.size, above.pending - 1);
            upward.extend((above.pending == 0 && head != 0).then_some(head));
            done += 1;
        }
        if *has_any {
            subtrees[0].next = 1;
            for &id in upward.iter().rev() {
                let head = words[id - 1].head;
                let number = subtrees[head].next;
                subtrees[head].next += subtrees[id].size;
                (subtrees[id].number, subtrees[id].next) = (number, number + 1);
            }
        }
    }

    fn dominates(&self, ancestor: usize, id: usize) -> bool {
        let Subtree { number, size, .. } = self.subtrees[ancestor];
        (number..number + size).contains(&self.subtrees[id].number)
    }

    /// Whether the word's arc passes over a word that is not under its head, or the word lies under
    /// an arc that has one end between the two and that none of its ancestors heads.
    pub(super) fn involve(&self, words: &[WordData], id: usize) -> bool {
        let head = words[id - 1].head;
        let is_between = |other: usize| id.min(head) < other && other < id.max(head);
        let crosses = |(other, word): (usize, &WordData)| {
            let passes_over = other.min(word.head) < id && id < other.max(word.head);
            is_between(other) && !self.dominates(head, other)
                || passes_over
                    && (is_between(other) || is_between(word.head))
                    && !self.dominates(word.head, id)
        };
        self.has_any && (1..).zip(words).any(crosses)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn involved(heads: &[usize]) -> Vec<usize> {
        let words: Vec<_> =
            heads.iter().map(|&head| WordData { head, ..WordData::default() }).collect();
        let mut crossings = Crossings::default();
        crossings.read(&words);
        (1..=heads.len())
            .filter(|&id| heads[id - 1] != 0 && crossings.involve(&words, id))
            .collect()
    }

    #[test]
    fn only_the_arcs_that_cross_or_are_crossed_are_found() {
        assert!(involved(&[2, 0, 4, 2, 2]).is_empty());
        // What did you look at ?
        assert_eq!(involved(&[4, 4, 4, 0, 1, 4]), [5]);
        // The second word parts the first from its dependent, and is no ancestor of them.
        assert_eq!(involved(&[4, 4, 1, 0]), [2, 3]);
    }
}
