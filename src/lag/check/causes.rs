//! The few reasons why a machine with one word of lookahead parts from a derivation.

use super::cases::{Conflict, Kind};
use crate::lag::grammar::Rule;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    LateFunctor,
    EagerFunctor,
    HiddenModifier,
    EagerLeftModifier,
    SpentLeftModifier,
    NearerHead,
    AwaitedModifier,
    TwoRules,
}

impl Cause {
    pub(super) fn of(conflict: &Conflict) -> Self {
        match (conflict.kind, conflict.takes_next) {
            (Kind::Prefers { .. }, _) => Self::TwoRules,
            (Kind::Reads(_), Some(Rule::RightModification) | None) => Self::NearerHead,
            (Kind::Reads(_), Some(_)) => Self::AwaitedModifier,
            (Kind::Combines(_), Some(Rule::LeftReduction) | None) => Self::LateFunctor,
            (Kind::Combines(_), Some(Rule::RightReduction)) => Self::EagerFunctor,
            (Kind::Combines(_), Some(Rule::LeftModification)) => Self::SpentLeftModifier,
            (Kind::Combines(Rule::LeftModification), _) => Self::EagerLeftModifier,
            (Kind::Combines(_), Some(Rule::RightModification)) => Self::HiddenModifier,
        }
    }

    /// What goes wrong, and what a grammar's writer can do about it.
    pub(super) fn describe(self) -> [&'static str; 2] {
        match self {
            Self::LateFunctor => [
                "a phrase is used up before the `\\` that needs it comes",
                "make the later word a right modifier, or give the phrase a type of its own",
            ],
            Self::EagerFunctor => [
                "a functor is used up before it has its `/` argument",
                "license the earlier word only for phrases that are complete",
            ],
            Self::HiddenModifier => [
                "a right modifier's first word does not announce it",
                "start the modifier with a word of type `←A`, `(←A)/B` or `→←A`",
            ],
            Self::EagerLeftModifier => [
                "a left modifier is applied before a right one that it must follow",
                "let the two modifiers apply in either order",
            ],
            Self::SpentLeftModifier => [
                "a left modifier is used up before its own head comes",
                "narrow the licence of the word before it",
            ],
            Self::NearerHead => [
                "a right modifier goes to its nearest head, where it spoils the sentence",
                "narrow its `modify` line, or give the nearer head a type that it does not fit",
            ],
            Self::AwaitedModifier => [
                "a right modifier goes to its nearest head, though an earlier word waits for it",
                "give the nearer head a type that the modifier does not fit",
            ],
            Self::TwoRules => [
                "two rules fit one pair of types",
                "narrow a `reduce` or `modify` line so that only one does",
            ],
        }
    }
}
