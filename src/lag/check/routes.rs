//! Shortest routes between states, and the budget that bounds the check.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::lag::grammar::State;

/// The check has taken all the steps that it may.
#[derive(Debug, Clone, Copy)]
pub(super) struct Exhausted;

/// The steps that are left. Counting steps, not time, gives one verdict on every machine.
pub(super) struct Budget(pub(super) usize);

impl Budget {
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.saturating_sub(steps);
        if self.0 == 0 { Err(Exhausted) } else { Ok(()) }
    }
}

/// Dijkstra's algorithm over states. Each keeps the fewest words that reach it, and how.
pub(super) struct Routes<T> {
    best: Vec<Option<(u32, T)>>,
    queue: BinaryHeap<Reverse<(u32, State)>>,
}

impl<T: Copy> Routes<T> {
    pub(super) fn new(states: usize) -> Self {
        Self { best: vec![None; states], queue: BinaryHeap::new() }
    }

    pub(super) fn offer(&mut self, state: State, words: u32, how: T) {
        let best = &mut self.best[state.index()];
        if best.is_none_or(|(known, _)| words < known) {
            *best = Some((words, how));
            self.queue.push(Reverse((words, state)));
        }
    }

    /// The nearest state that has not been settled yet, and its words.
    pub(super) fn settle(&mut self) -> Option<(State, u32)> {
        loop {
            let Reverse((words, state)) = self.queue.pop()?;
            if self.words(state) == Some(words) {
                return Some((state, words));
            }
        }
    }

    pub(super) fn words(&self, state: State) -> Option<u32> {
        self.best[state.index()].map(|(words, _)| words)
    }

    pub(super) fn how(&self, state: State) -> Option<T> {
        self.best[state.index()].map(|(_, how)| how)
    }

    pub(super) fn reaches(&self, state: State) -> bool {
        self.best[state.index()].is_some()
    }
}
