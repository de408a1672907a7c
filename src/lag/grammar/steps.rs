//! The two tables that the machine's step reads, in a form that stays in registers.

use std::num::NonZeroU16;

use super::{Hold, Rule, State};

/// A rule that fits two neighbours, and its result: the state above a set bit and two bits of rule.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pairing(NonZeroU16);

impl Pairing {
    pub(super) fn new(rule: Rule, result: State) -> Option<Self> {
        NonZeroU16::new(result.0 << 3 | 4 | rule as u16).map(Self)
    }

    #[inline]
    pub(crate) fn rule(self) -> Rule {
        // Unlike an index into `Rule::ALL`, this compiles to nothing.
        match self.0.get() & 3 {
            0 => Rule::LeftModification,
            1 => Rule::LeftReduction,
            2 => Rule::RightReduction,
            _ => Rule::RightModification,
        }
    }

    #[inline]
    pub(crate) fn result(self) -> State {
        State(self.0.get() >> 3)
    }

    /// The two rules whose head is on the left come last in [`Rule::ALL`].
    #[inline]
    pub(crate) fn head_is_left(self) -> bool {
        self.0.get() & 2 != 0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct StepTables<'a> {
    pub(super) states: usize,
    /// By left and right state.
    pub(super) pairs: &'a [Option<Pairing>],
    pub(super) holds: &'a [bool],
}

impl StepTables<'_> {
    /// The rule that the machine has for two neighbours.
    #[inline]
    pub(crate) fn pair(self, left: State, right: State) -> Option<Pairing> {
        self.pairs[left.index() * self.states + right.index()]
    }

    /// Whether the lookahead begins a right modifier that may modify this state.
    #[inline]
    pub(crate) fn is_held(self, state: State, lookahead: Hold) -> bool {
        self.holds[lookahead.0 as usize + state.index()]
    }
}
