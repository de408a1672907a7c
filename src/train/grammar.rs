//! Derives a language's grammar: fixed rules, and the types that its trees need.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Source, TrainError};
use crate::parser::MAX_SENTENCE_WORDS;
use crate::parser::catalog::Catalog;
use crate::parser::convert::{Order, convert, covers};
use crate::{Grammar, Sentence, Verdict};

const RULES: &str = include_str!("derived.lag");
const HEAD_FINAL_RULES: &str = r"# A head takes its first dependent, an LP, as an argument. Those between the two modify it.
primitive LP H
modify →H : (LP\_)/...
";
/// Every grammar has these, so that each argument can be filled and any word can be the root.
const BASIC_TYPES: &str = "NP&{noun} VP&{verb} AP&{adj} XP&{other} RP&{noun} NP&{noun,main} \
                           VP&{verb,main} AP&{adj,main} XP&{other,main}";
/// A type is kept if it has this many votes.
const FEWEST_VOTES: usize = 20;
const VOTES_OF_A_TREEBANK_WORD: usize = 10;
/// With the states that they lead to, these stay within the search's tables.
const MOST_TYPES: usize = 447;
/// A language is head-final if this share of its content words come before their heads.
const HEAD_FINAL_SHARE: f64 = 0.6;
/// Coverage is measured on this many sentences at most.
const SAMPLE: usize = 10_000;

/// The votes for each type.
pub(crate) struct Census {
    order: Order,
    votes: BTreeMap<String, usize>,
}

impl Census {
    pub(crate) fn new(treebank: &[Sentence]) -> Self {
        let words = treebank.iter().flat_map(Sentence::words).filter(|word| {
            word.head() != 0 && matches!(word.upos(), "NOUN" | "PROPN" | "VERB" | "ADJ" | "ADV")
        });
        let early = words.clone().filter(|word| word.id() < word.head()).count();
        let is_head_final = early as f64 > HEAD_FINAL_SHARE * words.count() as f64;
        let order = if is_head_final { Order::HeadFinal } else { Order::HeadInitial };
        let mut census = Self { order, votes: BTreeMap::new() };
        treebank.iter().for_each(|sentence| census.add(sentence, Source::Treebank));
        census
    }

    pub(crate) fn add(&mut self, sentence: &Sentence, source: Source) {
        let votes = if source == Source::Treebank { VOTES_OF_A_TREEBANK_WORD } else { 1 };
        let fits = sentence.words.len() <= MAX_SENTENCE_WORDS;
        for converted in fits.then(|| convert(sentence, self.order)).into_iter().flatten() {
            for notation in converted.types {
                *self.votes.entry(notation).or_default() += votes;
            }
        }
    }

    /// The text of the grammar, which `lexact check` certifies.
    pub(crate) fn grammar(&self, language: &str) -> Result<String, TrainError> {
        // A lead's argument could catch the modifier that the lead waits for.
        let is_safe = |notation: &str| !(notation.contains("lead") && notation.contains('/'));
        let mut types: Vec<_> = self.votes.keys().map(String::as_str).collect();
        types.retain(|&notation| self.votes[notation] >= FEWEST_VOTES && is_safe(notation));
        types.sort_by_key(|&notation| Reverse(self.votes[notation]));
        types.truncate(MOST_TYPES - BASIC_TYPES.split(' ').count());
        for basic in BASIC_TYPES.split(' ') {
            if !types.contains(&basic) {
                types.push(basic);
            }
        }
        let own_rules = if self.order == Order::HeadFinal { HEAD_FINAL_RULES } else { "" };
        let mut source = format!(
            "# A grammar of `{language}`, derived by `lexact train`. docs/languages.md explains it.\n\
             {RULES}{own_rules}# `*_17` stands for any `form_17`. The commonest types come first.\n"
        );
        for (number, notation) in (1..).zip(types) {
            // Writing to a string cannot fail.
            let _ = writeln!(source, "word *_{number} : {notation}");
        }
        match Grammar::read(&source).map(|grammar| grammar.check().verdict()) {
            Ok(Verdict::Certified) => Ok(source),
            Ok(_) => Err(TrainError::Grammar("it is not certified".into())),
            Err(error) => Err(TrainError::Grammar(error.to_string())),
        }
    }
}

/// A line that says how large the grammar is, and how many of these trees it gives exactly.
pub(crate) fn coverage(catalog: &Catalog, trees: &[Sentence], whose: &str) -> String {
    let sample = trees.iter().step_by(trees.len().div_ceil(SAMPLE).max(1));
    let covered = sample.clone().filter(|sentence| covers(catalog, sentence)).count();
    let share = 100.0 * covered as f64 / sample.len().max(1) as f64;
    let order = if catalog.order == Order::HeadFinal { "head-final" } else { "head-initial" };
    let count = catalog.numbers().len();
    format!("The grammar is {order}, has {count} types, and covers {share:.1}% of {whose} trees.")
}
