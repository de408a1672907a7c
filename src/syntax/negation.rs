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

/// By id, whether a word has a negation of its own, or is in a list that *neither* opens.
pub(super) fn denied(sentence: &Sentence) -> Vec<bool> {
    let mut denied = vec![false; sentence.words.len() + 1];
    let mut opens_list = denied.clone();
    for negation in sentence.words().filter(|&word| is_negation(word)) {
        denied[negation.head()] = true;
        opens_list[negation.head()] |= negation.is_one_of(&["neither"]);
    }
    for conjunct in sentence.words().filter(|word| word.relation() == Some(Conj)) {
        denied[conjunct.id()] |= opens_list[conjunct.head()];
    }
    denied
}
