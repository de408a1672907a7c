//! Control, built-ins, partial terms, `freeze` and depth.

use lexact_logic::{Limits, Program};

use super::{all, run, steps};

/// Goals, and the values of `X` that SWI-Prolog gives for them.
pub(super) const GOALS: &[(&str, &str)] = &[
    ("member(X, [1, 2, 3]), X > 1", "2 3"),
    ("(member(X, [1, 2]), ! ; X = 3)", "1"),
    ("(member(X, [1, 2]) -> true ; X = 3)", "1"),
    ("(member(X, [1, 2]) *-> true ; X = 3)", "1 2"),
    ("((member(X, [1, 2]), !, X > 1) -> true ; X = 3)", "3"),
    ("member(X, [1, 2]), \\+ (!, fail), call(!)", "1 2"),
    ("G = (member(X, [1, 2]), ! ; X = 3), (G ; X = 4)", "1 4"),
    ("\\+ \\+ X = 1, a \\= b, X \\== 1, once(member(X, [2, 3]))", "2"),
    ("X = f(A, B), A = B, forall(member(N, [1, 2]), integer(N))", "f(A,A)"),
    (
        "member(E, [7 - 2 * 3, -7 mod 2, -7 rem 2, (-7 // 2), -7 div 2, 7 / 2, 6 / 2, 2 ** 62]), X is E",
        "1 1 -1 -3 -4 3.5 3 4611686018427387904",
    ),
    (
        "member(E, [max(1, 2.5), abs(-3), round(2.5), 1 << 4, 6 /\\ 3]), X is E, X =:= E, X =< 16",
        "2.5 3 3 16 2",
    ),
    ("succ(A, 4), succ(4, B), X = A - B", "-(3,5)"),
    (
        "msort([f(x), b, 2, a, 1.5, g(a, b), [c], b], X) ; sort([b, a, b], X)",
        "[1.5,2,a,b,b,f(x),[c],g(a,b)] [a,b]",
    ),
    ("compare(X, 1, a) ; f(b) @> f(a), X = yes", "< yes"),
    (
        "f(a, B) =.. X ; X =.. [g, 1] ; functor(X, h, 2) ; arg(_, f(a, b), X)",
        "[f,a,_] g(1) h(_,_) a b",
    ),
    (
        "copy_term(f(A, A, _), X), ground(f(a)), \\+ ground(X), term_variables(X, [_, _])",
        "f(A,A,_)",
    ),
    ("findall(A-B, append(A, B, [1]), X)", "[-([],[1]),-([1],[])]"),
    ("length([a, b], X) ; length(X, 2) ; length([a|T], N), N > 1, !, X = T", "2 [_,_] [_]"),
    (
        "reverse(X, [1, 2]) ; last([1, 2], X) ; nth0(1, [a, b], X) ; nth1(X, [a, b, a], a)",
        "[2,1] 2 b 1 3",
    ),
    (
        "select(b, [a, b, c], X) ; permutation([1, 2], X) ; append([[a], [b]], X)",
        "[a,c] [1,2] [2,1] [a,b]",
    ),
    (
        "delete([a, b, a], a, X) ; subtract([a, b], [a], X) ; flatten([a, [b, [c]], []], X)",
        "[b] [b] [a,b,c]",
    ),
    ("numlist(1, 3, L), maplist(succ, L, M), exclude(==(3), M, K), sum_list(K, X)", "6"),
    (
        "atom_codes(ab, X) ; atom_chars(X, [a, b]) ; number_codes(X, `-12`) ; atom_length(abc, X)",
        "[97,98] ab -12 3",
    ),
    (
        "atom_concat(X, s, cats) ; atomic_list_concat([a, 1], -, X) ; atomic_list_concat(X, ' ', 'a b')",
        "cat 'a-1' [a,b]",
    ),
    ("phrase(([a], \"b\" | {X = none}), [a, 98], X)", "[]"),
    ("freeze(A, B = woken), (var(B), X = before ; A = 1, X = B)", "before woken"),
    ("freeze(X, X > 1), member(X, [1, 2, 3])", "2 3"),
    ("freeze(A, member(X, [1, 2])), freeze(B, X > 1), A = B, f(B) = f(go)", "2"),
    ("freeze(A, fail), (A = 1 -> X = then ; X = else), A \\= 2", "else"),
    ("A = f(A), B = f(f(B)), A = B, A == B, copy_term(A, _), X = ended", "ended"),
];

#[test]
fn goals_have_their_answers_compiled_or_called() {
    for (goal, expected) in GOALS {
        assert_eq!(all("", "X", goal).join(" "), *expected, "{goal}");
        assert_eq!(all("", "X", &format!("call(({goal}))")).join(" "), *expected, "{goal}");
    }
}

#[test]
fn partial_terms_unify_by_union() {
    let union = "{a/1,b/2,c/3,d/4}";
    assert_eq!(
        all("", "[P, Q, X]", "P = {a/1, b/2, c/3}, Q = {a/1, c/X, d/4}, P = Q"),
        [format!("[{union},{union},3]")]
    );
    assert_eq!(all("", "P", "P = {a/1}, P = {b/2}, P = {a/2}"), [""; 0]);
    assert_eq!(
        all("", "P", "P = {f/{a/1}}, (P = {f/{b/2}} ; P = {g/3})"),
        ["{f/{a/1,b/2}}", "{f/{a/1},g/3}"]
    );
    assert_eq!(all("p({a/1}).", "Q", "p(P), P = {b/2}, p(Q)"), ["{a/1}"]);
    assert_eq!(all("", "X", "freeze(V, X = V), {a/V} = {a/1, b/2}"), ["1"]);
}

#[test]
fn a_value_of_a_partial_term_can_stand_anywhere() {
    let source = "number(Phrase, Phrase!agr!num).
                  agree(A, B) --> [A, B], { A!num = B!num } ; word(A!form).
                  word(Form) --> [Form].";
    for (goal, expected) in [
        ("number({agr/{num/pl}}, X)", "pl"),
        ("number(X, sg)", "{agr/{num/sg}}"),
        ("P = {a/1}, (P!b = 2 ; P!c = 3), X = P", "{a/1,b/2} {a/1,c/3}"),
        ("P = {a/1}, \\+ P!a = 2, X is P ! a + {b/2}!b", "3"),
        ("P = {a/1, b/2}, X = P!Name, Name = b", "2"),
        ("phrase(agree({num/sg}, X), [_, {per/3}])", "{num/sg,per/3}"),
        ("phrase(agree(X, _), [cats])", "{form/cats}"),
    ] {
        assert_eq!(all(source, "X", goal).join(" "), expected, "{goal}");
    }
    let program = Program::read("").unwrap();
    let mut answers = program.query("P = {a/1}, X = P!a", Limits::default()).unwrap();
    assert_eq!(answers.next().unwrap().unwrap(), "','(=({a/1},{a/1}),=(1,1))");
    assert_eq!(all(":- op(200, xfx, !).", "X", "X = _ ! a"), ["!(_,a)"]);
}

#[test]
fn a_file_may_redefine_the_library_without_disturbing_it() {
    assert_eq!(
        all(
            "member(mine, _). length(_, mine).",
            "[X, N]",
            "member(X, []), length([], N), memberchk(a, [a])"
        ),
        ["[mine,mine]"]
    );
}

#[test]
fn pushback_returns_words_to_the_input() {
    assert_eq!(all("peek(X), [X] --> [X].", "[X, R]", "phrase(peek(X), [a, b], R)"), ["[a,[a,b]]"]);
}

#[test]
fn indexing_finds_a_word_without_trying_the_others() {
    let source: String = (0..5000).map(|n| format!("w({n}) --> [w{n}]. f(w{n}, {n}). ")).collect();
    let source = source + "w(any) --> [_]. f(_, any).";
    for goal in ["phrase(w(X), [w4000])", "f(w4000, X)"] {
        assert_eq!(
            run(&source, "X", goal, 9, steps(50)),
            (vec!["4000".into(), "any".into()], None)
        );
    }
}

/// Runs on a stack that any recursion over the input would overflow.
fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_right_recursive_parse_of_100_000_words() {
    on_a_small_stack(|| {
        let program =
            Program::read("s(t(T), N) --> [a], s(T, M), { N is M + 1 }. s(end, 0) --> [].")
                .unwrap();
        let list = vec!["a"; 100_000].join(",");
        let answers: Vec<_> = program
            .query(&format!("phrase(s(T, N), [{list}])"), Limits::default())
            .unwrap()
            .take(1)
            .collect();
        let tree = format!("{}end{}", "t(".repeat(100_000), ")".repeat(100_000));
        assert!(answers == [Ok(format!("phrase(s({tree},100000),[{list}])"))]);
    });
}

#[test]
fn deep_terms_and_long_bodies_need_no_native_stack() {
    on_a_small_stack(|| {
        const N: usize = 20_000;
        let nested = format!("{}X{}", "f(".repeat(N), ")".repeat(N));
        let source = format!(
            "deep({nested}, X). built(T, X) :- same(T, {nested}). same(X, X).
             :- table kept/2. kept(T, f(T, _)).
             sum(S) :- S is {}0. long --> {}[b]. wide --> {}[b]. odd :- {}fail.",
            "1 + ".repeat(N),
            "[a], ".repeat(N),
            "[a] ; ".repeat(N),
            "\\+ ".repeat(N + 1),
        );
        let goal = "deep(A, 1), built(B, X), A = B, A == B, copy_term(A, _), sum(S), odd, \
                    phrase(long, L), length(L, K), phrase(wide, [b]), term_to_atom(A, _), kept(B, _)";
        assert_eq!(all(&source, "[X, S, K]", goal), ["[1,20000,20001]"]);
    });
}
