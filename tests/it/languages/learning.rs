//! `lexact train --language`, from a tiny treebank to parsed text.

use std::fs;
use std::path::Path;

use super::toy::{HEAD_FINAL, Toy, WITH_CASES, WITH_CONTRACTIONS};
use crate::run::{columns, command, file, finish, json, lexact, printed};

/// Trains into `folder`, and gives the model's path and the scores that were printed.
fn train(toy: &Toy, code: &str, folder: &Path) -> (String, String) {
    let [treebank, dev] = [(300, 1), (40, 2)].map(|(count, seed)| file(toy.treebank(count, seed)));
    let (treebank, dev) = (treebank.path().display(), dev.path().display());
    let model = folder.join("toy.model").display().to_string();
    let flags = format!("--language {code} --units 64 --out {model}");
    let (status, scores, progress) = lexact(&format!("train {treebank} --dev {dev} {flags}"), "");
    assert!(status == 0 && progress.contains(" left: "), "{progress}");
    let las = scores.lines().find_map(|line| line.strip_prefix("LAS")).unwrap();
    assert!(las.trim().parse::<f32>().unwrap() > 95.0, "{scores}");
    let grammar = printed(&format!("model {model} --section grammar"), "");
    assert!(printed("check -", grammar).contains("certified"));
    (model, scores)
}

#[test]
fn contractions_and_lemmas_are_learned() {
    let folder = tempfile::tempdir().unwrap();
    let (model, scores) = train(&WITH_CONTRACTIONS, "pt", folder.path());
    assert!(scores.contains("head-initial") && scores.contains("covers 100.0%"), "{scores}");
    let parsed = json(&format!("parse --model {model}"), "O sapo do burro cantou.");
    assert_eq!(
        columns(&parsed, &["lemma", "start", "end"]),
        "o/0/1·sapo/2/6·de/7/9·o/7/9·burro/10/15·cantar/16/22·./22/23"
    );
}

#[test]
fn a_head_final_language_without_spaces_is_learned() {
    let folder = tempfile::tempdir().unwrap();
    let (model, scores) = train(&HEAD_FINAL, "ja", folder.path());
    assert!(scores.contains("head-final") && scores.contains("covers 100.0%"), "{scores}");
    let parsed = json(&format!("parse --model {model}"), "ﾊﾟﾝﾀﾞが先生を待つ。犬の友人が笑う。");
    assert_eq!(
        columns(&parsed, &["form", "head"]),
        "ﾊﾟﾝﾀﾞ/5·が/1·先生/5·を/3·待つ/0·。/5¶犬/3·の/1·友人/5·が/3·笑う/0·。/5"
    );
}

#[test]
fn a_treebank_with_no_language_is_said_to_be_taken_for_english() {
    let (treebank, folder) = (file(WITH_CASES.treebank(20, 1)), tempfile::tempdir().unwrap());
    let (path, out) = (treebank.path().display(), folder.path().display());
    for (flag, is_said) in [("", true), (" --language en", false), (" --language fi", false)] {
        let (status, _, progress) =
            lexact(&format!("train {path} --units 64 --epochs 1 --out {out}/m{flag}"), "");
        assert_eq!((status, progress.contains("taken for English")), (0, is_said), "{progress}");
    }
}

/// The first command fetches a treebank. A toy one stands in for that.
#[test]
fn the_manuals_three_commands_work() {
    let page = include_str!("../../../docs/languages.md");
    let block = page.split("```sh\n").nth(1).unwrap().split("```").next().unwrap();
    let block = block.replace("\\\n    ", "");
    let [_, train, parse] = block.lines().collect::<Vec<_>>()[..] else { panic!("{block}") };
    let folder = tempfile::tempdir().unwrap();
    for (seed, path) in (1..).zip(train.split(' ').filter(|word| word.ends_with(".conllu"))) {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, WITH_CASES.treebank(40, seed)).unwrap();
    }
    let run = |line: &str, input| {
        finish(command(line.strip_prefix("lexact ").unwrap()).current_dir(folder.path()), input)
    };
    let (status, scores, progress) = run(train, "");
    assert!(status == 0 && scores.contains("LAS"), "{progress}");
    let (echo, parse) = parse.split_once(" | ").unwrap();
    let (status, tree, _) = run(parse, echo.trim_start_matches("echo ").trim_matches('"'));
    assert!(status == 0 && tree.contains("nsubj"), "{tree}");
}

#[test]
fn a_treebank_that_cannot_be_learned_from_is_refused_with_the_cause() {
    let sound = WITH_CASES.treebank(20, 1);
    let blank = |columns: &[usize]| -> String {
        let row = |line: &str| {
            let cells = line.split('\t').enumerate();
            let cells = cells.map(|(at, cell)| if columns.contains(&at) { "_" } else { cell });
            cells.collect::<Vec<_>>().join("\t") + "\n"
        };
        sound.lines().map(row).collect()
    };
    for (treebank, cause) in [
        (blank(&[1, 2]), "published without its text"),
        (blank(&[3]), "no universal part of speech"),
        (blank(&[6, 7]), "no HEAD and DEPREL"),
        (sound.replace("2\tobj", "0\troot"), "sentence 1 has more than one root"),
        (sound.replace("\tobj", "\to\u{7}bj"), "a space or a hidden character"),
    ] {
        let (treebank, folder) = (file(treebank), tempfile::tempdir().unwrap());
        let (path, out) = (treebank.path().display(), folder.path().display());
        let (status, _, errors) = lexact(&format!("train {path} --language fi --out {out}/m"), "");
        assert!(status == 2 && errors.contains(&path.to_string()), "{errors}");
        assert!(errors.contains(cause) && errors.lines().count() == 1, "{cause}: {errors}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
