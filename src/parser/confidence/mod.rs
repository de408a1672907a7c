//! The chance that a word's head and relation are both right.

mod critic;
mod signs;

use super::model::Parts;
use super::universal::Universal;
use crate::Sentence;
use crate::network::decisions::Scores;
use crate::network::shape::exp_of_negative;
pub(super) use critic::Critic;
use critic::State;
use signs::Signs;

/// Holds the signs and states of the last sentence's words.
#[derive(Default)]
pub(super) struct Estimator {
    signs: Vec<Signs>,
    states: Vec<State>,
}

impl Estimator {
    /// Gives each word of a sentence that has just been labelled its confidence.
    pub(super) fn estimate(
        &mut self,
        model: &Parts,
        universal: &Universal,
        scores: &mut Scores,
        sentence: &mut Sentence,
    ) {
        let (critic, Self { signs, states }) = (model.critic(), self);
        scores.complete();
        signs.clear();
        states.clear();
        scores.cpu.vectorise(
            #[inline(always)]
            || {
                for (id, word) in sentence.ids().zip(&sentence.words) {
                    let own = signs::read(&model.catalog, universal, scores, id, word);
                    states.push(critic.start(&own, signs::labels(sentence, word)));
                    signs.push(own);
                }
                critic.spread(signs, states);
            },
        );
        for (word, state) in sentence.words.iter_mut().zip(states) {
            let odds = critic.odds(state);
            let rarer = exp_of_negative(-odds.abs());
            word.confidence = Some(if odds < 0.0 { rarer } else { 1.0 } / (1.0 + rarer));
        }
    }

    /// A line of JSON with all that the critic read of the last sentence, which is this one.
    #[cfg(feature = "cli")]
    pub(super) fn signs(&self, sentence: &Sentence) -> String {
        let words = sentence.words().zip(&self.signs).map(|(word, signs)| {
            serde_json::json!({
                "form": word.form(),
                "head": word.head(),
                "labels": signs::labels(sentence, word.data()),
                "distance": signs.distance,
                "links": signs.links,
                "doubts": signs.doubts,
            })
        });
        format!("{}\n", serde_json::Value::from_iter(words))
    }
}
