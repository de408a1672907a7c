//! DCGs and set grammars, with the results of "Definite Clause Set Grammars for Free Word-Order
//! Languages".

use lexact_logic::{ErrorKind, Limits};

use super::{all, blamed, changed, example, run, steps, words};

/// The grammar with the paper's rule (14) as printed, which lacks a noun.
fn misprinted() -> String {
    changed(&example("dcg"), "--> relative, links(More)", "--> ([ga] ; [wo]), verb, links(More)")
}

#[test]
fn a_sentence_and_its_beginning_both_parse() {
    let goal = format!(
        "phrase(s(S), {}, R)",
        words("neko ga boku no ringo wo kajitta nezumi wo tsukamaeta")
    );
    let expected = [
        "[s(cg(np(n),ga),cw(np(n,x(no,n)),wo),v),[nezumi,wo,tsukamaeta]]",
        "[s(cg(np(n),ga),cw(np(n,x(no,n,x(m,v,n))),wo),v),[]]",
    ];
    assert_eq!(all(&example("dcg"), "[S, R]", &goal), expected);
    assert_eq!(all(&misprinted(), "[S, R]", &goal), expected);
}

#[test]
fn a_relative_clause_needs_its_noun() {
    let longest = "boku no ringo wo kajitta nezumi wo tsukamaeta neko no shippo wo hunzuketa inu \
                   ga kuwaetekita bou wo kitta nokogiri";
    let phrases =
        ["ringo wo kajitta nezumi wo tsukamaeta neko", longest, "ringo wo kajitta no neko"];
    let counts = |source: &str| {
        phrases.map(|p| all(source, "T", &format!("phrase(np(T), {})", words(p))).len())
    };
    assert_eq!(counts(&example("dcg")), [1, 1, 0]);
    assert_eq!(counts(&misprinted()), [0, 0, 1]);
}

#[test]
fn generation_is_lazy_and_in_order() {
    // The limit counts from the last answer, so it does not stop an endless supply of them.
    let (phrases, error) = run(&example("dcg"), "W", "phrase(any_np, W)", 1582, steps(100));
    assert_eq!(error, None);
    assert_eq!(phrases[..8].concat(), "[boku][ringo][nezumi][neko][shippo][inu][bou][nokogiri]");
    for (number, phrase) in [
        (9, "[boku,no,boku]"),
        (10, "[boku,no,ringo]"),
        (18, "[boku,ga,kajitta,ringo]"),
        (156, "[ringo,wo,tsukamaeta,neko]"),
        (713, "[boku,no,boku,no,boku]"),
        (1582, "[boku,ga,kajitta,ringo,wo,kuwaetekita,inu]"),
    ] {
        assert_eq!(phrases[number - 1], phrase);
    }
}

#[test]
fn a_left_recursive_parse_succeeds_and_then_runs_away() {
    let source = example("dcg");
    let (answers, error) =
        run(&source, "ok", "phrase(any_np, [boku, no, ringo])", 5, steps(100_000));
    let error = error.unwrap();
    assert_eq!((answers.len(), error.kind()), (1, ErrorKind::StepLimit));
    assert!(blamed(&source, &error).starts_with("any_np --> any_np"));
    assert!(error.hint().unwrap().contains("left recursive"));
}

#[test]
fn plain_clauses_loop_on_the_circuit() {
    let source = example("circuit");
    let (answers, error) = run(&source, "X", "plain_v(n1, n4, X)", 1, steps(100_000));
    let error = error.unwrap();
    assert_eq!((answers.len(), error.kind(), error.hint()), (0, ErrorKind::StepLimit, None));
    assert!(blamed(&source, &error).starts_with("plain_v(From, To, Drop + Further)"));
}

#[test]
fn the_set_grammar_finds_each_voltage_once() {
    let voltage = |shown, nodes| {
        all(
            &example("circuit"),
            shown,
            &format!("circuit(C), convert(v({nodes}, X), C, R), V is X"),
        )
    };
    assert_eq!(voltage("[X, V, R]", "n1, n4"), ["[+(20,+(-(15),8)),13,[]]"]);
    assert_eq!(voltage("X", "n4, n1"), ["+(-(8),+(15,-(20)))"]);
    assert_eq!(voltage("X", "n1, n2"), ["+(20,-(15))"]);
    assert_eq!(voltage("X", "n3, n1"), ["-(20)"]);
    assert_eq!(voltage("X", "n1, n1"), [""; 0]);
}

#[test]
fn counting_with_cuts() {
    let source = example("missionaries");
    assert_eq!(all(&source, "R", "convert(gt(c, m), [m, c, c], R)"), ["[]"]);
    assert_eq!(all(&source, "R", "convert(gt(c, m), [m, c], R)"), [""; 0]);
    assert_eq!(all(&source, "[N, R]", "convert(nm(N, m), [m, c, m], R)"), ["[2,[c]]"]);
}

const CROSSING: &str = "convert(s(Plan), [m, m, m, c, c, c], [])";
const PLAN: &str = "[f(mc),b(m),f(mc),b(m),f(mm),b(mc),f(mm),b(m),f(mc),b(m),f(mc)]";

#[test]
fn the_plan_comes_twice_and_then_the_left_recursion_runs_on() {
    let source = example("missionaries");
    let (plans, error) = run(&source, "Plan", CROSSING, 5, steps(1_000_000));
    let error = error.unwrap();
    assert_eq!(plans, [PLAN; 2]);
    assert!(blamed(&source, &error).starts_with("s([f(Leaving)"), "{error}");
    assert!(error.hint().unwrap().contains("left recursive"));
    let bounded = format!("between(1, 19, N), length(Plan, N), {CROSSING}");
    assert_eq!(all(&source, "Plan", &bounded), [PLAN; 2]);
}

#[test]
fn cuts_change_the_cost_of_the_plan_and_not_the_plan() {
    let with_cuts = example("missionaries");
    let without = changed(&with_cuts, ", !", "");
    let first = |source, limits| run(source, "Plan", CROSSING, 1, limits).0;
    assert_eq!(first(&with_cuts, steps(20_000)), [PLAN]);
    assert_eq!(first(&without, steps(1_000_000)), [""; 0]);
    assert_eq!(first(&without, Limits::default()), [PLAN]);
}

#[test]
fn nobody_counts_who_is_on_the_far_bank() {
    let goal =
        "convert(s(_), [m, m, m, c, c, c], Out), include(==(c), Out, Cs), length(Cs, N), N > 3";
    let (counts, _) = run(&example("missionaries"), "N", goal, 200, steps(1_000_000));
    assert!(counts.contains(&"4".into()) && counts.contains(&"5".into()), "{counts:?}");
}

#[test]
fn terminals_and_operators_work_on_a_multiset() {
    let convert = |body, input| {
        all(":- set_grammar.", "[X, Out]", &format!("convert(({body}), {input}, Out)"))
    };
    assert_eq!(convert("[a]", "[a, b, a]"), ["[_,[b,a]]", "[_,[a,b]]"]);
    assert_eq!(convert("test [X]", "[a, b]"), ["[a,[a,b]]", "[b,[a,b]]"]);
    assert_eq!(convert("not [f(X, c)]", "[f(a, b)]"), ["[_,[f(a,b)]]"]);
    assert_eq!(convert("[a], not [a]", "[a, a]"), [""; 0]);
    assert_eq!(convert("add [x], ([a] ; [b])", "[a, b]"), ["[_,[x,b]]", "[_,[x,a]]"]);
    assert_eq!(convert("[b, a], add [x, y]", "[a, b, c]"), ["[_,[x,y,c]]"]);
    assert_eq!(all(":- set_grammar.", "ok", "convert([a], [a, b, c], [c, b])"), [""; 0]);
}

#[test]
fn subset_is_convert_by_its_first_name() {
    let source = ":- set_grammar.  pair --> [a], [b].";
    assert_eq!(all(source, "Rest", "subset(pair, [b, c, a], Rest)"), ["[c]"]);
}
