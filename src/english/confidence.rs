//! The chance that a word's head and relation are both right.
//!
//! It is a logistic function of how far the network doubted each choice that led to them.

use super::catalog::Catalog;
use super::network::best::highest;
use super::network::decisions::Scores;
use super::network::shape::{exp_of_negative, log, log_sum_exp};
use super::universal::Universal;
use crate::sentence::{Sentence, WordData};

/// Heads further away than this are no rivals, which keeps the work linear.
const REACH: usize = 64;
/// Doubts below this all count alike.
const LEAST_DOUBT: f32 = 0.002;
const SIGNS: usize = 8;
/// What each of [`signs`] adds to the log odds of an error. These and [`habit`] were chosen on the
/// development split.
const WEIGHTS: [f32; SIGNS] = [0.2, 0.31, 0.05, 0.26, 0.11, 0.07, -0.07, 0.19];
const BIAS: f32 = 1.74;

/// For one word, the negative log probability of each choice.
struct Doubts {
    head: f32,
    lag_type: f32,
    relation: f32,
    tag: f32,
}

/// Gives each word of a sentence that has just been labelled its confidence.
pub(super) fn estimate(
    catalog: &Catalog,
    universal: &Universal,
    scores: &mut Scores,
    sentence: &mut Sentence,
) {
    scores.complete();
    let of_word = |(word, data): (usize, &WordData)| {
        let is_displaced = catalog.types[data.type_number - 1].is_displaced();
        let real_head = is_displaced.then(|| universal.across_gap(word + 1)).flatten();
        doubts(scores, word, data, real_head.unwrap_or(data.lag_head))
    };
    let doubts: Vec<_> = sentence.words.iter().enumerate().map(of_word).collect();
    let overall = doubts.iter().map(|word| word.lag_type).sum::<f32>() / doubts.len() as f32;
    for id in 1..=doubts.len() {
        let word = &sentence.words[id - 1];
        let signs = signs(&doubts, universal, id, word.head, overall);
        let weighed = signs.iter().zip(WEIGHTS).map(|(doubt, w)| w * log(doubt + LEAST_DOUBT));
        let odds = BIAS + habit(sentence.get(word.deprel)) + weighed.sum::<f32>();
        let rarer = exp_of_negative(-odds.abs());
        let chance = if odds > 0.0 { rarer } else { 1.0 } / (1.0 + rarer);
        sentence.words[id - 1].confidence = Some(chance);
    }
}

/// What a relation adds to the log odds of an error. Treebanks differ on some where the network is
/// sure.
fn habit(relation: &str) -> f32 {
    match relation.split(':').next() {
        Some("compound" | "appos" | "list" | "expl") => 0.5,
        Some("root" | "nmod" | "obl" | "acl" | "flat") => 0.25,
        Some("nsubj" | "det" | "aux" | "mark" | "fixed" | "xcomp") => -0.5,
        _ => 0.0,
    }
}

/// `head` is the one whose arc the search scored.
fn doubts(scores: &Scores, word: usize, data: &WordData, head: usize) -> Doubts {
    let arc = |id: usize| if id == 0 { scores.root(word) } else { scores.arc(word, id - 1) };
    let near = (word + 1).saturating_sub(REACH).max(1)..=scores.length.min(word + 1 + REACH);
    let rivals = near.chain([0]).filter(|&id| id != word + 1 && id != head);
    let heads: Vec<_> = [head].into_iter().chain(rivals).map(arc).collect();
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
    // A marker is right if it has the right argument; other words, if their whole phrase is placed.
    let decisive = |id: usize| {
        let content = universal.content(id);
        &doubts[if content == id { universal.phrase(id) } else { content } - 1]
    };
    let all = |id: usize| {
        let (own, decisive) = (&doubts[id - 1], decisive(id));
        decisive.head.max(decisive.lag_type).max(own.lag_type) + own.relation
    };
    let head = if head == 0 { id } else { head };
    let far_end = head.clamp(id.saturating_sub(REACH), id + REACH);
    let passed = (id.min(far_end)..=id.max(far_end)).map(all).fold(0.0, f32::max);
    let (own, above) = (&doubts[id - 1], &doubts[head - 1]);
    [
        all(id),
        decisive(id).head,
        above.lag_type,
        own.relation,
        own.tag,
        overall,
        above.relation,
        passed,
    ]
}
