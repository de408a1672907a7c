//! Whether a derivation can be rebuilt around the step that the machine takes in its place.
//!
//! The old derivation is followed upwards from the conflict. The new one takes the same siblings
//! in the same order, but for one, the *debt*, which it took first and the old one takes later.

use super::phrases::{Link, Phrases, Side};
use super::routes::{Budget, Exhausted, Routes};
use crate::grammar::{Grammar, Map, Rule, State};

/// The cost of storing a pair, in steps of the budget.
const PAIR_COST: usize = 8;

/// The phrases that the two derivations have built so far.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub(super) old: State,
    /// `None` when the new derivation has no rule to go on with.
    pub(super) new: Option<State>,
    /// Whether the old derivation has yet to take the debt.
    pub(super) owing: bool,
}

/// What the new derivation makes of two neighbours that the old one combined by `rule`.
pub(super) fn imitate(grammar: &Grammar, rule: Rule, left: State, right: State) -> Option<State> {
    let (_, preferred) = grammar.pair(left, right)?;
    grammar.tables().apply(rule, left, right).or(Some(preferred))
}

#[derive(Clone, Copy)]
enum Outcome {
    Rebuilt,
    /// With the next link of an old derivation that the new one cannot follow to its end.
    Fails(Option<Link>),
}

/// A phrase that the old derivation takes late.
struct Debt {
    phrase: State,
    side: Side,
    /// The next link from each phrase that can grow, on its other side alone, to take the debt.
    routes: Routes<Link>,
}

pub(super) struct Rotations<'a> {
    phrases: &'a Phrases<'a>,
    pub(super) budget: Budget,
    debt: Option<Debt>,
    /// By whether the pair is owing. Those that are hold for the present debt only.
    known: [Map<Pair, Outcome>; 2],
}

impl<'a> Rotations<'a> {
    pub(super) fn new(phrases: &'a Phrases<'a>, budget: Budget) -> Self {
        Self { phrases, budget, debt: None, known: Default::default() }
    }

    /// Sets the debt, and gives the phrases that can stand next to it with the debt on `side`.
    pub(super) fn owe(&mut self, phrase: State, side: Side) -> Result<Vec<State>, Exhausted> {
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
        self.debt = Some(Debt { phrase, side, routes });
        Ok(neighbours)
    }

    /// Whether a phrase can stand next to the debt.
    pub(super) fn can_pay(&self, old: State) -> bool {
        self.debt.as_ref().is_some_and(|debt| debt.routes.reaches(old))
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
                    self.known[usize::from(pair.owing)].insert(pair, Outcome::Fails(Some(link)));
                }
                return Ok(false);
            }
        }
        for pair in queue {
            self.known[usize::from(pair.owing)].insert(pair, Outcome::Rebuilt);
        }
        Ok(true)
    }

    /// The rest of an old derivation that could not be rebuilt, from `start` up to a sentence.
    pub(super) fn failure(&self, start: Pair) -> Vec<Link> {
        let (mut pair, mut links) = (start, Vec::new());
        loop {
            let link = match (self.outcome(pair), &self.debt) {
                (Some(Outcome::Fails(Some(link))), _) => Some(link),
                (_, Some(debt)) if pair.owing => debt.routes.how(pair.old),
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
            Some(new) if !pair.owing && new == pair.old => Some(Outcome::Rebuilt),
            Some(new) if !pair.owing && grammar.is_start(pair.old) && !grammar.is_start(new) => {
                Some(Outcome::Fails(None))
            }
            Some(_) => self.known[usize::from(pair.owing)].get(&pair).copied(),
        }
    }

    /// Every link that the old derivation may take next.
    fn moves(&self, pair: Pair) -> impl Iterator<Item = Link> {
        let debt = self.debt.as_ref().filter(|_| pair.owing);
        let on = move |side| match debt {
            Some(debt) if debt.side == side => self.phrases.links_to(pair.old, side, debt.phrase),
            _ => self.phrases.links(pair.old, side),
        };
        Side::BOTH.into_iter().flat_map(on).copied().filter(move |link| {
            debt.is_none_or(|debt| debt.side == link.side || debt.routes.reaches(link.result))
        })
    }

    fn follow(&self, pair: Pair, link: Link) -> Pair {
        if pair.owing && self.debt.as_ref().is_some_and(|debt| debt.side == link.side) {
            return Pair { old: link.result, owing: false, ..pair };
        }
        let new = pair.new.and_then(|new| {
            let (left, right) = link.side.arrange(new, link.sibling);
            imitate(self.phrases.grammar, link.rule, left, right)
        });
        Pair { old: link.result, new, ..pair }
    }
}
