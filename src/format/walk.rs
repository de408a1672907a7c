//! Visits a dependency tree in the order of its words, without recursion.

use crate::Sentence;

/// A word's place among the dependents of its head.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// Of the word, from 0.
    pub(super) index: usize,
    /// 0 for a root.
    pub(super) depth: usize,
    /// It is the farthest dependent on the left.
    pub(super) leftmost: bool,
    /// It is the farthest dependent on the right.
    pub(super) rightmost: bool,
}

/// Each word is opened, its left dependents are visited, then itself, then its right dependents.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Open(Place),
    Word(Place),
    Close,
}

/// The buffers of a walk, kept from one sentence to the next.
#[derive(Default)]
pub(super) struct Walk {
    /// By id: the last dependent, and the dependent of the same head before this one. 0 is none.
    last: Vec<usize>,
    before: Vec<usize>,
    seen: Vec<bool>,
    stack: Vec<Step>,
}

impl Walk {
    /// Visits every word once, even if the user's heads make a forest or a cycle.
    pub(super) fn run(&mut self, sentence: &Sentence, mut visit: impl FnMut(Step)) {
        let count = sentence.words.len();
        for links in [&mut self.last, &mut self.before] {
            links.clear();
            links.resize(count + 1, 0);
        }
        self.seen.clear();
        self.seen.resize(count + 1, false);
        for (id, word) in (1..).zip(&sentence.words) {
            self.before[id] = std::mem::replace(&mut self.last[word.head], id);
        }
        let roots = (0..count).filter(|&index| sentence.words[index].head == 0);
        for index in roots.chain(0..count) {
            if !self.seen[index + 1] {
                self.stack.push(Step::Open(Place {
                    index,
                    depth: 0,
                    leftmost: true,
                    rightmost: true,
                }));
            }
            while let Some(step) = self.stack.pop() {
                visit(step);
                if let Step::Open(place) = step {
                    self.schedule(place);
                }
            }
        }
    }

    fn schedule(&mut self, place: Place) {
        let head = place.index + 1;
        self.seen[head] = true;
        self.stack.push(Step::Close);
        let mut own = Some(Step::Word(place));
        let mut id = self.last[head];
        while id != 0 {
            if id < head {
                self.stack.extend(own.take());
            }
            if !self.seen[id] {
                self.stack.push(Step::Open(Place {
                    index: id - 1,
                    depth: place.depth + 1,
                    leftmost: id < head && self.before[id] == 0,
                    rightmost: id > head && id == self.last[head],
                }));
            }
            id = self.before[id];
        }
        self.stack.extend(own);
    }
}
