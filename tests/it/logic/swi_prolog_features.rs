//! Tabling, writing and the grammar libraries beside SWI-Prolog, on seeded random input.

use fastrand::Rng;
use lexact_logic::{Limits, Program};

use super::swi_prolog::{NO_LAST_CALLS, swipl};

/// Runs each goal after the source in both systems, and compares the lines that they write.
/// Gives those lines.
fn compare(source: &str, goals: &[String]) -> Vec<String> {
    let clauses = goals.iter().enumerate().map(|(i, goal)| format!("case({i}) :- {goal}.\n"));
    let source = format!("{source}\n{}", clauses.collect::<String>());
    let theirs = swipl(&format!(":- {NO_LAST_CALLS}.\n{source}:- forall(case(_), nl).\n"));
    let program = Program::read(&source).unwrap();
    let mut answers = program.query("forall(case(_), nl)", Limits::default()).unwrap();
    answers.next().unwrap().unwrap();
    let ours = answers.take_output();
    for ((goal, ours), theirs) in goals.iter().zip(ours.lines()).zip(theirs.lines()) {
        assert_eq!(ours, theirs, "{goal}");
    }
    assert_eq!([ours.lines().count(), theirs.lines().count()], [goals.len(); 2]);
    ours.lines().map(String::from).collect()
}

fn pick<'a>(random: &mut Rng, options: &[&'a str]) -> &'a str {
    options[random.usize(..options.len())]
}

/// Any nonterminal may call any other anywhere. The untabled ones call only tabled ones.
fn tabled_grammar(random: &mut Rng, seed: u64) -> String {
    let mut rules = format!(":- table t{seed}_0//1, t{seed}_1//1, t{seed}_2//1.\n");
    let argument = |random: &mut Rng| pick(random, &["X", "X", "Y", "_", "_", "a", "b"]);
    for own in 0..4 {
        for _ in 0..random.usize(1..=4) {
            let item = |random: &mut Rng| match random.u8(..8) {
                0..3 => format!("[{}]", argument(random)),
                3 => "[]".into(),
                _ => format!(
                    "t{seed}_{}({})",
                    random.u8(..if own < 3 { 4 } else { 3 }),
                    argument(random)
                ),
            };
            let mut body = item(random);
            for _ in 0..random.usize(..3) {
                body = format!("({body}{} {})", pick(random, &[",", ",", ",", ";"]), item(random));
            }
            rules += &format!("t{seed}_{own}({}) --> {body}.\n", argument(random));
        }
    }
    rules
}

#[test]
#[ignore = "needs swipl"]
fn random_tabled_grammars_give_the_same_answers_in_some_order() {
    let grammars = std::env::var("LEXACT_GRAMMARS").map_or(1000, |count| count.parse().unwrap());
    let (mut source, mut goals) = (String::new(), Vec::new());
    for seed in 0..grammars {
        let random = &mut Rng::with_seed(seed);
        source += &tabled_grammar(random, seed);
        for _ in 0..4 {
            let words: Vec<_> = (0..random.usize(..7)).map(|_| pick(random, &["a", "b"])).collect();
            let call = format!("phrase(t{seed}_{}(X), [{}], R)", random.u8(..4), words.join(","));
            goals.push(format!("findall(X-R, ({call}, numbervars(X)), L), msort(L, S), print(S)"));
        }
    }
    let lines = compare(&source, &goals);
    let ambiguous = lines.iter().filter(|line| line.matches('-').count() > 1).count();
    assert!(ambiguous > goals.len() / 4, "only {ambiguous} queries have several answers");
}

fn term(random: &mut Rng, depth: usize) -> String {
    let inner = |random: &mut Rng| term(random, depth - 1);
    match if depth == 0 { 0 } else { random.u8(..8) } {
        0 => pick(random, &["a", "'B c'", "1", "-2", "0.5", "[]", "(-)", "(mod)", "(&)"]).into(),
        1 => format!("[{}|{}]", inner(random), inner(random)),
        2 | 3 => {
            let name =
                pick(random, &["f", "-", "+", "\\+", "\\", "dynamic", "'{}'", "very", "again"]);
            format!("{name}({})", inner(random))
        }
        _ => {
            let names =
                ["g", "','", ";", ":-", "->", "=", "is", "-", "*", "//", "^", "**", ":", "mod"];
            format!("{}({}, {})", pick(random, &names), inner(random), inner(random))
        }
    }
}

#[test]
#[ignore = "needs swipl"]
fn random_terms_are_written_alike() {
    let random = &mut Rng::with_seed(0);
    let goal = |_| format!("{}({})", pick(random, &["write", "writeq"]), term(random, 3));
    compare(":- op(200, fy, very), op(200, yf, again).", &(0..2000).map(goal).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs swipl"]
fn the_grammar_libraries_read_random_text_alike() {
    let random = &mut Rng::with_seed(0);
    let rules = "integer(X) number(X) float(X) xinteger(X) digits(X) xdigits(X) nonblanks(X) \
        string(X) string_without(`,`,X) blanks whites blanks_to_nl eol alpha_to_lower(X) \
        prolog_var_name(X) sequence(digit,X) sequence(integer,`,`,X) sequence(string,`,`,X) \
        sequence(blanks,number,`,`,eos,X) optional(digit(X),{X=no})";
    let pieces = ["1", "1", "0", "-", "+", ".", "e", "A", "_", ",", ",", " ", "\\t", "\\n", "\\r"];
    let mut goals = Vec::new();
    for rule in rules.split(' ').cycle().take(3000) {
        let text: String = (0..random.usize(..5)).map(|_| pick(random, &pieces)).collect();
        goals.push(format!(
            "findall(X-R, (phrase({rule}, `{text}`, R), ignore(X = no)), L), print(L)"
        ));
    }
    compare(":- use_module(library(dcg/basics)), use_module(library(dcg/high_order)).", &goals);
}
