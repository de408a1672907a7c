//! The phrases of a derivation in round brackets, as the Penn Treebank writes trees.

use super::indexed::push_escaped;
use crate::Sentence;
use crate::lag::phrasing::Phrase;

/// The label over the pieces of a sentence that is not one kernel. No type has this name.
const PIECES: &str = "?";

pub(super) fn write(out: &mut String, sentence: &Sentence, phrases: &[Phrase]) {
    // By word: the labels of the phrases that it begins, the innermost first, and how many it ends.
    let mut edges: Vec<_> = sentence.words().map(|word| (vec![word.lag_type()], 1)).collect();
    let Some(last) = edges.len().checked_sub(1) else { return };
    let joined = phrases.iter().map(|phrase| (phrase.start, phrase.end - 1, &*phrase.notation));
    for (first, last, label) in joined.chain((phrases.len() < last).then_some((0, last, PIECES))) {
        edges[first].0.push(label);
        edges[last].1 += 1;
    }
    for (word, (labels, ends)) in sentence.words().zip(edges) {
        out.push_str(if word.id() > 1 { " " } else { "" });
        for label in labels.iter().rev() {
            out.extend(["(", &label.replace('(', "[").replace(')', "]"), " "]);
        }
        push_escaped(out, &word.form().replace('(', "-LRB-").replace(')', "-RRB-"));
        // NLTK takes a bracket after a backslash for a part of the word.
        out.push_str(if out.ends_with('\\') { " " } else { "" });
        out.extend(std::iter::repeat_n(')', ends));
    }
    out.push('\n');
}
