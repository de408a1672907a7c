//! The scores of the CoNLL 2018 shared task.

use std::ops::Range;

use ahash::AHashSet;

use super::align::{Analysis, Placed, align};
use crate::Sentence;
use crate::text::escape::quoted;

/// The features that UFeats compares.
const UNIVERSAL_FEATURES: [&str; 21] = [
    "Abbr", "Animacy", "Aspect", "Case", "Definite", "Degree", "Evident", "Foreign", "Gender",
    "Mood", "NumType", "Number", "Person", "Polarity", "Polite", "Poss", "PronType", "Reflex",
    "Tense", "VerbForm", "Voice",
];

/// Each score's name and its F1, in percent. The error says where the texts part.
pub(in crate::cli) fn scores(
    gold: &[Sentence],
    system: &[Sentence],
    enhanced: bool,
) -> Result<Vec<(String, f64)>, String> {
    let (gold, system) = (Analysis::new(gold), Analysis::new(system));
    if gold.text != system.text {
        return Err(difference(&gold, &system));
    }
    let partners = align(&gold, &system);
    let words = |is_right: &dyn Fn(&Placed, &Placed) -> bool| {
        let pairs = system.words.iter().zip(&partners);
        let right =
            pairs.filter(|(own, partner)| partner.is_some_and(|at| is_right(&gold.words[at], own)));
        f1(right.count(), gold.words.len(), system.words.len())
    };
    let upos = |a: &Placed, b: &Placed| a.word.upos() == b.word.upos();
    let xpos = |a: &Placed, b: &Placed| a.word.xpos() == b.word.xpos();
    let feats = |a: &Placed, b: &Placed| features(a) == features(b);
    let head =
        |gold: &Placed, own: &Placed| gold.head.map(Some) == own.head.map(|head| partners[head]);
    let scores = [
        ("Tokens", spans(&gold.tokens, &system.tokens)),
        ("Sentences", spans(&gold.sentences, &system.sentences)),
        ("Words", words(&|_, _| true)),
        ("UPOS", words(&upos)),
        ("XPOS", words(&xpos)),
        ("UFeats", words(&feats)),
        ("AllTags", words(&|a, b| upos(a, b) && xpos(a, b) && feats(a, b))),
        ("Lemmas", words(&|gold, own| ["", "_", own.word.lemma()].contains(&gold.word.lemma()))),
        ("UAS", words(&head)),
        ("LAS", words(&|a, b| head(a, b) && relation(a) == relation(b))),
    ];
    let elas = enhanced.then(|| ("ELAS", elas(&gold, &system, &partners)));
    Ok(scores.into_iter().chain(elas).map(|(name, score)| (name.to_owned(), score)).collect())
}

/// The F1 of enhanced arcs, with their subtypes, as the IWPT 2020 shared task defines it.
fn elas(gold: &Analysis, system: &Analysis, partners: &[Option<usize>]) -> f64 {
    let count = |analysis: &Analysis| analysis.words.iter().flat_map(enhanced_arcs).count();
    let pairs =
        system.words.iter().zip(partners).filter_map(|(own, &at)| Some((own, &gold.words[at?])));
    let right = pairs.map(|(own, gold)| {
        let wanted: AHashSet<_> = enhanced_arcs(gold).collect();
        let is_wanted = |&(head, relation): &(Option<usize>, &str)| match head {
            None => wanted.contains(&(None, relation)),
            Some(head) => partners[head].is_some_and(|at| wanted.contains(&(Some(at), relation))),
        };
        enhanced_arcs(own).filter(is_wanted).count()
    });
    f1(right.sum(), count(gold), count(system))
}

/// The index of each head among all the words, and the relation. Empty nodes do not count.
fn enhanced_arcs<'a>(own: &Placed<'a>) -> impl Iterator<Item = (Option<usize>, &'a str)> + use<'a> {
    let (first_word, deps) =
        (own.first_word, own.word.deps().filter(|dep| dep.empty_node.is_none()));
    deps.map(move |dep| (dep.head.checked_sub(1).map(|head| first_word + head), dep.deprel))
}

fn f1(right: usize, gold: usize, system: usize) -> f64 {
    200.0 * right as f64 / (gold + system).max(1) as f64
}

fn spans(gold: &[Range<usize>], system: &[Range<usize>]) -> f64 {
    let is_right = |own: &&Range<usize>| {
        gold.get(gold.partition_point(|span| span.start < own.start)) == Some(own)
    };
    f1(system.iter().filter(is_right).count(), gold.len(), system.len())
}

fn relation<'a>(word: &Placed<'a>) -> Option<&'a str> {
    word.word.deprel().split(':').next()
}

fn features<'a>(word: &Placed<'a>) -> Vec<&'a str> {
    let is_universal =
        |item: &&str| UNIVERSAL_FEATURES.contains(&item.split('=').next().unwrap_or_default());
    let mut features: Vec<_> = word.word.feats().split('|').filter(is_universal).collect();
    features.sort_unstable();
    features
}

fn difference(gold: &Analysis, system: &Analysis) -> String {
    let shared = gold.text.chars().zip(system.text.chars()).take_while(|(a, b)| a == b);
    let at: usize = shared.map(|(character, _)| character.len_utf8()).sum();
    let sentence = gold.sentences.partition_point(|span| span.end <= at) + 1;
    let [gold, system] =
        [gold, system].map(|side| quoted(&side.text[at..side.text.floor_char_boundary(at + 20)]));
    format!("the texts differ in sentence {sentence}, which goes on {gold} and not {system}")
}
