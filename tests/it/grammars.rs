//! The shipped grammars, and what the tests of them share.

use lexact::{Grammar, Structure};

pub fn paper() -> Grammar {
    Grammar::read(include_str!("../../grammars/paper.lag")).unwrap()
}

pub fn tour() -> Grammar {
    Grammar::read(include_str!("../../grammars/tour.lag")).unwrap()
}

pub fn words(sentence: &str) -> Vec<&str> {
    sentence.split_whitespace().collect()
}

/// The paper's sentence with this many trailing `with` phrases.
pub fn telescopes(phrases: usize) -> String {
    format!("I_1 saw_1 a_1 girl_1{}", " with_1 a_1 telescope_1".repeat(phrases))
}

pub fn kernel(grammar: &Grammar, sentence: &str) -> Structure {
    let mut kernels = grammar.parse(&words(sentence)).unwrap_or_else(|e| panic!("{sentence}: {e}"));
    assert_eq!(kernels.total(), 1, "{sentence}");
    kernels.next().unwrap()
}

/// Types and heads, in a form that compares across a grammar and its relaxed twin.
pub fn shape(grammar: &Grammar, structure: &Structure) -> (Vec<String>, Vec<usize>) {
    let types = structure.states().into_iter().map(|state| grammar.notation(state).to_owned());
    (types.collect(), structure.heads())
}

/// A grammar with a word `w0`, `w1`, … for each of these entries, and the sentence of them all.
pub fn one_word_each(header: &str, entries: &[impl AsRef<str>]) -> (Grammar, Vec<String>) {
    let words: Vec<_> = (0..entries.len()).map(|at| format!("w{at}")).collect();
    let lines =
        words.iter().zip(entries).map(|(w, entry)| format!("word {w} : {}\n", entry.as_ref()));
    let source = format!("{header}\n{}", lines.collect::<String>());
    (Grammar::read(&source).unwrap_or_else(|error| panic!("{error}")), words)
}
