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
                for (id, word) in (1..).zip(&sentence.words) {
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
}

#[cfg(feature = "train")]
impl super::Parser {
    /// Parses the words afresh, and gives a line of JSON with all that the critic reads of them.
    /// The parser must give confidence.
    pub(crate) fn signs(&mut self, sentence: &mut Sentence) -> Result<String, super::WordsError> {
        self.parse_sentences(std::slice::from_mut(sentence))?;
        let words =
            sentence.words.iter().zip(&self.buffers.estimator.signs).map(|(word, signs)| {
                serde_json::json!({
                    "form": sentence.get(word.form),
                    "head": word.head,
                    "labels": signs::labels(sentence, word),
                    "distance": signs.distance,
                    "links": signs.links,
                    "doubts": signs.doubts,
                })
            });
        Ok(format!("{}\n", serde_json::Value::from_iter(words)))
    }
}
