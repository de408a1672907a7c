//! The second stack, and the grammars that show it.

use lexact::{Grammar, Machine, ParseError, Verdict};

use crate::grammars::{kernel, words};

fn questions() -> Grammar {
    Grammar::read(include_str!("../../grammars/questions.lag")).unwrap()
}

fn dutch() -> Grammar {
    Grammar::read(include_str!("../../grammars/dutch.lag")).unwrap()
}

fn rejection(grammar: &Grammar, sentence: &str) -> String {
    assert!(grammar.reference(&words(sentence)).unwrap().is_empty(), "{sentence}");
    match grammar.parse(&words(sentence)) {
        Err(ParseError::Rejected(rejection)) => rejection.to_string(),
        other => panic!("{sentence}: {other:?}"),
    }
}

#[test]
fn a_question_word_reaches_its_verb() {
    for (sentence, heads) in [
        ("what did Kim buy", &[4, 4, 4, 0][..]),
        ("which film do you think she bought", &[7, 1, 5, 5, 0, 7, 5]),
        ("who did you look at", &[5, 4, 4, 0, 4]),
    ] {
        assert_eq!(kernel(&questions(), sentence).heads(), heads, "{sentence}");
        assert_eq!(questions().reference(&words(sentence)).unwrap()[0].heads(), heads);
    }
}

#[test]
fn a_gap_needs_both_ends_and_stays_out_of_islands() {
    assert!(rejection(&questions(), "did Kim buy").contains("at the end"));
    rejection(&questions(), "what did Kim buy film");
    rejection(&questions(), "what did Kim leave because she bought");
    kernel(&questions(), "what did Kim buy because she left");
}

#[test]
fn dutch_nouns_meet_their_verbs_in_order_at_any_length() {
    for middle in [0, 1, 2, 2000] {
        let sentence =
            format!("dat Jan Anna{} zag{} zingen", " Piet".repeat(middle), " laten".repeat(middle));
        let (heads, pairs) = (kernel(&dutch(), &sentence).heads(), middle + 2);
        assert!((2..2 + pairs).all(|noun| heads[noun - 1] == noun + pairs), "{middle}");
    }
    assert_eq!(kernel(&dutch(), "dat Jan Piet brood zag kopen").heads(), [0, 5, 6, 6, 1, 5]);
}

#[test]
fn a_rejection_names_the_gaps_that_are_open() {
    let message = rejection(&dutch(), "dat Jan Piet zwom");
    assert!(
        message.contains("at the end") && message.contains("open gap: word 3 `Piet`"),
        "{message}"
    );
    let message = rejection(&dutch(), "dat brood Jan zag zingen");
    assert!(message.starts_with("rejected at word 4 `zag` : (FINITE/INF)&{subject}"), "{message}");
}

#[test]
fn crossing_gaps_give_the_copy_language() {
    let grammar = Grammar::read(
        "primitive S\nstart S\nfeature a1 a2 b1 b2\nword . : S
         gap a1 ← a2 crossing\ngap b1 ← b2 crossing
         word a : →S&{a1} | →S&{a2}\nword b : →S&{b1} | →S&{b2}
         word A : →S&{a2}\nword B : →S&{b2}",
    )
    .unwrap();
    let spell = |bits: u8, letters: [&'static str; 2]| {
        (0..3).map(move |at| letters[usize::from(bits >> at & 1)])
    };
    for (first, second) in (0..8).flat_map(|first| (0..8).map(move |second| (first, second))) {
        let sentence: Vec<_> =
            spell(first, ["a", "b"]).chain(spell(second, ["A", "B"])).chain(["."]).collect();
        assert_eq!(grammar.parse(&sentence).is_ok(), first == second, "{sentence:?}");
    }
}

#[test]
fn a_filler_that_heads_its_clause_hands_its_place_on() {
    let grammar = Grammar::read(
        r"primitive S NP
          start NP
          feature filler hole
          gap filler → hole
          word book Kim : NP
          word that : ((←NP)/S)&{filler}
          word read : (NP\S)&{hole}",
    )
    .unwrap();
    let structure = kernel(&grammar, "book that Kim read");
    assert_eq!((structure.heads(), structure.head(2)), (vec![0, 4, 4, 1], Some(4)));
}

#[test]
fn the_trace_shows_the_second_stack() {
    let grammar = dutch();
    let mut machine = Machine::new(&grammar);
    for word in words("dat Jan Piet zag zwemmen") {
        machine.push(grammar.lookup(word).next().unwrap().state());
    }
    assert!(machine.finish());
    let notes = machine.trace().filter(|line| line.starts_with("read"));
    let notes: Vec<_> =
        notes.filter_map(|line| Some(line.split_once("  | ")?.1.to_owned())).collect();
    assert_eq!(notes, ["2", "3, 2", "3  | 2 → 4", "3 → 5"]);
}

#[test]
fn a_mistake_in_a_gap_line_is_named() {
    for (line, cause) in [
        ("gap a b", "pointing at the head"),
        ("gap a → a", "already one end"),
        ("gap a → c", "unknown feature"),
        ("gap a → b\nkernel b", "kernel feature"),
    ] {
        let source = format!("primitive S\nstart S\nword s : S\nfeature a b\n{line}");
        let error = Grammar::read(&source).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn both_grammars_are_certified() {
    for check in [questions().check(), dutch().check()] {
        assert_eq!(check.verdict(), Verdict::Certified, "{check}");
    }
}
