//! The user's lexicon, which steers the search without retraining.

use std::collections::HashMap;

use super::catalog::Catalog;
use super::entities::Declared;
use super::labels::{Labels, Spelling};
use super::search::Allowed;
use crate::lag::ids::TypeNumber;
use crate::language::Abbreviations;
use crate::network::decisions::{FavouredArc, Scores};
use crate::network::names::is_label;
use crate::text::spelling::normalize;
use crate::{GrammarError, Sentence};

/// How many words after a verb its preposition may come.
const GOVERNMENT_REACH: usize = 32;
const KEYWORDS: &str = "`word`, `add`, `governs`, `abbreviation` or `entity`";

#[derive(Clone, Default)]
struct Entry {
    types: Vec<TypeNumber>,
    /// A `word` line rules out every type that the lexicon does not name.
    is_closed: bool,
    prepositions: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct Lexicon {
    entries: HashMap<String, Entry, ahash::RandomState>,
    pub(super) abbreviations: Abbreviations,
    pub(super) names: Declared,
}

/// A mistake: the part of the source that has it, and its cause.
type Mistake<'a> = (&'a str, String);

impl Lexicon {
    /// Adds the lines of a lexicon file.
    pub(super) fn read(&mut self, catalog: &Catalog, source: &str) -> Result<(), GrammarError> {
        for line in source.trim_start_matches('\u{feff}').split(['\n', '\r']) {
            self.read_line(catalog, without_comment(line).trim()).map_err(|(part, cause)| {
                let start = part.as_ptr().addr() - source.as_ptr().addr();
                GrammarError::new(source, start..start + part.len(), cause)
            })?;
        }
        Ok(())
    }

    fn read_line<'a>(&mut self, catalog: &Catalog, line: &'a str) -> Result<(), Mistake<'a>> {
        let (keyword, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        match keyword {
            "" => return Ok(()),
            "version" if rest.trim() == "1" => return Ok(()),
            "version" => {
                return Err((line, "this release reads only version 1 of lexicons".into()));
            }
            "abbreviation" if rest.is_empty() => {
                return Err((line, "expected abbreviations, such as `Tr.`".into()));
            }
            "abbreviation" => {
                return rest.split_whitespace().try_for_each(|word| {
                    self.abbreviations.declare(word).map_err(|cause| (word, cause))
                });
            }
            "entity" => return self.read_name(line, rest),
            "word" | "add" | "governs" => {}
            _ => return Err((keyword, format!("expected {KEYWORDS}"))),
        }
        // The last colon, since a word may have one and a type may not.
        let (words, values) = (rest.rsplit_once(':'))
            .filter(|(words, values)| !words.trim().is_empty() && !values.trim().is_empty())
            .ok_or((line, "expected words, then `:`, then types or prepositions".into()))?;
        let mut new = Entry { is_closed: keyword == "word", ..Entry::default() };
        if keyword == "governs" {
            let prepositions = values.split(|c: char| c.is_whitespace() || matches!(c, '|' | ','));
            new.prepositions
                .extend(prepositions.filter(|word| !word.is_empty()).map(str::to_lowercase));
        } else {
            values.split('|').try_for_each(|part| resolve(catalog, part.trim(), &mut new.types))?;
        }
        for word in words.split_whitespace() {
            let entry = self.entries.entry(plain(word)).or_default();
            entry.is_closed |= new.is_closed;
            entry.prepositions.extend_from_slice(&new.prepositions);
            entry.types.extend_from_slice(&new.types);
            entry.types.sort_unstable();
            entry.types.dedup();
        }
        Ok(())
    }

    fn read_name<'a>(&mut self, line: &'a str, rest: &'a str) -> Result<(), Mistake<'a>> {
        let parts = rest.rsplit_once(':').map(|(name, label)| (name.trim(), label.trim()));
        let (name, label) =
            (parts.filter(|(name, label)| !name.is_empty() && !label.is_empty()))
                .ok_or((line, "expected a name, then `:`, then a label such as ORG".into()))?;
        if !is_label(label) {
            return Err((label, "a label is one word, of up to 64 bytes".into()));
        }
        self.names.declare(name, label);
        Ok(())
    }

    /// The entries for a form as it is typed, and in lower case.
    fn find(&self, form: &str) -> impl Iterator<Item = &Entry> + use<'_> {
        let form = plain(form);
        [self.entries.get(&form), self.entries.get(&form.to_lowercase())].into_iter().flatten()
    }

    pub(super) fn allowed(&self, form: &str) -> Allowed<'_> {
        if self.entries.is_empty() {
            return Allowed::Any;
        }
        match self.find(form).find(|entry| !entry.types.is_empty()) {
            Some(entry) if entry.is_closed => Allowed::Only(&entry.types),
            Some(entry) => Allowed::Also(&entry.types),
            None => Allowed::Any,
        }
    }

    /// Favours the arc to each governing verb from the first of each of its prepositions after it.
    pub(super) fn favour(&self, sentence: &Sentence, labels: &Labels, scores: &mut Scores) {
        if self.entries.is_empty() {
            return;
        }
        // A type that the lexicon names may be one that the network thinks too unlikely to score.
        scores.complete();
        let spelling = &mut Spelling::default();
        for (verb, word) in sentence.ids().zip(sentence.words()) {
            let Some(lemma) = labels.verb_lemma(word.form(), scores.tags(verb), spelling) else {
                continue;
            };
            let entries = self.find(word.form()).chain(self.find(lemma));
            for preposition in entries.flat_map(|entry| &entry.prepositions) {
                let mut later = verb.later(scores.length).take(GOVERNMENT_REACH);
                let found =
                    later.find(|&word| sentence.form(word).eq_ignore_ascii_case(preposition));
                scores
                    .favoured
                    .extend(found.map(|dependent| FavouredArc { dependent, head: verb }));
            }
        }
        scores.favoured.sort_unstable();
    }
}

fn plain(form: &str) -> String {
    let mut plain = String::new();
    normalize(form, &mut plain);
    plain
}

/// A comment starts at a `#` that starts the line or stands alone, so `#tag` and `C#` are words.
fn without_comment(line: &str) -> &str {
    let is_comment = |&(at, _): &(usize, &str)| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        before.trim().is_empty()
            || before.ends_with(char::is_whitespace)
                && after.chars().next().is_none_or(char::is_whitespace)
    };
    line.match_indices('#').find(is_comment).map_or(line, |(at, _)| &line[..at])
}

/// Adds the types that a notation covers. It means a marker only if it can mean nothing else.
fn resolve<'a>(
    catalog: &Catalog,
    notation: &'a str,
    types: &mut Vec<TypeNumber>,
) -> Result<(), Mistake<'a>> {
    let mut found = catalog
        .covered(notation)
        .map_err(|error| (notation.get(error.span).unwrap_or(notation), error.cause.to_string()))?;
    if found.is_empty() {
        return Err((notation, format!("the model's grammar has no word of type {notation}")));
    }
    if found.iter().any(|&number| catalog[number].class.is_some()) {
        found.retain(|&number| catalog[number].class.is_some());
    }
    types.extend(found);
    Ok(())
}
