//! Reads WordNet's dictionary files and inflects the words in them.

use crate::language::english::words::is_common;
use crate::language::lemmas::Group;
use std::cmp::Reverse;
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
    /// The forms that inflect more than one lemma.
    pub(super) contested: BTreeSet<(Group, String)>,
}

/// How strong a lemma's claim to a form is. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim<'a> {
    /// `axes` is more often the plural of `axe` than of `axis`, however common that is.
    is_attested_and_native: bool,
    uses: u32,
    /// The form is no lemma in its own right, as `glasses` is.
    is_inflected: bool,
    is_listed: bool,
    lemma: Reverse<&'a str>,
}

pub(super) fn read(folder: &Path) -> io::Result<WordNet> {
    let file = |name: String| {
        let path = folder.join(name);
        fs::read_to_string(&path)
            .map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))
    };
    let counts = file("cntlist.rev".into())?;
    let (mut forms, mut contested) = (Forms::new(), BTreeSet::new());
    for (part, sense_types) in [("noun", "1"), ("verb", "2"), ("adj", "35")] {
        let (index, exceptions) = (file(format!("index.{part}"))?, file(format!("{part}.exc"))?);
        let lemmas = uses(&index, &counts, sense_types);
        for (key, claims) in claims(part, &lemmas, &exceptions) {
            let Some(best) = claims.iter().max() else { continue };
            let is_rival = |claim: &Claim| claim.is_inflected && claim.lemma != best.lemma;
            if best.is_inflected && claims.iter().any(is_rival) {
                contested.insert(key.clone());
            }
            forms.insert(key, best.lemma.0.to_owned());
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
    for word in common_words.iter().filter(|word| may_become_verb(word)) {
        for key in inflect("verb", word).into_iter().filter(|key| key.0 != Group::ThirdPerson) {
            forms.entry(key).or_insert_with(|| word.clone());
        }
    }
    Ok(WordNet { forms, common_words, contested })
}

/// Short words turn into verbs, as `text` did. After two consonants none doubles its last letter.
fn may_become_verb(word: &str) -> bool {
    let ends_in_consonants = word.bytes().rev().take(2).all(|byte| !b"aeiouys".contains(&byte));
    (4..=6).contains(&word.len()) && ends_in_consonants && is_common(word)
}

fn is_plain(word: &str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Each lemma of an index, and how often WordNet's tagged texts use it in these types of sense.
fn uses<'a>(index: &'a str, counts: &str, sense_types: &str) -> BTreeMap<&'a str, u32> {
    let lemmas = index.lines().filter_map(|line| line.split(' ').next());
    let mut uses: BTreeMap<_, u32> =
        lemmas.filter(|lemma| is_plain(lemma)).map(|l| (l, 0)).collect();
    for (lemma, sense) in counts.lines().filter_map(|line| line.split_once('%')) {
        if sense.starts_with(|kind| sense_types.contains(kind))
            && let Some(total) = uses.get_mut(lemma)
            && let Some(Ok(count)) = sense.rsplit(' ').next().map(str::parse)
        {
            *total = total.saturating_add(count);
        }
    }
    uses
}

/// Every form of one part of speech, with the lemmas that it may be a form of.
fn claims<'a>(
    part: &str,
    lemmas: &BTreeMap<&'a str, u32>,
    exceptions: &str,
) -> BTreeMap<(Group, String), Vec<Claim<'a>>> {
    let mut claims = BTreeMap::<_, Vec<_>>::new();
    let mut add = |group, form: &str, lemma: &'a str, is_listed| {
        let (uses, is_inflected) = (lemmas[lemma], form != lemma);
        let is_attested_and_native = uses > 0 && !(is_listed && lemma.ends_with("is"));
        let claim =
            Claim { is_attested_and_native, uses, is_inflected, is_listed, lemma: Reverse(lemma) };
        claims.entry((group, form.to_owned())).or_default().push(claim);
    };
    let mut doubling = BTreeSet::new();
    for (form, listed) in exceptions.lines().filter_map(|line| line.split_once(' ')) {
        let group = irregular_group(part, form);
        let listed = listed.split(' ').filter(|&lemma| lemma != form && is_plain(form));
        for (&lemma, &uses) in listed.filter_map(|lemma| lemmas.get_key_value(lemma)) {
            // `hopped` rules out `hoped` as a form of `hop`, but `dreamt` leaves `dreamed`.
            let ending = form.strip_prefix(lemma).map(|ending| &ending[1..]);
            let doubles = matches!(ending, Some("ed" | "ing" | "er" | "est"));
            doubling.extend(doubles.then_some((group, lemma)));
            add(group, form, lemma, true);
            // A tagger may take an irregular past for a present.
            if group == Group::Past
                && uses > 0
                && !form.ends_with("ed")
                && !lemmas.contains_key(form)
            {
                add(Group::Verb, form, lemma, true);
            }
        }
    }
    for &lemma in lemmas.keys() {
        let stem = lemma.strip_suffix('s').filter(|_| part == "noun");
        if stem.is_some() {
            // It may be tagged as a plural and have no singular, as `series` has none.
            add(Group::Plural, lemma, lemma, false);
        }
        // `pants` has no further plural, but `lens` and `boss` have.
        if stem
            .is_some_and(|stem| lemmas.contains_key(stem) && !stem.ends_with(['s', 'u', 'i', 'a']))
        {
            continue;
        }
        for (group, form) in inflect(part, lemma) {
            if !doubling.contains(&(group, lemma)) {
                add(group, &form, lemma, false);
            }
        }
    }
    claims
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
        ("noun", _) if lemma.ends_with("ics") || lemma.ends_with("es") => vec![],
        ("noun", _) => vec![(Group::Plural, with_s)],
        ("verb", _) => {
            let keeps_e = ["ee", "oe", "ye"].iter().any(|ending| lemma.ends_with(ending));
            let gerund = format!("{}ing", if keeps_e { lemma } else { without_e });
            let mut forms = vec![
                (Group::ThirdPerson, with_s),
                (Group::Past, format!("{with_e}d")),
                (Group::Gerund, gerund),
            ];
            forms.extend(lemma.ends_with('o').then(|| (Group::ThirdPerson, format!("{lemma}es"))));
            forms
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
