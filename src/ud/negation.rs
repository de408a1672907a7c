//! Which words a sentence denies.

use super::Relation::{Cc, Conj};
use crate::Sentence;

/// By id, whether a word has a negation of its own, or is inside a list that one such as *neither* opens.
pub(super) fn denied(sentence: &Sentence) -> Vec<bool> {
    let mut denied = vec![false; sentence.words.len() + 1];
    let (mut opens_list, mut has_conjunction) = (denied.clone(), denied.clone());
    for word in sentence.words() {
        has_conjunction[word.head()] |= word.relation() == Some(Cc);
        if word.is_negation() {
            denied[word.head()] = true;
            opens_list[word.head()] |= word.is_one_of(sentence.usage.list_negations);
        }
    }
    for conjunct in sentence.words().filter(|word| word.relation() == Some(Conj)) {
        denied[conjunct.id()] |= opens_list[conjunct.head()] && !has_conjunction[conjunct.id()];
    }
    denied
}
