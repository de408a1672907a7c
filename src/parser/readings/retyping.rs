//! Other choices of types for a parsed sentence.

use std::collections::HashSet;

use crate::Sentence;
use crate::network::decisions::Scores;
use crate::parser::Parser;
use crate::parser::catalog::{Catalog, WordType};
use crate::parser::search::Allowed;

const MOST_CHOICES: usize = 64;
const LONGEST_SENTENCE: usize = 200;
/// How many other kinds of type are tried for one word, each by its likeliest type.
const MOST_FOR_A_WORD: usize = 6;

impl Parser {
    /// The best parse around each of the likeliest changes to one word's type. A wide beam would
    /// fill with slight variants of one parse instead.
    pub(super) fn retyped(&mut self, sentence: &Sentence) -> Vec<Sentence> {
        if !(1..=LONGEST_SENTENCE).contains(&sentence.words.len()) {
            return Vec::new();
        }
        let (model, lexicon) = (self.model.clone(), self.lexicon.clone());
        let catalog = &model.0.catalog;
        let allowed = |word: usize| lexicon.allowed(sentence.get(sentence.words[word].form));
        let mut parses: Vec<Sentence> = self.with_builder(sentence, |search, scores, builder| {
            scores.complete();
            let changes = changes(catalog, scores, sentence, allowed);
            let parse = |(changed, lag_type)| {
                let fixed = Allowed::Exactly(lag_type);
                let allowed = |word| if word == changed { fixed } else { allowed(word) };
                let mut parsed = sentence.clone();
                let choices = search.run(&model.0.passes, catalog, scores, allowed);
                crate::parser::pronouns::mark(builder.model, scores, allowed, choices);
                builder.build(choices, scores, &mut parsed);
                parsed
            };
            changes.into_iter().map(parse).collect()
        });
        let types = |parsed: &Sentence| -> Vec<_> {
            parsed.words.iter().map(|word| word.type_number).collect()
        };
        let mut seen = HashSet::from([types(sentence)]);
        parses.retain(|parsed| parsed.accepted && seen.insert(types(parsed)));
        parses
    }
}

/// Words, each with a type that gives it another class or other arguments, likeliest first.
/// Punctuation, articles and auxiliaries have no such readings worth listing.
fn changes<'a>(
    catalog: &Catalog,
    scores: &Scores,
    sentence: &Sentence,
    allowed: impl Fn(usize) -> Allowed<'a>,
) -> Vec<(usize, u16)> {
    let kind = |lag_type: &WordType| (lag_type.class, lag_type.arguments);
    let mut changes = Vec::new();
    for (index, word) in sentence.words().enumerate() {
        let own = word.data().type_number.checked_sub(1);
        let Some(own) = own.filter(|_| !matches!(word.upos(), "PUNCT" | "DET" | "AUX")) else {
            continue;
        };
        let scores = scores.types(index);
        let mut others: Vec<_> = (0..scores.len() as u16)
            .filter(|&other| kind(&catalog.types[usize::from(other)]) != kind(&catalog.types[own]))
            .filter(|&other| allowed(index).admits(other))
            .map(|other| (scores[usize::from(other)] - catalog.score(scores, own), index, other))
            .collect();
        others.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut kinds = HashSet::new();
        others.retain(|&(_, _, other)| kinds.insert(kind(&catalog.types[usize::from(other)])));
        changes.extend(others.into_iter().take(MOST_FOR_A_WORD));
    }
    changes.sort_by(|a, b| b.0.total_cmp(&a.0));
    changes.into_iter().take(MOST_CHOICES).map(|(_, word, lag_type)| (word, lag_type)).collect()
}
