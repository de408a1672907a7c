//! Reads EDICT, a Japanese to English dictionary, backwards.
//!
//! A line is `headword [reading] /(tags) gloss/gloss/(2) gloss/(P)/`, where `(P)` marks a common word.

use std::collections::HashMap;

use super::rules::{Inflecting, section};
use super::vocabulary::{Entry, Part, Vocabulary};

/// Senses with these tags would be out of place in a plain, polite sentence.
const UNSUITABLE: [&str; 10] =
    ["arch", "obs", "obsc", "rare", "sl", "col", "vulg", "derog", "hon", "hum"];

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
    let [written, reading] =
        [written, reading].map(|all| all.split([';', '(', ']']).next().unwrap_or_default());
    // Loanwords in katakana are seldom the plainest choice.
    let is_loan = written.chars().all(|c| ('ァ'..='ー').contains(&c));
    let base = if glosses.contains("/(P)") { 0 } else { 20 } + if is_loan { 3 } else { 0 };
    let (mut tags, mut sense, mut place) = (Vec::new(), 0, 0);
    for mut gloss in glosses.split('/') {
        let mut new_tags = Vec::new();
        while let Some((group, rest)) =
            gloss.strip_prefix('(').and_then(|rest| rest.split_once(')'))
        {
            new_tags.extend(group.split(','));
            gloss = rest.trim_start();
        }
        if !new_tags.is_empty() {
            (sense, place) = (new_tags.iter().find_map(|tag| tag.parse().ok()).unwrap_or(sense), 0);
            tags = new_tags;
        }
        let (gloss, qualifier) = gloss.split_once(" (").unwrap_or((gloss, ""));
        let unsuitable = tags.iter().any(|tag| UNSUITABLE.contains(tag));
        let cost = base
            + 4 * sense.clamp(1, 5)
            + 2 * place
            + usize::from(!qualifier.is_empty())
            + 30 * usize::from(unsuitable);
        place += 1;
        let (is_verb, gloss) =
            gloss.strip_prefix("to ").map_or((false, gloss), |verb| (true, verb));
        if gloss.is_empty() || gloss.contains(' ') {
            continue;
        }
        let japanese = if tags.contains(&"uk") { reading } else { written };
        for &tag in &tags {
            let class = section("bases").iter().map(|row| row[0]).find(|class| *class == tag);
            match (tag, is_verb) {
                ("n", false) => offer(Part::Noun, gloss, cost, japanese, None),
                ("adv", false) => offer(Part::Adverb, gloss, cost, japanese, None),
                ("adj-no", false) => offer(Part::Adjective, gloss, cost + 2, japanese, Some("n")),
                ("vs", _) => offer(Part::Verb, gloss, cost + 2, japanese, Some("vs")),
                _ if class.is_none() || Inflecting::new(japanese, tag).is_none() => {}
                (_, true) => offer(Part::Verb, gloss, cost, japanese, class),
                (_, false) if tag.starts_with("adj") => {
                    offer(Part::Adjective, gloss, cost, japanese, class)
                }
                _ => {}
            }
        }
    }
}
