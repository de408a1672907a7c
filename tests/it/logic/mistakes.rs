//! What a wrong program or a runaway search is told.

use lexact_logic::{ErrorKind, Limits, Place};

use super::{blamed, error, steps};

#[test]
fn a_mistake_names_its_cause_and_its_place() {
    for (source, place, message) in [
        ("s --> [a], { shell(ls) }.", "shell", "the built-in shell/1 is not supported"),
        ("s --> { catch(open(f, read, _), _, true) }.", "open", "open/3 is not supported"),
        ("s --> { catch(_ is 2 ** 64, _, true) }.", "is", "64 bits"),
        ("s --> { catch(throw(odd(1 + 2)), even, true) }.", "throw", "the exception `odd(1+2)`"),
        (
            "s --> { catch(atom_length(_, _), other, true) }.",
            "atom_length",
            "atom_length/2: expected",
        ),
        ("s --> { write(log, a) }.", "write", "the stream `log` is not supported"),
        ("s --> { format(\"~@\", [a]) }.", "format", "`~@` is not supported"),
        (
            "s --> { write_term(a, [max_depth(2)]) }.",
            "write_term",
            "`max_depth(2)` is not supported",
        ),
        (
            "s --> { char_type(a, wide) }.",
            "s --> { char_type(a, wide) }.",
            "`wide` is not supported",
        ),
        ("s --> { assertz(s(_, _)) }.", "assertz", "s/2 cannot be changed"),
        ("s --> { halt(3) }.", "halt", "status 3"),
        ("term_expansion(a, b).", "term_expansion(a, b).", "term_expansion/2 is not supported"),
        ("s --> [a], nuon. noun --> [].", "nuon", "unknown nonterminal nuon//0"),
        ("s --> { call(helper, 1) }.", "helper", "unknown predicate helper/1"),
        ("s --> { X is Y + 1 }.", "is", "is/2: expected a number, but found an unbound variable"),
        ("s --> { 1 < 1 / 0 }.", "<", "division by zero"),
        ("s --> { _ is 2 ** 63 }.", "is", "64 bits"),
        ("s --> { _ is sinh(1) }.", "is", "sinh/1 is not supported"),
        ("s --> { length(a, _) }.", "s --> { length(a, _) }.", "expected a list"),
        ("s --> { number_codes(_, `(1) `) }.", "number_codes", "spelling of a number"),
        ("s --> _.", "s --> _.", "expected a nonterminal"),
        ("s --> 3.", "s --> 3.", "`3` is not a nonterminal"),
        ("s --> [a|b].", "s --> [a|b].", "not a list of terminals"),
        ("X --> [a].", "X --> [a].", "not a nonterminal"),
        ("s :- 1.", "s :- 1.", "`1` is not a goal"),
        ("s :- a. b, c.", "b, c.", "cannot be redefined"),
        (":- set_grammar. s --> add t.", "s --> add t.", "not a list of terminals"),
        (":- include(more).", ":- include(more).", "the directive include/1 is not supported"),
    ] {
        let error = error(source, "phrase(s, [a])", Limits::default());
        assert!(
            error.to_string().contains(message) && blamed(source, &error) == place,
            "{source}: {error:?}"
        );
    }
}

#[test]
fn a_mistake_in_the_query_points_into_the_query() {
    for (goal, span, message) in [
        ("phrase(s, [a)", 12..13, "expected"),
        ("true, consult(a)", 6..13, "consult/1 is not supported"),
        ("phrase(t, [])", 7..8, "unknown nonterminal t//0"),
        ("convert(s, [], [])", 0..18, "set grammars"),
    ] {
        let error = error("s --> [].", goal, Limits::default());
        assert!(
            error.to_string().contains(message) && *error.place() == Place::Input(span),
            "{error:?}"
        );
    }
    assert!(error("", "X = f(X)", Limits::default()).to_string().contains("contains itself"));
}

#[test]
fn a_runaway_names_its_rule_and_says_if_it_is_left_recursive() {
    for (rule, others, is_left_recursive) in [
        ("s --> s, [a].", "", true),
        ("s --> s.", "", true),
        ("s --> s, [].", "s --> [].", true),
        ("s --> optional, { true }, s, [b].", "optional --> [] ; [c].", true),
        ("s --> t, [b].", "t --> s.", true),
        ("s --> b, s//b.", "b --> [a].", true),
        (
            "count(N) :- next(N, M), count(M).",
            "s --> { count(0) }. next(N, M) :- M is N + 1.",
            false,
        ),
        ("s --> { between(1, inf, _), fail }.", "", false),
    ] {
        let source = format!("{others} {rule}");
        let error = error(&source, "phrase(s, [a])", steps(10_000));
        assert_eq!((error.kind(), blamed(&source, &error)), (ErrorKind::StepLimit, rule));
        assert_eq!(
            error.hint().is_some_and(|hint| hint.contains("left recursive")),
            is_left_recursive,
            "{rule}"
        );
    }
}

#[test]
fn everything_that_grows_meets_the_memory_limit() {
    let mut limits = Limits::default();
    limits.mebibytes = 4;
    let source = "s --> s, [a].  twice(A) :- atom_concat(A, A, B), twice(B).
                  tree(0, leaf) :- !.  tree(N, t(T, T)) :- succ(M, N), tree(M, T).
                  :- table count/1.  count(0).  count(N) :- count(M), succ(M, N).";
    for goal in [
        "phrase(s, _)",
        "length(_, 1000000000)",
        "findall(x, repeat, _)",
        "twice(a)",
        "tree(80, _)",
        "tree(80, T), write(T)",
        "repeat, write(abcdefgh), fail",
        "repeat, assertz(fact), fail",
        "format('~*c', [1000000000, 97])",
        "catch(phrase(s, _), _, true)",
        "count(_)",
        "B = ([a], B), phrase(B, _)",
    ] {
        assert_eq!(error(source, goal, limits).kind(), ErrorKind::MemoryLimit, "{goal}");
    }
}

#[test]
fn work_on_long_terms_counts_towards_the_step_limit() {
    for work in ["A == B", "A = B", "length(A, _)", "copy_term(A, _)"] {
        let goal =
            format!("numlist(1, 5000, A), numlist(1, 5000, B), between(1, 1000, _), {work}, fail");
        assert_eq!(error("", &goal, steps(300_000)).kind(), ErrorKind::StepLimit, "{work}");
    }
}
