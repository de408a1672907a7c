//! How widely the search looks.

use crate::parser::catalog::Catalog;

/// One attempt at a sentence.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub(super) width: usize,
    /// Parses and types further than this behind the best are dropped.
    pub(super) margin: f32,
    pub(super) types: usize,
    pub(super) misfit: f32,
    pub(super) raises: bool,
    /// Longer sentences skip the pass, which bounds the time that a word can take.
    pub(super) longest: usize,
}

impl Pass {
    /// After so many steps in a sentence the pass gives up, which keeps time linear. The machine
    /// pops a phrase once, but a beam walks a deep stack again for each type that it drops.
    pub(super) fn most_steps(&self, words: usize) -> usize {
        const STEPS_A_TRY: usize = 16;
        words * self.width * self.types * STEPS_A_TRY
    }
}

const USUAL: Pass = Pass {
    width: 12,
    margin: 5.0,
    types: 8,
    misfit: f32::INFINITY,
    raises: true,
    longest: usize::MAX,
};
const THOROUGH: Pass = Pass { width: 64, margin: 20.0, types: 24, longest: 200, ..USUAL };
const IN_PIECES: Pass = Pass { width: 4, types: 4, misfit: 10.0, ..USUAL };
const UNRAISED: Pass = Pass { raises: false, ..IN_PIECES };
/// It drops nothing that it tries, so it takes no more steps than the machine.
const GREEDY: Pass = Pass { width: 1, types: 1, ..UNRAISED };

/// Each is tried if those before it fail. The last cannot fail.
pub(super) fn usual(catalog: &Catalog) -> &'static [Pass] {
    const WITH_GAPS: [Pass; 6] = [
        Pass { width: 8, margin: 4.0, ..USUAL },
        Pass { width: 16, margin: 9.0, types: 8, ..USUAL },
        Pass { width: 32, margin: 16.0, types: 12, ..THOROUGH },
        IN_PIECES,
        UNRAISED,
        GREEDY,
    ];
    // A model from before gaps keeps the search that its trees came from.
    const WITHOUT: [Pass; 5] = [USUAL, THOROUGH, IN_PIECES, UNRAISED, GREEDY];
    if catalog.grammar.gaps().is_empty() { &WITHOUT } else { &WITH_GAPS }
}

/// The first pass tries no type that is further than this behind the best.
pub(crate) fn first_margin(catalog: &Catalog) -> f32 {
    usual(catalog)[0].margin
}

/// A constraint may need a type that the network all but rules out.
pub(super) const CONSTRAINED: [Pass; 6] =
    [Pass { margin: 30.0, types: 64, ..THOROUGH }, USUAL, THOROUGH, IN_PIECES, UNRAISED, GREEDY];
