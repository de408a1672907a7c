//! Known words that the network is shown in part, for those of a user's lexicon.

use crate::Upos;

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
