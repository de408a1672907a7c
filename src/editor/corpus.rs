//! Questions about all the sentences: which match, which to look at next, which labels are in use.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use serde_json::{Value, json};

use super::Outcome;
use super::request::Request;
use super::store::Entry;
use super::table::Column;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::{Parser, Pattern, Sentence, Word};

/// So many sentences are parsed at once to find their confidence.
const BATCH: usize = 256;
/// The most labels that are offered for one column.
const OFFERED_LABELS: usize = 500;

/// Which sentences a tab lists.
pub(super) struct Search<'a> {
    query: Query,
    only: &'a str,
}

enum Query {
    /// In lower case.
    Text(String),
    Pattern(Pattern),
}

impl<'a> Search<'a> {
    /// A query that starts as a pattern of `lexact find` does is one, and any other is text.
    pub(super) fn read(request: Request<'a>) -> Outcome<Self> {
        let text = request.text("query").trim();
        let query = match text.trim_start_matches(['(', '!', ' ']).starts_with('{') {
            true => Query::Pattern(Pattern::new(text).map_err(|error| error.to_string())?),
            false => Query::Text(text.to_lowercase()),
        };
        Ok(Self { query, only: request.text("only") })
    }

    /// The indices of the sentences that match.
    pub(super) fn run(&self, entries: &[Entry]) -> Outcome<Vec<usize>> {
        let mut found = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            if self.matches(entry).map_err(|cause| format!("sentence {}: {cause}", index + 1))? {
                found.push(index);
            }
        }
        Ok(found)
    }

    fn matches(&self, entry: &Entry) -> Outcome<bool> {
        let is_listed = match self.only {
            "unchecked" => !entry.is_checked(),
            "checked" => entry.is_checked(),
            "edited" => entry.is_edited,
            "invalid" => !entry.problems().is_empty(),
            _ => true,
        };
        match &self.query {
            _ if !is_listed => Ok(false),
            Query::Text(text) => Ok(text.is_empty()
                || entry.sentence.text().to_lowercase().contains(text)
                || entry.comment("sent_id").is_some_and(|id| id.eq_ignore_ascii_case(text))),
            Query::Pattern(pattern) => {
                pattern.is_match(&entry.sentence).map_err(|error| error.to_string())
            }
        }
    }

    /// The ids of the words that match.
    pub(super) fn words(&self, sentence: &Sentence) -> Vec<usize> {
        match &self.query {
            Query::Text(text) => {
                let is_named =
                    |word: &Word| text.split(' ').any(|part| word.form().to_lowercase() == part);
                sentence.words().filter(is_named).map(|word| word.id()).collect()
            }
            Query::Pattern(pattern) => {
                let matches = pattern.find(sentence).unwrap_or_default();
                matches.iter().flat_map(|found| found.words()).map(|word| word.id()).collect()
            }
        }
    }
}

/// The unchecked sentences among `listed`, the one with the least trusted word first.
pub(super) fn by_confidence(
    parser: &Parser,
    entries: &[Entry],
    mut listed: Vec<usize>,
) -> Vec<usize> {
    listed.retain(|&index| {
        !entries[index].is_checked() && entries[index].sentence.words.len() <= MAX_SENTENCE_WORDS
    });
    let mut parser = parser.clone().confidence(true);
    let all = listed.iter().map(|&index| &entries[index]);
    let unknown: Vec<_> = all.filter(|entry| entry.weakest.get().is_none()).collect();
    for batch in unknown.chunks(BATCH) {
        let mut parsed: Vec<_> = batch.iter().map(|entry| entry.sentence.clone()).collect();
        if parser.parse_sentences(&mut parsed).is_ok() {
            for (entry, parsed) in batch.iter().zip(&parsed) {
                entry.weakest.get_or_init(|| weakest(entry, parsed));
            }
        }
    }
    let confidence =
        |&index: &usize| entries[index].weakest.get().map_or(1.0, |&(_, chance)| chance);
    listed.sort_by(|a, b| confidence(a).total_cmp(&confidence(b)));
    listed
}

/// A word that differs from the parser's has at most the chance that the parser is wrong.
fn weakest(entry: &Entry, parsed: &Sentence) -> (usize, f32) {
    let chances = entry.sentence.words().zip(parsed.words()).map(|(held, own)| {
        let confidence = own.confidence().unwrap_or(1.0);
        let is_corrected = [Column::Head, Column::Deprel]
            .iter()
            .any(|&column| entry.fixed(held.id()).contains(column.into()));
        match (held.head(), held.deprel()) == (own.head(), own.deprel()) {
            _ if is_corrected => 1.0,
            true => confidence,
            false => 1.0 - confidence,
        }
    });
    (1..).zip(chances).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 1.0))
}

/// The relations, tags and features that the document uses, commonest first.
pub(super) fn labels(entries: &[Entry]) -> Value {
    let ranked = |label: for<'a> fn(&Word<'a>) -> &'a str| {
        let mut counts = BTreeMap::<_, usize>::new();
        let words = entries.iter().flat_map(|entry| entry.sentence.words());
        for item in words.flat_map(|word| label(&word).split('|')).filter(|item| !item.is_empty()) {
            *counts.entry(item).or_default() += 1;
        }
        let mut labels: Vec<_> = counts.keys().copied().collect();
        labels.sort_by_key(|label| Reverse(counts[label]));
        labels.truncate(OFFERED_LABELS);
        labels
    };
    json!({
        "deprel": ranked(|word| word.deprel()),
        "upos": ranked(|word| word.upos()),
        "xpos": ranked(|word| word.xpos()),
        "feats": ranked(|word| word.feats()),
    })
}

/// Hands out `sent_id`s that no sentence has.
pub(super) struct Ids(HashSet<String>);

impl Ids {
    pub(super) fn new(entries: &[Entry]) -> Self {
        Self(
            entries
                .iter()
                .filter_map(|entry| entry.comment("sent_id"))
                .map(str::to_owned)
                .collect(),
        )
    }

    /// `prefix` and the first number, from `first` on, that makes it new.
    pub(super) fn fresh(&mut self, prefix: &str, first: usize) -> String {
        let mut ids = (first..).map(|number| format!("{prefix}{number}"));
        ids.find(|id| self.0.insert(id.clone())).expect("there is always another number")
    }
}
