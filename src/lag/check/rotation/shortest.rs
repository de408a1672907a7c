//! The shortest sentence in which a repair fails.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Outcome, PAIR_COST, Pair, Rotations};
use crate::lag::check::phrases::Link;
use crate::lag::check::routes::Exhausted;
use crate::lag::grammar::Map;

/// How the search reached a pair: with so many words, from an earlier pair by a link.
type Arrival = (u32, Option<(Pair, Link)>);

impl Rotations<'_> {
    /// Like [`failure`](Self::failure), but with the fewest words, which it also gives, if they
    /// are fewer than `bound`. The early sibling's words are not counted.
    pub(in crate::lag::check) fn shortest_failure(
        &mut self,
        start: Pair,
        bound: u32,
    ) -> Result<Option<(u32, Vec<Link>)>, Exhausted> {
        let phrases = self.phrases;
        let is_start = |state| phrases.grammar.is_start(state);
        // This is A*, and never overestimates.
        let still_needed =
            |pair: Pair| if pair.is_behind { 0 } else { phrases.surroundings(pair.old) };
        let mut reached: Map<Pair, Arrival> = Map::from_iter([(start, (0, None))]);
        let mut queue = BinaryHeap::from([Reverse((still_needed(start), start))]);
        while let Some(Reverse((estimate, pair))) = queue.pop() {
            let (words, last) = reached[&pair];
            if estimate >= bound || estimate > words + still_needed(pair) {
                continue;
            }
            if !pair.is_behind && is_start(pair.old) && !pair.new.is_some_and(is_start) {
                let way = std::iter::successors(last, |(earlier, _)| reached[earlier].1);
                let mut links: Vec<_> = way.map(|(_, link)| link).collect();
                links.reverse();
                return Ok(Some((words, links)));
            }
            let mut steps = PAIR_COST;
            for link in self.moves(pair) {
                steps += 1;
                let after = self.follow(pair, link);
                let is_early = after.is_behind != pair.is_behind;
                let more = if is_early { 0 } else { phrases.length(link.sibling) };
                let words = words.saturating_add(more);
                let estimate = words.saturating_add(still_needed(after));
                if estimate < bound
                    && !matches!(self.outcome(after), Some(Outcome::Rebuilt))
                    && reached.get(&after).is_none_or(|&(known, _)| words < known)
                {
                    steps += PAIR_COST;
                    reached.insert(after, (words, Some((pair, link))));
                    queue.push(Reverse((estimate, after)));
                }
            }
            self.budget.spend(steps)?;
        }
        Ok(None)
    }
}
