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

fn recipe(source: &str) -> Grammar {
    let grammar = Grammar::read(source).unwrap();
    let check = grammar.check();
    assert_eq!(check.verdict(), lexact::Verdict::Certified, "{check}");
    grammar
}

/// The value of the phrase that `head` heads: an operand, and then each of its operators.
fn value(words: &[&str], heads: &[usize], head: usize) -> i64 {
    let dependents = |head| (1..=heads.len()).filter(move |&id| heads[id - 1] == head);
    let mut later = dependents(head);
    let own =
        words[head - 1].parse().unwrap_or_else(|_| value(words, heads, later.next().unwrap()));
    later.filter(|&id| words[id - 1] != ")").fold(own, |left, operator| {
        let right = value(words, heads, dependents(operator).next().unwrap());
        match words[operator - 1] {
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            _ => left / right,
        }
    })
}

#[test]
fn the_arithmetic_recipe_brackets_as_arithmetic_does() {
    let grammar = recipe(include_str!("../../grammars/arithmetic.lag"));
    for (sentence, expected) in [
        ("5 - 2 * 3 - 4", 5 - 2 * 3 - 4),
        ("2 * 3 * 4", 24),
        ("5 * 4 / 2 / 5", 2),
        ("5 - 3 - 1", 1),
        ("2 * ( 3 + 4 ) * 5 - 1", 69),
        ("( 5 - 2 ) * 3 + 4 * ( 1 + ( 2 ) )", 21),
    ] {
        let kernel = kernel(&grammar, sentence);
        assert_eq!(value(&words(sentence), &kernel.heads(), 1), expected, "{sentence}");
        assert_eq!(kernel.count_readings().unwrap().to_u64(), Some(1), "{sentence}");
    }
}

#[test]
fn the_agreement_recipe_refuses_a_clash_in_number() {
    let grammar = recipe(include_str!("../../grammars/agreement.lag"));
    for sentence in ["this dog sees the cats", "these sheep sleep", "the sheep sleeps"] {
        kernel(&grammar, sentence);
    }
    for sentence in ["this dogs sleep", "the dog sleep", "these cats sees the dog"] {
        assert!(grammar.parse(&words(sentence)).is_err(), "{sentence}");
    }
}

#[test]
fn the_head_final_recipe_takes_each_case_once_in_any_order() {
    let grammar = recipe(include_str!("../../grammars/head-final.lag"));
    for sentence in ["先生 が 手紙 を 書いた", "手紙 を 先生 が 書いた"] {
        assert_eq!(kernel(&grammar, sentence).heads(), [2, 5, 4, 5, 0]);
    }
    for sentence in ["先生 が 学生 が 来た", "先生 が 手紙 を 来た", "手紙 を 書いた"]
    {
        assert!(grammar.parse(&words(sentence)).is_err(), "{sentence}");
    }
}
