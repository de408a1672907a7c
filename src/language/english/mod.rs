//! The conventions of English and of its treebanks.

mod amounts;
mod clitics;
mod facts;
mod lemmas;
mod stand_ins;
mod subtypes;
mod typography;
mod usage;
pub(crate) mod words;

use super::Language;
use crate::Upos;

pub(crate) static ENGLISH: Language = Language {
    split_words: words::split,
    settle_ends: typography::settle,
    adjust_ends: typography::adjust,
    surely_ends_sentence: typography::surely_ends_sentence,
    lemmas: lemmas::RULES,
    pos_of_tag,
    stand_in: stand_ins::stand_in,
    read_as: stand_ins::read_as,
    is_common: |word| words::is_common(word),
    minor_words: &[
        "a", "an", "and", "as", "at", "but", "by", "for", "from", "in", "n't", "of", "on", "or",
        "the", "to", "with",
    ],
    commonest_words: &[
        "about", "and", "are", "at", "be", "been", "but", "by", "can", "for", "from", "has",
        "have", "he", "his", "how", "if", "is", "it", "its", "my", "not", "of", "or", "our", "she",
        "that", "the", "their", "there", "they", "this", "to", "very", "we", "were", "what",
        "when", "which", "who", "with", "would", "you", "your",
    ],
    find_amounts: amounts::find,
    usage: &usage::USAGE,
};

/// For the Penn Treebank's tags.
fn pos_of_tag(xpos: &str) -> Option<Upos> {
    match xpos.get(..2)? {
        "NN" | "PR" | "CD" => Some(Upos::Noun),
        "VB" | "MD" => Some(Upos::Verb),
        "JJ" => Some(Upos::Adj),
        _ => None,
    }
}
