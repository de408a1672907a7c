//! What in a sentence breaks the rules of Universal Dependencies that hold for every language.

use unicode_normalization::is_nfc;

use super::{BLANK, Column, Row, Table};
use crate::format::svg::crossing_arcs;
use crate::text::escape::quoted;
use crate::{Relation, Sentence, Upos};

/// A relation, and the only tags that its dependent may have.
const TAGS_OF: [(&str, &str); 7] = [
    ("det", "DET PRON"),
    ("nummod", "NUM NOUN SYM"),
    ("advmod", "ADV ADJ CCONJ DET PART SYM"),
    ("expl", "PRON DET PART"),
    ("aux", "AUX"),
    ("cop", "AUX PRON DET SYM"),
    ("punct", "PUNCT"),
];
/// A relation, and tags that its dependent may not have.
const TAGS_AGAINST: [(&str, &str); 3] = [
    ("case", "PROPN ADJ PRON DET NUM AUX"),
    ("mark", "NOUN PROPN ADJ PRON DET NUM AUX INTJ"),
    ("cc", "NOUN PROPN ADJ PRON DET NUM VERB AUX INTJ"),
];
/// A function word's relation, and the only relations that its own dependents may have.
const DEPENDENTS_OF: [(&str, &str); 8] = [
    (
        "det",
        "det case advmod obl clf goeswith fixed flat compound reparandum discourse parataxis conj cc \
         punct nmod appos acl",
    ),
    ("case", "advmod obl goeswith fixed reparandum conj cc punct"),
    ("mark", "advmod obl goeswith fixed reparandum conj cc punct"),
    ("aux", "advmod goeswith fixed reparandum conj cc punct"),
    ("cop", "advmod goeswith fixed reparandum conj cc punct"),
    ("cc", "advmod goeswith fixed reparandum conj punct"),
    ("fixed", "goeswith reparandum conj punct"),
    ("punct", "punct"),
];
/// The relations whose head comes first.
const RIGHTWARD: &str = "conj fixed flat goeswith appos";

pub(crate) struct Problem {
    /// The id of the word at fault, or 0 for the whole sentence.
    pub(crate) word: usize,
    pub(crate) text: String,
}

/// `sentence` is the same as `table`, as the reader gives it.
pub(crate) fn find(table: &Table, sentence: &Sentence) -> Vec<Problem> {
    let words: Vec<_> = table.words().collect();
    let mut dependents = vec![Vec::new(); words.len() + 1];
    (1..).zip(&words).for_each(|(id, word)| dependents[word.head()].push(id));
    let mut problems = Vec::new();
    let mut report = |word: usize, text: String| problems.push(Problem { word, text });

    comments(table, |text| report(0, text));
    let cyclic = in_cycles(&words);
    let crossing = crossing_arcs(sentence);
    let reached = table.is_enhanced().then(|| table.reached_by_enhanced());
    for (id, word) in (1..).zip(&words) {
        let mut report = |text: String| report(id, text);
        cells(word, &mut report);
        arc(id, &words, &dependents, &mut report);
        if cyclic[id] {
            report("its heads go round in a circle".into());
        }
        if crossing[id - 1] && relation(word) == "punct" {
            report("punctuation may not cross another arc".into());
        }
        if reached.as_ref().is_some_and(|reached| !reached.contains(&word.id)) {
            report("DEPS does not connect it to the root".into());
        }
    }
    problems
}

fn comments(table: &Table, mut report: impl FnMut(String)) {
    match table.comment("sent_id") {
        None => report("there is no `# sent_id`".into()),
        Some(id) if id.is_empty() || id.contains(char::is_whitespace) => {
            report("`# sent_id` must be one word".into());
        }
        Some(_) => {}
    }
    match table.comment("text") {
        None => report("there is no `# text`".into()),
        Some(text) if !text.split_whitespace().eq(table.spelling().split_whitespace()) => {
            report("`# text` is not what the words spell".into());
        }
        Some(_) => {}
    }
}

fn cells(word: &Row, mut report: impl FnMut(String)) {
    if Upos::from_name(&word[Column::Upos]).is_none() {
        report(format!("{} is no universal part of speech", quoted(&word[Column::Upos])));
    }
    let is_lower =
        |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_lowercase());
    let parts = word[Column::Deprel].split(':');
    if Relation::from_name(relation(word)).is_none()
        || parts.clone().count() > 2
        || !parts.clone().all(is_lower)
    {
        report(format!("{} is no universal relation", quoted(&word[Column::Deprel])));
    }
    let is_name = |text: &str, extra: &str| {
        text.starts_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || extra.contains(c))
    };
    let mut previous = (String::new(), "");
    for item in word.items(Column::Feats) {
        let (name, values) = item.split_once('=').unwrap_or((item, ""));
        if !is_name(name, "[]") || !values.split(',').all(|value| is_name(value, "")) {
            report(format!("the feature {} is not of the form `Name=Value`", quoted(item)));
        } else if name == previous.1 || item.to_lowercase() < previous.0 {
            report(format!("the feature {} is repeated or out of order", quoted(name)));
        }
        previous = (item.to_lowercase(), name);
    }
    if word[Column::Xpos].contains(char::is_whitespace) {
        report("XPOS has a space".into());
    }
    if !word.cells.iter().all(|cell| is_nfc(cell)) {
        report("its letters are not composed, as Unicode's NFC has them".into());
    }
}

fn arc(id: usize, words: &[&Row], dependents: &[Vec<usize>], mut report: impl FnMut(String)) {
    let word = words[id - 1];
    let (head, own, tag) = (word.head(), relation(word), &*word[Column::Upos]);
    if word[Column::Head] == BLANK {
        return report("it has no head".into());
    } else if head == 0 && dependents[0].len() > 1 {
        report("the sentence has more than one root".into());
    }
    if (head == 0) != (own == "root") {
        report("the root, and no other word, has the relation `root`".into());
    }
    if head > id && lists(RIGHTWARD, own) {
        report(format!("the head of `{own}` must come before it"));
    }

    // The first word of a fixed expression answers for all of it.
    let has = |name| dependents[id].iter().any(|&other| relation(words[other - 1]) == name);
    let outer_tag = word.items(Column::Feats).find_map(|item| item.strip_prefix("ExtPos="));
    let is_known = outer_tag.is_some() || !(has("fixed") || has("goeswith"));
    let outer_tag = outer_tag.unwrap_or(tag);
    let misfits = row(&TAGS_OF, own).is_some_and(|tags| !lists(tags, outer_tag))
        || row(&TAGS_AGAINST, own).is_some_and(|tags| lists(tags, outer_tag))
        || tag == "PUNCT" && !matches!(own, "punct" | "root");
    if is_known && misfits {
        report(format!("{} cannot be {}", quoted(outer_tag), quoted(own)));
    }

    let Some(above) = head.checked_sub(1).map(|index| relation(words[index])) else { return };
    if row(&DEPENDENTS_OF, above).is_some_and(|allowed| !lists(allowed, own)) {
        report(format!("its head is `{above}`, which cannot take {}", quoted(own)));
    }
    let role = |word: &Row| match relation(word) {
        "nsubj" | "csubj" if !word[Column::Deprel].ends_with(":outer") => Some("subject"),
        "obj" => Some("object"),
        _ => None,
    };
    let mut earlier = dependents[head].iter().take_while(|&&other| other < id);
    if let Some(name) = role(word)
        && earlier.any(|&other| role(words[other - 1]) == Some(name))
    {
        report(format!("its head has another {name}"));
    }
}

/// By id, whether following heads from a word comes back to it.
fn in_cycles(words: &[&Row]) -> Vec<bool> {
    let (mut first_reached_from, mut cyclic) =
        (vec![0; words.len() + 1], vec![false; words.len() + 1]);
    for start in 1..=words.len() {
        let mut id = start;
        while id != 0 && first_reached_from[id] == 0 {
            first_reached_from[id] = start;
            id = words[id - 1].head();
        }
        while first_reached_from[id] == start && !cyclic[id] {
            cyclic[id] = true;
            id = words[id - 1].head();
        }
    }
    cyclic
}

pub(super) fn is_function_word(word: &Row) -> bool {
    row(&DEPENDENTS_OF, relation(word)).is_some()
}

/// The relation without its subtype.
fn relation(word: &Row) -> &str {
    word[Column::Deprel].split(':').next().unwrap_or_default()
}

fn row(table: &[(&str, &'static str)], relation: &str) -> Option<&'static str> {
    table.iter().find(|row| row.0 == relation).map(|row| row.1)
}

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}
