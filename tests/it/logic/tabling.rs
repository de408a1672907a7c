//! Tabled rules. `goals.tsv` and the comparison with SWI-Prolog have more.

use lexact_logic::{ErrorKind, Limits};

use super::{all, blamed, error, run, steps};

const PAIRS: &str = ":- table s//0.  s --> s, s.  s --> [a].
                     words(N, Words) :- findall(a, between(1, N, _), Words).";

#[test]
fn recognising_takes_a_cubic_number_of_steps() {
    for words in [25_u64, 50, 100] {
        let goal = format!("words({words}, L), phrase(s, L)");
        assert_eq!(run(PAIRS, "ok", &goal, 2, steps(4 * words.pow(3))), (vec!["ok".into()], None));
    }
}

#[test]
fn a_long_input_costs_a_left_recursive_rule_no_more_for_each_word() {
    let source = ":- table list//1, item//0.  list(N) --> list(M), item, { succ(M, N) }.
                  list(0) --> [].  item --> [_].";
    let goal = "numlist(1, 5000, L), phrase(list(N), L)";
    assert_eq!(run(source, "N", goal, 2, steps(1_000_000)), (vec!["5000".into()], None));
}

#[test]
fn each_tree_is_found_once() {
    let source = ":- table t//1.  t(A-B) --> t(A), t(B).  t(T) --> t(T).  t(a) --> [a].";
    let goal = "findall(T, phrase(t(T), [a, a, a, a, a, a]), Ts), length(Ts, N)";
    assert_eq!(all(source, "N", goal), ["42"]);
}

#[test]
fn answers_keep_their_variables_and_extend_partial_terms() {
    let source = ":- table p/2, np//1.  p(f(A, A, _), A).  p(A, B) :- p(A, B).
                  np(F) --> np(F), [too].  np({num/sg}) --> [it].";
    assert_eq!(all(source, "[T, V]", "p(T, V)"), ["[f(A,A,_),A]"]);
    assert_eq!(all(source, "F", "F = {case/nom}, phrase(np(F), [it, too])"), ["{case/nom,num/sg}"]);
}

#[test]
fn a_table_is_not_fooled_by_a_term_that_backtracking_has_replaced() {
    let source = ":- table same/2.  same(T, T).";
    assert_eq!(all(source, "Y", "T = f(X), member(X, [1, 2]), same(T, Y)"), ["f(1)", "f(2)"]);
}

#[test]
fn a_tabled_rule_can_have_a_gap_or_a_constituent() {
    let source =
        ":- table vp//1.  vp(mod(V, A)) --> vp(V), adverb(A).  vp(saw(O)) --> [saw], np(O).
                  np(N) --> [N], { N == kim }.  adverb(today) --> [today].";
    assert_eq!(all(source, "T", "phrase(vp(T)//np(who), [saw, today])"), ["mod(saw(who),today)"]);
    assert_eq!(all(source, "T", "phrase(vp(T), [saw, today])"), [""; 0]);
    assert_eq!(all(source, "N", "phrase(vp(_)@np(N), [saw, kim, today])"), ["kim"]);
}

#[test]
fn a_call_that_needs_all_of_its_own_answers_is_an_error() {
    for rule in ["p :- \\+ p.", "p :- ( p -> true ; true ).", "p :- findall(x, p, _)."] {
        let error = error(&format!(":- table p/0. {rule}"), "p", Limits::default());
        assert!(error.to_string().contains("depends on itself"), "{rule}: {error}");
    }
    let layered = ":- table p/1, q/1.  q(X) :- q(X).  q(1).
                   p(X) :- p(X).  p(X) :- member(X, [1, 2]), \\+ q(X).";
    assert_eq!(all(layered, "X", "p(X)"), ["2"]);
}

#[test]
fn what_cannot_be_tabled_is_named() {
    let source = ":- table p/1. p(_).";
    for (goal, message) in [("dif(X, a), p(X)", "dif/2"), ("X = f(X), p(X)", "contains itself")] {
        assert!(error(source, goal, Limits::default()).to_string().contains(message), "{goal}");
    }
}

#[test]
fn a_table_without_end_stops_at_the_limit_and_says_why() {
    let endless = error(PAIRS, "phrase(s, _)", steps(20_000));
    assert_eq!((endless.kind(), blamed(PAIRS, &endless)), (ErrorKind::StepLimit, "s --> s, s."));
    assert!(endless.hint().unwrap().contains("all of its answers"), "{endless:?}");
}
