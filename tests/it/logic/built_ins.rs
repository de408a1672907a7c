//! The built-ins and the libraries, with SWI-Prolog's answers.

use lexact_logic::{Limits, Program};

use super::all;

pub(super) const PRELUDE: &str = include_str!("goals.pl");

/// Goals, and the values of `X` that SWI-Prolog gives for them after the prelude.
pub(super) fn goals() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = include_str!("goals.tsv").lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split_once('\t').unwrap())
}

#[test]
fn goals_have_their_answers_compiled_or_called() {
    for (goal, expected) in goals() {
        assert_eq!(all(PRELUDE, "X", goal).join(" "), expected, "{goal}");
        assert_eq!(all(PRELUDE, "X", &format!("call(({goal}))")).join(" "), expected, "{goal}");
    }
}

#[test]
fn output_waits_to_be_taken_and_keeps_its_column() {
    let program = Program::read("").unwrap();
    let goal = "write(ab) ; format('~w~4|.', [c]), with_output_to(atom(_), write(user_error, d))";
    let mut answers = program.query(goal, Limits::default()).unwrap();
    let mut next = || (answers.next().is_some(), answers.take_output(), answers.take_warnings());
    assert_eq!(next(), (true, "ab".into(), "".into()));
    assert_eq!(next(), (true, "c .".into(), "d".into()));
    assert_eq!(next(), (false, "".into(), "".into()));
}

#[test]
fn a_query_does_not_see_what_another_asserted() {
    let program = Program::read(":- dynamic fact/1. fact(old).").unwrap();
    let count = |goal| program.query(goal, Limits::default()).unwrap().count();
    assert_eq!([count("assertz(fact(new)), fact(_)"), count("fact(_)")], [2, 1]);
}

#[test]
fn halt_ends_a_query_with_its_answer() {
    assert_eq!(all("", "X", "member(X, [1, 2]), catch(findall(_, halt, _), _, true), fail"), ["1"]);
}

#[test]
fn text_concat_gives_a_string_if_it_was_given_one() {
    let goal = "text_concat(a, 1, X) ; text_concat(a, \"b\", X) ; text_concat(X, b, \"ab\")";
    assert_eq!(all("", "X", goal), ["a1", "\"ab\"", "\"a\""]);
}
