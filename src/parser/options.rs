//! What a parser is asked for.

use super::model::Parts;
use crate::Until;
use crate::ud::sentence::Listed;

/// Where to stop, and what to add.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Options {
    pub(super) until: Until,
    pub(super) kernel_only: bool,
    pub(super) enhanced: bool,
    pub(super) confidence: bool,
    pub(super) listed: Listed,
}

/// Why a parser cannot give all that it was asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptionsError {
    /// The option with this name needs a stage that `until` leaves out.
    #[error("`{0}` needs a stage that `until` leaves out")]
    StopsTooSoon(&'static str),
    /// Entities were asked of a model that has not learned any.
    #[error(
        "this model has not learned entities; `lexact train --from MODEL --entities FILE` teaches it"
    )]
    NoEntities,
}

impl Options {
    pub(super) fn check(self, model: &Parts) -> Result<(), OptionsError> {
        let Self { until, kernel_only, enhanced, confidence, listed } = self;
        let lacks_tree = until != Until::Tree;
        let unmet = [
            ("kernel", kernel_only && lacks_tree),
            ("enhanced", enhanced && lacks_tree),
            ("confidence", confidence && lacks_tree),
            ("chunks", listed.chunks && lacks_tree),
            ("triples", listed.triples && lacks_tree),
            ("entities", listed.entities && until == Until::Words),
        ];
        match unmet.into_iter().find(|&(_, is_unmet)| is_unmet) {
            Some((name, _)) => Err(OptionsError::StopsTooSoon(name)),
            None if listed.entities && model.names().is_none() => Err(OptionsError::NoEntities),
            None => Ok(()),
        }
    }
}
