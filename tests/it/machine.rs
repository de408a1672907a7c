//! Definition 4, against the paper and against Definition 2.

use lexact::{Grammar, Machine, ParseError, Rejection, State};
use proptest::prelude::*;

use crate::grammars::{kernel, one_word_each, paper, shape, telescopes, tour, words};

#[test]
fn the_papers_example_gives_its_trace_and_heads() {
    let (grammar, sentence) = (paper(), telescopes(1));
    let mut kernels = grammar.parse(&words(&sentence)).unwrap();
    assert_eq!(kernels.next().unwrap().heads(), [2, 0, 4, 2, 4, 7, 5]);
    let expected = [
        "read                NP",
        "read                NP, VP/NP",
        "read                NP, VP/NP, →NP",
        "read                NP, VP/NP, →NP, NP",
        "read                NP, VP/NP, →NP, NP, (←NVP)/NP",
        "left modification   NP, VP/NP, NP, (←NVP)/NP",
        "read                NP, VP/NP, NP, (←NVP)/NP, →NP",
        "read                NP, VP/NP, NP, (←NVP)/NP, →NP, NP",
        "read                NP, VP/NP, NP, (←NVP)/NP, →NP, NP, $",
        "left modification   NP, VP/NP, NP, (←NVP)/NP, NP, $",
        "right reduction     NP, VP/NP, NP, ←NVP&{np_done}, $",
        "right modification  NP, VP/NP, NP&{np_done}, $",
        "right reduction     NP, VP&{np_done}, $",
        "left reduction      S&{np_done}, $",
    ];
    assert_eq!(kernels.machine().trace().collect::<Vec<_>>(), expected);
    assert!(kernels.next().is_none());
    let reference = grammar.reference(&words(&sentence)).unwrap();
    assert_eq!(reference.iter().map(|s| s.heads()).collect::<Vec<_>>(), [[2, 0, 4, 2, 4, 7, 5]]);
}

#[test]
fn the_lookahead_tests_compose_and_definition_3_is_not_enough() {
    let cases = [
        (r"S/A, A, (→(←A))/B, B, ←A", true),
        (r"S/A, A, →((←A)/B), (←A)/B, B", true),
        (r"S/A, A, A\(A/A), A", false),
        (r"S/A, A, B, B\((←A)/B), B", false),
        (r"B, B\A, (B\A)\(B\S)", false),
        (r"S, (→(←S))/S, S, ←S", false),
    ];
    for (types, accepted) in cases {
        let types: Vec<_> = types.split(", ").collect();
        let (grammar, words) = one_word_each("primitive S A B\nstart S", &types);
        assert_eq!(grammar.parse(&words).is_ok(), accepted, "{types:?}");
        assert!(!grammar.reference(&words).unwrap().is_empty(), "{types:?}");
    }
}

fn rejection(grammar: &Grammar, sentence: &str) -> Rejection {
    match grammar.parse(&words(sentence)) {
        Err(ParseError::Rejected(rejection)) => rejection,
        other => panic!("{sentence}: {other:?}"),
    }
}

#[test]
fn a_rejection_gives_the_word_the_stack_and_what_could_follow() {
    assert_eq!(
        rejection(&paper(), "I_1 saw_1 a_1 girl_1 girl_1 with_1 I_1").to_string(),
        "rejected at word 5 `girl_1` : NP\n  stack:    NP, VP/NP, →NP, NP\n  expected: $ | (←NVP)/NP"
    );
    assert_eq!(
        rejection(&paper(), "I_1 saw_1").to_string(),
        "rejected at the end of the sentence\n  stack:    NP, VP/NP\n  expected: NP | →NP"
    );
    assert_eq!(
        rejection(&paper(), "saw_1 I_1").to_string(),
        "rejected at word 1 `saw_1` : VP/NP\n  stack:    empty\n  expected: NP | →NP"
    );
    assert_eq!(rejection(&paper(), "").word(), None);
    assert_eq!(rejection(&tour(), "I walk the dog dog slept").word(), Some(5));
    let unknown = paper().parse(&["I_1", "see"]).unwrap_err();
    assert_eq!(unknown.to_string(), "word 2 `see` is not in the grammar");
}

#[test]
fn a_machine_is_fed_a_word_at_a_time_and_keeps_the_forest() {
    let grammar = paper();
    let mut machine = Machine::new(&grammar);
    for (sentence, accepted, heads) in
        [("a_1 girl_1 saw_1", false, [2, 0, 0]), ("I_1 saw_1 I_1", true, [2, 0, 2])]
    {
        words(sentence)
            .iter()
            .flat_map(|w| grammar.lookup(w))
            .for_each(|e| machine.push(e.state()));
        assert_eq!(machine.finish(), accepted);
        assert_eq!(machine.heads(), heads);
        assert_eq!(machine.structure().accepted(), accepted);
        assert_eq!(machine.structure().count_readings().unwrap().to_u64(), Some(1));
    }
}

#[test]
fn very_many_kernels_share_their_work() {
    let source = "primitive S\nstart S\nfeature a b\nword x : →S&{a} | →S&{b}\nword s : S";
    let grammar = Grammar::read(source).unwrap();
    let parse = |count| grammar.parse(&words(&format!("{}s", "x ".repeat(count)))).unwrap();
    assert_eq!(parse(40).total(), 1 << 40);
    assert_eq!(parse(100).total(), u64::MAX);
    assert_ne!(parse(100).next().unwrap().states(), parse(100).nth(1).unwrap().states());
    assert_eq!(parse(100).count_readings().unwrap().to_string(), (1_u128 << 100).to_string());
}

#[test]
fn a_long_sentence_needs_no_deep_call_stack() {
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let run = small_stack.spawn(|| {
        let sentence = telescopes(10_000);
        let mut long = kernel(&paper(), &sentence);
        assert_eq!(long.raise(30_002), Ok(29_998));
        assert!(long.count_readings().is_err());
        assert_eq!(rejection(&paper(), &format!("{sentence} I_1")).word(), Some(30_005));
        let ambiguous = format!("I walk{}", " with the walk".repeat(10_000));
        assert_eq!(kernel(&tour(), &ambiguous).head(30_002), Some(30_000));
    });
    run.unwrap().join().unwrap();
}

const TYPES: [&str; 14] = [
    "S", "A", "S/A", "S/S", "A/A", r"A\S", r"(A\S)/A", r"A\A", "→A", "→S", "←A", "←S", "(←A)/A",
    "→←A",
];

proptest! {
    #[test]
    fn the_kernels_are_those_of_every_indexing_and_definition_2_has_them(
        entries in prop::collection::vec(prop::sample::subsequence(&TYPES[..], 1..6), 1..6),
    ) {
        let entries: Vec<_> = entries.iter().map(|types| types.join(" | ")).collect();
        let (grammar, words) = one_word_each("primitive S A\nstart S", &entries);
        let indexings = words.iter().fold(vec![Vec::<State>::new()], |prefixes, word| {
            let extend = |p: Vec<_>| grammar.lookup(word).map(move |e| [&p[..], &[e.state()]].concat());
            prefixes.into_iter().flat_map(extend).collect()
        });
        let mut machine = Machine::new(&grammar);
        let accept = |states: &Vec<_>| machine.run(states).then(|| shape(&grammar, &machine.structure()));
        let mut expected: Vec<_> = indexings.iter().filter_map(accept).collect();
        let kernels = grammar.parse(&words).into_iter().flatten();
        let mut found: Vec<_> = kernels.map(|kernel| shape(&grammar, &kernel)).collect();
        expected.sort();
        found.sort();
        prop_assert_eq!(&found, &expected);
        let reference = grammar.reference(&words).unwrap();
        let reference: Vec<_> = reference.iter().map(|s| shape(&grammar, s)).collect();
        prop_assert!(found.iter().all(|kernel| reference.contains(kernel)));
    }
}
