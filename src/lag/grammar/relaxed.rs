//! A grammar with its kernel features off, which has every reading and far fewer states.

use lexact_types::Type;

use super::read::Declarations;
use super::tables::lexical_state;
use super::{Combination, Grammar, State};

impl Declarations {
    /// Also gives what each lexical state becomes.
    pub(super) fn without_kernel_features(&self) -> (Self, Vec<State>) {
        let mut plain = Self::default();
        let mut known = super::Map::default();
        let mut states = Vec::new();
        for &strict in &self.lexical {
            let relaxed = Type { features: strict.features - self.rules.kernel, ..strict };
            let at = *known.entry(relaxed).or_insert_with(|| {
                plain.lexical.push(relaxed);
                plain.lexical.len() - 1
            });
            states.extend(lexical_state(at));
        }
        (plain.rules, plain.lexicon) = (self.rules.without_kernel_features(), self.lexicon.clone());
        plain
            .lexicon
            .entries
            .iter_mut()
            .for_each(|entry| entry.state = states[entry.state.index()]);
        plain.lexicon.roles.iter_mut().for_each(|role| role.state = states[role.state.index()]);
        (plain, states)
    }
}

impl Grammar {
    /// What [`without_kernel_features`](Self::without_kernel_features) gives, without the cost of
    /// compiling the whole grammar.
    #[cfg(feature = "english")]
    pub(crate) fn read_relaxed(source: &str) -> Result<Self, super::GrammarError> {
        Self::compile(source.into(), super::read::read(source)?.without_kernel_features().0, None)
    }

    /// Whether switching the kernel features off leaves every other feature of every result as it
    /// was. Then each kernel is still a structure.
    pub(crate) fn relaxes_evenly(&self) -> bool {
        let relaxed = self.without_kernel_features().rules();
        let is_even = |c: &Combination| {
            relaxed.f(c.rule, self.plain(c.left), self.plain(c.right))
                == self.plain(c.result).features
        };
        self.rules().kernel.is_empty() || self.combinations().iter().all(is_even)
    }

    /// Proves that the machine makes the same moves with the kernel features as without, on any
    /// words. It holds where they only refuse what the lookahead never lets the machine try.
    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn moves_alike_relaxed(&self) -> bool {
        let (relaxed, tables) = (self.without_kernel_features(), self.tables());
        let plain = self.states().map(|state| relaxed.state_of(self.plain(state)));
        let Some(plain) = plain.collect::<Option<Vec<_>>>() else { return false };
        let hold = |state| tables.hold(Some(state));

        // For each kind of lookahead, one word of that kind, and what can then be on top.
        let mut tops = super::Map::default();
        for next in self.lexical_states().map(Some).chain([None]) {
            let words = || -> Vec<_> {
                (0..plain.len()).map(|at| at < self.lexical_states().len()).collect()
            };
            tops.entry(tables.hold(next)).or_insert_with(|| (next, words()));
        }
        for (next, on_top) in tops.values_mut() {
            self.close_over_moves(*next, on_top);
        }

        // A phrase holds back what its first word did, so what is under it was on top at that word.
        let holds_as_it_began = |c: &Combination| hold(c.result) == hold(c.left);
        let agrees = |left: State, top: State, next: Option<State>| {
            let [left_plain, top_plain] = [left, top].map(|state| plain[state.index()]);
            let made = self.step(left, top, next).map(|(rule, made)| (rule, plain[made.index()]));
            made == relaxed.step(left_plain, top_plain, next.map(|next| plain[next.index()]))
        };
        let agrees_on = |top: State| {
            let under = &tops[&hold(top)].1;
            let fits = |left: &State| {
                self.pair(*left, top).or(relaxed.pair(plain[left.index()], plain[top.index()]))
            };
            let mut lefts =
                self.states().filter(|left| under[left.index()] && fits(left).is_some());
            let nexts = tops.values().filter(|(_, on_top)| on_top[top.index()]);
            lefts.all(|left| nexts.clone().all(|&(next, _)| agrees(left, top, next)))
        };
        self.rules().kernel.is_empty()
            || self.combinations().iter().all(holds_as_it_began) && self.states().all(agrees_on)
    }

    /// Adds to `on_top` all that the machine can make of those states under this lookahead.
    #[cfg(any(test, feature = "cli"))]
    fn close_over_moves(&self, next: Option<State>, on_top: &mut [bool]) {
        let mut new: Vec<_> = self.states().filter(|state| on_top[state.index()]).collect();
        while let Some(top) = new.pop() {
            for (_, made) in self.states().filter_map(|left| self.step(left, top, next)) {
                if !std::mem::replace(&mut on_top[made.index()], true) {
                    new.push(made);
                }
            }
        }
    }

    fn plain(&self, state: State) -> Type {
        let strict = self.type_of(state);
        Type { features: strict.features - self.rules().kernel, ..strict }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAPER: &str = include_str!("../../../grammars/paper.lag");

    #[test]
    fn the_kernel_features_of_english_change_no_move() {
        let english = Grammar::read(include_str!("../../../grammars/english.lag")).unwrap();
        assert!(english.moves_alike_relaxed());
    }

    #[test]
    fn a_kernel_feature_that_refuses_the_nearest_head_changes_a_move() {
        assert!(Grammar::read(PAPER).unwrap().moves_alike_relaxed());
        let refusing = format!("{PAPER}\nset {{np_done}} in left-modification");
        assert!(!Grammar::read(&refusing).unwrap().moves_alike_relaxed());
    }
}
