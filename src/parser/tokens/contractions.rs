//! Tokens of several words, which need not spell them: *do* is *de o*.

use ahash::HashMap;

use super::cuts::mix;
use crate::text::change::Change;
use crate::text::wire::{Damage, Reader, stable_hash};

/// Parts the words in the new spelling of a rule. No folded token has it.
pub(crate) const JOINT: char = '\u{2063}';
pub(crate) const WEIGHTS: usize = 1 << 14;
pub(crate) const FEATURES: usize = 12;
/// In characters. A rule for an end of a token leaves at least this much of it.
pub(crate) const SHORTEST_STEM: usize = 2;

/// Rules over tokens in lower case, and weights that say where each applies.
#[derive(Default)]
pub(crate) struct Contractions {
    /// Those for the ends of any token, and then those for one whole token each.
    pub(crate) rules: Vec<Change>,
    pub(crate) general: usize,
    by_token: HashMap<Box<str>, Vec<usize>>,
    pub(crate) weights: Vec<f32>,
}

/// A token with its neighbours, all in lower case.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub(crate) before: &'a str,
    pub(crate) token: &'a str,
    pub(crate) after: &'a str,
}

impl Contractions {
    pub(crate) fn new(rules: Vec<Change>, general: usize, weights: Vec<f32>) -> Self {
        let (general, mut by_token) = (general.min(rules.len()), HashMap::<_, Vec<_>>::default());
        for (number, rule) in rules.iter().enumerate().skip(general) {
            by_token.entry(rule.old[1].clone()).or_default().push(number);
        }
        Self { rules, general, by_token, weights }
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self, Damage> {
        Ok(Self::new(Change::read_list(reader)?, reader.size()?, reader.floats(WEIGHTS)?))
    }

    /// The numbers of the rules that fit a token, each with the stem that it leaves.
    pub(crate) fn fitting<'a>(&self, token: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        let general = self.rules[..self.general].iter().enumerate().filter_map(|(number, rule)| {
            let stem = rule.stem(token)?;
            stem.chars().nth(SHORTEST_STEM - 1).map(|_| (number, stem))
        });
        general.chain(self.by_token.get(token).into_iter().flatten().map(|&number| (number, "")))
    }

    /// Replaces `out` with the token's words, if it has several, and says whether it has.
    pub(super) fn expand(&self, window: Window, out: &mut String) -> bool {
        let mut best = (0.0, None);
        for (rule, stem) in self.fitting(window.token) {
            let score = features(rule, stem, window).iter().map(|&at| self.weights[at]).sum();
            if score > best.0 {
                best = (score, Some((rule, stem)));
            }
        }
        let Some((rule, stem)) = best.1 else { return false };
        self.rules[rule].spell(stem, out);
        out.contains(JOINT) && out.split(JOINT).all(|word| !word.trim().is_empty())
    }
}

/// The places of the weights for one rule in one window.
pub(crate) fn features(rule: usize, stem: &str, window: Window) -> [usize; FEATURES] {
    let hash = |text: &str| (stable_hash(0, text.as_bytes()) >> 32) as u32;
    let ending = |text: &str, count: usize| {
        hash(&text[text.char_indices().nth_back(count - 1).map_or(0, |(at, _)| at)..])
    };
    let Window { before, token, after } = window;
    let mut features = [
        0,
        hash(token),
        hash(before),
        hash(after),
        ending(after, 1),
        ending(after, 2),
        ending(after, 3),
        ending(before, 2),
        ending(stem, 1),
        ending(stem, 2),
        stem.chars().count() as u32,
        // What looks like a stem for one rule does for all.
        ending(stem, 2),
    ];
    features[..FEATURES - 1].iter_mut().for_each(|feature| *feature = mix(rule as u32, *feature));
    std::array::from_fn(|kind| mix(kind as u32, features[kind]) as usize % WEIGHTS)
}

/// Gives words in lower case the capitals of the token that they were typed as.
pub(super) fn recase(words: &str, typed: &str, out: &mut String) {
    if typed.chars().nth(1).is_some() && !typed.contains(char::is_lowercase) {
        return out.push_str(&words.to_uppercase());
    }
    let is_same = |(own, typed): &(char, char)| typed.to_lowercase().eq([*own]);
    let shared = words.chars().zip(typed.chars()).take_while(is_same).count();
    let mut rest = words.chars().skip(shared);
    out.extend(typed.chars().take(shared));
    if shared == 0 && typed.starts_with(char::is_uppercase) {
        out.extend(rest.next().into_iter().flat_map(char::to_uppercase));
    }
    out.extend(rest);
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_take_the_capitals_of_their_token() {
        for [words, typed, expected] in [
            ["em a", "Na", "Em a"],
            ["de o", "DO", "DE O"],
            ["a a", "À", "A a"],
            ["de o", "do", "de o"],
            ["macgyver se", "MacGyver-se", "MacGyver se"],
        ] {
            let mut out = String::new();
            super::recase(words, typed, &mut out);
            assert_eq!(out, expected);
        }
    }
}
