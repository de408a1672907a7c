//! Limits, bad input and a failing output.

use std::process::Stdio;

use crate::run::{columns, command, file, lexact, objects, printed, prose};

fn refusal(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, out, errors) = lexact(arguments, input);
    assert_eq!((status, out.as_str()), (2, ""), "{errors}");
    errors
}

#[test]
fn empty_input_is_no_fault() {
    for input in ["text", "lines", "tokens", "conllu", "indexed"] {
        assert_eq!(printed(&format!("parse --input {input}"), " \n\n"), "");
    }
}

#[test]
fn an_over_long_sentence_is_split_with_a_warning_and_loses_no_word() {
    let text = "and so ".repeat(2100);
    for input in ["lines", "tokens"] {
        let (status, out, errors) = lexact(&format!("parse --input {input} --output json"), &text);
        let forms = columns(&objects(&out), &["form"]);
        assert_eq!((status, forms.matches('¶').count()), (0, 1));
        assert_eq!(forms.replace(['·', '¶'], " "), text.trim_end());
        assert!(errors.contains("line 1: the sentence passes the limit"), "{errors}");
    }
}

#[test]
fn bad_input_is_named_with_its_place() {
    assert!(refusal("parse", b"\x7fELF\x02\x01\0\0\0\x03\0\x01\x02").contains("binary data"));
    assert!(refusal("parse --input conllu", "1\tonly two").contains("line 1: expected 10 columns"));
    assert!(
        refusal("parse --input indexed", "\ndog")
            .contains("line 2: `dog` is not of the form word_N")
    );
    assert!(refusal("parse --input indexed", "dog_9999").contains("the last type has number"));
    let rows: String = (1..=4097).map(|id| format!("{id}\ta\t_\t_\t_\t_\t_\t_\t_\t_\n")).collect();
    assert!(refusal("parse --input conllu", rows).contains("4097 words, and the limit is 4096"));
}

#[test]
fn a_bad_model_or_lexicon_is_refused() {
    let model = std::fs::read("models/en/en.model").unwrap();
    let newer = [&model[..8], &[9], &model[9..]].concat();
    for (bytes, cause) in
        [(&model[..5000], "damaged"), (&newer, "format 9"), (b"text", "not a Lexact model")]
    {
        let model = file(bytes);
        let errors = refusal(&format!("parse --model {}", model.path().display()), "Go.");
        assert!(
            errors.contains(cause) && errors.contains(&*model.path().to_string_lossy()),
            "{errors}"
        );
    }
    let lexicon = file("word a : NP\nword grep : VP/QP\n");
    let errors = refusal(&format!("parse --lexicon {}", lexicon.path().display()), "Go.");
    assert!(errors.contains(":2:16") && errors.contains("^^"), "{errors}");
}

#[test]
fn one_bad_file_among_many_is_reported_and_the_rest_are_parsed() {
    let files = [file("One."), file(b"\0\x01\x02\0\0\x03"), file("Two.")];
    let [first, binary, last] = files.each_ref().map(|file| file.path().display().to_string());
    let folder = tempfile::tempdir().unwrap();
    let empty = folder.path().to_str().unwrap();
    let (status, out, errors) =
        lexact(&format!("parse --output json {first} absent.txt {binary} {empty} {last}"), "");
    assert_eq!((status, columns(&objects(&out), &["form"]).as_str()), (2, "One·.¶Two·."));
    assert!(["absent.txt", &binary, empty].iter().all(|name| errors.contains(name)), "{errors}");
}

#[test]
fn text_before_a_bad_byte_is_still_parsed() {
    let (status, out, errors) =
        lexact("parse --output json --encoding utf-8", b"It works.\nSo far\xff no");
    assert_eq!((status, columns(&objects(&out), &["form"]).as_str()), (2, "It·works·.¶So·far"));
    assert!(errors.contains("line 2"), "{errors}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command("parse")
        .stdin(file(prose(2)).into_file())
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in ["parse", "parse --output svg"] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let (status, _, errors) = crate::run::finish(command(arguments).stdout(full), "Go.");
        assert!(status == 2 && errors.contains("cannot write the output"), "{errors}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn many_threads_fit_under_a_cap_on_memory() {
    let capped = |cap: &str, text: String| {
        let mut shell = std::process::Command::new("sh");
        let script = format!("ulimit {cap} && exec \"$0\" parse --threads 64 --output brackets");
        crate::run::finish(shell.args(["-c", &script, env!("CARGO_BIN_EXE_lexact")]), text)
    };
    // The padding makes many jobs out of few words.
    let (status, out, errors) =
        capped("-v 1000000", format!("We{}won.\n\n", " ".repeat(7000)).repeat(200));
    assert_eq!((status, out.lines().count(), errors.as_str()), (0, 200, ""));
    // The most words that a job can hold, in the longest sentences, take the most memory.
    let (status, out, errors) = capped("-d 170000", "}}]]))".repeat(17_000));
    assert_eq!((status, out.matches('}').count()), (0, 34_000), "{errors}");
}
