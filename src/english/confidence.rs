//! The chance that a word's head and relation are both right.
//!
//! It is a logistic function of how far the network doubted each choice that led to them.

use super::network::decisions::{Scores, highest};
use super::network::shape::{exp_of_negative, log, log_sum_exp};
use super::universal::Universal;
use crate::Sentence;

/// Heads further away than this are no rivals, which keeps the work linear.
const REACH: usize = 64;
/// Doubts below this all count alike.
const LEAST_DOUBT: f32 = 0.002;
const SIGNS: usize = 6;
/// What each of [`signs`] adds to the log odds of an error, chosen on the development split.
const WEIGHTS: [f32; SIGNS] = [0.32, 0.32, 0.05, 0.27, 0.1, 0.06];
const BIAS: f32 = 1.9;

/// For one word, the negative log probability of each choice.
struct Doubts {
    head: f32,
    lag_type: f32,
    relation: f32,
    tag: f32,
}

/// Gives each word of a sentence that has just been labelled its confidence.
pub(super) fn estimate(universal: &Universal, scores: &mut Scores, sentence: &mut Sentence) {
    scores.complete();
    let doubts: Vec<_> = (0..scores.length).map(|word| doubts(scores, sentence, word)).collect();
    let overall = doubts.iter().map(|word| word.lag_type).sum::<f32>() / doubts.len() as f32;
    for (id, word) in (1..).zip(&mut sentence.words) {
        let signs = signs(&doubts, universal, id, word.head, overall);
        let weighed = signs.iter().zip(WEIGHTS).map(|(doubt, w)| w * log(doubt + LEAST_DOUBT));
        let odds = BIAS + weighed.sum::<f32>();
        let rarer = exp_of_negative(-odds.abs());
        word.confidence = Some(if odds > 0.0 { rarer } else { 1.0 } / (1.0 + rarer));
    }
}

fn doubts(scores: &Scores, sentence: &Sentence, word: usize) -> Doubts {
    let data = &sentence.words[word];
    let arc = |id: usize| if id == 0 { scores.root(word) } else { scores.arc(word, id - 1) };
    let near = (word + 1).saturating_sub(REACH).max(1)..=scores.length.min(word + 1 + REACH);
    let rivals = near.chain([0]).filter(|&id| id != word + 1 && id != data.lag_head);
    let heads: Vec<_> = [data.lag_head].into_iter().chain(rivals).map(arc).collect();
    let of = |scores: &[f32], chosen: f32| (log_sum_exp(scores) - chosen).max(0.0);
    let of_best = |scores: &[f32]| of(scores, highest(scores));
    Doubts {
        head: of(&heads, heads[0]),
        lag_type: of(scores.types(word), scores.types(word)[data.type_number - 1]),
        relation: if data.head == 0 { 0.0 } else { of_best(scores.relations(word)) },
        tag: of_best(scores.tags(word)),
    }
}

/// The doubts that bear on the word with this id and head. `overall` is the sentence's.
fn signs(
    doubts: &[Doubts],
    universal: &Universal,
    id: usize,
    head: usize,
    overall: f32,
) -> [f32; SIGNS] {
    let (own, above) = (&doubts[id - 1], &doubts[if head == 0 { id } else { head } - 1]);
    // A marker is right if it has the right argument; other words, if their whole phrase is placed.
    let content = universal.content(id);
    let decisive = &doubts[if content == id { universal.phrase(id) } else { content } - 1];
    let all = decisive.head.max(decisive.lag_type).max(own.lag_type) + own.relation;
    [all, decisive.head, above.lag_type, own.relation, own.tag, overall]
}
