//! Known words that the network is shown for others: in part for those of a user's lexicon, and
//! whole for those whose spelling misleads it.

use super::words::{Lists, is_common, is_on};
use crate::{Upos, Word};

/// Common words that belong to one class only, by the ending of the form that they stand in for.
const TRANSITIVE: [(&str, &str); 4] =
    [("ing", "bringing"), ("ed", "received"), ("s", "brings"), ("", "bring")];
const INTRANSITIVE: [(&str, &str); 4] =
    [("ing", "arriving"), ("ed", "arrived"), ("s", "arrives"), ("", "arrive")];
const NOUNS: [(&str, &str); 2] = [("s", "devices"), ("", "device")];
const ADJECTIVES: [(&str, &str); 1] = [("", "useful")];

pub(super) fn stand_in(form: &str, pos: Upos, takes_object: bool) -> Option<&'static str> {
    let words: &[_] = match pos {
        Upos::Verb if takes_object => &TRANSITIVE,
        Upos::Verb => &INTRANSITIVE,
        Upos::Noun if form.starts_with(char::is_uppercase) => return Some("Boston"),
        Upos::Noun => &NOUNS,
        _ => &ADJECTIVES,
    };
    let form = form.to_lowercase();
    // `process` and `need` only look inflected.
    let is_bare = form.ends_with("ss") || form.ends_with("eed");
    words
        .iter()
        .find(|(ending, _)| ending.is_empty() || !is_bare && form.ends_with(ending))
        .map(|(_, word)| *word)
}

/// The treebank has these spellings almost only in another sense, so the network cannot learn this one.
pub(super) fn read_as(word: Word) -> Option<&'static str> {
    let near = |step| {
        let other = word.id().checked_add_signed(step).and_then(|id| word.sentence.word(id));
        other.map_or("", |other| other.form())
    };
    match word.form().as_bytes() {
        // A clitic is a capital only after capitals.
        [b'S' | b'M' | b'D'] => near(-1).contains(char::is_lowercase).then_some("X"),
        [b'm'] => is_length(near(-2), near(-1), near(1)).then_some("km"),
        [b'u' | b'U', b'n', _, _, _, .., b'e', b'd'] => {
            is_negated_participle(near(-1), word.form(), near(1)).then_some("unexpected")
        }
        _ => None,
    }
}

/// Whether `m` among these words is metres, and not millions of money or of things.
fn is_length(sign: &str, number: &str, next: &str) -> bool {
    let is_code = sign.len() == 3 && sign.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_money = is_code || sign.ends_with(['$', '£', '€', '¥', '₹']);
    let is_plural = next.ends_with('s') && is_content(next)
        || matches!(next, "people" | "men" | "women" | "children");
    number.ends_with(|last: char| last.is_ascii_digit()) && !is_money && !is_plural
}

/// Whether `un…ed` stands before its noun, with no subject and no common verb to be the past of.
fn is_negated_participle(previous: &str, form: &str, next: &str) -> bool {
    let subjects = ["I", "you", "he", "she", "it", "we", "they", "who", "has", "have", "had"];
    let is_known = || (0..=2).any(|ending| is_common(&form[..form.len() - ending]));
    is_content(next)
        && !form[1..].starts_with("nder")
        && !subjects.iter().any(|subject| previous.eq_ignore_ascii_case(subject))
        && !is_known()
}

fn is_content(form: &str) -> bool {
    form.starts_with(char::is_lowercase)
        && !is_on(form, Lists::OPENER | Lists::PREPOSITION | Lists::OBJECT)
}
