//! Gives a stranded preposition back to its question word, where the tree has not.

use crate::Word;

/// A question word is looked for no further back than this.
const REACH: usize = 40;

/// In `what did you look at`, makes `what` an oblique of `look` and `at` its case.
/// `arcs` has each word's head, from 1, and its relation.
pub(super) fn rejoin(words: &[Word], arcs: &mut [(usize, &str)]) {
    let mut has_dependents = vec![false; words.len() + 1];
    arcs.iter().for_each(|&(head, _)| has_dependents[head] = true);
    for (index, word) in words.iter().enumerate() {
        let (verb, relation) = arcs[index];
        let is_stranded = word.upos() == "ADP"
            && matches!(relation, "obl" | "nmod")
            && !has_dependents[index + 1]
            && (1..=index).contains(&verb);
        if is_stranded && let Some(filler) = filler(words, arcs, verb) {
            arcs[filler] = (verb, "obl");
            arcs[index] = (filler + 1, "case");
        }
    }
}

/// The index of the phrase with a question word that stands before `verb`, as an object of it or
/// of a verb above it.
fn filler(words: &[Word], arcs: &[(usize, &str)], verb: usize) -> Option<usize> {
    let above = |&id: &usize| {
        Some(arcs[id - 1]).filter(|(_, relation)| matches!(*relation, "xcomp" | "ccomp"))
    };
    let verbs = std::iter::successors(Some(verb), |id| {
        above(id).map(|(head, _)| head).filter(|&head| head > 0)
    });
    let verbs: Vec<_> = verbs.take(REACH).collect();
    let before = (verb.saturating_sub(REACH)..verb - 1).rev();
    let wh_words = before.filter(|&index| matches!(words[index].xpos(), "WDT" | "WP" | "WRB"));
    let phrase = |index: usize| match arcs[index] {
        (noun @ 1.., "det") => noun - 1,
        _ => index,
    };
    wh_words.map(phrase).find(|&index| {
        let (head, relation) = arcs[index];
        let is_place = words[index].form().eq_ignore_ascii_case("where");
        verbs.contains(&head) && (matches!(relation, "obj" | "obl") || is_place)
    })
}
