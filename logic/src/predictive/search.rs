//! The alternatives of a parse, side by side, and the search for a way to finish one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ahash::AHashSet;

use super::categories::results;
use super::rules::{Goal, Item, State};
use super::{Analysis, Entry, Outcome, Predictive};
use crate::engine::Limits;
use crate::error::Result;
use crate::lexicon::Budget;
use crate::syntax::{Style, Writer};
use crate::term::{Cell, NIL, Record, Store, atom};

/// How many states are tried for one next word before it gets the benefit of the doubt.
const MAX_LOOKAHEAD_STATES: usize = 200;

pub(super) struct Search<'a> {
    grammar: &'a Predictive,
    store: Store,
    budget: Budget,
    keeps_history: bool,
    states: Vec<Record>,
    /// The memory that is counted for `states`.
    state_bytes: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(grammar: &'a Predictive, limits: Limits, keeps_history: bool) -> Self {
        let mut store = grammar.store.clone();
        let start = State::new(store.recall(&grammar.start)).record(&mut store);
        Self {
            grammar,
            store,
            budget: Budget::new(limits),
            keeps_history,
            states: vec![start],
            state_bytes: 0,
        }
    }

    /// Runs `trial` on a copy of a state.
    fn with<T>(
        &mut self,
        state: &Record,
        trial: impl FnOnce(&mut Self, State) -> Result<T>,
    ) -> Result<T> {
        self.budget.work(state.bytes())?;
        let mark = self.store.mark();
        let state = State::recall(&mut self.store, state);
        let result = trial(self, state);
        self.store.undo(mark);
        result
    }

    /// False if the sentence was already complete.
    fn advance(&mut self, state: &mut State, entry: &Entry) -> bool {
        let is_open = state.goal.is_some();
        let category = self.store.recall(&entry.category);
        state.history.extend(self.keeps_history.then_some(category));
        state.read(
            &mut self.store,
            Item { category, is_filler: entry.is_filler },
            &self.grammar.after_filler,
        );
        is_open
    }

    fn texts(&mut self, terms: &[Cell]) -> Result<Vec<String>> {
        let all = self.store.list(terms, NIL);
        let mut writer =
            Writer::new(&self.store, Style::Readable, all, self.budget.limits.bytes())?;
        terms.iter().map(|&term| writer.text(term)).collect()
    }

    fn describe(&mut self, Goal { category, gap }: Goal) -> Result<String> {
        let texts = self.texts(&[Some(category), gap].into_iter().flatten().collect::<Vec<_>>())?;
        Ok(texts.join(" [gap ") + if gap.is_some() { "]" } else { "" })
    }

    /// Reads a word with these entries.
    ///
    /// Rule 8c takes any word, so no alternative ever fails. Those whose prediction nothing can
    /// meet are dropped here instead, except for the simplest when there is no other.
    pub(super) fn read(&mut self, entries: &[usize]) -> Result<Vec<Outcome>> {
        let (mut alive, mut dead, mut seen) = (Vec::new(), Vec::new(), AHashSet::new());
        let mut bytes = 0;
        for before in std::mem::take(&mut self.states) {
            for &entry in entries {
                self.with(&before, |search, mut state| {
                    if !search.advance(&mut state, &search.grammar.entries[entry]) {
                        return Ok(());
                    }
                    let record = state.record(&mut search.store);
                    if seen.insert(record.clone()) {
                        bytes += 2 * record.bytes();
                        search.budget.keep(2 * record.bytes())?;
                        let prediction =
                            state.goal.map(|goal| search.describe(goal)).transpose()?;
                        let group =
                            if search.can_be_met(state.goal)? { &mut alive } else { &mut dead };
                        group.push((record, Outcome { rules: state.rules, prediction }));
                    }
                    Ok(())
                })?;
            }
        }
        if alive.is_empty() {
            alive.extend(dead.into_iter().min_by_key(|(_, outcome)| Reverse(outcome.rules.len())));
        }
        self.budget.release(std::mem::replace(&mut self.state_bytes, bytes));
        let outcomes: Vec<_>;
        (self.states, outcomes) = alive.into_iter().unzip();
        self.budget
            .keep(outcomes.iter().flat_map(|outcome| &outcome.prediction).map(String::len).sum())?;
        Ok(distinct(outcomes))
    }

    pub(super) fn analyses(mut self) -> Result<Vec<Analysis>> {
        let mut analyses = Vec::new();
        for state in std::mem::take(&mut self.states) {
            self.with(&state, |search, mut state| {
                if state.finish(&mut search.store, &search.grammar.after_filler) {
                    analyses.push(Analysis {
                        rules: state.rules,
                        categories: search.texts(&state.history)?,
                    });
                }
                Ok(())
            })?;
        }
        Ok(distinct(analyses))
    }

    /// Whether any word gives this category, once it has some of its arguments.
    fn is_given(&mut self, category: Cell) -> Result<bool> {
        for result in &self.grammar.results {
            self.budget.work(result.bytes())?;
            let unifies = |store: &mut Store| {
                let result = store.recall(result);
                store.unify(result, category)
            };
            if self.store.tentatively(unifies) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// False only if no words can complete the goal.
    fn can_be_met(&mut self, goal: Option<Goal>) -> Result<bool> {
        let Some(Goal { category, gap }) = goal else { return Ok(true) };
        Ok(gap.is_some_and(|gap| self.store.unifiable(category, gap)) || self.is_given(category)?)
    }

    /// False only if no words can complete the state.
    fn is_hopeful(&mut self, state: &State) -> Result<bool> {
        // The older phrases were tested when they were put aside.
        if let Some(&(item, goal)) = state.aside.last() {
            let own: Vec<_> = results(&self.store, item.category).collect();
            let as_argument =
                self.store.compound(atom::SLASH, &[goal.category, own[own.len() - 1]]);
            let is_head = own.iter().any(|&result| self.store.unifiable(result, goal.category));
            if !(item.is_filler || is_head || self.is_given(as_argument)?) {
                return Ok(false);
            }
        }
        self.can_be_met(state.goal)
    }

    fn successor(&mut self, state: &Record, entry: &Entry) -> Result<Option<Record>> {
        self.with(state, |search, mut state| {
            let is_hopeful = search.advance(&mut state, entry) && search.is_hopeful(&state)?;
            Ok(is_hopeful.then(|| state.record(&mut search.store)))
        })
    }

    /// Whether a sentence may go on with this entry. The smallest states are tried first.
    pub(super) fn can_go_on_with(&mut self, entry: &Entry) -> Result<bool> {
        let grammar = self.grammar;
        let (mut seen, mut agenda) = (AHashSet::new(), BinaryHeap::new());
        let mut found = Vec::new();
        for state in self.states.clone() {
            found.extend(self.successor(&state, entry)?);
        }
        for _ in 0..MAX_LOOKAHEAD_STATES {
            let new = found.drain(..).filter(|state: &Record| seen.insert(state.clone()));
            agenda.extend(new.map(|state| Reverse((state.bytes(), state))));
            let Some(Reverse((_, state))) = agenda.pop() else { return Ok(false) };
            if self.with(&state, |search, mut state| {
                Ok(state.finish(&mut search.store, &grammar.after_filler))
            })? {
                return Ok(true);
            }
            for entry in &grammar.entries {
                found.extend(self.successor(&state, entry)?);
            }
        }
        Ok(true)
    }
}

fn distinct<T: Clone + Eq + std::hash::Hash>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = AHashSet::new();
    items.retain(|item| seen.insert(item.clone()));
    items
}
