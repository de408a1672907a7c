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

mod english {
    use lexact::format::read_conllu;
    use lexact::{Constraint, ConstraintError, Moves, Parser, Sentence};

    fn parsed(text: &str) -> (Parser, Sentence) {
        let mut parser = Parser::new();
        let sentence = parser.parse_line(text).remove(0);
        (parser, sentence)
    }

    fn heads(sentence: &Sentence) -> Vec<usize> {
        sentence.words().map(|word| word.head()).collect()
    }

    #[test]
    fn one_fixed_tag_mends_the_rest_of_the_sentence() {
        let (mut parser, sentence) = parsed("We saw her duck.");
        for (upos, head_of_her) in [("NOUN", 4), ("VERB", 2)] {
            let fixed = [Constraint::Upos(4, upos.into()), Constraint::Head(3, head_of_her)];
            let mended = parser.parse_around(&sentence, &fixed).unwrap();
            assert_eq!(
                (heads(&mended.sentence), mended.unmet),
                (vec![2, 0, head_of_her, 2, 2], vec![])
            );
            assert_eq!(mended.sentence.word(4).unwrap().upos(), upos);
        }
    }

    #[test]
    fn every_reading_can_be_asked_for_by_its_heads() {
        let (mut parser, sentence) = parsed("She put the key on the shelf in the hall.");
        let readings: Vec<_> = parser.readings(&sentence).unwrap().collect();
        assert!(readings.len() >= 5);
        for reading in readings {
            let fixed = [7, 10].map(|id| Constraint::Head(id, reading.word(id).unwrap().head()));
            let mended = parser.parse_around(&sentence, &fixed).unwrap();
            assert_eq!(heads(&mended.sentence)[..10], heads(&reading)[..10]);
        }
    }

    #[test]
    fn a_relation_or_a_type_can_be_fixed() {
        let (mut parser, sentence) = parsed("They called the man a taxi.");
        let fixed =
            [Constraint::Deprel(4, "iobj".into()), Constraint::Type(2, "(VP/NP)/NP".into())];
        let mended = parser.parse_around(&sentence, &fixed).unwrap();
        assert_eq!((mended.sentence.word(4).unwrap().deprel(), mended.unmet), ("iobj", vec![]));
    }

    #[test]
    fn what_cannot_be_met_is_named_and_the_result_is_a_tree() {
        let (mut parser, sentence) = parsed("Dogs bark loudly");
        let fixed =
            [Constraint::Head(3, 3), Constraint::Upos(1, "NONE".into()), Constraint::Head(1, 2)];
        let mended = parser.parse_around(&sentence, &fixed).unwrap();
        assert_eq!((heads(&mended.sentence), &mended.unmet[..]), (vec![2, 0, 2], &fixed[..2]));
        let mut error = |fixed| parser.parse_around(&sentence, &[fixed]).unwrap_err();
        assert_eq!(error(Constraint::Head(0, 1)), ConstraintError::NoSuchWord(0));
        assert_eq!(error(Constraint::Head(1, 4)), ConstraintError::NoSuchWord(4));
        assert!(error(Constraint::Type(2, "VP/".into())).to_string().contains("word 2"));
    }

    #[test]
    fn retyping_ranks_distinct_trees() {
        let (mut parser, sentence) = parsed("Visiting relatives can be boring.");
        let best = parser.readings_with(&sentence, Moves::new().retype(true).left(true));
        let best: Vec<_> = best.unwrap().take(5).collect();
        let subjects: Vec<_> = best.iter().map(|reading| reading.word(2).unwrap().head()).collect();
        assert!(subjects.contains(&1) && subjects.contains(&5), "{subjects:?}");
        let trees = std::collections::BTreeSet::from_iter(best.iter().map(Sentence::to_brackets));
        assert_eq!(trees.len(), best.len());
    }

    #[test]
    fn a_sentence_read_back_from_conllu_keeps_its_readings() {
        let (mut parser, sentence) = parsed("I hit the man with a stick.");
        let mut again = read_conllu(&sentence.to_conllu(1)).unwrap().remove(0);
        assert_eq!(parser.count_readings(&again).unwrap().to_u64(), Some(2));
        assert_eq!(parser.readings(&again).unwrap().count(), 2);
        assert_eq!(parser.attachments(&again, 7), [4, 2]);
        parser.raise(&mut again, 7).or_else(|_| parser.lower(&mut again, 7)).unwrap();
        assert_eq!(again.word(7).unwrap().head() + sentence.word(7).unwrap().head(), 6);
    }
}

/// In each line of the file, the word in brackets depends on the word in braces.
#[cfg(feature = "english")]
#[test]
fn seven_in_eight_displaced_phrases_of_english_reach_their_heads() {
    let (mut parser, lines) = (lexact::Parser::new(), include_str!("displaced.txt").lines());
    let mut is_wrong = |line: &&str| {
        let marked = |open, close| line.split(open).nth(1).unwrap().split(close).next().unwrap();
        let sentence = parser.parse_line(&line.replace(['[', ']', '{', '}'], "")).remove(0);
        let word = sentence.words().find(|word| word.form() == marked('[', ']')).unwrap();
        word.parent().is_none_or(|head| head.form() != marked('{', '}'))
    };
    let wrong: Vec<_> = lines.clone().filter(&mut is_wrong).collect();
    assert!(wrong.len() * 8 <= lines.count(), "{wrong:#?}");
}
