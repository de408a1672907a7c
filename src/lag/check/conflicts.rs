//! Every place where a derivation can part from the machine, less those that do no harm.

use std::collections::{BTreeMap, VecDeque};

use lexact_types::TypeId;

use super::phrases::{Link, Opening, Phrases, Side};
use super::rotation::{Pair, Rotations, imitate};
use super::routes::{Budget, Exhausted};
use crate::Machine;
use crate::lag::grammar::{Combination, Rule, State};

/// How many sentences are tried as witnesses for conflicts that differ only in their features.
const TRIALS: usize = 6;

/// The cost of building and trying a sentence, in steps of the budget.
const TRIAL_COST: usize = 200;

/// What the machine does with the top two phrases, and what a derivation wants instead.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// It combines them, where the top one must first take a phrase from its right.
    Combines(Rule),
    /// It reads on, where they must be combined.
    Reads(Rule),
    /// It combines them by one rule, where another is needed.
    Prefers { taken: Rule, needed: Rule },
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Conflict {
    pub(super) kind: Kind,
    pub(super) left: State,
    pub(super) right: State,
    /// The phrase that comes next, where it matters.
    pub(super) next: Option<State>,
    /// The rule by which the derivation takes that phrase.
    pub(super) takes_next: Option<Rule>,
}

/// The conflicts that differ only in their features.
#[derive(Debug, Clone)]
pub(super) struct Group {
    pub(super) example: Conflict,
    /// Types that have a derivation through one of these conflicts, and that the machine rejects.
    pub(super) lost: Option<Vec<State>>,
    trials: usize,
}

#[derive(Debug, Clone)]
pub(super) struct Conflicts {
    /// Those with the shortest lost types come first.
    pub(super) groups: Vec<Group>,
    /// Whether all conflicts were examined within the budget.
    pub(super) complete: bool,
}

impl Conflicts {
    pub(super) fn are_harmless(&self) -> bool {
        self.complete && self.groups.is_empty()
    }
}

/// The conflicts that cannot be proved harmless.
pub(super) fn find(phrases: &Phrases<'_>, budget: Budget) -> Conflicts {
    let mut finder = Finder {
        phrases,
        rotations: Rotations::new(phrases, budget),
        machine: Machine::new(phrases.grammar),
        groups: BTreeMap::new(),
    };
    let complete = finder.examine_all().is_ok();
    let mut groups: Vec<_> = finder.groups.into_values().collect();
    groups.sort_by_key(|group| group.lost.as_ref().map_or(usize::MAX, Vec::len));
    Conflicts { groups, complete }
}

struct Finder<'a> {
    phrases: &'a Phrases<'a>,
    rotations: Rotations<'a>,
    machine: Machine,
    groups: BTreeMap<(Kind, TypeId, TypeId, Option<TypeId>), Group>,
}

/// A conflict, with how its two derivations begin.
struct Case<'a> {
    conflict: Conflict,
    opening: Option<&'a Opening>,
    start: Pair,
}

impl<'a> Finder<'a> {
    fn examine_all(&mut self) -> Result<(), Exhausted> {
        let phrases = self.phrases;
        let useful = phrases.grammar.states().filter(|&state| phrases.is_useful(state));
        let mut firsts = vec![Vec::new(); phrases.grammar.state_count()];
        for state in useful.clone() {
            firsts[state.index()].extend(phrases.openings.iter().filter(|o| o.begins(state)));
        }
        useful.clone().try_for_each(|whole| self.wrong_rules(whole))?;
        useful.clone().try_for_each(|left| self.early_combinations(left, &firsts))?;
        useful.clone().try_for_each(|next| self.needless_reads(next, &firsts[next.index()]))
    }

    fn wrong_rules(&mut self, whole: State) -> Result<(), Exhausted> {
        for &Combination { left, right, rule: needed, .. } in self.phrases.parts(whole) {
            let Some((taken, new)) = self.phrases.grammar.pair(left, right) else { continue };
            let conflict = Conflict {
                kind: Kind::Prefers { taken, needed },
                left,
                right,
                next: None,
                takes_next: None,
            };
            let start = Pair { old: whole, new: Some(new), is_behind: false };
            self.examine(Case { conflict, opening: None, start })?;
        }
        Ok(())
    }

    /// The machine builds `(left right) next` where a derivation has `left (right next …)`.
    fn early_combinations(
        &mut self,
        left: State,
        firsts: &[Vec<&'a Opening>],
    ) -> Result<(), Exhausted> {
        let grammar = self.phrases.grammar;
        for right in self.rotations.take_early(left, Side::Left)? {
            let Some((taken, combined)) = grammar.pair(left, right) else { continue };
            let links = self.phrases.links(right, Side::Right);
            for &Link { sibling: next, rule, result: old, .. } in links {
                self.rotations.budget.spend(firsts[next.index()].len())?;
                if !self.rotations.can_catch_up(old) {
                    continue;
                }
                for &opening in &firsts[next.index()] {
                    if grammar.step(left, right, Some(opening.lookahead)).is_some() {
                        let start = Pair {
                            old,
                            new: imitate(grammar, rule, combined, next),
                            is_behind: true,
                        };
                        let next = Some(next);
                        let conflict = Conflict {
                            kind: Kind::Combines(taken),
                            left,
                            right,
                            next,
                            takes_next: Some(rule),
                        };
                        self.examine(Case { conflict, opening: Some(opening), start })?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The machine builds `left (right next)` where a derivation has `(… left right) next`.
    fn needless_reads(&mut self, next: State, firsts: &[&'a Opening]) -> Result<(), Exhausted> {
        let (grammar, tables) = (self.phrases.grammar, self.phrases.grammar.tables());
        let holding = firsts.iter().filter(|o| tables.hold(Some(o.lookahead)) != tables.hold(None));
        let holding: Vec<_> = holding.copied().collect();
        if holding.is_empty() {
            return Ok(());
        }
        for old in self.rotations.take_early(next, Side::Right)? {
            self.rotations.budget.spend(self.phrases.parts(old).len() * holding.len())?;
            for &Combination { left, right, rule, .. } in self.phrases.parts(old) {
                for &opening in &holding {
                    if grammar.step(left, right, Some(opening.lookahead)).is_none() {
                        let lowered = imitate(grammar, Rule::RightModification, right, next);
                        let new = lowered.and_then(|right| imitate(grammar, rule, left, right));
                        let next = Some(next);
                        let conflict = Conflict {
                            kind: Kind::Reads(rule),
                            left,
                            right,
                            next,
                            takes_next: self.rotations.takes_early(old),
                        };
                        let start = Pair { old, new, is_behind: true };
                        self.examine(Case { conflict, opening: Some(opening), start })?;
                    }
                }
            }
        }
        Ok(())
    }

    fn examine(&mut self, case: Case<'_>) -> Result<(), Exhausted> {
        if self.rotations.rebuilds(case.start)? {
            return Ok(());
        }
        self.rotations.budget.spend(8)?;
        let Conflict { kind, left, right, next, .. } = case.conflict;
        let basic = |state| self.phrases.grammar.type_of(state).basic;
        let key = (kind, basic(left), basic(right), next.map(basic));
        let fresh = Group { example: case.conflict, lost: None, trials: 0 };
        let group = self.groups.entry(key).or_insert(fresh);
        if group.trials == TRIALS {
            return Ok(());
        }
        group.trials += 1;
        let words = sentence(self.phrases, &case, &self.rotations.failure(case.start));
        if let Some(words) = words.filter(|words| self.machine.loses(words))
            && group.lost.as_ref().is_none_or(|known| words.len() < known.len())
        {
            (group.example, group.lost) = (case.conflict, Some(words));
        }
        self.rotations.budget.spend(TRIAL_COST)
    }
}

/// The shortest words for a conflict and for the `links` that its old derivation takes after it.
fn sentence(phrases: &Phrases<'_>, case: &Case<'_>, links: &[Link]) -> Option<Vec<State>> {
    let Conflict { kind, left, right, next, .. } = case.conflict;
    let mut words = VecDeque::new();
    let mut opening = case.opening;
    phrases.spell(&mut words, Side::Right, right, None)?;
    match (kind, next) {
        (Kind::Combines(_), Some(next)) => {
            phrases.spell(&mut words, Side::Right, next, opening.take())?;
        }
        _ => phrases.spell(&mut words, Side::Left, left, None)?,
    }
    for link in links {
        let opening = opening.take_if(|_| link.side == Side::Right);
        phrases.spell(&mut words, link.side, link.sibling, opening)?;
    }
    Some(words.into())
}
