//! `lexact check`, as a command.

use crate::run::{command, file, finish, lexact};

const POSSESSIVE: &str = r"primitive S NP
start S
word see : S/NP
word Kim dog : NP
word 's : NP\(NP/NP)
";

fn check(source: &str) -> (i32, String, String) {
    lexact("check -", source)
}

#[test]
fn the_example_grammars_are_certified() {
    for source in
        [include_str!("../../grammars/paper.lag"), include_str!("../../grammars/tour.lag")]
    {
        let (status, out, _) = check(source);
        assert!(status == 0 && out.contains("verdict: certified"), "{out}");
    }
}

#[test]
fn any_other_verdict_exits_with_1() {
    let (status, out, _) = check(POSSESSIVE);
    assert!(status == 1 && out.contains("\nwitness: see Kim 's Kim\n"), "{out}");
    let (status, out, _) = check(&format!("{POSSESSIVE}word 's : (←NP)/NP"));
    assert!(status == 1 && out.contains("verdict: not proven"), "{out}");
    let (status, out, _) = check("primitive S NP\nstart S\nword I : NP\nword run : S\\NP");
    assert!(
        status == 1 && out.contains("verdict: no sentence") && out.contains("reversed"),
        "{out}"
    );
}

#[test]
fn two_structures_change_no_status() {
    let (status, out, _) = check("primitive S\nstart S\nword go : S\nword and : ←S/S");
    assert!(status == 0 && out.contains("with more is `go and go and go`"), "{out}");
}

#[test]
fn a_mistake_in_the_file_exits_with_2() {
    let (status, out, errors) = check("primitive S\nstart S\nword go : VP");
    assert!(status == 2 && out.is_empty() && errors.contains("standard input:3:11"), "{errors}");
}

#[test]
fn parse_points_to_check_only_for_a_sentence_that_the_reference_accepts() {
    let grammar = file(POSSESSIVE);
    let hints = |sentence: &str| {
        let (status, _, errors) = finish(command("parse --grammar").arg(grammar.path()), sentence);
        assert_eq!(status, 1, "{errors}");
        errors.contains(&format!("`lexact check {}`", grammar.path().display()))
    };
    assert!(hints("see Kim 's dog"));
    assert!(hints(&format!("see Kim{}", " 's dog".repeat(40))), "too ambiguous to list structures");
    assert!(!hints("see Kim 's"));
}

#[test]
fn a_large_grammar_is_examined_in_full_and_has_a_witness() {
    let (status, out, _) = check(include_str!("released/english.lag"));
    assert!(status == 1 && out.contains("verdict: loses sentences"), "{out}");
    assert!(out.contains("(Definition 3): yes") && !out.contains("its limit"), "{out}");
}

#[test]
fn a_large_grammars_conflicts_fit_on_a_screen() {
    let (_, out, _) = check(include_str!("released/english.lag"));
    let conflicts = &out[out.find("conflicts left").unwrap()..];
    assert!(conflicts.lines().count() <= 30, "{conflicts}");
    assert!(conflicts.contains("though an earlier word waits for it"), "{conflicts}");
}

#[test]
fn a_conflict_names_the_licence_behind_it() {
    let (status, out, _) = check(
        "primitive S A B\nstart S\nfeature p\npass p from both\nreduce A : A&{!p}
         modify ←B : A | S\nword f : S/A\nword a : A\nword m : ←B&{p}",
    );
    assert!(
        status == 1 && out.contains("1 where a right modifier goes to its nearest head, where")
    );
    assert!(out.contains("for example:  f a m  (lines 5, 6, 7, 8, 9)"), "{out}");
}
