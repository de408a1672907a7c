//! Whether a derivation can be rebuilt around the step that the machine takes in its place.
//!
//! The old derivation is followed upwards from the conflict. The new one takes the same siblings
//! in the same order, but for one, the *early sibling*: the machine has combined it already, and
//! the old derivation is *behind* until it takes that sibling too.

mod shortest;

use super::phrases::{Link, Phrases, Side};
use super::routes::{Budget, Exhausted, Routes};
use crate::lag::grammar::{Grammar, Map, Rule, State};

/// The cost of storing a pair, in steps of the budget.
const PAIR_COST: usize = 8;

/// The phrases that the two derivations have built so far.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Pair {
    pub(super) old: State,
    /// `None` when the new derivation has no rule to go on with.
    pub(super) new: Option<State>,
    /// Whether the old derivation has yet to take the early sibling.
    pub(super) is_behind: bool,
}

/// What the new derivation must have in common with the old.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// It is a sentence too.
    Sentence,
    /// It also gives each word the same head.
    Structure,
}

impl Aim {
    /// Whether a change is allowed, given whether it leaves every head as it was.
    pub(super) fn allows(self, keeps_heads: bool) -> bool {
        keeps_heads || self == Self::Sentence
    }

    /// What the new derivation makes of two neighbours that the old one combined by `rule`.
    pub(super) fn imitate(
        self,
        grammar: &Grammar,
        rule: Rule,
        [left, right]: [State; 2],
    ) -> Option<State> {
        let (preferred, result) = grammar.pair(left, right)?;
        let may_differ = self.allows(preferred.head_is_left() == rule.head_is_left());
        grammar.tables().apply(rule, left, right).or(may_differ.then_some(result))
    }
}

#[derive(Clone, Copy)]
enum Outcome {
    Rebuilt,
    /// With the next link of an old derivation that the new one cannot follow to its end.
    Fails(Option<Link>),
}

/// A phrase that the new derivation has taken already, and the old one takes later.
struct EarlySibling {
    phrase: State,
    side: Side,
    /// The next link from each phrase that can grow, on its other side alone, to take this one.
    routes: Routes<Link>,
}

pub(super) struct Rotations<'a> {
    pub(super) phrases: &'a Phrases<'a>,
    pub(super) aim: Aim,
    pub(super) budget: Budget,
    early: Option<EarlySibling>,
    /// By whether the pair is behind. Those that are hold for the present early sibling only.
    known: [Map<Pair, Outcome>; 2],
}

impl<'a> Rotations<'a> {
    pub(super) fn new(phrases: &'a Phrases<'a>, aim: Aim, budget: Budget) -> Self {
        Self { phrases, aim, budget, early: None, known: Default::default() }
    }

    /// Sets the early sibling, and gives the phrases that can stand next to it with it on `side`.
    pub(super) fn take_early(
        &mut self,
        phrase: State,
        side: Side,
    ) -> Result<Vec<State>, Exhausted> {
        let mut routes = Routes::new(self.phrases.grammar.state_count());
        for link in self.phrases.links(phrase, side.opposite()) {
            routes.offer(link.sibling, 0, Link { side, sibling: phrase, ..*link });
        }
        let mut neighbours = Vec::new();
        while let Some((whole, words)) = routes.settle() {
            neighbours.push(whole);
            let descents = self.phrases.descents(whole, side.opposite());
            self.budget.spend(PAIR_COST + descents.len())?;
            for &(part, link) in descents {
                routes.offer(part, words.saturating_add(self.phrases.length(link.sibling)), link);
            }
        }
        self.known[1].clear();
        self.early = Some(EarlySibling { phrase, side, routes });
        Ok(neighbours)
    }

    /// Whether a phrase can stand next to the early sibling.
    pub(super) fn can_catch_up(&self, old: State) -> bool {
        self.early.as_ref().is_some_and(|early| early.routes.reaches(old))
    }

    /// The rule by which the shortest derivation from this phrase takes the early sibling.
    pub(super) fn takes_early(&self, old: State) -> Option<Rule> {
        let early = self.early.as_ref()?;
        let next = |link: &Link| early.routes.how(link.result);
        let mut links = std::iter::successors(early.routes.how(old), next);
        links.find(|link| link.side == early.side).map(|link| link.rule)
    }

    /// Whether every sentence around the old phrase is also one around the new.
    pub(super) fn rebuilds(&mut self, start: Pair) -> Result<bool, Exhausted> {
        self.budget.spend(1)?;
        if let Some(outcome) = self.outcome(start) {
            return Ok(matches!(outcome, Outcome::Rebuilt));
        }
        let mut reached: Map<Pair, Option<(Pair, Link)>> = Map::from_iter([(start, None)]);
        let (mut queue, mut next) = (vec![start], 0);
        while let Some(&pair) = queue.get(next) {
            next += 1;
            let mut failure = None;
            let mut steps = PAIR_COST;
            for link in self.moves(pair) {
                steps += 1;
                let after = self.follow(pair, link);
                match self.outcome(after) {
                    Some(Outcome::Rebuilt) => {}
                    Some(Outcome::Fails(_)) => {
                        failure = Some((pair, link));
                        break;
                    }
                    None => {
                        reached.entry(after).or_insert_with(|| {
                            queue.push(after);
                            Some((pair, link))
                        });
                    }
                }
            }
            self.budget.spend(steps)?;
            if failure.is_some() {
                for (pair, link) in std::iter::successors(failure, |(pair, _)| reached[pair]) {
                    self.known[usize::from(pair.is_behind)]
                        .insert(pair, Outcome::Fails(Some(link)));
                }
                return Ok(false);
            }
        }
        for pair in queue {
            self.known[usize::from(pair.is_behind)].insert(pair, Outcome::Rebuilt);
        }
        Ok(true)
    }

    /// The rest of an old derivation that could not be rebuilt, from `start` up to a sentence.
    pub(super) fn failure(&self, start: Pair) -> Vec<Link> {
        let (mut pair, mut links) = (start, Vec::new());
        loop {
            let link = match (self.outcome(pair), &self.early) {
                (Some(Outcome::Fails(Some(link))), _) => Some(link),
                (_, Some(early)) if pair.is_behind => early.routes.how(pair.old),
                _ if pair.new.is_none() => self.phrases.context(pair.old).next(),
                _ => None,
            };
            let Some(link) = link else { return links };
            links.push(link);
            pair = self.follow(pair, link);
        }
    }

    fn outcome(&self, pair: Pair) -> Option<Outcome> {
        let grammar = self.phrases.grammar;
        match pair.new {
            None => Some(Outcome::Fails(None)),
            Some(new) if !pair.is_behind && new == pair.old => Some(Outcome::Rebuilt),
            Some(new)
                if !pair.is_behind && grammar.is_start(pair.old) && !grammar.is_start(new) =>
            {
                Some(Outcome::Fails(None))
            }
            Some(_) => self.known[usize::from(pair.is_behind)].get(&pair).copied(),
        }
    }

    /// Every link that the old derivation may take next.
    fn moves(&self, pair: Pair) -> impl Iterator<Item = Link> {
        let early = self.early.as_ref().filter(|_| pair.is_behind);
        let on = move |side| match early {
            Some(early) if early.side == side => {
                self.phrases.links_to(pair.old, side, early.phrase)
            }
            _ => self.phrases.links(pair.old, side),
        };
        Side::BOTH.into_iter().flat_map(on).copied().filter(move |link| {
            early.is_none_or(|early| early.side == link.side || early.routes.reaches(link.result))
        })
    }

    fn follow(&self, pair: Pair, link: Link) -> Pair {
        // Dependents of one head may change places. Any other rotation gives a word a new head.
        let new = pair.new.filter(|_| self.aim.allows(!pair.is_behind || link.keeps_head()));
        if pair.is_behind && self.early.as_ref().is_some_and(|early| early.side == link.side) {
            return Pair { old: link.result, new, is_behind: false };
        }
        let new = new.and_then(|new| {
            let parts = link.side.arrange(new, link.sibling).into();
            self.aim.imitate(self.phrases.grammar, link.rule, parts)
        });
        Pair { old: link.result, new, ..pair }
    }
}
