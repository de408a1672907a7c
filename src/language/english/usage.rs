//! The English words that negation, triples and enhanced arcs go by.

use super::subtypes;
use crate::Relation::{Advmod, Cc};
use crate::Word;
use crate::ud::rules::FunctionVerbs;
use crate::ud::usage::{Usage, VerbForm};

pub(super) const USAGE: Usage = Usage {
    // The only lemmas that Universal Dependencies allows.
    function_verbs: FunctionVerbs {
        auxiliaries: &[
            "be", "have", "do", "will", "would", "can", "could", "should", "may", "might", "must",
            "shall", "get", "need", "dare", "ought",
        ],
        copulas: &["be"],
    },
    needs_subjects: true,
    verb_form,
    infinitive_markers: &["to"],
    is_negation,
    list_negations: &["neither"],
    contrasts: &["but", "yet"],
    // In `she promised him to stay` it is she who stays.
    subject_control: &["promise", "strike", "vow"],
    // In `she thanked him for helping` it is he who helps.
    markers_of_objects: &["for", "from", "into", "of"],
    // In `it was sold to pay a debt` it is the seller who pays.
    markers_of_agents: &["by", "to"],
    // In `as expected, it rained` and `it is like flying`, the subject is some other.
    markers_of_nobody: &["as", "like", "than"],
    // In `strictly speaking, it is a fruit` nobody speaks.
    idioms: &[
        "according",
        "assuming",
        "based",
        "compared",
        "concerning",
        "considering",
        "depending",
        "given",
        "granted",
        "including",
        "judging",
        "provided",
        "regarding",
        "speaking",
    ],
    is_relative,
    opens_clause: |word| matches!(word.xpos(), "WDT" | "WP" | "WRB"),
    // In `the day we met` the gap is no object, yet in `the time we spent` it is.
    adverbial_nouns: &[
        "day", "hour", "instant", "minute", "moment", "month", "morning", "night", "reason",
        "time", "way", "week", "year",
    ],
    verbs_of_time: &["choose", "give", "have", "lose", "need", "save", "spend", "take", "waste"],
    subtype: subtypes::permitted,
    marking_adverbs: &["when", "where"],
    facts: super::facts::WORDS,
};

/// By its Penn Treebank tag.
fn verb_form(word: Word) -> Option<VerbForm> {
    match word.xpos() {
        "VBD" | "VBP" | "VBZ" => Some(VerbForm::Finite),
        "VBN" => Some(VerbForm::PastParticiple),
        "VBG" => Some(VerbForm::PresentParticiple),
        _ => None,
    }
}

fn is_relative(word: Word) -> bool {
    word.is_one_of(&["which", "who", "whom", "whose", "where", "when", "why", "wherein", "whereby"])
        || word.xpos() == "WDT" && word.is_one_of(&["that"])
}

/// Whether the word denies its head: *not*, *never*, *neither*, *nor*, or the end of *no longer*.
fn is_negation(word: Word<'_>) -> bool {
    let is_at = |id: usize, words: &[&str]| {
        word.sentence.word(id).is_some_and(|other| other.is_one_of(words))
    };
    let next = word.id() + 1;
    let stresses = || {
        word.sentence.word(next).is_some_and(|next| {
            next.is_one_of(&["only", "just", "merely"]) && next.relation() == Some(Advmod)
        })
    };
    match word.relation() {
        Some(Advmod | Cc) if word.is_one_of(&["never", "neither", "nor"]) => true,
        // `not only wrote it` says that she wrote it.
        Some(Advmod | Cc) if word.is_one_of(&["not", "n't", "n’t"]) => !stresses(),
        Some(Advmod) if word.is_one_of(&["longer"]) => {
            is_at(word.id() - 1, &["no"]) && !is_at(next, &["than"])
        }
        _ => false,
    }
}
