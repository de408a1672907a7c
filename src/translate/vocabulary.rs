//! English lemmas and their Japanese.

use std::collections::HashMap;

use super::rules::{Inflecting, rows};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Noun,
    Pronoun,
    Determiner,
    Verb,
    Adjective,
    Adverb,
    Number,
}

/// One sense of a lemma. The head of `vocabulary.txt` explains the tags.
#[derive(Debug, Clone, Default)]
pub(super) struct Entry {
    pub(super) japanese: String,
    pub(super) tags: Vec<&'static str>,
    /// What the word's dependents must include for this sense to apply.
    pub(super) conditions: Vec<&'static str>,
}

impl Entry {
    pub(super) fn has(&self, tag: &str) -> bool {
        self.tags.contains(&tag)
    }

    /// The `X` of a tag `key=X`.
    pub(super) fn value(&self, key: &str) -> Option<&'static str> {
        let value = self.tags.iter().find_map(|tag| tag.strip_prefix(key)?.strip_prefix('='))?;
        Some(if value == "-" { "" } else { value })
    }

    pub(super) fn inflecting(&self) -> Option<Inflecting> {
        self.tags.iter().find_map(|class| Inflecting::new(&self.japanese, class))
    }
}

/// Keyed by lemmas in lower case.
#[derive(Clone, Default)]
pub(super) struct Vocabulary(pub(super) HashMap<(Part, String), Vec<Entry>, ahash::RandomState>);

impl Vocabulary {
    pub(super) fn core() -> Self {
        let mut vocabulary = Self::default();
        for (section, row) in rows(include_str!("vocabulary.txt")) {
            let part = match section {
                "pronoun" => Part::Pronoun,
                "determiner" => Part::Determiner,
                "verb" => Part::Verb,
                "adjective" => Part::Adjective,
                "adverb" => Part::Adverb,
                "number" => Part::Number,
                _ => Part::Noun,
            };
            let mut key = row[0].split('+');
            let lemma = key.next().unwrap_or_default().to_lowercase();
            let entry = Entry {
                japanese: row[1].into(),
                tags: row[2..].to_vec(),
                conditions: key.collect(),
            };
            vocabulary.0.entry((part, lemma)).or_default().push(entry);
        }
        vocabulary
    }

    /// The most specific sense whose conditions all hold.
    pub(super) fn find(
        &self,
        part: Part,
        lemma: &str,
        holds: impl Fn(&str) -> bool,
    ) -> Option<&Entry> {
        let senses = self.0.get(&(part, lemma.to_lowercase()))?.iter();
        senses
            .filter(|entry| entry.conditions.iter().all(|c| holds(c)))
            .max_by_key(|entry| entry.conditions.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_core_has_over_five_hundred_words_and_every_predicate_inflects() {
        let Vocabulary(words) = Vocabulary::core();
        assert!(words.len() > 500);
        for (key, entries) in
            words.iter().filter(|((part, _), _)| matches!(part, Part::Verb | Part::Adjective))
        {
            assert!(entries.iter().all(|entry| entry.inflecting().is_some()), "{key:?}");
        }
    }
}
