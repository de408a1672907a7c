//! What the shape of a word that no dictionary has says about its lemma.

use super::{Case, Group};
use crate::language::english::words::is_common;

/// A word in capitals with no more bytes than this may be an acronym.
const LONGEST_ACRONYM: usize = 4;

pub(super) fn may_be_acronym(form: &str) -> bool {
    form.len() <= LONGEST_ACRONYM && form.chars().filter(|c| c.is_uppercase()).count() > 1
}

pub(super) fn usual_case(form: &str, group: Group, xpos: &str) -> Case {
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
pub(super) fn is_diminutive(lower: &str) -> bool {
    let is_vowel = |byte: &u8| b"aeiouy".contains(byte);
    lower.strip_suffix("ies").is_some_and(|stem| {
        let runs = stem.as_bytes().chunk_by(|a, b| is_vowel(a) == is_vowel(b));
        runs.filter(|run| is_vowel(&run[0])).count() == 1
    })
}

/// Takes out the commas that group thousands. Any other comma is a decimal point.
pub(super) fn tidy_number(number: &mut String) {
    let is_number = number.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b',' | b'.'));
    match number.split_once(',') {
        Some((_, rest)) if is_number && rest.len() < 3 => *number = number.replace(',', "."),
        Some(_) if is_number => number.retain(|character| character != ','),
        _ => {}
    }
}

/// Shortens a letter that is repeated for emphasis, as in `sooo`, if that leaves a common word.
pub(super) fn unstretch(lower: &mut String) {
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
