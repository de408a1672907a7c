//! The English grammar leaves one structure, which is the machine's.

use std::sync::LazyLock;

use lexact::{Grammar, Machine, Parser, Verdict};

use crate::run::prose;

static ENGLISH: LazyLock<Grammar> =
    LazyLock::new(|| include_str!("../../grammars/english.lag").parse().unwrap());

/// The heads in each structure that Definition 2 gives these types.
fn structures(numbers: &[usize]) -> Vec<Vec<usize>> {
    let words: Vec<_> = numbers.iter().map(|number| format!("w_{number}")).collect();
    let found = ENGLISH.reference(&words).unwrap_or_default();
    found.iter().map(|structure| structure.heads()).collect()
}

#[test]
fn it_is_certified() {
    assert_eq!(ENGLISH.check().verdict(), Verdict::Certified);
}

#[test]
fn a_pronoun_takes_a_conjunct_and_leaves_a_preposition_to_the_verb() {
    let [put, table, it, on, and] = [18, 1, 334, 3, 10];
    assert_eq!(structures(&[put, table, on, table]), [[0, 1, 2, 3]]);
    assert_eq!(structures(&[put, it, on, table]), [[0, 1, 1, 3]]);
    assert_eq!(structures(&[put, table, on, it, and, it]), [[0, 1, 2, 3, 4, 5]]);
}

#[test]
fn a_noun_that_has_left_the_right_edge_closes_nothing() {
    let [saw, girl, today, with] = [18, 1, 12, 3];
    assert_eq!(structures(&[saw, girl, today, with, girl]), [[0, 1, 1, 1, 4]]);
}

/// The parser runs on the grammar without its kernel features, so this is why the whole grammar
/// accepts what the parser prints.
#[test]
fn definition_2_gives_just_the_kernel_that_the_machine_finds_without_kernel_features() {
    let relaxed = ENGLISH.without_kernel_features();
    let (mut machine, mut random) = (Machine::new(relaxed), fastrand::Rng::with_seed(1));
    let notation = |number: usize| relaxed.notation(relaxed.entries()[number - 1].state());
    let is_plain = |&number: &usize| {
        !["main", "filler", "hole", "anchor", "late"].iter().any(|f| notation(number).contains(f))
    };
    let all: Vec<_> = (1..=relaxed.entries().len()).filter(is_plain).collect();
    // Leads, and what they wait for, are where the features are subtlest.
    let among = |part: &str| -> Vec<_> {
        let is_short = |number: usize| notation(number).matches('/').count() < 2;
        all.iter().copied().filter(|&n| notation(n).contains(part) && is_short(n)).collect()
    };
    let pools = [all.clone(), among("←N&"), among("←V&"), among("←X&"), among("←A&")];
    let mut accepted = 0;
    for case in 0..40_000 {
        let pool = &pools[case % pools.len()];
        let mut numbers = vec![[1, 11, 16, 33, 9][random.usize(..5)]];
        let word = |_| if random.u8(..6) == 0 { 1 } else { pool[random.usize(..pool.len())] };
        numbers.extend((0..2 + case % 4).map(word));
        let states: Vec<_> = numbers.iter().map(|n| relaxed.entries()[n - 1].state()).collect();
        let kernel = Vec::from_iter(machine.run(&states).then(|| machine.heads()));
        assert_eq!(structures(&numbers), kernel, "{numbers:?}");
        accepted += kernel.len();
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn the_parser_prints_types_with_one_structure() {
    let sentences = Parser::new().parse(&(prose(4) + "She put it on the table."));
    for sentence in &sentences {
        let indexed = sentence.to_indexed();
        let words: Vec<_> = indexed.split_whitespace().collect();
        assert_eq!(ENGLISH.reference(&words).unwrap().len(), 1, "{indexed}");
    }
    assert!(sentences.len() > 4);
}

#[test]
fn no_kernel_hangs_a_prepositional_phrase_on_a_pronoun_unless_the_tree_does() {
    let (mut parser, mut kernels) = (Parser::new(), Parser::new().kernel_only(true));
    let mut left_to_the_verb = 0;
    for verb in ["put", "found", "saw", "left"] {
        for object in ["it", "them", "him", "us"] {
            let text = format!("She {verb} {object} on the table.");
            let [tree, kernel] = [&mut parser, &mut kernels]
                .map(|parser| parser.parse(&text)[0].word(6).unwrap().head());
            assert_eq!(kernel, tree, "{text}");
            left_to_the_verb += usize::from(kernel == 2);
        }
    }
    assert!(left_to_the_verb >= 14, "{left_to_the_verb}");
}
