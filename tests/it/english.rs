//! The English parser as a library: steering it, and moving modifiers.

use lexact::{MoveError, Parser, Sentence};
use proptest::prelude::*;

fn heads(sentence: &Sentence) -> Vec<usize> {
    sentence.words().map(|word| word.head()).collect()
}

fn steered(lexicon: &str, text: &str) -> Sentence {
    Parser::new().with_lexicon(lexicon).unwrap().parse(text).remove(0)
}

#[test]
fn a_lexicon_restricts_and_adds_types() {
    let tag = |lexicon| {
        steered(lexicon, "Police help dog bite victim").word(4).unwrap().upos().to_owned()
    };
    assert_eq!(
        [tag("word bite : VP/NP # a comment"), tag("word bite : →NP&{noun}")],
        ["VERB", "NOUN"]
    );
}

/// The model may change, so what it gets right is counted.
fn assert_most<T: std::fmt::Debug>(cases: &[T], mut is_right: impl FnMut(&T) -> bool) {
    let wrong: Vec<_> = cases.iter().filter(|case| !is_right(case)).collect();
    assert!(wrong.len() * 5 <= cases.len(), "{wrong:?}");
}

#[test]
fn an_added_type_competes_with_the_others_and_loses_where_it_does_not_fit() {
    let nouns = [
        "ticket",
        "invoice",
        "sandbox",
        "fixture",
        "dashboard",
        "widget",
        "kernel",
        "token",
        "folder",
        "tenant",
    ];
    let tree = |noun: &str, text: &str| {
        heads(&steered(&format!("add {noun} : VP/NP"), &text.replace('_', noun)))
    };
    assert_most(&nouns, |noun| tree(noun, "Users _ support.") == [2, 0, 2, 2]);
    assert_most(&nouns, |noun| tree(noun, "I sent a _.") == [2, 0, 4, 2, 2]);
    assert_most(&nouns, |noun| {
        heads(&steered(&format!("word {noun} : VP/NP"), &format!("Admins {noun} logs daily.")))
            == [2, 0, 2, 2, 2]
    });
}

#[test]
fn a_governed_preposition_goes_to_its_verb() {
    // The types are given, so only the choice of a head is left.
    let types =
        "word he i book war girl hat : NP\nword read wanted : VP/NP\nword about with : (←NVP)/NP";
    let head =
        |governs: &str, text| steered(&format!("{types}\n{governs}"), text).word(7).unwrap().head();
    assert_eq!(head("governs want : with", "I wanted the girl with the hat."), 2);
    let text = "He read a book about the war.";
    assert_eq!(
        [head("governs read : about", text), head("governs read : to | about", text)],
        [2, 2]
    );
    assert_eq!(head("governs read : to", text), head("", text));
}

#[test]
fn a_raise_that_would_cross_is_refused_and_changes_nothing() {
    let types =
        "word i girl dog park : NP\nword saw : VP/NP\nword with in : (←NVP)/NP\nword a the : →NP";
    let mut parser = Parser::new().kernel_only(true).with_lexicon(types).unwrap();
    let mut sentence = parser.parse("I saw a girl with a dog in the park.").remove(0);
    parser.raise(&mut sentence, 10).unwrap();
    let before = sentence.to_json();
    assert_eq!(parser.raise(&mut sentence, 7), Err(MoveError::Crossing { modifier: 7, later: 10 }));
    assert_eq!(parser.raise(&mut sentence, 1), Err(MoveError::NotMovable(1)));
    assert_eq!(parser.lower(&mut sentence, 99), Err(MoveError::NoSuchWord(99)));
    assert_eq!(sentence.to_json(), before);
    assert_eq!(parser.count_readings(&sentence).unwrap().to_u64(), Some(5));
}

#[test]
fn ordinary_sentences_of_each_kind_have_their_verbs() {
    let mut parser = Parser::new();
    let cases = [
        ("Did the engine start?", "start", "engine"),
        ("Gardeners love rain.", "love", "Gardeners"),
        ("Council Backs Plan For New Library", "Backs", "Council"),
        ("THE DRIVER NEEDS A PERMIT.", "NEEDS", "DRIVER"),
        ("Are there towels in the room?", "Are", "towels"),
        ("Mrs Adeyemi signed the lease.", "signed", "Adeyemi"),
        ("Check tyre pressure every month.", "Check", ""),
    ];
    assert_most(&cases, |&(text, verb, subject)| {
        let sentence = parser.parse(text).remove(0);
        let root = sentence.words().find(|word| word.head() == 0).unwrap();
        let found = root.children().find(|word| word.deprel() == "nsubj");
        let found = (root.form(), root.upos(), found.map_or("", |word| word.form()));
        found == (verb, "VERB", subject)
    });
}

#[test]
fn question_words_and_bare_modifiers_reach_their_heads_past_nearer_ones() {
    let mut parser = Parser::new();
    let cases = [
        ("What did they argue about?", &[4, 4, 4, 0, 1, 4][..]),
        ("Which film do you think he saw?", &[2, 7, 5, 5, 0, 7, 5, 5]),
        ("I like the way in which she sings.", &[2, 0, 4, 2, 6, 8, 8, 4, 2]),
        ("What is Anna's name?", &[0, 1, 5, 3, 1, 1]),
        ("We read the book Mary Smith wrote.", &[2, 0, 4, 2, 7, 5, 4, 2]),
    ];
    assert_most(&cases, |(text, expected)| heads(&parser.parse(text)[0]) == *expected);
}

#[test]
fn a_word_pulled_out_of_a_clause_is_its_subject_unless_that_has_one_or_needs_none() {
    let mut parser = Parser::new();
    let cases = [
        ("Which team do you believe will win?", "team", "nsubj"),
        ("Who did she say was arrested?", "Who", "nsubj:pass"),
        ("The man who I thought had left came back.", "who", "nsubj"),
        ("Which film do you think he saw?", "film", "obj"),
        ("I know what to do.", "what", "obj"),
    ];
    assert_most(&cases, |&(text, form, relation)| {
        parser.parse(text)[0].words().any(|word| (word.form(), word.deprel()) == (form, relation))
    });
}

#[test]
fn a_long_list_is_one_kernel_and_a_run_too_deep_to_search_is_still_a_tree() {
    let mut parser = Parser::new();
    let list =
        parser.parse(&format!("We sell {}and tea.", "apples, bread, ".repeat(500))).remove(0);
    let conjuncts = list.words().filter(|word| word.deprel() == "conj" && word.head() == 3);
    assert!(list.accepted() && conjuncts.count() > 10);
    for word in ["very", "\"", "-", ")"] {
        let run = parser.parse_words(&[word; 2000]).unwrap();
        assert_eq!(run.root().unwrap().subtree().count(), 2000, "{word}");
    }
}

#[test]
fn confidence_is_lower_where_there_is_doubt_and_changes_no_tree() {
    let text = "The dog barked. Buffalo buffalo Buffalo buffalo buffalo of with buffalo.";
    let (plain, rated) = (Parser::new().parse(text), Parser::new().confidence(true).parse(text));
    assert!(plain.iter().map(heads).eq(rated.iter().map(heads)));
    assert_eq!(plain[0].confidence(), None);
    let [sure, unsure] = [0, 1].map(|index| rated[index].confidence().unwrap());
    assert!((0.9..=1.0).contains(&sure) && (0.0..0.2).contains(&unsure), "{sure} {unsure}");
}

#[test]
fn confidence_is_a_chance_with_any_model_and_whatever_came_before() {
    let old = lexact::Model::from_bytes(include_bytes!("released/format-1.model")).unwrap();
    for parser in [Parser::new(), Parser::with_model(old)] {
        let mut parser = parser.confidence(true);
        let alone = parser.parse("Dogs bark.")[0].to_json();
        for words in [&["Go"][..], &["tea", ","].repeat(400)] {
            let sentence = parser.parse_words(words).unwrap();
            assert!(sentence.words().all(|word| (0.0..=1.0).contains(&word.confidence().unwrap())));
        }
        assert_eq!(parser.parse("Dogs bark.")[0].to_json(), alone);
    }
}

#[test]
fn a_parser_can_go_to_another_thread() {
    let mut parser = Parser::new();
    let mut other = parser.clone();
    let there = std::thread::spawn(move || other.parse("Dogs bark.")).join().unwrap();
    assert_eq!(there[0].to_json(), parser.parse("Dogs bark.")[0].to_json());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_words_get_a_tree_in_which_lowering_undoes_raising(
        text in "((I|saw|the|old|man|with|a hat|in|town|and|is|that|left|,|today|\\.) ){1,14}",
    ) {
        let mut parser = Parser::new();
        let sentence = parser.parse_line(&text).remove(0);
        let tree = heads(&sentence);
        prop_assert_eq!(tree.iter().filter(|&&head| head == 0).count(), 1);
        for id in 1..=tree.len() {
            let ancestors = std::iter::successors(Some(id), |&id| (id > 0).then(|| tree[id - 1]));
            prop_assert_eq!(ancestors.take(tree.len() + 1).last(), Some(0));
            let mut moved = sentence.clone();
            if parser.raise(&mut moved, id).is_ok() {
                prop_assert_ne!(&heads(&moved), &tree);
                parser.lower(&mut moved, id).unwrap();
            }
            prop_assert_eq!(moved.to_json(), sentence.to_json());
        }
        let readings: Vec<_> = parser.readings(&sentence).unwrap().map(|reading| heads(&reading)).collect();
        let distinct: std::collections::BTreeSet<_> = readings.iter().collect();
        prop_assert!(distinct.contains(&tree));
        prop_assert_eq!(parser.count_readings(&sentence).unwrap().to_u64(), Some(distinct.len() as u64));
    }
}

#[test]
fn phrases_out_of_their_usual_place_have_their_heads() {
    let mut parser = Parser::new();
    let cases = [
        ("Who did you tell to wait?", "Who", "tell"),
        ("Whatever you try to say, nobody listens.", "Whatever", "say"),
        ("She has the same car as I do.", "do", "same"),
        ("It is not as good a film as you would expect.", "expect", "good"),
        ("Word came today that the deal was signed.", "signed", "Word"),
        ("Here comes the bus.", "Here", "comes"),
        ("I saw a girl with a hat from the shop.", "shop", "hat"),
    ];
    assert_most(&cases, |&(text, word, head)| {
        let sentence = parser.parse(text).remove(0);
        let found = sentence.words().find(|each| each.form() == word).unwrap().parent();
        found.map(|head| head.form()) == Some(head)
    });
}
