//! DCG++, with the results of "Handling Gaps on Logic Grammar".

use super::{all, changed, example, words};

fn parses(source: &str, category: &str, sentence: &str) -> Vec<String> {
    let mut trees = all(source, "T", &format!("phrase({category}, {})", words(sentence)));
    trees.sort();
    trees.dedup();
    trees
}

fn without_case(source: &str) -> String {
    changed(source, "case({case/Case}, Case).", "case(_, _).")
}

fn likes(subject: &str, verb: &str, object: &str) -> String {
    format!("sd(np(n({subject})),vp(v({verb}),np(n({object}))))")
}

#[test]
fn conjuncts_share_their_object() {
    let grammar = example("gaps-coordination");
    let sentence = "john likes but tony hates mary";
    let tree = |object| {
        format!("s({},but,s({}))", likes("john", "likes", object), likes("tony", "hates", "mary"))
    };
    assert_eq!(parses(&grammar, "s(T)", sentence), [tree("mary")]);
    assert_eq!(parses(&without_case(&grammar), "s(T)", sentence), [tree("mary"), tree("tony")]);
    assert_eq!(
        parses(&grammar, "s(T)", "john likes mary"),
        [format!("s({})", likes("john", "likes", "mary"))]
    );
}

#[test]
fn three_conjuncts_have_one_parse_by_two_derivations() {
    let goal = format!("phrase(s(T), {})", words("john likes but tony hates but mary likes john"));
    let [a, b, c] =
        [("john", "likes"), ("tony", "hates"), ("mary", "likes")].map(|(s, v)| likes(s, v, "john"));
    assert_eq!(
        all(&example("gaps-coordination"), "T", &goal),
        vec![format!("s({a},but,s({b},but,s({c})))"); 2]
    );
}

#[test]
fn a_gap_must_be_filled_but_may_be_a_subject() {
    let grammar = example("gaps-coordination");
    for sentence in
        ["john likes", "john likes but tony hates", "john likes mary but tony hates mary"]
    {
        assert_eq!(parses(&grammar, "s(T)", sentence), [""; 0], "{sentence}");
    }
    let tree =
        format!("s({},but,s({}))", likes("tony", "likes", "john"), likes("tony", "hates", "mary"));
    assert_eq!(parses(&grammar, "s(T)", "likes john but tony hates mary"), [tree]);
}

#[test]
fn a_possessive_pronoun_stands_for_the_noun() {
    let trees = parses(&example("gaps-relatives"), "np(_, T)", "the girl whose eyes I loved");
    assert_eq!(trees, ["rel(the(girl),s('I',loved,owned(eyes,the(girl))))"]);
}

#[test]
fn pied_piping_restores_one_sentence() {
    let grammar = example("gaps-relatives");
    let original =
        "the government prescribes the height of the lettering on the covers of the reports";
    let [original] = &parses(&grammar, "s(T)", original)[..] else { panic!("not one parse") };
    for phrase in [
        "the reports which the government prescribes the height of the lettering on the covers of",
        "the reports the covers of which the government prescribes the height of the lettering on",
        "the reports the lettering on the covers of which the government prescribes the height of",
        "the reports the height of the lettering on the covers of which the government prescribes",
    ] {
        assert_eq!(parses(&grammar, "np(_, T)", phrase), [format!("rel(the(reports),{original})")]);
    }
}

#[test]
fn case_leaves_coordination_one_reading() {
    let grammar = example("gaps-relatives");
    let caseless = without_case(&grammar);
    let both = |object| format!("but(s('I',loved,{object}),s(he,hated,the(girl)))");
    let sentence = "I loved but he hated the girl";
    assert_eq!(parses(&grammar, "s(T)", sentence), [both("the(girl)")]);
    assert_eq!(parses(&caseless, "s(T)", sentence), [both("he"), both("the(girl)")]);

    let relative = |object| format!("rel(the(girl),{})", both(object));
    let phrase = "the girl whom I loved but he hated";
    assert_eq!(parses(&grammar, "np(_, T)", phrase), [relative("the(girl)")]);
    assert_eq!(parses(&caseless, "np(_, T)", phrase), [relative("he"), relative("the(girl)")]);

    let three = "I loved but he hated but she loved the girl";
    let tree = "but(s('I',loved,the(girl)),but(s(he,hated,the(girl)),s(she,loved,the(girl))))";
    assert_eq!(parses(&grammar, "s(T)", three), [tree]);
    assert_eq!(parses(&caseless, "s(T)", three).len(), 6);
}

#[test]
fn a_relative_clause_needs_a_pronoun_anywhere_and_a_gap() {
    let count = |phrase| parses(&example("gaps-relatives"), "np(_, T)", phrase).len();
    assert_eq!(
        ["the girl I loved", "the girl whom I loved he", "the girl I loved whom"].map(count),
        [0, 0, 1]
    );
}

const SMALL: &str = "pair(X, Y) --> w(X), w(Y).  w(X) --> [X].";

#[test]
fn the_newest_gap_is_filled_first_and_before_any_rule() {
    assert_eq!(all(SMALL, "X-Y", "phrase((pair(X, Y)//w(new))//w(old), [])"), ["-(new,old)"]);
    assert_eq!(all(SMALL, "X-Y", "phrase(pair(X, Y)//w(new)//w(old), [])"), ["-(new,old)"]);
    assert_eq!(all(SMALL, "X-Y", "phrase(pair(X, Y)//w(gap), [a])"), ["-(gap,a)", "-(a,gap)"]);
    assert_eq!(
        all("s --> [a], trace. t --> s//trace.", "ok", "phrase(t, [a]), \\+ phrase(s, [a])"),
        ["ok"]
    );
}

#[test]
fn any_constituent_inside_counts_and_none_outside() {
    assert_eq!(
        all(SMALL, "C", "phrase((w(_), pair(_, _)@C, w(_)), [a, b, c, d])"),
        ["w(b)", "w(c)", "pair(b,c)"]
    );
    assert_eq!(all(SMALL, "Z", "phrase((w(_)@w(_), w(_)@w(Z))@w(a), [a, b])"), ["b"]);
    assert_eq!(all(SMALL, "Z", "phrase(pair(_, _)@w(b)@w(a)@w(Z), [a, b])"), ["a", "b"]);
    assert_eq!(all(SMALL, "Z", "phrase(pair(_, _)//w(gap)@w(Z), [a])"), ["gap", "a", "a", "gap"]);
}

#[test]
fn an_inner_parse_starts_with_nothing_pending() {
    let source = format!("{SMALL} s --> {{ \\+ phrase(w(_), []) }}, w(_).");
    assert_eq!(all(&source, "ok", "phrase(s//w(gap), [])"), ["ok"]);
}

#[test]
fn open_lists_of_pairs_merge_in_a_gap() {
    let goal = |gap| format!("F = [case:obj|_], phrase(w(F)//w({gap}), [])");
    assert_eq!(all(SMALL, "F", &goal("[num:sg|_]")), ["[:(case,obj),:(num,sg)|_]"]);
    assert_eq!(all(SMALL, "F", &goal("[num:sg, case:subj|_]")), [""; 0]);
}

#[test]
fn a_gap_binds_loosely_in_a_body_and_division_tightly_elsewhere() {
    let source = "s/np --> [a], np-_.  np-X --> [X].
                  half(N) --> s/np // np-N, { N is 9 - 4 // 2 }, count(N, 1 + 4 // 2).
                  count(N, M) --> { N > M }.";
    assert_eq!(all(source, "N", "phrase(half(N), [a])"), ["7"]);
    assert_eq!(all(source, "ok", "phrase(s/np // np-x, [a])"), ["ok"]);
    assert_eq!(all(":- op(600, xfy, //).", "N", "N is 8 // 2 + 2"), ["2"]);
}

#[test]
fn a_gap_without_rules_is_not_taken_for_a_built_in() {
    assert_eq!(all("s --> [a], name.  t --> s//name.", "L", "phrase(t, L)"), ["[a]"]);
}

#[test]
fn unify_merges_open_lists() {
    let merged =
        all("", "A", "A = [case:obj|_], unify(A, [agr:[num:sg|_]|_]), unify(A, [agr:[per:3|_]|_])");
    assert_eq!(merged, ["[:(case,obj),:(agr,[:(num,sg),:(per,3)|_])|_]"]);
    assert_eq!(all("", "ok", "unify([num:sg, case:obj|_], [case:subj|_])"), [""; 0]);
}
