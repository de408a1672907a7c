//! Every place where a derivation can part from the machine, with how its repair begins.

use std::collections::VecDeque;

use super::phrases::{Link, Opening, Phrases, Side};
use super::rotation::{Pair, Rotations};
use super::routes::Exhausted;
use crate::lag::grammar::{Combination, Rule, State};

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

/// A conflict, with how its two derivations begin.
pub(super) struct Case<'a> {
    pub(super) conflict: Conflict,
    opening: Option<&'a Opening>,
    pub(super) start: Pair,
}

impl Case<'_> {
    /// The fewest words in the conflict's own phrases.
    pub(super) fn length(&self, phrases: &Phrases<'_>) -> u32 {
        let Conflict { left, right, next, .. } = self.conflict;
        let next = self.opening.zip(next).map_or(0, |(opening, next)| opening.length(next));
        phrases.length(left).saturating_add(phrases.length(right)).saturating_add(next)
    }

    /// The shortest words for the conflict and for the `links` that its old derivation takes next.
    pub(super) fn sentence(&self, phrases: &Phrases<'_>, links: &[Link]) -> Option<Vec<State>> {
        let Conflict { kind, left, right, next, .. } = self.conflict;
        let mut words = VecDeque::new();
        let mut opening = self.opening;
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
}

/// Looks into the cases that cannot be repaired.
pub(super) trait Examiner {
    /// Sentences of so many words, or more, are of no interest.
    fn bound(&self) -> Option<u32> {
        None
    }

    fn examine(&mut self, rotations: &mut Rotations<'_>, case: &Case<'_>) -> Result<(), Exhausted>;
}

/// Shows the examiner each case whose repair misses the aim of `rotations`.
pub(super) fn visit(
    rotations: Rotations<'_>,
    examiner: &mut impl Examiner,
) -> Result<(), Exhausted> {
    let phrases = rotations.phrases;
    let mut cases = Cases { phrases, rotations, examiner };
    let useful = phrases.grammar.states().filter(|&state| phrases.is_useful(state));
    let mut firsts = vec![Vec::new(); phrases.grammar.state_count()];
    for state in useful.clone() {
        firsts[state.index()].extend(phrases.openings.iter().filter(|o| o.begins(state)));
    }
    useful.clone().try_for_each(|whole| cases.wrong_rules(whole))?;
    useful.clone().try_for_each(|left| cases.early_combinations(left, &firsts))?;
    useful.clone().try_for_each(|next| cases.needless_reads(next, &firsts[next.index()]))
}

struct Cases<'a, 'e, E> {
    phrases: &'a Phrases<'a>,
    rotations: Rotations<'a>,
    examiner: &'e mut E,
}

impl<'a, E: Examiner> Cases<'a, '_, E> {
    fn wrong_rules(&mut self, whole: State) -> Result<(), Exhausted> {
        for &Combination { left, right, rule: needed, .. } in self.phrases.parts(whole) {
            let Some((taken, new)) = self.phrases.grammar.pair(left, right) else { continue };
            let kind = Kind::Prefers { taken, needed };
            let conflict = Conflict { kind, left, right, next: None, takes_next: None };
            let keeps_heads = taken.head_is_left() == needed.head_is_left();
            let new = self.rotations.aim.allows(keeps_heads).then_some(new);
            let start = Pair { old: whole, new, is_behind: false };
            self.offer(Case { conflict, opening: None, start })?;
        }
        Ok(())
    }

    /// The machine builds `(left right) next` where a derivation has `left (right next …)`.
    fn early_combinations(
        &mut self,
        left: State,
        firsts: &[Vec<&'a Opening>],
    ) -> Result<(), Exhausted> {
        let (grammar, aim) = (self.phrases.grammar, self.rotations.aim);
        if self.is_too_long([left], 2) {
            return Ok(());
        }
        for right in self.rotations.take_early(left, Side::Left)? {
            let pair = grammar.pair(left, right).filter(|_| !self.is_too_long([left, right], 1));
            let Some((taken, combined)) = pair else { continue };
            let links = self.phrases.links(right, Side::Right);
            for &Link { sibling: next, rule, result: old, .. } in links {
                self.rotations.budget.spend(firsts[next.index()].len())?;
                if !self.rotations.can_catch_up(old) {
                    continue;
                }
                for &opening in &firsts[next.index()] {
                    if grammar.step(left, right, Some(opening.lookahead)).is_some() {
                        let new = aim.imitate(grammar, rule, [combined, next]);
                        let keeps_heads = !taken.head_is_left() && rule.head_is_left();
                        let new = new.filter(|_| aim.allows(keeps_heads));
                        let (kind, next, takes_next) =
                            (Kind::Combines(taken), Some(next), Some(rule));
                        let conflict = Conflict { kind, left, right, next, takes_next };
                        let start = Pair { old, new, is_behind: true };
                        self.offer(Case { conflict, opening: Some(opening), start })?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The machine builds `left (right next)` where a derivation has `(… left right) next`.
    fn needless_reads(&mut self, next: State, firsts: &[&'a Opening]) -> Result<(), Exhausted> {
        let (grammar, aim) = (self.phrases.grammar, self.rotations.aim);
        let tables = grammar.tables();
        let holding = firsts.iter().filter(|o| tables.hold(Some(o.lookahead)) != tables.hold(None));
        let holding: Vec<_> = holding.copied().collect();
        if holding.is_empty() || self.is_too_long([next], 2) {
            return Ok(());
        }
        for old in self.rotations.take_early(next, Side::Right)? {
            if self.is_too_long([old, next], 0) {
                continue;
            }
            self.rotations.budget.spend(self.phrases.parts(old).len() * holding.len())?;
            let takes_next = self.rotations.takes_early(old);
            for &Combination { left, right, rule, .. } in self.phrases.parts(old) {
                for &opening in &holding {
                    if grammar.step(left, right, Some(opening.lookahead)).is_none() {
                        let lowered = aim.imitate(grammar, Rule::RightModification, [right, next]);
                        let new =
                            lowered.and_then(|right| aim.imitate(grammar, rule, [left, right]));
                        let new = new.filter(|_| aim.allows(!rule.head_is_left()));
                        let (kind, next) = (Kind::Reads(rule), Some(next));
                        let conflict = Conflict { kind, left, right, next, takes_next };
                        let start = Pair { old, new, is_behind: true };
                        self.offer(Case { conflict, opening: Some(opening), start })?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether these phrases and so many more words reach the examiner's bound.
    fn is_too_long<const N: usize>(&self, parts: [State; N], more: u32) -> bool {
        let lengths = parts.into_iter().map(|part| self.phrases.length(part));
        self.examiner.bound().is_some_and(|bound| lengths.fold(more, u32::saturating_add) >= bound)
    }

    fn offer(&mut self, case: Case<'_>) -> Result<(), Exhausted> {
        let is_too_long = self.examiner.bound().is_some_and(|b| case.length(self.phrases) >= b);
        if is_too_long || self.rotations.rebuilds(case.start)? {
            return Ok(());
        }
        self.examiner.examine(&mut self.rotations, &case)
    }
}
