//! Which words a sentence denies.

use super::Relation::{Advmod, Cc, Conj};
use crate::{Sentence, Word};

/// Whether the word denies its head: *not*, *never*, *neither*, *nor*, or the end of *no longer*.
pub(super) fn is_negation(word: Word<'_>) -> bool {
    let is_at = |id: usize, words: &[&str]| {
        word.sentence.word(id).is_some_and(|other| other.is_one_of(words))
    };
    let next = word.id() + 1;
    let stresses = || {
        is_at(next, &["only", "just", "merely"])
            && word.sentence.at(next).relation() == Some(Advmod)
    };
    match word.relation() {
        Some(Advmod | Cc) if word.is_one_of(&["never", "neither", "nor"]) => true,
        // `not only wrote it` says that she wrote it.
        Some(Advmod | Cc) if word.is_one_of(&["not", "n't", "n’t"]) => !stresses(),
        Some(Advmod) if word.is_one_of(&["longer"]) => {
            is_at(word.id() - 1, &["no"]) && !is_at(next, &["than"])
        }
        _ => false,
    }
}

/// By id, whether a word has a negation of its own, or is inside a list that *neither* opens.
pub(super) fn denied(sentence: &Sentence) -> Vec<bool> {
    let mut denied = vec![false; sentence.words.len() + 1];
    let (mut opens_list, mut has_conjunction) = (denied.clone(), denied.clone());
    for word in sentence.words() {
        has_conjunction[word.head()] |= word.relation() == Some(Cc);
        if is_negation(word) {
            denied[word.head()] = true;
            opens_list[word.head()] |= word.is_one_of(&["neither"]);
        }
    }
    for conjunct in sentence.words().filter(|word| word.relation() == Some(Conj)) {
        denied[conjunct.id()] |= opens_list[conjunct.head()] && !has_conjunction[conjunct.id()];
    }
    denied
}
