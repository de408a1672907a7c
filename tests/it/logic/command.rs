//! `lexact logic`, as a command.

use super::example;
use crate::run::{command, finish};

/// The exit status, the output and the errors of `lexact logic` on a file with these bytes.
fn logic(file: impl AsRef<[u8]>, arguments: &[&str]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.pl"), file).unwrap();
    finish(command("logic mine.pl").current_dir(&folder).args(arguments), "")
}

const AS: &str = "as --> []. as --> [a], as.";

#[test]
fn each_answer_is_a_line_and_limit_stops_early() {
    let answers = "phrase(as,[])\nphrase(as,[a])\n";
    assert_eq!(
        logic(AS, &["--query", "phrase(as, L).", "--limit", "2"]),
        (0, answers.into(), "".into())
    );
    assert_eq!(logic(AS, &["--query", "phrase(as, [b])"]), (1, "".into(), "".into()));
}

#[test]
fn the_query_may_come_from_standard_input() {
    let file = crate::run::file(AS);
    let (status, out, _) =
        finish(command("logic --query -").arg(file.path()), "phrase(as, [a]).\n");
    assert_eq!((status, out.as_str()), (0, "phrase(as,[a])\n"));
}

#[test]
fn a_mistake_is_underlined() {
    let (status, out, errors) = logic("s --> np.\nnp --> [日本] [b].", &["--query", "true"]);
    let expected = "error: expected an operator or a full stop
 --> mine.pl:2:13
  |
2 | np --> [日本] [b].
  |               ^
";
    assert_eq!((status, out.as_str(), errors.as_str()), (2, "", expected));
    assert!(logic(AS, &["--query", "phrase(as, [a"]).2.contains("--query:1:14"));
}

#[test]
fn a_runaway_keeps_the_answers_before_it() {
    let (status, out, errors) =
        logic("s --> [a].\ns --> s, [a].", &["--query", "phrase(s, [a])", "--max-steps", "999"]);
    assert_eq!((status, out.as_str()), (2, "phrase(s,[a])\n"));
    for part in ["999 steps", "s//0", "mine.pl:2:1", "left recursive", "--max-steps"] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn a_file_may_be_in_any_encoding() {
    let text = "\u{feff}w --> [café].\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16, b"w --> [caf\xe9].\r"] {
        assert_eq!(logic(bytes, &["--query", "phrase(w, L)"]).1, "phrase(w,[café])\n");
    }
}

#[test]
fn a_rejected_sentence_exits_with_1_and_says_why() {
    for (name, flag, sentence, reason) in [
        ("jpsg", "--jpsg", "naomi wo aisu", "empty subcat"),
        ("jpsg", "--jpsg", "ken ga taberu", "`taberu` is not in the lexicon"),
        (
            "predictive-english",
            "--predict",
            "whom do you think is clever",
            "at the end of the input",
        ),
        ("predictive-english", "--predict", "a man is clever you", "complete before `you`"),
    ] {
        let (status, out, errors) = logic(example(name), &[flag, sentence]);
        assert!(status == 1 && (out + &errors).contains(reason), "{sentence}: {errors}");
    }
}

#[test]
fn output_comes_before_its_answer_and_survives_a_failure() {
    let query = |goal| logic("", &["--query", goal]);
    let answers = "1\n','(member(1,[1,2]),write(1))\n2\n','(member(2,[1,2]),write(2))\n";
    assert_eq!(query("member(X, [1, 2]), write(X)"), (0, answers.into(), "".into()));
    let failing = "writeln(a), writeln(user_error, b), fail";
    assert_eq!(query(failing), (1, "a\n".into(), "b\n".into()));
    let (status, out, _) = query("format('\\e[2J'), throw(oops)");
    assert!(status == 2 && out.ends_with("[2J\n") && !out.contains('\x1b'), "{out}");
}

#[test]
fn next_tells_a_finished_sentence_from_a_dead_end() {
    let lexicon = "start(s). word(kim, np). word(sleeps, s/np).";
    let next = |lexicon, words| logic(lexicon, &["--predict", words, "--next"]);
    assert_eq!(next(lexicon, "kim"), (0, "sleeps\n".into(), "".into()));
    let (status, out, errors) = next(lexicon, "kim sleeps");
    assert!(status == 0 && out.is_empty() && errors.contains("complete"), "{errors}");
    let (status, out, errors) = next(lexicon, "kim kim");
    assert!(status == 1 && out.is_empty() && errors.contains("no sentence starts"), "{errors}");
    let longer = format!("{lexicon} word(today, s/s).");
    let (status, out, errors) = next(&longer, "kim sleeps");
    assert!(status == 0 && out == "today\n" && errors.contains("may also end"), "{errors}");
}

/// Each `$ lexact logic` in the docs prints what follows it.
#[test]
fn the_examples_in_the_docs_are_true() {
    for page in ["logic", "built-ins", "dcg", "set-grammars", "jpsg", "predictive"] {
        let text =
            std::fs::read_to_string(format!("{}/docs/{page}.md", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        let blocks =
            text.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let sessions: Vec<_> =
            blocks.flat_map(|block| block.split("$ lexact logic ").skip(1)).collect();
        assert!(!sessions.is_empty(), "{page}");
        for session in sessions {
            let (line, expected) = session.split_once('\n').unwrap();
            // Every other piece is inside single quotes.
            let pieces = line.split('\'').enumerate();
            let arguments = pieces.flat_map(|(i, piece)| {
                if i % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
            });
            let (_, out, errors) = finish(
                command("logic").current_dir(env!("CARGO_MANIFEST_DIR")).args(arguments),
                "",
            );
            assert_eq!(out + &errors, expected, "{line}");
        }
    }
}
