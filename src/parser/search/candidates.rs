//! The types that the search tries for one word.

use super::passes::Pass;
use crate::lag::ids::TypeNumber;
use crate::network::best::{highest, reaching};
use crate::parser::catalog::Catalog;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) lag_type: TypeNumber,
    /// Less that of the word's best type.
    pub(super) score: f32,
}

/// The lead that an added type gets. The scores of arcs still reflect the types that the network
/// expected, so it needs one to win where it fits.
const ADDED_LEAD: f32 = 4.0;

/// Which types a word may have.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Allowed<'a> {
    Any,
    Exactly(TypeNumber),
    Only(&'a [TypeNumber]),
    /// Any, with the best of these put ahead of all the others.
    Also(&'a [TypeNumber]),
}

impl Allowed<'_> {
    pub(crate) fn admits(self, number: TypeNumber) -> bool {
        match self {
            Self::Any | Self::Also(_) => true,
            Self::Exactly(only) => number == only,
            Self::Only(named) => named.contains(&number),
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
            let likely = reaching(scores, best - pass.margin).map(TypeNumber::at);
            likely.for_each(|lag_type| {
                out.push(Candidate { lag_type, score: scores[lag_type] - best })
            });
        }
        match self {
            Self::Any => {}
            Self::Exactly(lag_type) => out.push(Candidate { lag_type, score: 0.0 }),
            Self::Only(named) | Self::Also(named) => {
                let score = |number| catalog.score(scores, number);
                let best = named.iter().copied().map(score).fold(f32::MIN, f32::max);
                out.retain(|other| !named.contains(&other.lag_type));
                out.iter_mut().for_each(|other| other.score -= ADDED_LEAD);
                for &lag_type in named {
                    // A pronoun's type is taken after the search, wherever its plain one is tried.
                    let plain = catalog[lag_type].scored_as;
                    if plain == lag_type || !named.contains(&plain) {
                        out.push(Candidate { lag_type, score: score(lag_type) - best });
                    }
                }
            }
        }
        out.sort_unstable_by(|a, b| b.score.total_cmp(&a.score).then(a.lag_type.cmp(&b.lag_type)));
        out.truncate(pass.types);
    }
}
