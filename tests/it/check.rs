//! `lexact check`, as a command.

use std::process::Command;

const POSSESSIVE: &str = r"primitive S NP
start S
word see : S/NP
word Kim dog : NP
word 's : NP\(NP/NP)
";

/// The exit status, the output and the errors of `lexact check` on a file with this text.
fn check(source: &str) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.lag"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexact"));
    let output = command.current_dir(&folder).args(["check", "mine.lag"]).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    (output.status.code(), out, errors)
}

#[test]
fn the_example_grammars_are_certified() {
    for source in
        [include_str!("../../grammars/paper.lag"), include_str!("../../grammars/tour.lag")]
    {
        let (status, out, _) = check(source);
        assert!(status == Some(0) && out.contains("verdict: certified"), "{out}");
    }
}

#[test]
fn any_other_verdict_exits_with_1() {
    let (status, out, _) = check(POSSESSIVE);
    assert!(status == Some(1) && out.contains("\nwitness: see Kim 's Kim\n"), "{out}");
    let (status, out, _) = check(&format!("{POSSESSIVE}word 's : (←NP)/NP"));
    assert!(status == Some(1) && out.contains("verdict: not proven"), "{out}");
}

#[test]
fn a_mistake_in_the_file_exits_with_2() {
    let (status, out, errors) = check("primitive S\nstart S\nword go : VP");
    assert!(status == Some(2) && out.is_empty() && errors.contains("mine.lag:3:11"), "{errors}");
}
