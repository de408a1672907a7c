//! Reads EDICT, a Japanese to English dictionary, backwards.
//!
//! A line is `headword [reading] /(tags) gloss/gloss/(2) gloss/(P)/`, where `(P)` marks a common word.
//! In EDICT2 a line may have several spellings, set apart by `;`, each with tags of its own.

use std::collections::HashMap;

use super::rules::{Inflecting, section};
use super::vocabulary::{Entry, Part, Vocabulary};

/// Senses with these tags would be out of place in a plain, polite sentence.
const UNSUITABLE: [&str; 10] =
    ["arch", "obs", "obsc", "rare", "sl", "col", "vulg", "derog", "hon", "hum"];

/// These mark a spelling as irregular, outdated, rare, or listed only so that a search finds it.
const IRREGULAR: [&str; 9] = ["iK", "ik", "io", "oK", "ok", "rK", "rk", "sK", "sk"];

/// How good a translation is; lower is better.
type Cost = usize;

/// The best Japanese for each gloss of one word. The error names the line and the cause.
pub(super) fn read(text: &str) -> Result<Vocabulary, String> {
    let mut best = HashMap::<_, (Cost, Entry), ahash::RandomState>::default();
    for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let (head, glosses) = (line.split_once(" /")).ok_or_else(|| {
            format!("line {}: expected `word [reading] /gloss/`, as in EDICT", index + 1)
        })?;
        read_line(head, glosses, |part, gloss, cost, japanese, class| {
            let key = (part, gloss.to_lowercase());
            if best.get(&key).is_none_or(|(known, _)| cost < *known) {
                let tags = class.into_iter().collect();
                best.insert(
                    key,
                    (cost, Entry { japanese: japanese.into(), tags, conditions: Vec::new() }),
                );
            }
        });
    }
    if best.is_empty() {
        return Err("it has no entry whose gloss is one English word".into());
    }
    Ok(Vocabulary(best.into_iter().map(|(key, (_, entry))| (key, vec![entry])).collect()))
}

fn read_line(
    head: &str,
    glosses: &str,
    mut offer: impl FnMut(Part, &str, Cost, &str, Option<&'static str>),
) {
    let (written, reading) = head.split_once(" [").unwrap_or((head, head));
    let Some(reading) = regular_spelling(reading.trim_end_matches(']')) else { return };
    let written = regular_spelling(written).unwrap_or(reading);
    if leading_tags(glosses).0.iter().any(|tag| IRREGULAR.contains(tag)) {
        return;
    }
    // Loanwords in katakana are seldom the plainest choice.
    let is_loan = written.chars().all(|c| ('ァ'..='ー').contains(&c));
    let base = if glosses.contains("/(P)") { 0 } else { 20 } + if is_loan { 3 } else { 0 };
    let (mut parts, mut tags, mut sense, mut place) = (Vec::new(), Vec::new(), 1, 0);
    for gloss in glosses.split('/') {
        let (new_tags, text) = leading_tags(gloss);
        let new_parts: Vec<_> = new_tags.iter().copied().filter(|tag| is_part(tag)).collect();
        // Anything else in brackets belongs to the gloss, as in `(one's) birthplace`.
        let number = new_tags.iter().find_map(|tag| tag.parse::<usize>().ok());
        if number.is_some() || !new_parts.is_empty() {
            (sense, place, tags) = (number.unwrap_or(sense), 0, new_tags);
            parts = if new_parts.is_empty() { parts } else { new_parts };
        }
        let unsuitable = tags.iter().any(|tag| UNSUITABLE.contains(tag));
        let cost = base
            + 4 * sense.clamp(1, 5)
            + 2 * place
            + usize::from(text.contains('('))
            + 30 * usize::from(unsuitable);
        place += 1;
        let japanese = if tags.contains(&"uk") { reading } else { written };
        for (spelling, extra) in [(without_asides(text, false), 0), (without_asides(text, true), 2)]
        {
            let (is_verb, word) = match spelling.split_whitespace().collect::<Vec<_>>()[..] {
                ["to", verb] => (true, verb),
                [word] => (false, word),
                _ => continue,
            };
            for tag in &parts {
                if let Some((part, class, penalty)) = role(tag, is_verb, japanese) {
                    offer(part, word, cost + extra + penalty, japanese, class);
                }
            }
        }
    }
}

/// The English part of speech that a Japanese one stands for, its class, and how far-fetched that is.
fn role(tag: &str, is_verb: bool, japanese: &str) -> Option<(Part, Option<&'static str>, Cost)> {
    let class = section("bases").iter().map(|row| row[0]).find(|class| *class == tag);
    match (tag, is_verb) {
        ("n", false) => Some((Part::Noun, None, 0)),
        ("adv", false) => Some((Part::Adverb, None, 0)),
        ("adj-no", false) => Some((Part::Adjective, Some("n"), 2)),
        ("vs", _) => Some((Part::Verb, Some("vs"), 2)),
        _ if class.is_none() || Inflecting::new(japanese, tag).is_none() => None,
        (_, true) => tag.starts_with('v').then_some((Part::Verb, class, 0)),
        (_, false) => tag.starts_with("adj").then_some((Part::Adjective, class, 0)),
    }
}

fn is_part(tag: &str) -> bool {
    let stem = tag.split(['-', '1', '2', '4', '5']).next().unwrap_or_default();
    "n v vs vk vz vi vt adj adv exp int pn pref suf ctr prt conj aux num"
        .split(' ')
        .any(|part| part == stem)
}

/// The first of `word(iK);word(P)` that has no tag against it.
fn regular_spelling(spellings: &str) -> Option<&str> {
    let mut tagged = spellings.split(';').map(|spelling| spelling.split(['(', ')', ',']));
    tagged.find_map(|mut pieces| {
        pieces.next().filter(|_| !pieces.any(|tag| IRREGULAR.contains(&tag)))
    })
}

/// The items in the brackets at the start of a gloss, and the rest of it.
fn leading_tags(mut gloss: &str) -> (Vec<&str>, &str) {
    let mut tags = Vec::new();
    while let Some((group, rest)) =
        gloss.strip_prefix(['(', '{']).and_then(|rest| rest.split_once([')', '}']))
        && !group.contains('(')
        && (rest.starts_with([' ', '/']) || rest.is_empty())
    {
        tags.extend(group.split(','));
        gloss = rest.trim_start();
    }
    (tags, gloss)
}

/// Drops what is in brackets. `keeps_letters` keeps those that are part of a word: `colo(u)r`.
fn without_asides(gloss: &str, keeps_letters: bool) -> String {
    let (mut text, mut depth, mut is_in_word) = (String::new(), 0_usize, false);
    for character in gloss.chars() {
        match character {
            '(' => {
                is_in_word = depth == 0 && text.ends_with(char::is_alphabetic);
                depth += 1;
            }
            ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 || keeps_letters && is_in_word => text.push(character),
            _ => {}
        }
    }
    text
}
