//! The conflicts that cannot be proved harmless, each with an example.

use std::collections::BTreeMap;

use lexact_types::TypeId;

use super::cases::{self, Case, Conflict, Examiner, Kind};
use super::phrases::Phrases;
use super::rotation::{Aim, Rotations};
use super::routes::{Budget, Exhausted};
use crate::Machine;
use crate::lag::grammar::State;

/// How many sentences are tried as witnesses for conflicts that differ only in their features.
const TRIALS: usize = 6;

/// The cost of building and trying a sentence, in steps of the budget.
const TRIAL_COST: usize = 200;

/// What the machine makes of an example, the most telling first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fate {
    Lost,
    /// It builds a derivation that the repair did not find.
    Survives,
    /// The words leave a gap open, so they are no sentence.
    OpenGap,
}

/// The conflicts that differ only in their features.
#[derive(Debug, Clone)]
pub(super) struct Group {
    pub(super) conflict: Conflict,
    /// Types that have a derivation through that conflict, unless they are too many.
    pub(super) example: Option<(Fate, Vec<State>)>,
    trials: usize,
}

impl Group {
    /// The example, if the machine rejects it.
    pub(super) fn lost(&self) -> Option<&Vec<State>> {
        self.example.as_ref().filter(|(fate, _)| *fate == Fate::Lost).map(|(_, types)| types)
    }

    /// Lower is better.
    fn rank(&self) -> (Fate, usize) {
        let rank = |(fate, types): &(Fate, Vec<_>)| (*fate, types.len());
        self.example.as_ref().map_or((Fate::OpenGap, usize::MAX), rank)
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Conflicts {
    /// Those with the shortest lost types come first.
    pub(super) groups: Vec<Group>,
    /// Whether the budget ran out before all conflicts were examined.
    pub(super) is_cut_short: bool,
}

impl Conflicts {
    pub(super) fn find(phrases: &Phrases<'_>, budget: Budget) -> Self {
        let mut finder = Finder { machine: Machine::new(phrases.grammar), groups: BTreeMap::new() };
        let rotations = Rotations::new(phrases, Aim::Sentence, budget);
        let is_cut_short = cases::visit(rotations, &mut finder).is_err();
        let mut groups: Vec<_> = finder.groups.into_values().collect();
        groups.sort_by_key(Group::rank);
        Self { groups, is_cut_short }
    }

    pub(super) fn are_harmless(&self) -> bool {
        !self.is_cut_short && self.groups.is_empty()
    }
}

struct Finder {
    machine: Machine,
    groups: BTreeMap<(Kind, TypeId, TypeId, Option<TypeId>), Group>,
}

impl Examiner for Finder {
    fn examine(&mut self, rotations: &mut Rotations<'_>, case: &Case<'_>) -> Result<(), Exhausted> {
        rotations.budget.spend(8)?;
        let conflict @ Conflict { kind, left, right, next, .. } = case.conflict;
        let basic = |state| rotations.phrases.grammar.type_of(state).basic;
        let key = (kind, basic(left), basic(right), next.map(basic));
        let group = self.groups.entry(key).or_insert(Group { conflict, example: None, trials: 0 });
        if group.trials == TRIALS {
            return Ok(());
        }
        group.trials += 1;
        if let Some(types) = case.sentence(rotations.phrases, &rotations.failure(case.start)) {
            let fate = match self.machine.run(&types) {
                true => Fate::Survives,
                false if self.machine.has_closed_gaps() => Fate::Lost,
                false => Fate::OpenGap,
            };
            if (fate, types.len()) < group.rank() {
                (group.conflict, group.example) = (conflict, Some((fate, types)));
            }
        }
        rotations.budget.spend(TRIAL_COST)
    }
}
