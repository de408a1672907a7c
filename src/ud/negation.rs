//! Which words a sentence denies.

use super::Relation::{Cc, Conj, Mark};
use crate::{Sentence, Word};

/// By id, whether a word has a negation of its own, or is inside a list that one such as *neither* opens.
pub(super) fn denied(sentence: &Sentence) -> Vec<bool> {
    let mut denied = vec![false; sentence.words.len() + 1];
    let (mut opens_list, mut has_conjunction) = (denied.clone(), denied.clone());
    for word in sentence.words() {
        has_conjunction[word.head()] |= word.relation() == Some(Cc);
        denied[word.head()] |=
            word.relation() == Some(Mark) && word.is_one_of(sentence.usage.facts.denying_markers);
        if word.is_negation() && !denies_link(word) {
            denied[word.head()] = true;
            opens_list[word.head()] |= word.is_one_of(sentence.usage.list_negations);
        }
    }
    for conjunct in sentence.words().filter(|word| word.relation() == Some(Conj)) {
        denied[conjunct.id()] |= opens_list[conjunct.head()] && !has_conjunction[conjunct.id()];
    }
    denied
}

/// In `he left, not because she came`, she did come.
fn denies_link(negation: Word) -> bool {
    let (sentence, head) = (negation.sentence, negation.head());
    sentence.word(negation.id() + 1).is_some_and(|next| {
        let is_in_verb = next.head() != head && negation.id() < head;
        let follows_helper = sentence
            .word(negation.id() - 1)
            .is_some_and(|before| before.head() == head && before.pos() == Some(crate::Upos::Aux));
        next.relation() == Some(Mark)
            && negation.relation() != Some(Mark)
            && !next.is_one_of(sentence.usage.infinitive_markers)
            && !is_in_verb
            && !follows_helper
    })
}
