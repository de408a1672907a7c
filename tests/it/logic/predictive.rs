//! Predictive categorial grammar, with the results of 範疇文法と予測操作による言語記号列の増進的処理.

use lexact_logic::{Limits, Predictive, Trace};

use super::{blamed, changed, example};

fn grammar(language: &str) -> Predictive {
    Predictive::read(&example(&format!("predictive-{language}"))).unwrap()
}

fn parse(language: &str, sentence: &str) -> Trace {
    grammar(language).parse(sentence, Limits::default()).unwrap()
}

/// A line for each alternative after each word.
fn rows(trace: &Trace) -> Vec<String> {
    let mut rows = Vec::new();
    for step in &trace.steps {
        for outcome in &step.outcomes {
            let prediction = outcome.prediction.as_deref().unwrap_or("none");
            rows.push(format!("{}: {}: {prediction}", step.word, outcome.rules.join(" ")));
        }
    }
    rows
}

#[test]
fn der_mann_trinkt_kaffee() {
    let trace = parse("german", "der Mann trinkt Kaffee");
    let expected = [
        "der: 8a: n({gen/m,num/sg,per/3})",
        "der: 8a: n({gen/f,num/sg,per/3})",
        "der: 8a: n({num/pl,per/3})",
        "Mann: match 8c: s(_)/np({case/nom,gen/m,num/sg,per/3})",
        "trinkt: 8b: np({case/acc})",
        "Kaffee: match: none",
    ];
    assert_eq!(rows(&trace), expected);
    let [analysis] = &trace.analyses[..] else { panic!("not one analysis") };
    assert!(analysis.rules.is_empty() && analysis.categories[3].contains("case/acc"));
}

#[test]
fn was_soll_das_bedeuten() {
    let trace = parse("german", "was soll das bedeuten");
    let (neuter, base) =
        ("np({case/{acc,nom},gen/n,num/sg,per/3})", "s({form/bas,num/sg,per/{1,3}})");
    let expected = [
        format!("was: 21: s({{form/fin}}) [gap {neuter}]"),
        format!("soll: 24b: {base} [gap {neuter}]"),
        format!("das: 24a: {base}/{neuter} [gap {neuter}]"),
        format!("bedeuten: 24b: np({{case/acc}}) [gap {neuter}]"),
    ];
    assert_eq!(rows(&trace), expected);
    let [analysis] = &trace.analyses[..] else { panic!("not one analysis") };
    assert_eq!(analysis.rules, ["25"]);
    assert!(
        analysis.categories[0].contains("case/acc,")
            && analysis.categories[2].contains("case/nom,")
    );
}

#[test]
fn who_and_whom_take_the_same_steps_but_only_who_is_accepted() {
    let base = "s({agr/{pl1,pl2,pl3,sg1,sg2},form/bas})";
    for (word, case, analyses) in [("who", "nom", 1), ("whom", "{acc,dat}", 0)] {
        let trace = parse("english", &format!("{word} do you think is clever"));
        let steps = [
            format!("{word}: 21: s({{form/fin}})"),
            format!("do: 24b: {base}"),
            format!("you: 24a: {base}/np({{agr/{{pl2,sg2}},case/{{acc,dat,nom}}}})"),
            "think: 24b: s({clause/sub,form/fin})".into(),
            "is clever: 24b: np({agr/sg3,case/nom})".into(),
        ];
        assert_eq!(rows(&trace), steps.map(|step| format!("{step} [gap np({{case/{case}}})]")));
        assert_eq!(trace.analyses.len(), analyses);
        assert!(
            trace
                .analyses
                .iter()
                .all(|a| a.rules == ["25"] && a.categories[2].contains("case/nom"))
        );
    }
}

#[test]
fn verdicts() {
    for (language, sentence, is_accepted) in [
        ("english", "who is clever", true),
        ("english", "whom is clever", false),
        ("german", "der Mann trinkt", false),
        ("german", "Kaffee trinkt der Mann", false),
        ("german", "der Mann Kaffee trinkt", true),
        ("german", "trinkt Kaffee der Mann", true),
        ("german", "was der Mann trinkt", true),
        ("german", "was trinkt der Mann", false),
        ("german", "was das bedeuten", false),
        ("german", "der Mann trinkt Kaffee Kaffee", false),
        ("german", "", false),
    ] {
        assert_eq!(
            parse(language, sentence).analyses.len(),
            usize::from(is_accepted),
            "{sentence}"
        );
    }
}

#[test]
fn a_filler_may_be_a_phrase_and_the_lexicon_says_what_follows_it() {
    let accepts = |source: &str, sentence| {
        !Predictive::read(source)
            .unwrap()
            .parse(sentence, Limits::default())
            .unwrap()
            .analyses
            .is_empty()
    };
    let english = example("predictive-english") + "filler(which, np({agr/A}) / n({agr/A})).";
    assert!(accepts(&english, "which man do you know") && !accepts(&english, "a man do you know"));
    let any_form = changed(&example("predictive-german"), "after_filler(s({form/fin})).", "");
    assert!(accepts(&any_form, "was das bedeuten"));
}

#[test]
fn the_next_words_are_those_that_some_sentence_goes_on_with() {
    let next =
        |language, beginning| grammar(language).next_words(beginning, Limits::default()).unwrap();
    assert_eq!(next("german", "der"), ["Mann"]);
    assert_eq!(next("german", "der Mann trinkt"), ["Kaffee", "das", "was"]);
    assert_eq!(next("german", "der Mann trinkt Kaffee"), [""; 0]);
    assert!(next("english", "who do you think").contains(&"is clever".into()));
    assert!(!next("english", "whom do you think").contains(&"is clever".into()));
}

#[test]
fn every_short_sentence_goes_on_with_a_listed_word() {
    let german = grammar("german");
    let vocabulary = ["der", "Mann", "Kaffee", "was", "trinkt", "soll", "bedeuten"];
    let mut sentences = 0;
    for number in 0..vocabulary.len().pow(4) {
        let words =
            [0, 1, 2, 3].map(|i| vocabulary[number / vocabulary.len().pow(i) % vocabulary.len()]);
        if !german.parse(&words.join(" "), Limits::default()).unwrap().analyses.is_empty() {
            sentences += 1;
            let next = german.next_words(&words[..2].join(" "), Limits::default()).unwrap();
            assert!(next.contains(&words[2].into()), "{words:?}");
        }
    }
    assert!(sentences > 10);
}

#[test]
fn two_uses_of_one_set_narrow_apart() {
    let source = "start(s). any({x, y}). word(a, p(A, B)) :- any(A), any(B). word(b, s/p(x, y)).";
    assert_eq!(
        Predictive::read(source).unwrap().parse("a b", Limits::default()).unwrap().analyses.len(),
        1
    );
}

#[test]
fn mistakes_in_a_lexicon_point_at_their_entry() {
    for (entry, message) in [
        ("word(b, S/np).", "not a category"),
        ("word(b, np({case/{nom, f(x)}})).", "a set holds atoms"),
        ("start(np).", "given twice"),
    ] {
        let source = format!("start(s). word(a, s).\n{entry}");
        let error = Predictive::read(&source).unwrap_err();
        assert!(error.to_string().contains(message) && blamed(&source, &error) == entry, "{error}");
    }
}

const MODIFIERS: &str = "start(s). filler(who, np). word(kim, np). word(a, np/n). word(cat, n).
    word(sleeps, s/np). word(sees, s/np/np). word(thinks, s/np/s). word(and, s/s/s).
    word(today, s/s). word(alone, np/np). word(well, (s/np)/(s/np)).";

#[test]
fn a_modifier_stands_on_either_side_of_any_phrase() {
    let grammar = Predictive::read(MODIFIERS).unwrap();
    for (sentence, is_accepted) in [
        ("today kim sleeps", true),
        ("kim sleeps today", true),
        ("kim sleeps today today", true),
        ("kim sees a cat today", true),
        ("kim sees a cat alone", true),
        ("a cat alone sleeps", true),
        ("kim sleeps well today", true),
        ("kim sees a cat well", true),
        ("kim thinks a cat sleeps today well", true),
        ("kim sleeps and a cat sleeps", true),
        ("who sleeps today", true),
        ("kim today sleeps", false),
        ("kim sleeps alone", false),
        ("kim sleeps today well", false),
        ("kim today", false),
    ] {
        let analyses = grammar.parse(sentence, Limits::default()).unwrap().analyses;
        assert_eq!(analyses.len(), usize::from(is_accepted), "{sentence}");
        assert_eq!(grammar.accepts(sentence, Limits::default()), Ok(is_accepted), "{sentence}");
    }
    let next = |beginning| grammar.next_words(beginning, Limits::default()).unwrap();
    assert!(next("kim sleeps").contains(&"today".into()));
    assert_eq!(next("cat cat"), [""; 0]);
}
