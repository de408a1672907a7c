//! The types that the search tries for one word.

use super::passes::Pass;
use crate::network::best::{highest, reaching};
use crate::parser::catalog::Catalog;

/// A type's index, and its score less that of the word's best type.
pub(super) type Candidate = (u16, f32);

/// The lead that an added type gets. The scores of arcs still reflect the types that the network
/// expected, so it needs one to win where it fits.
const ADDED_LEAD: f32 = 4.0;

/// Which types a word may have.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Allowed<'a> {
    Any,
    Exactly(u16),
    Only(&'a [u16]),
    /// Any, with the best of these put ahead of all the others.
    Also(&'a [u16]),
}

impl Allowed<'_> {
    pub(crate) fn admits(self, index: u16) -> bool {
        match self {
            Self::Any | Self::Also(_) => true,
            Self::Exactly(only) => index == only,
            Self::Only(named) => named.contains(&index),
        }
    }

    /// Replaces `out` with as many types as the pass tries, within its margin of the best, best first.
    pub(super) fn list(
        self,
        catalog: &Catalog,
        scores: &[f32],
        pass: &Pass,
        out: &mut Vec<Candidate>,
    ) {
        out.clear();
        if let Self::Any | Self::Also(_) = self {
            let best = highest(scores);
            reaching(scores, best - pass.margin)
                .for_each(|at| out.push((at as u16, scores[at] - best)));
        }
        match self {
            Self::Any => {}
            Self::Exactly(index) => out.push((index, 0.0)),
            Self::Only(named) | Self::Also(named) => {
                let score = |index: u16| catalog.score(scores, index.into());
                let best = named.iter().map(|&index| score(index)).fold(f32::MIN, f32::max);
                out.retain(|(index, _)| !named.contains(index));
                out.iter_mut().for_each(|(_, score)| *score -= ADDED_LEAD);
                // A pronoun's type is taken after the search, wherever its plain one can be tried.
                let is_tried = |&&index: &&u16| {
                    let plain = catalog.types[usize::from(index)].scored_as;
                    plain == index || !named.contains(&plain)
                };
                out.extend(
                    named.iter().filter(is_tried).map(|&index| (index, score(index) - best)),
                );
            }
        }
        out.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        out.truncate(pass.types);
    }
}
