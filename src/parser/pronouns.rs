//! Gives personal pronouns their own types, which fewer modifiers fit.
//!
//! The search reads a pronoun as any noun. So *you in the back* keeps its tree and a noun's type,
//! and in *put it on the table* only the kernel changes, where the modifier now starts at the verb.

use super::model::Parts;
use super::search::{Allowed, Choice, Position};
use crate::network::decisions::Scores;

pub(super) fn mark<'a>(
    model: &Parts,
    scores: &Scores,
    allowed: impl Fn(usize) -> Allowed<'a>,
    choices: &mut [Choice],
) {
    let (types, tables) = (&model.catalog.types, model.catalog.grammar.tables());
    let type_of = |choice: &Choice| &types[usize::from(choice.lag_type)];
    for (word, choice) in choices.iter_mut().enumerate() {
        if let Some(pronoun) = type_of(choice).as_pronoun
            && model.labels.is_personal_pronoun(scores.tags(word))
            && allowed(word).admits(pronoun)
        {
            choice.lag_type = pronoun;
        }
    }
    for dependent in 0..choices.len() {
        let Some(host) = choices[dependent].host.map(Position::index) else { continue };
        let (own, plain) = (type_of(&choices[host]), type_of(&choices[host]).scored_as);
        if plain != choices[host].lag_type
            && tables.pair(own.state, type_of(&choices[dependent]).completed).is_none()
            && allowed(host).admits(plain)
        {
            choices[host].lag_type = plain;
        }
    }
}
