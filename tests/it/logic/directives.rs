//! The headers of files that were written for other Prologs.

use lexact_logic::{Limits, Program};

use super::{all, blamed, error};

#[test]
fn a_module_gives_its_operators_and_its_name_is_no_part_of_a_head() {
    let source = ":- module(trips, [trip//1, op(700, xfx, via)]).
        :- use_module([library(lists), library(apply)]).
        :- use_module(library(lists), [append/3, op(200, fy, slowly)]).
        :- public trip//1, stop/1.
        :- mode trip(-, +, -).
        :- meta_predicate twice(//, ?, ?).
        :- multifile prolog:message//1, hook/1.
        :- set_prolog_flag(verbose, silent), style_check(-singleton).
        trips:trip(slowly A via B) --> [A, B], { \\+ hook(A), lists:member(B, [mode, public]) }.
        prolog:message(lost) --> [].
        :- begin_tests(trips).
        trip(wrong) --> [_, _].
        :- end_tests(trips).";
    assert_eq!(all(source, "T", "phrase(trip(T), [a, mode])"), ["via(slowly(a),mode)"]);
}

#[test]
fn a_grammar_library_must_be_imported_and_may_be_renamed_or_redefined() {
    let missing = error("s --> blanks.", "phrase(s, [])", Limits::default());
    assert!(missing.hint().unwrap().contains("use_module(library(dcg/basics))"), "{missing:?}");
    let source = ":- use_module(library(dcg/basics), except([integer//1 as whole])).
                  digit(mine) --> [_].  integer(mine) --> [_].";
    let goal = "phrase((whole(N), digit(D), integer(I)), `12ab`)";
    assert_eq!(all(source, "[N, D, I]", goal), ["[12,mine,mine]"]);
}

#[test]
fn goals_run_in_order_before_each_query_and_initialization_last() {
    let source = ":- initialization(main).  :- initialization(never, main).
                  :- X = a, write(X), assertz(ready).  :- fail.
                  main :- write(b), halt.";
    let program = Program::read(source).unwrap();
    for _ in 0..2 {
        let mut answers = program.query("ready", Limits::default()).unwrap();
        assert_eq!(answers.next(), Some(Ok("ready".into())));
        assert_eq!(answers.take_output(), "ab");
        assert_eq!(answers.take_warnings(), "warning: the directive `fail` failed\n");
    }
}

#[test]
fn what_is_not_supported_is_named_before_the_syntax_errors_that_it_causes() {
    for (directive, message) in [
        (":- use_module(library(clpfd)).", "`library(clpfd)` is not supported"),
        (":- use_module(lexicon).", "the file `lexicon`"),
        (":- set_prolog_flag(occurs_check, true).", "the flag `occurs_check`"),
        (":- table best(_, min).", "`best(_,min)` is not name/arity"),
    ] {
        let source = format!("{directive}\np(X) :- X #> 1.");
        let error = Program::read(&source).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
        assert_eq!(blamed(&source, &error), directive);
    }
    for (source, message) in [
        (":- shell(ls).", "the directive shell/1 is not supported"),
        (":- initialization(main). main :- read(_).", "read/1 is not supported"),
        (":- begin_tests(a). s --> [].", "no end_tests"),
        (":- dynamic p/1. :- table p/1.", "both dynamic and tabled"),
    ] {
        let error = error(source, "true", Limits::default());
        assert!(error.to_string().contains(message), "{error}");
    }
}
