//! The alternatives of a parse, side by side, and the search for a way to finish one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ahash::AHashSet;

use super::categories::results;
use super::rules::{Goal, Item, Role, State};
use super::{Analysis, Entry, Outcome, Predictive};
use crate::error::Result;
use crate::lexicon::Budget;
use crate::limits::Limits;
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

    /// Visits each state that an entry leads to: the one by the first rules that fit, and then one
    /// for each phrase that a modifier can follow. There are none after a complete sentence.
    fn successors(
        &mut self,
        before: &Record,
        entry: &Entry,
        mut visit: impl FnMut(&mut Self, State) -> Result<()>,
    ) -> Result<()> {
        let settings = &self.grammar.settings;
        let role = if entry.is_filler { Role::Filler } else { Role::Plain };
        for modified in [None].into_iter().chain((0..).map(Some)) {
            let is_found = self.with(before, |search, mut state| {
                let category = search.store.recall(&entry.category);
                let (store, item) = (&mut search.store, Item { category, role });
                state.history.extend(search.keeps_history.then_some(category));
                match modified {
                    None if state.goal.is_some() => state.read(store, item, settings),
                    Some(skipped) if state.await_modifier(store, item, skipped, settings) => {}
                    _ => return Ok(false),
                }
                visit(search, state).map(|()| true)
            })?;
            if !is_found || settings.modified.is_empty() {
                break;
            }
        }
        Ok(())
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
                self.successors(&before, &self.grammar.entries[entry], |search, state| {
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
                if state.finish(&mut search.store, &search.grammar.settings) {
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

    /// False only if a phrase that is put aside can be no part of its goal.
    fn can_fit(&mut self, (item, goal): (Item, Goal)) -> Result<bool> {
        let own: Vec<_> = results(&self.store, item.category).collect();
        let as_argument = self.store.compound(atom::SLASH, &[goal.category, own[own.len() - 1]]);
        let is_head = own.iter().any(|&result| self.store.unifiable(result, goal.category));
        let clause = self.store.recall(&self.grammar.settings.after_filler);
        let opens_clause = item.role == Role::Filler
            && goal.gap.is_none()
            && self.store.unifiable(clause, goal.category);
        Ok(opens_clause || is_head || self.is_given(as_argument)?)
    }

    /// False only if no words can complete the state.
    fn is_hopeful(&mut self, state: &State) -> Result<bool> {
        for &aside in state.aside.iter().rev() {
            if !self.can_fit(aside)? {
                return Ok(false);
            }
        }
        self.can_be_met(state.goal)
    }

    fn add_hopeful_successors(
        &mut self,
        state: &Record,
        entry: &Entry,
        found: &mut Vec<Record>,
    ) -> Result<()> {
        self.successors(state, entry, |search, state| {
            let is_hopeful = search.is_hopeful(&state)?;
            found.extend(is_hopeful.then(|| state.record(&mut search.store)));
            Ok(())
        })
    }

    /// Whether a sentence may go on with this entry. The smallest states are tried first.
    pub(super) fn can_go_on_with(&mut self, entry: &Entry) -> Result<bool> {
        let grammar = self.grammar;
        let (mut seen, mut agenda) = (AHashSet::new(), BinaryHeap::new());
        let mut found = Vec::new();
        for state in self.states.clone() {
            self.add_hopeful_successors(&state, entry, &mut found)?;
        }
        for _ in 0..MAX_LOOKAHEAD_STATES {
            let new = found.drain(..).filter(|state: &Record| seen.insert(state.clone()));
            agenda.extend(new.map(|state| Reverse((state.bytes(), state))));
            let Some(Reverse((_, state))) = agenda.pop() else { return Ok(false) };
            if self.with(&state, |search, mut state| {
                Ok(state.finish(&mut search.store, &grammar.settings))
            })? {
                return Ok(true);
            }
            for entry in &grammar.entries {
                self.add_hopeful_successors(&state, entry, &mut found)?;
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
