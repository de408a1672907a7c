//! Reads WordNet's dictionary files and inflects the words in them.

use crate::english::lemmas::Group;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{fs, io};

/// Longer capitalised nouns are mostly the Latin names of genera, and not worth their space.
const LONGEST_NAME: usize = 9;

/// The lemma of each lower-case form in each group.
pub(super) type Forms = BTreeMap<(Group, String), String>;

#[derive(Default)]
pub(super) struct WordNet {
    pub(super) forms: Forms,
    /// Every lemma that is written in lower case.
    pub(super) common_words: BTreeSet<String>,
}

pub(super) fn read(folder: &Path) -> io::Result<WordNet> {
    let file = |name: String| {
        let path = folder.join(name);
        fs::read_to_string(&path)
            .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))
    };
    let mut forms = Forms::new();
    for part in ["noun", "verb", "adj"] {
        let index = file(format!("index.{part}"))?;
        let lemmas = lemmas_by_frequency(&index);
        let exceptions = file(format!("{part}.exc"))?;
        let mut irregular = BTreeSet::new();
        let mut candidates = BTreeMap::<&str, Vec<(Group, String)>>::new();
        for (form, lemma) in exceptions.lines().filter_map(|line| line.split_once(' ')) {
            let group = irregular_group(part, form);
            for lemma in lemma.split(' ').filter(|&lemma| lemma != form && is_plain(form)) {
                // `hopped` rules out `hoped` as a form of `hop`, but `dreamt` leaves `dreamed`.
                if form
                    .strip_prefix(lemma)
                    .is_some_and(|ending| matches!(&ending[1..], "ed" | "ing" | "er" | "est"))
                {
                    irregular.insert((group, lemma));
                }
                candidates.entry(lemma).or_default().push((group, form.to_owned()));
            }
        }
        for &lemma in &lemmas {
            let regular = inflect(part, lemma).into_iter();
            let regular = regular.filter(|(group, _)| !irregular.contains(&(*group, lemma)));
            for key in regular.chain(candidates.remove(lemma).unwrap_or_default()) {
                forms.entry(key).or_insert_with(|| lemma.to_owned());
            }
        }
    }
    let [nouns, verbs, adjectives] =
        ["noun", "verb", "adj"].map(|part| file(format!("data.{part}")));
    let mut common_words = BTreeSet::new();
    for (group, data) in
        [(Group::Noun, nouns?), (Group::Verb, verbs?), (Group::Adjective, adjectives?)]
    {
        let words = spellings(&data);
        for word in &words {
            let lower = word.to_lowercase();
            if words.contains(lower.as_str()) {
                common_words.insert(lower);
            } else if lower.len() <= LONGEST_NAME || group == Group::Adjective {
                forms.insert((group, lower), (*word).to_owned());
            }
        }
    }
    Ok(WordNet { forms, common_words })
}

fn is_plain(word: &str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Commonest first, so that `singing` goes to `sing` and not to `singe`.
fn lemmas_by_frequency(index: &str) -> Vec<&str> {
    let entries = index.lines().filter_map(|line| {
        let mut fields = line.split(' ');
        let lemma = fields.next().filter(|lemma| is_plain(lemma))?;
        let pointers: usize = fields.nth(2)?.parse().ok()?;
        let senses: u32 = fields.nth(pointers)?.parse().ok()?;
        let attested: u32 = fields.next()?.parse().ok()?;
        Some((attested, senses, lemma))
    });
    entries.collect::<BTreeSet<_>>().into_iter().rev().map(|(.., lemma)| lemma).collect()
}

fn irregular_group(part: &str, form: &str) -> Group {
    match part {
        "noun" => Group::Plural,
        "adj" => Group::Graded,
        _ if form.ends_with("ing") => Group::Gerund,
        _ if form.ends_with('s') => Group::ThirdPerson,
        _ => Group::Past,
    }
}

/// The regular forms of a lemma.
fn inflect(part: &str, lemma: &str) -> Vec<(Group, String)> {
    let before_y = lemma.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u']));
    let without_e = lemma.strip_suffix('e').unwrap_or(lemma);
    let with_e = before_y.map_or(format!("{without_e}e"), |stem| format!("{stem}ie"));
    let hisses = ["s", "x", "z", "ch", "sh"].iter().any(|ending| lemma.ends_with(ending));
    let with_s = format!("{}s", if hisses || before_y.is_some() { &with_e } else { lemma });
    match (part, lemma.strip_suffix("man")) {
        ("noun", Some(stem)) => vec![(Group::Plural, format!("{stem}men"))],
        // `physics` and `pants` have no further plural.
        ("noun", _)
            if lemma.ends_with('s')
                && !["ss", "us", "is", "as"].iter().any(|ending| lemma.ends_with(ending)) =>
        {
            vec![]
        }
        ("noun", _) => vec![(Group::Plural, with_s)],
        ("verb", _) => {
            let keeps_e = ["ee", "oe", "ye"].iter().any(|ending| lemma.ends_with(ending));
            let gerund = format!("{}ing", if keeps_e { lemma } else { without_e });
            vec![
                (Group::ThirdPerson, with_s),
                (Group::Past, format!("{with_e}d")),
                (Group::Gerund, gerund),
            ]
        }
        _ if lemma.len() <= 6 => {
            vec![(Group::Graded, format!("{with_e}r")), (Group::Graded, format!("{with_e}st"))]
        }
        _ => vec![],
    }
}

/// The words of a data file. Unlike the index, it keeps the capital of `Peruvian`.
fn spellings(data: &str) -> BTreeSet<&str> {
    let mut words = BTreeSet::new();
    for line in data.lines() {
        let mut fields = line.split(' ');
        let count = fields.nth(3).and_then(|count| usize::from_str_radix(count, 16).ok());
        let members = fields.step_by(2).take(count.unwrap_or(0));
        words.extend(
            members.filter_map(|word| word.split('(').next()).filter(|word| is_plain(word)),
        );
    }
    words
}
