//! Refuses a file whose sentences are not trees, since its scores would mean nothing.

use crate::Sentence;
use crate::text::escape::quoted;
use crate::ud::tree::Tree;

/// The error says which sentence is the first that is no tree, and why.
pub(super) fn check(sentences: &[Sentence]) -> Result<(), String> {
    if sentences.is_empty() {
        return Err("it has no sentences".into());
    } else if !sentences.iter().any(Sentence::has_tree) {
        return Err("it has no heads, so there are no trees to score".into());
    }
    (1..).zip(sentences).try_for_each(|(number, sentence)| {
        let Some(fault) = fault(sentence) else { return Ok(()) };
        Err(format!("sentence {number}, {}: {fault}", quoted(sentence.text())))
    })
}

fn fault(sentence: &Sentence) -> Option<String> {
    let (count, tree) = (sentence.words.len(), Tree::new(sentence));
    if let Some(id) = (1..=count).find(|&id| tree.is_in_cycle(id)) {
        return Some(format!("the heads make a cycle through word {id}"));
    }
    if let Some(word) = sentence.words().find(|word| word.deps().any(|dep| dep.head > count)) {
        return Some(format!("the DEPS of word {} has a head past the last word", word.id()));
    }
    let mut roots = sentence.words().filter(|word| word.head() == 0).map(|word| word.id());
    let (first, second) = roots.next().zip(roots.next())?;
    Some(format!("words {first} and {second} both have no head or are roots"))
}
