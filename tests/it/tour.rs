//! Table 1 and sections 4.1 and 4.2 of the paper, in `grammars/tour.lag`.

use lexact::MoveError;

use crate::grammars::{kernel, shape, tour, words};

#[test]
fn each_part_of_speech_has_its_kernel() {
    let cases: [(&str, &[usize]); 16] = [
        ("girls slept", &[2, 0]),
        ("she is happy", &[2, 0, 2]),
        ("the very young dog ran", &[4, 3, 4, 5, 0]),
        ("I saw something asleep", &[2, 0, 2, 3]),
        ("I gave her a book", &[2, 0, 2, 5, 2]),
        ("we walk the dog", &[2, 0, 4, 2]),
        ("he often saw me", &[3, 3, 0, 3]),
        ("he saw me often", &[2, 0, 2, 2]),
        ("I saw a girl with a telescope", &[2, 0, 4, 2, 4, 7, 5]),
        ("I saw her with a telescope", &[2, 0, 2, 2, 6, 4]),
        ("I left because she slept", &[2, 0, 2, 5, 3]),
        ("I saw that she slept", &[2, 0, 2, 5, 3]),
        ("alas he left", &[3, 3, 0]),
        ("boys and girls ran", &[4, 1, 2, 0]),
        ("she ran and laughed", &[2, 0, 2, 3]),
        ("she ran and he slept", &[2, 0, 2, 5, 3]),
    ];
    let grammar = tour();
    for (sentence, heads) in cases {
        assert_eq!(kernel(&grammar, sentence).heads(), heads, "{sentence}");
    }
    assert!(grammar.parse(&words("the he slept")).is_err());
}

#[test]
fn reanalysis_raises_a_preposition_to_the_verb_that_names_it() {
    let grammar = tour();
    let reanalysed = |sentence| {
        let mut structure = kernel(&grammar, sentence);
        let before = structure.heads();
        structure.reanalyse(&words(sentence));
        (before, structure.heads())
    };
    let asked = reanalysed("he asked his doctor for advice");
    assert_eq!(asked, (vec![2, 0, 4, 2, 4, 5], vec![2, 0, 4, 2, 2, 5]));
    let once = reanalysed("he asked his doctor for advice for girls").1;
    assert_eq!(once, [2, 0, 4, 2, 2, 5, 6, 7]);
    for sentence in ["he met his doctor for advice", "he asked his doctor with advice"] {
        assert_eq!(reanalysed(sentence).1, [2, 0, 4, 2, 4, 5]);
    }
}

#[test]
fn flying_planes_has_a_kernel_for_each_type_of_flying() {
    let grammar = tour();
    let kernels = grammar.parse(&words("Flying planes can be dangerous")).unwrap();
    let found: Vec<_> =
        kernels.map(|k| shape(&grammar, &k)).map(|(t, h)| (t[0].clone(), h)).collect();
    assert_eq!(found, [("→NP".into(), vec![2, 3, 0, 3, 4]), ("NP/NP".into(), vec![3, 1, 0, 3, 4])]);
}

#[test]
fn one_entry_makes_yesterday_a_noun_or_a_modifier() {
    let grammar = tour();
    assert_eq!(grammar.lookup("yesterday").len(), 1);
    let cases: [(&str, usize, &str, &[usize]); 4] = [
        ("Yesterday I visited the zoo", 0, "→S", &[3, 3, 0, 5, 3]),
        ("I met you yesterday", 3, "←VP", &[2, 0, 2, 2]),
        ("Yesterday was Sunday", 0, "NP&{time}", &[2, 0, 2]),
        ("Yesterday was Sunday", 2, "NP&{time}", &[2, 0, 2]),
    ];
    for (sentence, at, role, heads) in cases {
        let found = shape(&grammar, &kernel(&grammar, sentence));
        assert_eq!((found.0[at].as_str(), &found.1[..]), (role, heads), "{sentence}");
        let reference = grammar.reference(&words(sentence)).unwrap();
        assert_eq!(reference.iter().map(|s| shape(&grammar, s)).collect::<Vec<_>>(), [found]);
    }
}

fn configurations(sentence: &str) -> Vec<String> {
    let mut kernels = tour().parse(&words(sentence)).unwrap();
    kernels.next();
    kernels.machine().trace().collect()
}

#[test]
fn two_hands_crd_to_its_noun_phrase() {
    assert!(configurations("two girls slept").contains(&"left modification   NP&{crd}, VP".into()));
}

#[test]
fn the_stronger_feature_displaces_the_weaker() {
    let trace = configurations("you and girls slept");
    assert_eq!(trace[0], "read                NP&{prn}");
    assert!(trace.contains(&"right modification  NP&{np_done}, VP".into()), "{trace:#?}");
}

#[test]
fn a_feature_that_is_not_for_the_kernel_still_restricts_lowering() {
    let mut structure = kernel(&tour(), "I saw her with a telescope");
    assert_eq!(structure.lower(4), Err(MoveError::NoLowerHead(4)));
}
