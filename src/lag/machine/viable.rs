//! Which stacks can still become a sentence.
//!
//! Nothing under the top of the stack changes until the top merges with it. So all that matters
//! about a stack is its *goal*: the set of states that, put on top of it, can still lead to a start
//! type by Definition 2. A stack outside its goal is certain to be rejected.

use std::rc::Rc;

use crate::lag::grammar::{Grammar, Map, State};

/// A goal's number.
pub(super) type Goal = u32;

pub(super) struct Goals<'a> {
    grammar: &'a Grammar,
    sets: Vec<Rc<[bool]>>,
    numbers: Map<Rc<[bool]>, Goal>,
    next: Map<(Goal, State), Goal>,
    /// A measure of the time spent so far.
    pub(super) work: usize,
}

impl<'a> Goals<'a> {
    /// The goal of the empty stack.
    pub(super) const SENTENCE: Goal = 0;

    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let (sets, numbers, next) = Default::default();
        let mut goals = Self { grammar, sets, numbers, next, work: 0 };
        goals.number(grammar.states().filter(|&state| grammar.is_start(state)).collect());
        goals
    }

    pub(super) fn admits(&self, goal: Goal, top: State) -> bool {
        self.sets[goal as usize][top.index()]
    }

    /// The goal of a stack after `state` is put on it.
    pub(super) fn above(&mut self, goal: Goal, state: State) -> Goal {
        if let Some(&known) = self.next.get(&(goal, state)) {
            return known;
        }
        let useful = self.grammar.tables().with_left(state);
        let wanted = useful.filter(|c| self.admits(goal, c.result)).map(|c| c.right).collect();
        let above = self.number(wanted);
        self.next.insert((goal, state), above);
        above
    }

    /// The goal made of `wanted` and every state that can grow rightwards into one of them.
    fn number(&mut self, mut wanted: Vec<State>) -> Goal {
        let mut set = vec![false; self.grammar.state_count()];
        self.work += set.len() / 16;
        while let Some(state) = wanted.pop() {
            if !std::mem::replace(&mut set[state.index()], true) {
                let beginnings = self.grammar.beginnings(state);
                self.work += beginnings.len() / 64;
                wanted.extend(beginnings.iter().filter(|left| !set[left.index()]));
            }
        }
        *self.numbers.entry(set.into()).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.sets.len() as Goal - 1
        })
    }
}
