//! What the critic reads of each word: its labels, its neighbours, and the network's doubts.

use crate::lag::ids::WordId;
use crate::network::best::highest;
use crate::network::decisions::Scores;
use crate::network::shape::{distance, log, log_sum_exp};
use crate::parser::catalog::Catalog;
use crate::parser::universal::Universal;
use crate::ud::sentence::{Sentence, WordData};

pub(super) const LABELS: usize = 3;
pub(super) const DOUBTS: usize = 4;
pub(super) const LINKS: usize = 4;
/// Heads further away than this are no rivals, which keeps the work linear.
const REACH: usize = 64;
/// Doubts below this all count alike.
const LEAST_DOUBT: f32 = 0.002;

pub(super) struct Signs {
    /// How far away the head is, and on which side.
    pub(super) distance: usize,
    /// The word's head, the word that decides its place, and the words before and after it. They
    /// count from 0, and the word stands in for any that it lacks.
    pub(super) links: [usize; LINKS],
    /// Of its head, type, relation and tag. Each is about -1 if sure, and 1 for an even chance.
    pub(super) doubts: [f32; DOUBTS],
}

/// Labels are read by name, since each model numbers its own.
pub(super) fn labels<'a>(sentence: &'a Sentence, word: &WordData) -> [&'a str; LABELS] {
    [word.deprel, word.upos, word.xpos].map(|label| sentence.get(label))
}

/// The signs of the word with this id, in a sentence that has just been labelled.
#[inline(always)]
pub(super) fn read(
    catalog: &Catalog,
    universal: &Universal,
    scores: &Scores,
    id: WordId,
    word: &WordData,
) -> Signs {
    let is_displaced = catalog[word.type_number].is_displaced();
    let real_head = is_displaced.then(|| universal.across_gap(id)).flatten();
    let head = word.head.word().unwrap_or(id);
    // A marker is right if it has the right argument; other words, if their whole phrase is placed.
    let content = universal.content(id);
    let decisive = if content == id { universal.phrase(id) } else { content };
    let (types, tags) = (scores.types(id), scores.tags(id));
    let relations = scores.relations(id);
    let doubts = [
        head_doubt(scores, id, real_head.unwrap_or(word.host)),
        doubt(types, catalog.score(types, word.type_number)),
        if word.head == WordId::ROOT { 0.0 } else { doubt(relations, highest(relations)) },
        doubt(tags, highest(tags)),
    ];
    Signs {
        distance: distance(id.get(), head.get()),
        links: [
            head,
            decisive,
            id.previous().unwrap_or(id),
            id.later(scores.length).next().unwrap_or(id),
        ]
        .map(WordId::index),
        doubts: doubts.map(|doubt| 1.0 + log(doubt + LEAST_DOUBT) / 3.0),
    }
}

/// `head` is the one whose arc the search scored.
#[inline(always)]
fn head_doubt(scores: &Scores, id: WordId, head: WordId) -> f32 {
    let near = id.index().saturating_sub(REACH)..scores.length.min(id.get() + REACH);
    let rivals =
        near.map(WordId::at).chain([WordId::ROOT]).filter(|&rival| rival != id && rival != head);
    let (mut arcs, mut count) = ([0.0; 2 * REACH + 2], 0);
    for head in [head].into_iter().chain(rivals) {
        arcs[count] = scores.arc_or_root(id, head);
        count += 1;
    }
    doubt(&arcs[..count], arcs[0])
}

/// The negative log probability of a choice.
#[inline(always)]
fn doubt(scores: &[f32], chosen: f32) -> f32 {
    (log_sum_exp(scores) - chosen).max(0.0)
}
