//! Shows the network a word of the user's lexicon as more like a known word of the same kind.
//!
//! Forcing a type is not enough: the scores of the word's neighbours, and of every arc, would still
//! be those of the reading that the network expected.

use super::catalog::{Catalog, WordType};
use super::class::Class;
use super::lexicon::Lexicon;
use super::model::Parts;
use super::search::Allowed;
use crate::network::embedding::Cache;
use crate::network::shape::EMBEDDING;
use crate::network::simd::Cpu;

/// Common words that belong to one class only, by the ending of the form that they stand in for.
const TRANSITIVE: [(&str, &str); 4] =
    [("ing", "bringing"), ("ed", "received"), ("s", "brings"), ("", "bring")];
const INTRANSITIVE: [(&str, &str); 4] =
    [("ing", "arriving"), ("ed", "arrived"), ("s", "arrives"), ("", "arrive")];
const NOUNS: [(&str, &str); 2] = [("s", "devices"), ("", "device")];
const ADJECTIVES: [(&str, &str); 1] = [("", "useful")];

/// Writes the word's embedding to the start of `out`.
#[inline]
pub(super) fn embed(
    model: &Parts,
    lexicon: &Lexicon,
    cpu: Cpu,
    form: &str,
    cache: &mut Cache,
    out: &mut [u8],
) {
    model.embedder.embed(cpu, form, cache, out);
    // An added type is one reading among others, so the word stays half itself.
    let (types, quarters) = match lexicon.allowed(form) {
        Allowed::Only(types) => (types, 3),
        Allowed::Also(types) => (types, 2),
        Allowed::Any | Allowed::Exactly(_) => return,
    };
    if let Some(known) = stand_in(&model.catalog, types, form) {
        let mut other = [0; EMBEDDING];
        model.embedder.embed(cpu, known, cache, &mut other);
        for (own, other) in out.iter_mut().zip(other) {
            *own = ((u16::from(*own) * (4 - quarters) + u16::from(other) * quarters + 2) / 4) as u8;
        }
    }
}

/// Nothing, unless all the types have one class, and one that takes new words.
fn stand_in(catalog: &Catalog, types: &[u16], form: &str) -> Option<&'static str> {
    let mut types = types.iter().map(|&index| catalog.types[usize::from(index)]);
    let class = types
        .clone()
        .next()?
        .class
        .filter(|&class| types.clone().all(|other| other.class == Some(class)))?;
    let words: &[_] = match class {
        Class::Verb if types.any(|verb: WordType| verb.arguments > 0) => &TRANSITIVE,
        Class::Verb => &INTRANSITIVE,
        Class::Noun if form.starts_with(char::is_uppercase) => return Some("Boston"),
        Class::Noun => &NOUNS,
        Class::Adjective => &ADJECTIVES,
        Class::Other => return None,
    };
    let form = form.to_lowercase();
    // `process` and `need` only look inflected.
    let is_bare = form.ends_with("ss") || form.ends_with("eed");
    words
        .iter()
        .find(|(ending, _)| ending.is_empty() || !is_bare && form.ends_with(ending))
        .map(|(_, word)| *word)
}
