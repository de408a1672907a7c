//! How English words inflect, and what the shape of one that no dictionary has says of its lemma.

use super::clitics;
use super::words::is_common;
use crate::language::lemmas::{Case, Group, LemmaRules};

pub(super) const RULES: LemmaRules = LemmaRules {
    group,
    singular_tag: |xpos| xpos.trim_end_matches('S'),
    by_shape,
    of_rare_form,
    usual_case,
    is_diminutive,
    tidy,
    clitic: clitics::expander,
};

/// A word in capitals with no more bytes than this may be an acronym.
const LONGEST_ACRONYM: usize = 4;

/// By the Penn Treebank's tags.
fn group(upos: &str, xpos: &str) -> Group {
    match (upos, xpos) {
        (_, "NNPS") | ("PROPN", "NNS") => Group::Names,
        (_, "NNP") | ("PROPN", _) => Group::Name,
        (_, "NNS") => Group::Plural,
        (_, "JJR" | "JJS" | "RBR" | "RBS") => Group::Graded,
        (_, "VBZ") => Group::ThirdPerson,
        (_, "VBD" | "VBN") => Group::Past,
        (_, "VBG") => Group::Gerund,
        _ => Group::of_upos(upos),
    }
}

/// A letter that is a noun names itself, and initials take a plural in lower case.
fn by_shape(form: &str, group: Group) -> Option<&str> {
    let is_initial = |byte: &u8| byte.is_ascii_uppercase() || byte.is_ascii_digit();
    match form.as_bytes() {
        _ if !matches!(group, Group::Noun | Group::Plural | Group::Name | Group::Names) => None,
        [letter] if letter.is_ascii_alphabetic() => Some(form),
        [b'A'..=b'Z', rest @ .., b's'] if !rest.is_empty() && rest.iter().all(is_initial) => {
            form.strip_suffix('s')
        }
        _ => None,
    }
}

/// The lemma of an irregular comparison, or of an old or spoken auxiliary, which neither the
/// treebank nor WordNet need have.
fn of_rare_form(lower: &str, upos: &str) -> Option<&'static str> {
    Some(match lower {
        "farther" | "farthest" | "furthest" if matches!(upos, "ADJ" | "ADV") => "far",
        _ if upos != "AUX" => return None,
        "art" | "wast" | "wert" | "'tis" | "'twas" | "'m" | "'re" | "ai" => "be",
        "hath" | "hast" | "hadst" | "'ve" => "have",
        "doth" | "dost" | "didst" => "do",
        "wilt" | "wo" | "'ll" => "will",
        "wouldst" => "would",
        "canst" | "ca" => "can",
        "couldst" => "could",
        "shalt" | "sha" => "shall",
        "shouldst" => "should",
        "mayst" | "mayest" => "may",
        _ => return None,
    })
}

fn may_be_acronym(form: &str) -> bool {
    form.len() <= LONGEST_ACRONYM && form.chars().filter(|c| c.is_uppercase()).count() > 1
}

fn usual_case(form: &str, group: Group, xpos: &str) -> Case {
    let is_shouted_word =
        || form.len() > 2 && form.bytes().all(|byte| byte.is_ascii_uppercase()) && is_common(form);
    match group {
        Group::Name | Group::Names if form.len() > LONGEST_ACRONYM && is_shouted_word() => {
            Case::Title
        }
        Group::Name | Group::Names => Case::Kept,
        Group::Noun | Group::Plural if may_be_acronym(form) => {
            if is_shouted_word() {
                Case::Lower
            } else {
                Case::Kept
            }
        }
        _ if xpos == "ADD" && form.contains('/') => Case::Kept,
        _ => Case::Lower,
    }
}

/// New plurals in `-ies` with one syllable before it come from `-ie`, and longer ones from `-y`.
fn is_diminutive(lower: &str) -> bool {
    let is_vowel = |byte: &u8| b"aeiouy".contains(byte);
    lower.strip_suffix("ies").is_some_and(|stem| {
        let runs = stem.as_bytes().chunk_by(|a, b| is_vowel(a) == is_vowel(b));
        runs.filter(|run| is_vowel(&run[0])).count() == 1
    })
}

fn tidy(form: &str, upos: &str, group: Group, lemma: &mut String) {
    match group {
        _ if upos == "NUM" => tidy_number(lemma),
        Group::Adjective | Group::Other if upos != "X" && !may_be_acronym(form) => unstretch(lemma),
        Group::Graded | Group::Past | Group::Gerund => mend_stem(form, group, lemma),
        _ => {}
    }
}

/// A common form has a common lemma. If its ending left none, it took too little off or is no ending.
fn mend_stem(form: &str, group: Group, stem: &mut String) {
    if is_common(&stem) || !is_common(form) {
        return;
    }
    let has_vowel = stem.contains(['a', 'e', 'i', 'o', 'u', 'y']);
    if stem.strip_suffix('e').is_some_and(is_common) {
        stem.pop();
    } else if group == Group::Graded || !has_vowel {
        Case::Lower.apply(form, stem);
    }
}

/// Takes out the commas that group thousands. Any other comma is a decimal point.
fn tidy_number(number: &mut String) {
    let is_number = number.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b'.'));
    match number.split_once(',') {
        Some((_, rest)) if is_number && rest.len() < 3 => *number = number.replace(',', "."),
        Some(_) if is_number => number.retain(|character| character != ','),
        _ => {}
    }
}

/// Shortens a letter that is repeated for emphasis, as in `sooo`, if that leaves a common word.
fn unstretch(lower: &mut String) {
    let is_stretched = |three: &[u8]| three[0].is_ascii_lowercase() && three == [three[0]; 3];
    if !lower.as_bytes().windows(3).any(is_stretched) || !lower.is_ascii() {
        return;
    }
    let shortened = |kept: usize| -> String {
        let runs = lower.as_bytes().chunk_by(|a, b| a == b);
        let runs = runs.flat_map(|run| if run.len() > 2 { &run[..kept] } else { run });
        runs.copied().map(char::from).collect()
    };
    if let Some(word) = [2, 1].map(shortened).into_iter().find(|word| is_common(word)) {
        *lower = word;
    }
}
