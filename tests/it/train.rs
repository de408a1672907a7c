//! `lexact train`, on a few model-labelled sentences.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::run::{columns, command, file, json, lexact, printed, prose};

#[cfg(unix)]
#[test]
fn an_interrupted_run_keeps_the_old_model_and_resumes_to_the_same_bytes() {
    let treebank = file(printed("parse --output conllu", prose(4)));
    let folder = tempfile::tempdir().unwrap();
    let [straight, resumed] = ["straight", "resumed"].map(|name| folder.path().join(name));
    let train = |out: &std::path::Path| {
        format!(
            "train {} --units 64 --epochs 12 --name tiny --out {}",
            treebank.path().display(),
            out.display()
        )
    };
    assert_eq!(lexact(&train(&straight), "").0, 0);

    std::fs::write(&resumed, "the old model").unwrap();
    // Reading a pipe that nobody writes holds the run before its last stage, however late the kill.
    let barrier = folder.path().join("resumed.splitter.checkpoint");
    assert!(std::process::Command::new("mkfifo").arg(&barrier).status().unwrap().success());
    let mut child = command(&train(&resumed)).stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(progress.any(|line| line.unwrap().starts_with("indexer 1/12")));
    child.kill().and_then(|()| child.wait()).unwrap();
    std::fs::remove_file(barrier).unwrap();
    assert_eq!(std::fs::read_to_string(&resumed).unwrap(), "the old model");

    let (status, _, report) = lexact(&train(&resumed), "");
    assert!(status == 0 && report.contains("resuming after epoch"), "{report}");
    assert!(std::fs::read(&resumed).unwrap() == std::fs::read(&straight).unwrap());
    printed(
        &format!(
            "evaluate {} --model {} --min Words=100",
            treebank.path().display(),
            resumed.display()
        ),
        "",
    );
}

const SHIPPED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/models/en/en.model");

#[test]
fn a_model_that_starts_from_another_knows_what_that_knew() {
    let treebank = file(printed("parse --output conllu", "Rain came.\n\nThe dogs bark."));
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("model");
    let (treebank, model) = (treebank.path().display(), model.display());
    let english = include_str!("../../grammars/english.lag");
    let next = english.matches("\nword *_").count() + 1;
    let more_types = file(format!("{english}word *_{next} : ((XP/XP)/XP)&{{verb}}\n"));
    let grammar = more_types.path().display();
    let flags = format!("--from en --language en-GB --grammar {grammar} --epochs 2 --out {model}");
    assert_eq!(lexact(&format!("train {treebank} {flags}"), "").0, 0);
    let section = |model: &str, name| printed(&format!("model {model} --section {name}"), "");
    assert_eq!(section(&model.to_string(), "language"), "en-GB");
    assert_eq!(section(&model.to_string(), "credits"), section("en", "credits"));
    assert!(printed(&format!("model {model}"), "").contains("scores:\n  not stated"));
    let unseen = "Which ferry did the tired sailors hope to catch on Friday?";
    let parse = |flags: &str| {
        columns(&json(&format!("parse --input lines{flags}"), unseen), &["xpos", "head", "deprel"])
    };
    assert_eq!(parse(&format!(" --model {model}")), parse(""));
    let chat = "great place for a quick lunch. loved it. will go again";
    assert_eq!(printed(&format!("parse --output json --model {model}"), chat).lines().count(), 3);
}

#[test]
fn a_widened_model_begins_with_the_same_trees_and_says_that_it_lacks_entities() {
    let treebank = file(printed("parse --output conllu", "Rain came.\n\nThe dogs bark."));
    let folder = tempfile::tempdir().unwrap();
    let (treebank, model) = (treebank.path().display(), folder.path().join("model"));
    let flags = format!(
        "--from en --units 128,128,128,128 --features 60000 --blend 0.5 --epochs 1 --out {}",
        model.display()
    );
    let (status, _, report) = lexact(&format!("train {treebank} {flags}"), "");
    assert!(status == 0 && report.contains("add them with --entities"), "{report}");
    let text = file(printed("parse --output conllu", prose(8)));
    printed(
        &format!("evaluate {} --model {} --min LAS=97", text.path().display(), model.display()),
        "",
    );
}

#[test]
fn a_model_that_cannot_be_started_from_is_named_with_the_cause() {
    let old = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/released/format-1.model");
    let english = include_str!("../../grammars/english.lag");
    let fewer_types = file(&english[..english.find("word *_300").unwrap()]);
    let grammar = format!("--grammar {}", fewer_types.path().display());
    for (model, flags, cause) in [
        (old, "--seed 1", "it has format 1"),
        (SHIPPED, "--units 128", "--units must begin with this model's own layers"),
        (SHIPPED, &grammar, "the grammar must begin with this model's types"),
    ] {
        let (status, _, errors) = lexact(&format!("train - --from {model} {flags} --out x"), "");
        assert!(status == 2 && errors.contains(&format!("{model}: {cause}")), "{errors}");
    }
}

#[test]
fn a_treebank_without_trees_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (status, _, errors) =
        lexact(&format!("train - --out {}/model", folder.path().display()), "");
    assert!(status == 2 && errors.contains("too few sentences"), "{errors}");
}

#[test]
fn model_labelled_text_teaches_trees_but_not_lemmas() {
    let labelled = printed("parse --output conllu", prose(1) + &"Snow fell.\n\n".repeat(30));
    let labelled = file(labelled.replace("\tfall\t", "\tplummet\t"));
    let treebank = file(printed("parse --output conllu", prose(4) + &"Rain came.\n\n".repeat(3)));
    let folder = tempfile::tempdir().unwrap();
    let [treebank, labelled, model] =
        [treebank.path(), labelled.path(), &folder.path().join("model")]
            .map(|path| path.to_owned());
    let [treebank, labelled, model] = [&treebank, &labelled, &model].map(|path| path.display());
    let flags = format!("--treebank-weight 2 --units 64,64 --epochs 40 --out {model}");
    let (status, _, report) =
        lexact(&format!("train {treebank} --labelled {labelled} {flags}"), "");
    assert!(status == 0 && report.contains("and 115 model-labelled"), "{report}");
    let parsed = json(&format!("parse --model {model}"), "Snow fell.");
    assert_eq!(columns(&parsed, &["head", "deprel"]), "2/nsubj·0/root·2/punct");
    assert_ne!(parsed[0]["words"][1]["lemma"], "plummet");
}

#[test]
fn a_bad_labelled_file_is_named_with_its_line() {
    let (treebank, labelled) = (file(printed("parse --output conllu", prose(1))), file("\n1\tx\n"));
    let [treebank, labelled] = [&treebank, &labelled].map(|file| file.path().display());
    let (status, _, errors) =
        lexact(&format!("train {treebank} --labelled {labelled} --out x"), "");
    assert!(status == 2 && errors.contains(&format!("{labelled}: line 2")), "{errors}");
}
