//! Clauses that change while a query runs.

use super::{all, run, steps};

const FACTS: &str = ":- dynamic fact/2.
    fill(Key, Count) :- forall(between(1, Count, N), assertz(fact(Key, N))).
    drain(Key, Before, Count) :-
        ( retract(fact(Key, _)) -> Next is Before + 1, drain(Key, Next, Count) ; Count = Before ).";

/// The one answer, which must come within 4,000,000 steps and 16 MiB.
fn thrifty(shown: &str, goal: &str) -> String {
    let mut limits = steps(4_000_000);
    limits.mebibytes = 16;
    let (answers, error) = run(FACTS, shown, goal, 2, limits);
    assert_eq!(error, None, "{goal}");
    answers.concat()
}

#[test]
fn retracting_one_fact_costs_the_same_however_many_there_are() {
    assert_eq!(thrifty("N", "fill(a, 10000), drain(_, 0, N)"), "10000");
    assert_eq!(thrifty("N", "fill(a, 10000), fill(b, 10), drain(a, 0, N)"), "10000");
    let under_an_older_goal = "fill(a, 10000), fact(_, Last), drain(_, 0, _), Last = 10000";
    assert_eq!(thrifty("Last", under_an_older_goal), "10000");
}

#[test]
fn erased_clauses_take_no_room_once_no_goal_can_see_them() {
    let goal = "fill(a, 2), numlist(1, 100, List), once((fact(a, _), \\+ \\+ \
                forall(between(1, 15000, _), (assertz(fact(b, List)), retract(fact(b, _))))))";
    assert_eq!(thrifty("ok", goal), "ok");
}

#[test]
fn a_goal_sees_the_clauses_that_there_were_when_it_started() {
    let meddle = "retractall(fact(_, _)), asserta(fact(a, early)), assertz(fact(_, late))";
    for key in ["a", "_"] {
        let goal = format!(
            "fill(a, 2), assertz(fact(_, 3)), asserta(fact(a, 0)), fact({key}, N), {meddle}"
        );
        assert_eq!(all(FACTS, "N", &goal), ["0", "1", "2", "3"]);
    }
    assert_eq!(all(FACTS, "N", "fill(a, 3), retract(fact(_, 2)), fact(_, N)"), ["1", "3"]);
    let nested = "fill(a, 3), fact(a, N), retractall(fact(a, 2)), fact(a, M)";
    assert_eq!(all(FACTS, "[N, M]", nested).concat(), "[1,1][1,3][2,1][2,3][3,1][3,3]");
}
