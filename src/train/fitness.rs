//! Whether a treebank can be learned from, which is settled before any training.

use crate::parser::MAX_SENTENCE_WORDS;
use crate::parser::labels::is_plain_label;
use crate::text::escape::quoted;
use crate::ud::tree::Tree;
use crate::{Sentence, Upos, Word};

type Lack = (fn(&Word) -> bool, &'static str);

/// What no treebank can be learned from, if it is true of most words.
const LACKS: [Lack; 3] = [
    (
        |word| word.form() == "_",
        "most words are `_`; a treebank that is published without its text must have that put back",
    ),
    (
        |word| word.deprel().is_empty(),
        "most words have no HEAD and DEPREL, so there are no trees to learn",
    ),
    (
        |word| Upos::from_name(word.upos()).is_none(),
        "most words have no universal part of speech, such as NOUN, in the column UPOS",
    ),
];

/// The error is the cause.
pub(crate) fn check(treebank: &[Sentence]) -> Result<(), String> {
    let words = treebank.iter().flat_map(Sentence::words);
    let count = words.clone().count();
    if count == 0 {
        return Err("it has too few sentences to learn from: none".into());
    }
    if let Some((_, cause)) =
        LACKS.iter().find(|lack| 2 * words.clone().filter(lack.0).count() > count)
    {
        return Err((*cause).into());
    }
    for (number, sentence) in (1..).zip(treebank) {
        let labels = sentence.words().flat_map(|w| [w.upos(), w.xpos(), w.feats(), w.deprel()]);
        if let Some(label) = labels.into_iter().find(|label| !is_plain_label(label)) {
            let label = quoted(label);
            return Err(format!(
                "sentence {number}: the label {label} has a space or a hidden character"
            ));
        }
    }
    let faults: Vec<_> =
        (1..).zip(treebank).filter_map(|(at, own)| Some((at, fault(own)?))).collect();
    match faults.first() {
        Some((number, fault)) if 2 * faults.len() > treebank.len() => Err(format!(
            "{} of its {} sentences are no trees to learn from: sentence {number} {fault}",
            faults.len(),
            treebank.len()
        )),
        _ => Ok(()),
    }
}

fn fault(sentence: &Sentence) -> Option<&'static str> {
    if sentence.words.len() > MAX_SENTENCE_WORDS {
        return Some("passes the limit of 4,096 words");
    }
    let tree = Tree::new(sentence);
    if (1..=sentence.words.len()).any(|id| tree.is_in_cycle(id)) {
        return Some("has heads that go round in a circle");
    }
    (tree.children(0).count() != 1).then_some("has more than one root")
}
