//! Shows the network a word of the user's lexicon as more like a known word of the same kind.
//!
//! Forcing a type is not enough: the scores of the word's neighbours, and of every arc, would still
//! be those of the reading that the network expected.

use super::class::Class;
use super::lexicon::Lexicon;
use super::model::Parts;
use super::search::Allowed;
use crate::lag::ids::TypeNumber;
use crate::network::embedding::Cache;
use crate::network::shape::EMBEDDING;
use crate::network::simd::Cpu;
use crate::{Upos, Word};

/// The form that the network reads. What the user's lexicon says of a word comes first.
#[inline]
pub(super) fn shown<'a>(model: &Parts, lexicon: &Lexicon, word: Word<'a>) -> &'a str {
    let is_free = |_: &&str| matches!(lexicon.allowed(word.form()), Allowed::Any);
    (model.language.read_as)(word).filter(is_free).unwrap_or(word.form())
}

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
    if let Some(known) = stand_in(model, types, form) {
        let mut other = [0; EMBEDDING];
        model.embedder.embed(cpu, known, cache, &mut other);
        for (own, other) in out.iter_mut().zip(other) {
            *own = ((u16::from(*own) * (4 - quarters) + u16::from(other) * quarters + 2) / 4) as u8;
        }
    }
}

/// Nothing, unless all the types have one class, and one that takes new words.
fn stand_in(model: &Parts, types: &[TypeNumber], form: &str) -> Option<&'static str> {
    let mut types = types.iter().map(|&number| model.catalog[number]);
    let class = types
        .clone()
        .next()?
        .class
        .filter(|&class| types.clone().all(|other| other.class == Some(class)))?;
    let pos = match class {
        Class::Verb => Upos::Verb,
        Class::Noun => Upos::Noun,
        Class::Adjective => Upos::Adj,
        Class::Other => return None,
    };
    (model.language.stand_in)(form, pos, types.any(|each| each.arguments > 0))
}
