//! The ways of converting a tree. `docs/languages.md` shows each.

use crate::Grammar;

/// The first dependent of a head-final phrase, which its head takes as a `\` argument.
pub(crate) const LEFT_PHRASE: &str = "LP";
/// A later dependent that no first word could announce as a modifier, so that it is a `/` argument.
pub(crate) const RIGHT_PHRASE: &str = "RP";
/// A dependent between a [`LEFT_PHRASE`] and its head.
pub(super) const INNER_MODIFIER: &str = "→H";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    /// Head-initial, with the conventions of `grammars/english.lag`.
    English,
    /// Each left dependent is a modifier that names its head's type, so arrows nest.
    HeadInitial,
    /// A head takes its first dependent as an argument, so no type grows with the tree's depth.
    HeadFinal,
}

impl Order {
    /// A grammar declares only the primitives that its conversion uses.
    pub(crate) fn of_grammar(grammar: &Grammar) -> Self {
        match [LEFT_PHRASE, RIGHT_PHRASE].map(|name| grammar.types().named(name).is_some()) {
            [true, _] => Self::HeadFinal,
            [_, true] => Self::HeadInitial,
            _ => Self::English,
        }
    }
}
