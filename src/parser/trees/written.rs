//! Takes back a tree whose types Lexact wrote out as text.

use std::borrow::Cow;

use super::replay;
use crate::Sentence;
use crate::lag::ids::TypeNumber;
use crate::parser::MAX_SENTENCE_WORDS;
use crate::parser::catalog::Catalog;
use crate::parser::universal::Universal;

/// A sentence read back from CoNLL-U has its types only as text, and no hosts.
pub(crate) fn with_types<'a>(catalog: &Catalog, sentence: &'a Sentence) -> Cow<'a, Sentence> {
    let is_read_back =
        sentence.words.first().is_some_and(|word| word.type_number == TypeNumber::default());
    let restored = is_read_back.then(|| as_written(catalog, sentence)).flatten();
    restored.map_or(Cow::Borrowed(sentence), Cow::Owned)
}

/// The sentence with the numbers of its types and its hosts, if its tree is a reading of them.
pub(crate) fn as_written(catalog: &Catalog, sentence: &Sentence) -> Option<Sentence> {
    (sentence.words.len() <= MAX_SENTENCE_WORDS).then_some(())?;
    let mut typed = typed(catalog, sentence, sentence.words().map(|word| word.lag_type()))?;
    match_heads(catalog, &mut typed).then_some(typed)
}

/// The sentence with these types, if the catalog has them all.
pub(crate) fn typed<'a>(
    catalog: &Catalog,
    sentence: &Sentence,
    notations: impl Iterator<Item = &'a str>,
) -> Option<Sentence> {
    let mut typed = sentence.clone();
    for (id, notation) in sentence.ids().zip(notations) {
        let number = catalog.find(notation)?;
        typed.words[id].lag_type = typed.store(catalog.name(number));
        typed.words[id].type_number = number;
    }
    Some(typed)
}

/// Finds the reading of the sentence's types that has its heads, if there is one.
fn match_heads(catalog: &Catalog, sentence: &mut Sentence) -> bool {
    let Some(machine) = replay(catalog, sentence) else { return false };
    let (mut structure, mut universal) = (machine.structure(), Universal::default());
    sentence.ids().for_each(|id| sentence.words[id].host = machine.host(id));
    universal.read(catalog, &sentence.words);
    for id in sentence.ids().filter(|id| structure.moves(id.get(), true)) {
        let content = universal.content(id);
        if universal.heads()[content] != sentence.words[content].head {
            sentence.words[id].host = sentence.words[content].head;
        }
    }
    let hosts: Vec<_> = sentence.words.iter().map(|word| word.host.get()).collect();
    structure.accepted() && structure.set_heads(&hosts) && {
        universal.read(catalog, &sentence.words);
        sentence.words.iter().map(|word| &word.head).eq(universal.heads())
    }
}
