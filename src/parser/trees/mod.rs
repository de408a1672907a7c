//! A finished sentence, given back to the machine.

pub(super) mod written;

use super::catalog::Catalog;
use super::universal::Universal;
use crate::{Machine, Sentence, Structure};
pub(super) use written::with_types;

/// A sentence's tree in both forms.
pub(crate) struct Trees {
    pub(crate) structure: Structure,
    pub(crate) universal: Universal,
}

impl Trees {
    /// Nothing, unless the sentence's tree is a reading of its types.
    pub(crate) fn of(catalog: &Catalog, sentence: &Sentence) -> Option<Self> {
        let mut structure =
            replay(catalog, sentence).filter(|_| !sentence.words.is_empty())?.structure();
        let hosts: Vec<_> = sentence.words.iter().map(|word| word.host.get()).collect();
        structure.set_heads(&hosts).then(|| {
            let mut universal = Universal::default();
            universal.read(catalog, &sentence.words);
            Self { structure, universal }
        })
    }

    /// The same, with its punctuation pinned.
    pub(super) fn to_rank(catalog: &Catalog, sentence: &Sentence) -> Option<Self> {
        let Self { mut structure, universal } = Self::of(catalog, sentence)?;
        for (id, word) in sentence.ids().zip(sentence.words()) {
            if word.upos() == "PUNCT" && universal.content(id) == id {
                structure.pin(universal.phrase(id).get());
            }
        }
        Some(Self { structure, universal })
    }
}

/// The machine after it has read the sentence's types, if they are all the catalog's.
pub(crate) fn replay(catalog: &Catalog, sentence: &Sentence) -> Option<Machine> {
    let mut machine = Machine::new(&catalog.grammar);
    for word in &sentence.words {
        machine.push(catalog.get(word.type_number)?.state);
    }
    machine.finish();
    Some(machine)
}

/// The phrases of a sentence's derivation, if its types give one.
#[cfg(feature = "cli")]
pub(crate) fn phrases(
    catalog: &Catalog,
    sentence: &Sentence,
) -> Option<Vec<crate::lag::phrasing::Phrase>> {
    Trees::of(catalog, sentence)?.structure.phrases()
}
