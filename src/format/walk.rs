//! Visits a dependency tree in the order of its words, without recursion.

use crate::Sentence;
use crate::lag::ids::WordId;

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
    /// Its arc crosses another, so it is visited under an ancestor of its head.
    pub(super) displaced: bool,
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
    /// By id: the word that it is visited under, that word's last dependent, and the dependent of
    /// the same word before this one. 0 is none.
    parents: Vec<usize>,
    last: Vec<usize>,
    before: Vec<usize>,
    seen: Vec<bool>,
    stack: Vec<Step>,
    steps: Vec<Step>,
}

impl Walk {
    /// Visits every word once, even if the user's heads make a forest or a cycle.
    pub(super) fn steps(&mut self, sentence: &Sentence) -> &[Step] {
        self.parents.clear();
        self.parents.push(0);
        self.parents.extend(sentence.words().map(|word| word.head()));
        self.record(sentence);
        if !words(&self.steps).map(|place| place.index).is_sorted() {
            self.lift();
            self.record(sentence);
        }
        &self.steps
    }

    fn record(&mut self, sentence: &Sentence) {
        let count = sentence.words.len();
        for links in [&mut self.last, &mut self.before] {
            links.clear();
            links.resize(count + 1, 0);
        }
        self.seen.clear();
        self.seen.resize(count + 1, false);
        self.steps.clear();
        for id in 1..=count {
            self.before[id] = std::mem::replace(&mut self.last[self.parents[id]], id);
        }
        let roots = (0..count).filter(|&index| sentence.words[index].head.word().is_none());
        for index in roots.chain(0..count) {
            if !self.seen[index + 1] {
                let (leftmost, rightmost, displaced) = (true, true, false);
                self.stack.push(Step::Open(Place {
                    index,
                    depth: 0,
                    leftmost,
                    rightmost,
                    displaced,
                }));
            }
            while let Some(step) = self.stack.pop() {
                self.steps.push(step);
                if let Step::Open(place) = step {
                    self.schedule(sentence, place);
                }
            }
        }
    }

    fn schedule(&mut self, sentence: &Sentence, place: Place) {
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
                    displaced: sentence.words[WordId::new(id)].head.get() != head,
                }));
            }
            id = self.before[id];
        }
        self.stack.extend(own);
    }

    /// Puts each word under its lowest ancestor that also governs every word between the two.
    /// That moves only the words whose arcs cross, and leaves a tree whose phrases are unbroken.
    fn lift(&mut self) {
        // A word governs those that are opened while it is open.
        let mut open_during = vec![0..0; self.parents.len()];
        let mut open = Vec::new();
        for (time, step) in self.steps.iter().enumerate() {
            match step {
                Step::Open(place) => open.push((place.index + 1, time)),
                Step::Word(_) => {}
                Step::Close => {
                    let (id, start) = open.pop().expect("a word is opened before it is closed");
                    open_during[id] = start..time;
                }
            }
        }
        let count = self.parents.len() - 1;
        let mut lowest: Vec<Option<usize>> = vec![None; count + 1];
        for is_backwards in [false, true] {
            let mut passed = Vec::new();
            for id in (1..=count).map(|id| if is_backwards { count + 1 - id } else { id }) {
                let during = &open_during[id];
                while let Some(word) =
                    passed.pop_if(|word: &mut usize| during.contains(&open_during[*word].start))
                {
                    if lowest[word].is_none_or(|other| open_during[other].start < during.start) {
                        lowest[word] = Some(id);
                    }
                }
                passed.push(id);
            }
        }
        for (parent, lowest) in self.parents.iter_mut().zip(lowest) {
            *parent = lowest.unwrap_or(*parent);
        }
    }
}

/// Each word's place, in the order of the walk.
pub(super) fn words(steps: &[Step]) -> impl Iterator<Item = Place> {
    steps.iter().filter_map(|step| if let Step::Word(place) = step { Some(*place) } else { None })
}
