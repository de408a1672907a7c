//! Raising, lowering, counting and ranking.

use std::collections::BTreeSet;

use lexact::{Grammar, MoveError, Rule, Structure};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::grammars::{kernel, one_word_each, paper, shape, telescopes, tour, words};

fn catalan(n: u32) -> BigUint {
    (0..n).fold(BigUint::from(1_u8), |c, k| c * (4 * k + 2) / (k + 2))
}

#[test]
fn trailing_phrases_give_catalan_numbers() {
    for phrases in [0, 1, 2, 3, 4, 7, 100, 300] {
        let kernel = kernel(&paper(), &telescopes(phrases as usize));
        let count = kernel.count_readings().unwrap();
        assert_eq!(count.to_string(), catalan(phrases + 1).to_string());
        if let Some(count) = count.to_u64() {
            let readings: Vec<_> = kernel.readings().unwrap().map(|r| r.heads()).collect();
            assert_eq!(readings[0], kernel.heads());
            assert_eq!(readings.len() as u64, count);
            assert_eq!(BTreeSet::from_iter(readings).len() as u64, count);
        }
    }
}

#[test]
fn an_impossible_move_says_why_and_changes_nothing() {
    let mut structure = kernel(&paper(), &telescopes(2));
    assert_eq!(structure.raise(8), Ok(4));
    let before = structure.heads();
    assert_eq!(structure.raise(5), Err(MoveError::Crossing { modifier: 5, later: 8 }));
    assert_eq!(structure.lower(5), Err(MoveError::NoLowerHead(5)));
    assert_eq!(structure.raise(3), Err(MoveError::NotMovable(3)));
    assert_eq!(structure.raise(0), Err(MoveError::NoSuchWord(0)));
    assert_eq!(structure.lower(11), Err(MoveError::NoSuchWord(11)));
    assert_eq!(structure.attach(8, 5), Err(MoveError::NotLicensed { modifier: 8, head: 5 }));
    assert_eq!(structure.heads(), before);
    assert_eq!((structure.raise(8), structure.raise(5)), (Ok(2), Ok(2)));
    assert_eq!(structure.raise(5), Err(MoveError::NoHigherHead(5)));
    assert_eq!(structure.attachments(8), [7, 2]);
}

#[test]
fn a_pinned_modifier_stays_and_is_not_crossed() {
    let mut structure = kernel(&paper(), &telescopes(2));
    structure.raise(8).unwrap();
    structure.pin(8);
    assert_eq!(structure.raise(8), Err(MoveError::NotMovable(8)));
    assert_eq!(structure.count_readings().unwrap().to_u64(), Some(1));
    let mut structure = kernel(&paper(), &telescopes(2));
    structure.pin(5);
    let heads: BTreeSet<_> =
        structure.readings().unwrap().map(|r| (r.head(5), r.head(8))).collect();
    assert_eq!(heads, [7, 4, 2].map(|head| (Some(4), Some(head))).into());
}

#[test]
fn a_long_run_of_modifiers_is_still_ranked() {
    let kernel = kernel(&paper(), &telescopes(600));
    let best: Vec<_> = kernel.readings().unwrap().take(3).map(|r| r.heads()).collect();
    assert_eq!(best[0], kernel.heads());
    assert_eq!(BTreeSet::from_iter(best).len(), 3);
}

#[test]
fn a_count_that_would_take_seconds_is_refused() {
    let source = "primitive S\nstart S\nfeature n\npass n from head\nmodify ←S : _&{n}\n\
                  word s : S&{n}\nword n : ←S&{n}";
    let grammar = Grammar::read(source).unwrap();
    let count = |length| kernel(&grammar, &format!("s{}", " n".repeat(length))).count_readings();
    assert_eq!(count(500).unwrap().to_string(), catalan(500).to_string());
    assert!(count(2500).is_err());
}

#[test]
fn one_chart_counts_the_readings_of_very_many_kernels() {
    let source =
        include_str!("../../grammars/paper.lag").to_owned() + "feature x\nword the : →NP | →NP&{x}";
    let sentence = telescopes(30).replace(" a_1", " the");
    let kernels = Grammar::read(&source).unwrap().parse(&words(&sentence)).unwrap();
    assert_eq!(kernels.count_readings().unwrap().to_string(), (catalan(31) << 31_u8).to_string());
}

/// `big` may modify `cup` or, as a left move, `lid`. `cup` has two types that act alike.
const LIDS: &str = r"
    primitive N
    start N
    feature spare
    word big : →N
    word cup : N | N&{spare}
    word lid : N
    word 's : N\(→N)
    word on : (←N)/N
";

#[test]
fn a_count_means_the_same_on_both_sides_of_1024_kernels() {
    let grammar = Grammar::read(LIDS).unwrap();
    for (ending, each) in [("lid", 1_u8), ("lid on lid on lid", 2)] {
        for cups in [10, 11, 70] {
            let sentence = "big cup 's ".repeat(cups) + ending;
            let kernels = || grammar.parse(&words(&sentence)).unwrap();
            let count = kernels().count_readings().unwrap();
            assert_eq!(count.to_string(), (BigUint::from(each) << cups).to_string());
            if cups <= 11 && each == 2 {
                let listed = kernels().flat_map(|kernel| kernel.readings().unwrap()).count();
                assert_eq!(count.to_u64(), Some(listed as u64));
            }
        }
    }
}

#[test]
fn left_modifiers_move_only_when_asked() {
    let (grammar, words) = (Grammar::read(LIDS).unwrap(), words("big lid 's lid on lid on lid"));
    let kernel = grammar.parse(&words).unwrap().next().unwrap();
    let heads = |all: Vec<Structure>| BTreeSet::from_iter(all.iter().map(Structure::heads));
    assert_eq!(kernel.count_readings().unwrap().to_u64(), Some(2));
    assert_eq!(kernel.count_left_readings().unwrap().to_u64(), Some(4));
    assert_eq!(kernel.left_readings().unwrap().next().unwrap().heads(), kernel.heads());
    let found = kernel.left_readings().unwrap().collect();
    assert_eq!(heads(found), heads(grammar.reference(&words).unwrap()));
}

/// Modifiers of verb phrases, sentences and functors, some of which change what they modify.
const RULES: &str = r"
    primitive S NP NVP NS
    start S
    type VP = NP\S
    feature done heavy spare
    kernel done
    set done in right-reduction
    pass done from both
    pass heavy from head in left-modification right-modification
    set heavy in right-modification if dependent ←NS
    modify ←NVP : NP&{!done} | (VP/...)&{!done}
    modify ←NS : NP | S
    modify ←NP : NP&{!heavy}
    modify →VP : VP/...
";

fn modifiers(inner: BoxedStrategy<Vec<String>>, most: usize) -> BoxedStrategy<Vec<String>> {
    let target = prop::sample::select(&["NVP", "NVP", "NS", "NP", "VP"][..]);
    let modifier =
        (target, prop::option::weighted(0.7, inner)).prop_map(|(target, object)| match object {
            Some(object) => [vec![format!("(←{target})/NP")], object].concat(),
            None => vec![format!("←{target}")],
        });
    prop::collection::vec(modifier, 0..=most).prop_map(|all| all.concat()).boxed()
}

/// The types of a sentence that is likely, though not certain, to be accepted.
fn sentences() -> impl Strategy<Value = (Grammar, Vec<String>, Structure)> {
    let owned = |types: &[&str]| types.iter().map(|&t| t.to_owned()).collect::<Vec<_>>();
    let noun = prop::sample::select(vec![owned(&["NP"]), owned(&["→NP", "NP"])]).boxed();
    let verbs = [&["VP"][..], &["→VP", "VP/NP", "NP"], &["VP/S", "NP", "VP"], &["VP/NP", "NP"]];
    let verb = prop::sample::select(verbs.map(owned).to_vec());
    let ditransitive = modifiers(noun.clone(), 2)
        .prop_map(move |between| [owned(&["(VP/NP)/NP", "NP"]), between, owned(&["NP"])].concat());
    let parts =
        (noun.clone(), modifiers(noun.clone(), 2), prop_oneof![4 => verb, 1 => ditransitive]);
    (parts, modifiers(noun, 4)).prop_filter_map("rejected", |((subject, after, verb), last)| {
        let (grammar, words) = one_word_each(RULES, &[subject, after, verb, last].concat());
        let kernel = grammar.parse(&words).ok()?.next()?;
        Some((grammar, words, kernel))
    })
}

fn right_modifiers(structure: &Structure) -> Vec<usize> {
    let ids = 1..=structure.heads().len();
    ids.filter(|&id| structure.rule(id) == Some(Rule::RightModification)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { max_local_rejects: u32::MAX, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_readings_are_the_references_structures((grammar, words, kernel) in sentences()) {
        let reference = grammar.without_kernel_features().reference(&words).unwrap();
        let mut expected: Vec<_> = reference.iter().map(Structure::heads).collect();
        let mut found: Vec<_> = kernel.readings().unwrap().map(|r| r.heads()).collect();
        expected.sort();
        found.sort();
        prop_assert_eq!(kernel.count_readings().unwrap().to_u64(), Some(found.len() as u64));
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn the_chart_for_very_many_kernels_counts_as_each_kernel_does((grammar, _, kernel) in sentences()) {
        let types = shape(&grammar, &kernel).0;
        let (grammar, words) = one_word_each(RULES, &[vec!["→S | →S&{spare}".into(); 11], types].concat());
        let together = grammar.parse(&words).unwrap().count_readings().unwrap().to_u64();
        prop_assert_eq!(together, kernel.count_readings().unwrap().to_u64().map(|each| each << 11));
    }

    #[test]
    fn lowering_undoes_raising_and_both_stay_among_the_readings((_, _, kernel) in sentences()) {
        let all: BTreeSet<_> = kernel.readings().unwrap().map(|r| r.heads()).collect();
        for reading in kernel.readings().unwrap().take(20) {
            for id in right_modifiers(&reading) {
                let mut moved = reading.clone();
                if moved.raise(id).is_ok() {
                    prop_assert!(all.contains(&moved.heads()));
                    prop_assert_eq!(moved.lower(id).ok(), reading.head(id));
                }
                prop_assert_eq!(moved.heads(), reading.heads());
                let others_stay = |heads: &&Vec<usize>| {
                    (1..).zip(*heads).all(|(other, &head)| other == id || reading.head(other) == Some(head))
                };
                let mut possible: Vec<_> = all.iter().filter(others_stay).map(|h| h[id - 1]).collect();
                possible.reverse();
                prop_assert_eq!(reading.attachments(id), possible);
            }
        }
    }

    #[test]
    fn ranks_and_probabilities_agree_with_listing_every_reading(
        (_, _, kernel) in sentences(),
        table in prop::collection::vec(-4.0_f32..4.0, 101),
    ) {
        let score = |modifier: usize, head: usize| table[(modifier * 31 + head) % table.len()];
        let ids = right_modifiers(&kernel);
        let total = |heads: &[usize]| ids.iter().map(|&id| f64::from(score(id, heads[id - 1]))).sum::<f64>();
        let ranked: Vec<_> = kernel.readings_by(score).unwrap().map(|r| r.heads()).collect();
        prop_assert_eq!(kernel.count_readings().unwrap().to_u64(), Some(ranked.len() as u64));
        prop_assert!(ranked.is_sorted_by(|a, b| total(a) >= total(b) - 1e-9));
        let weight = |keep: &dyn Fn(&[usize]) -> bool| -> f64 {
            ranked.iter().filter(|heads| keep(heads)).map(|heads| total(heads).exp()).sum()
        };
        let probabilities = kernel.probabilities(score).unwrap();
        for (id, head) in ids.iter().flat_map(|&id| (1..id).map(move |head| (id, head))) {
            let expected = weight(&|heads| heads[id - 1] == head) / weight(&|_| true);
            prop_assert!((probabilities.get(id, head) - expected).abs() < 1e-9);
        }
    }

    #[test]
    fn the_tours_readings_are_the_references_structures(
        start in prop::sample::select(&["I saw a girl", "Yesterday we walk", "two girls and he met her"][..]),
        phrases in prop::collection::vec(
            prop::sample::select(&[
                "with a dog", "and boys", "and ran", "quickly", "today", "near me", "asleep",
                "because she slept", "and he left", "for flying planes", "alas",
            ][..]),
            0..4,
        ),
    ) {
        static TOUR: std::sync::LazyLock<Grammar> = std::sync::LazyLock::new(tour);
        let sentence = format!("{start} {}", phrases.join(" "));
        let (words, relaxed) = (words(&sentence), TOUR.without_kernel_features());
        let reference = relaxed.reference(&words).unwrap();
        let reference: BTreeSet<_> = reference.iter().map(|s| shape(relaxed, s)).collect();
        for kernel in TOUR.parse(&words).into_iter().flatten() {
            let types = shape(&TOUR, &kernel).0;
            let found: BTreeSet<_> = kernel.readings().unwrap().map(|r| shape(&TOUR, &r)).collect();
            let expected = reference.iter().filter(|other| other.0 == types).cloned().collect();
            prop_assert_eq!(found, expected, "{}", sentence);
        }
    }
}
