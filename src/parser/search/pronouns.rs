//! Gives personal pronouns their own types, which fewer modifiers fit.
//!
//! The search reads a pronoun as any noun. So *you in the back* keeps its tree and a noun's type,
//! and in *put it on the table* only the kernel changes, where the modifier now starts at the verb.

use super::{Allowed, Choice};
use crate::lag::ids::WordId;
use crate::network::decisions::Scores;
use crate::parser::model::Parts;

pub(super) fn mark<'a>(
    Parts { catalog, labels, .. }: &Parts,
    scores: &Scores,
    allowed: impl Fn(WordId) -> Allowed<'a>,
    choices: &mut [Choice],
) {
    let words = WordId::up_to(choices.len());
    for word in words.clone() {
        if let Some(pronoun) = catalog[choices[word].lag_type].as_pronoun
            && labels.is_personal_pronoun(scores.tags(word))
            && allowed(word).admits(pronoun)
        {
            choices[word].lag_type = pronoun;
        }
    }
    for dependent in words {
        let Choice { lag_type, host: Some(host), .. } = choices[dependent] else { continue };
        let own = &catalog[choices[host].lag_type];
        if own.scored_as != choices[host].lag_type
            && catalog.grammar.pair(own.state, catalog[lag_type].completed).is_none()
            && allowed(host).admits(own.scored_as)
        {
            choices[host].lag_type = own.scored_as;
        }
    }
}
