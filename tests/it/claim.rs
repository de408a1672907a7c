//! `lexact generate` and `lexact fuzz`, and the grammar that refutes Theorem 1.

use std::collections::BTreeSet;

use lexact::{Grammar, Trial, Verdict};

use crate::grammars::words;
use crate::run::{lexact, printed};

const NONDETERMINISTIC: &str = include_str!("../../grammars/nondeterministic.lag");

fn shipped() -> impl Iterator<Item = (String, Grammar)> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/grammars")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|end| end == "lag")).map(|path| {
        let grammar = Grammar::read(&std::fs::read_to_string(&path).unwrap()).unwrap();
        (path.display().to_string(), grammar)
    })
}

#[test]
fn an_indexed_left_recursion_free_grammar_has_a_nondeterministic_language() {
    let grammar = Grammar::read(NONDETERMINISTIC).unwrap();
    let report = grammar.check().to_string();
    assert!(
        report.starts_with("indexed: yes\nleft-recursion-free (Definition 3): yes"),
        "{report}"
    );
    assert!(report.contains("verdict: loses sentences"), "{report}");
    let sentence = |a: usize, b: usize| format!("go {}c{}", "a ".repeat(a), " b".repeat(b));
    for (a, b) in (0..=6).flat_map(|a| (0..=13).map(move |b| (a, b))) {
        let structures = grammar.reference(&words(&sentence(a, b))).unwrap();
        assert_eq!(!structures.is_empty(), a > 0 && (b == a || b == 2 * a), "a{a} b{b}");
    }
    let all: BTreeSet<_> = grammar.generate(11, 0).unwrap().collect();
    let expected = [(1, 1), (2, 2), (3, 3), (4, 4), (1, 2), (2, 4), (3, 6)];
    assert_eq!(all, expected.map(|(a, b)| sentence(a, b)).into());
}

#[test]
fn the_reference_accepts_every_generated_sentence() {
    for (path, grammar) in shipped() {
        let sentences: Vec<_> = grammar.generate(9, 1).unwrap().take(100).collect();
        assert_eq!(BTreeSet::from_iter(&sentences).len(), sentences.len(), "{path}");
        for words in sentences.iter().map(|sentence| words(sentence)) {
            assert!(words.len() <= 9, "{path}: {words:?}");
            assert!(!grammar.reference(&words).unwrap().is_empty(), "{path}: {words:?}");
        }
    }
}

#[test]
fn fuzzing_agrees_with_the_check() {
    for (path, grammar) in shipped() {
        let trials: Vec<_> = grammar.fuzz(0).unwrap().take(400).collect();
        let loses = trials.iter().any(|trial| matches!(trial, Trial::Lost(_) | Trial::Unsound(_)));
        assert!(!loses || grammar.check().verdict() == Verdict::LosesSentences, "{path}");
        assert!(trials.contains(&Trial::Accepted) && trials.contains(&Trial::Rejected), "{path}");
    }
}

#[test]
fn the_seed_decides_the_sentences() {
    let generate =
        |seed| printed(&format!("generate grammars/tour.lag --count 20 --seed {seed}"), "");
    assert_eq!(generate(1).lines().count(), 20);
    assert!(generate(1) == generate(1) && generate(1) != generate(2));
}

#[test]
fn a_small_language_is_given_whole_with_a_warning() {
    let (status, out, errors) = lexact("generate -", "primitive S\nstart S\nword go stop : S");
    assert_eq!((status, out.lines().collect()), (0, BTreeSet::from(["go", "stop"])));
    assert!(errors.contains("found only 2 of 10"), "{errors}");
}

#[test]
fn a_grammar_with_no_sentence_or_only_huge_ones_is_refused() {
    // Each primitive is two of the next, so the one sentence has over 2⁴⁰ words.
    let doubling = |n| format!("primitive P{0}\nword w{n} : (P{n}/P{0})/P{0}\n", n + 1);
    let huge = format!(
        "primitive P0\nstart P0\nword end : P40\n{}",
        String::from_iter((0..40).map(doubling))
    );
    let unclosed =
        "primitive S A\nstart S\nfeature f h\ngap f → h\nword a : (S/A)&{h}\nword b : A&{f}";
    for (source, causes) in [
        ("primitive S A\nstart S\nword go : S/A", ["has no sentence"; 2]),
        (&huge, ["limit of 12 words", "limit of 64 words"]),
        (unclosed, ["`gap` and `act` lines was found in 1000000 words"; 2]),
    ] {
        for (command, cause) in ["generate -", "fuzz -"].into_iter().zip(causes) {
            let (status, out, errors) = lexact(command, source);
            assert!(status == 2 && out.is_empty() && errors.contains(cause), "{errors}");
        }
    }
    assert!(lexact("generate grammars/paper.lag --max-words 1001", "").2.contains("at most 1000"));
}

#[test]
fn fuzzing_a_grammar_prints_a_lost_sentence_cut_short() {
    let (status, out, _) = lexact("fuzz -", NONDETERMINISTIC);
    assert_eq!((status, &*out), (1, "go a c b b\n"));
    let (status, out, errors) = lexact("fuzz grammars/paper.lag --cases 50", "");
    assert!(status == 0 && out.is_empty() && errors.contains("no sentence is lost"), "{errors}");
}

#[test]
fn fuzzing_the_claim_prints_a_grammar_that_check_refutes() {
    let (status, grammar, errors) = lexact("fuzz --cases 300", "");
    assert!(status == 1 && errors.contains("of 300 left-recursion-free grammars"), "{errors}");
    assert!(grammar.matches("\nword ").count() <= 4, "{grammar}");
    let (status, report, _) = lexact("check -", &grammar);
    assert!(
        report.starts_with("indexed: yes\nleft-recursion-free (Definition 3): yes"),
        "{report}"
    );
    assert!(status == 1 && report.contains("verdict: loses sentences"), "{report}");
}
