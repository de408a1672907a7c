//! Files that must not be harmed, and what must survive the way through CoNLL-U.

use std::fs::{self, File};

use lexact::Sentence;
use lexact::format::read_conllu;

use crate::documents::gzip;
use crate::run::{command, file, json, lexact, printed};

const TREE: &str = "# text = Dogs bark\n1\tDogs\tdog\tNOUN\tNNS\t_\t2\tnsubj\t_\t_\n\
                    2\tbark\tbark\tVERB\tVBP\t_\t0\troot\t_\t_\n\n";

#[test]
fn the_output_is_never_read_as_input() {
    let (input, output) = (file("Dogs bark."), file("Cats purr."));
    let append = || File::options().append(true).open(output.path()).unwrap();
    let mut named = command("parse --output brackets");
    named.args([input.path(), output.path()]).stdout(append());
    let mut piped = command("parse");
    piped.stdin(output.reopen().unwrap()).stdout(append());
    for mut run in [named, piped] {
        let done = run.output().unwrap();
        assert_eq!(done.status.code(), Some(2));
        assert!(String::from_utf8(done.stderr).unwrap().contains("also where the output goes"));
    }
    assert_eq!(fs::read_to_string(output.path()).unwrap().lines().count(), 1);
    let into_errors = command("parse --input jsonl").arg(output.path()).stderr(append()).output();
    assert_eq!(into_errors.unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(output.path()).unwrap().lines().count(), 2);
}

#[cfg(feature = "cli")]
#[test]
fn a_model_never_replaces_what_it_is_trained_on() {
    let (treebank, other) = (file(TREE), file(TREE));
    let link = other.path().with_extension("link");
    fs::hard_link(other.path(), &link).unwrap();
    let link = tempfile::TempPath::try_from_path(link).unwrap();
    let [treebank, other, link] =
        [treebank.path(), other.path(), &*link].map(|path| path.display());
    for flag in ["--epochs=1", "--dev", "--labelled", "--grammar", "--word-data"] {
        let (status, _, errors) =
            lexact(&format!("train {treebank} {flag} {other} --out {link}"), "");
        assert!(status == 2 && errors.contains("would replace"), "{flag}: {errors}");
    }
    assert_eq!(fs::read_to_string(link.to_string()).unwrap(), TREE);
}

#[test]
fn treebanks_may_be_packed() {
    assert_eq!(printed("evaluate -", gzip(TREE)), printed("evaluate -", TREE));
    #[cfg(feature = "cli")]
    assert_eq!(printed("train - --print indexed", gzip(TREE)).split(' ').count(), 2);
}

#[test]
fn a_conllu_sentence_that_is_too_long_costs_only_itself() {
    let row = "1\tGo\t_\t_\t_\t_\t_\t_\t_\t_\n";
    let one_line = format!("# {}\n{row}", "x".repeat(2 << 20) + &" ".repeat(5 << 20));
    for long in [one_line, row.repeat(100_000)] {
        let (status, out, errors) =
            lexact("parse --input conllu --output brackets", format!("{TREE}{long}\n{TREE}"));
        assert_eq!((status, out.lines().count(), errors.lines().count()), (2, 2, 1), "{errors}");
        assert!(errors.contains("line 5: a CoNLL-U sentence may take at most 2 MiB"), "{errors}");
    }
}

#[test]
fn a_multiword_token_keeps_its_features() {
    let token = "1-2\tdont\t_\t_\t_\tTypo=Yes\t_\t_\t_\t_\n";
    let conllu = format!("{token}1\tdo\t_\t_\t_\t_\t_\t_\t_\t_\n2\tnt\t_\t_\t_\t_\t_\t_\t_\t_\n");
    assert!(printed("parse --input conllu --output conllu", &conllu).contains(token));
    assert_eq!(json("parse --input conllu", &conllu)[0]["multiwords"][0]["feats"], "Typo=Yes");
    let packed = read_conllu(&conllu).unwrap()[0].to_bytes();
    assert!(Sentence::from_bytes(&packed).unwrap().to_conllu(1).contains(token));
}

#[test]
fn no_terminal_code_reaches_conllu_output() {
    let cells = ["Go", "go", "VERB", "VB", "A=b", "0", "root", "0:root", "A=b"]
        .map(|cell| if cell == "0" { cell.into() } else { format!("{cell}\x1b[2J\u{9b}") });
    let padding = "# a long comment, since text that is mostly controls is refused\n".repeat(20);
    let conllu = format!("{padding}# sent_id = a\x1b[2J\n# note\x07\n1\t{}\n", cells.join("\t"));
    let mut outputs = vec![
        printed("parse --input conllu --output conllu", &conllu),
        printed("find {} --input conllu --output conllu", &conllu),
        printed("parse --input tokens --output conllu", "Go\x1bc\x7f home"),
        printed("parse --input jsonl --output conllu", r#"{"id": "a\u001b[2J", "text": "Go"}"#),
    ];
    if cfg!(unix) {
        let named = tempfile::Builder::new().prefix("\x1b[2J").tempfile().unwrap();
        fs::write(named.path(), "Go").unwrap();
        outputs.push(printed(&format!("parse --output conllu - {}", named.path().display()), ""));
    }
    for out in outputs {
        assert!(!out.contains(|c: char| c.is_control() && !matches!(c, '\t' | '\n')), "{out:?}");
        assert!(out.contains('␛'), "{out:?}");
    }
}
