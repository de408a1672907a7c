//! JPSG, with the results of "JPSG Parser in CIL".

use lexact_logic::{ErrorKind, Jpsg, Limits, Reading};

use super::{blamed, example, steps};

fn parse(sentence: &str) -> Vec<Reading> {
    Jpsg::read(&example("jpsg")).unwrap().parse(sentence, Limits::default()).unwrap()
}

/// The sorted meanings of a sentence that has one tree, with `free` for an unbound reflexive.
fn meanings(sentence: &str) -> Vec<String> {
    let readings = parse(sentence);
    assert!(readings.iter().all(|reading| reading.brackets == readings[0].brackets), "{sentence}");
    let meaning = |r: &Reading| {
        r.free.iter().fold(r.meaning.clone(), |text, name| text.replace(name, "free"))
    };
    let mut meanings: Vec<_> = readings.iter().map(meaning).collect();
    meanings.sort();
    meanings
}

#[test]
fn a_subject_binds_zibun_only_from_its_left() {
    for (order, naomi_can_bind) in [
        ("naomi ga ken ni E iu", true),
        ("naomi ga E ken ni iu", true),
        ("ken ni naomi ga E iu", true),
        ("ken ni E naomi ga iu", false),
        ("E naomi ga ken ni iu", false),
        ("E ken ni naomi ga iu", false),
    ] {
        for (clause, tomio_can_bind) in
            [("tomio ga zibun wo aisu to", true), ("zibun wo tomio ga aisu to", false)]
        {
            let loved = [("free", true), ("naomi", naomi_can_bind), ("tomio", tomio_can_bind)];
            let expected = loved
                .iter()
                .filter(|(_, can)| *can)
                .map(|(z, _)| format!("say(naomi,ken,love(tomio,{z}))"));
            assert_eq!(
                meanings(&order.replace('E', clause)),
                expected.collect::<Vec<_>>(),
                "{order}, {clause}"
            );
        }
    }
}

#[test]
fn the_papers_sentence_has_the_papers_tree_in_either_script() {
    let (latin, japanese) = (
        "naomi ga ken ni tomio ga zibun wo aisu to iu",
        "奈緒美 が 健 に 富夫 が 自分 を 愛す と 言う",
    );
    assert_eq!(
        parse(latin)[0].brackets,
        "[[naomi ga] [[ken ni] [[[[tomio ga] [[zibun wo] aisu]] to] iu]]]"
    );
    assert_eq!(meanings(&japanese.replace(' ', "\u{3000}")), meanings(latin));
}

#[test]
fn simple_clauses() {
    assert_eq!(meanings("ken ga naomi wo aisu"), ["love(ken,naomi)"]);
    assert_eq!(meanings("naomi wo ken ga aisu"), ["love(ken,naomi)"]);
    assert_eq!(meanings("ken ga zibun wo aisu"), ["love(ken,free)", "love(ken,ken)"]);
    assert_eq!(meanings("zibun wo ken ga aisu"), ["love(ken,free)"]);
    assert_eq!(meanings("zibun ga ken wo aisu"), ["love(free,ken)"]);
}

#[test]
fn these_are_not_sentences() {
    for words in [
        "naomi wo aisu",
        "ken ga naomi ga aisu",
        "ken ga aisu naomi wo",
        "zibun wo naomi ga ken ni tomio ga aisu to iu",
        "ken ga",
        "",
    ] {
        assert_eq!(parse(words), [], "{words}");
    }
}

#[test]
fn a_mother_has_its_heads_features_and_what_is_left_of_its_subcat() {
    let nodes = parse("ken ga aruku").remove(0).nodes;
    let shape: Vec<_> = nodes.iter().map(|node| (node.depth, node.words.as_str())).collect();
    assert_eq!(shape, [(0, "ken ga aruku"), (1, "ken ga"), (2, "ken"), (2, "ga"), (1, "aruku")]);
    assert_eq!(nodes[0].features, "{pos/v,refl/[],sem/walk(ken),subcat/[]}");
    assert_eq!(nodes[1].features, "{gr/sbj,pform/ga,pos/p,refl/[],sem/ken,subcat/[]}");
}

#[test]
fn two_reflexives_that_meet_unbound_have_one_antecedent() {
    let expected =
        ["say(ken,free,walk(free))", "say(ken,free,walk(ken))", "say(ken,ken,walk(ken))"];
    assert_eq!(meanings("ken ga zibun ni zibun ga aruku to iu"), expected);
}

#[test]
fn mistakes_in_a_lexicon_point_at_their_entry() {
    for (entry, message) in [
        ("word(b, n).", "not a category"),
        ("word(b, {subcat/np}).", "subcat must be a list"),
        ("word(b, {subcat/[{subcat/np}]}).", "subcat must be a list"),
        (":- write(hello).", "not supported in a lexicon"),
        ("word(Ken, {pos/n}).", "not a word"),
        ("wrod(b, {pos/n}).", "wrod/2 is not an entry"),
    ] {
        let source = format!("word(a, {{pos/n}}).\n{entry}");
        let error = Jpsg::read(&source).unwrap_err();
        assert!(error.to_string().contains(message) && blamed(&source, &error) == entry, "{error}");
    }
}

#[test]
fn an_explosive_lexicon_stops_at_the_limit() {
    let grammar =
        Jpsg::read("word(a, {pos/v, subcat/S}) :- member(S, [[], [{pos/v}], [{pos/v}, {pos/v}]]).")
            .unwrap();
    assert_eq!(
        grammar.parse(&"a ".repeat(40), steps(1_000_000)).unwrap_err().kind(),
        ErrorKind::StepLimit
    );
}

#[test]
fn a_nested_subcat_is_a_set_and_empty_if_left_out() {
    let meanings = |wanted: &str, sentence| {
        let source = format!(
            "word(N, {{pos/n, form/N, sem/N}}) :- member(N, [a, b]).
             word(see, {{pos/v, subcat/[{{form/a, sem/X}}, {{form/b, sem/Y}}], sem/see(X, Y)}}).
             word(try, {{pos/v, subcat/[C|Rest], sem/try(C!sem, Z)}}) :- {wanted}, C!pos = v."
        );
        let readings = Jpsg::read(&source).unwrap().parse(sentence, Limits::default()).unwrap();
        readings.into_iter().map(|reading| reading.meaning).collect::<Vec<_>>()
    };
    for order in ["{form/a}, {form/b}", "{form/b}, {form/a}"] {
        let wanted = format!("Rest = [{order}], C!subcat = Rest, Z = z");
        assert_eq!(meanings(&wanted, "a b see try"), ["try(see(a,b),z)"], "{order}");
    }
    // The noun is the complement of either verb.
    let either = "C!subcat = [{sem/Z}|Rest]";
    assert_eq!(meanings(either, "a see try"), ["try(see(a,A),A)"; 2]);
    assert_eq!(meanings(either, "b see try"), ["try(see(A,b),A)"; 2]);
    let saturated = "Rest = [], Z = z";
    assert_eq!(meanings(saturated, "a b see try"), ["try(see(a,b),z)"]);
    assert_eq!(meanings(saturated, "b see try"), [""; 0]);
}
