//! Two tabs and another program work on one file, and nobody's work is lost.

use std::fs;

use serde_json::{Value, json};

use super::{Editor, TREEBANK, launcher, on, set, tabs, with_text};
use crate::run::finish;

/// Sends what the page would, on seeing `view`.
pub(super) fn from_tab(editor: &Editor, tab: &str, view: &Value, mut action: Value) -> Value {
    action["revision"] = view["revision"].clone();
    action["sentence"] = view["current"].clone();
    action["key"] = view["sentence"]["key"].clone();
    action["stamp"] = view["sentence"]["stamp"].clone();
    editor.post_with("/act", &format!("Lexact-Tab: {tab}\r\n"), &action.to_string())
}

pub(super) fn action(name: &str) -> Value {
    json!({"action": name})
}

#[test]
fn undoing_a_reload_brings_the_conflict_back() {
    let mut editor = Editor::treebank();
    editor.done(set(0, 5, "lemma", "cap"));
    let theirs = tabs(TREEBANK).replace("Bob", "Rob");
    fs::write(editor.path(), &theirs).unwrap();
    assert_eq!(editor.act(action("status"))["conflict"], true);
    assert_eq!(editor.done(action("reload"))["conflict"], false);
    assert_eq!(editor.done(action("undo"))["conflict"], true);
    for _ in 0..2 {
        assert!(editor.refused(action("save")).contains("changed on disk"));
        editor.restart();
    }
    assert_eq!(editor.file(), theirs);
    assert_eq!(editor.done(action("redo"))["conflict"], false);
    editor.done(action("save"));
}

#[test]
fn undoing_the_reload_of_an_unchanged_file_is_no_conflict() {
    let editor = Editor::treebank();
    editor.done(action("reload"));
    editor.done(set(0, 5, "lemma", "cap"));
    editor.done(action("save"));
    (0..2).for_each(|_| drop(editor.done(action("undo"))));
    editor.done(action("save"));
    assert_eq!(editor.file(), tabs(TREEBANK));
}

#[test]
fn a_draft_keeps_to_its_sentence_among_twins() {
    let twin = "1\tGo\tgo\tVERB\t_\t_\t0\troot\t_\t_\n\n";
    let editor = Editor::with_file(twin.repeat(3));
    let [second, third] = [1, 2].map(|index| editor.done(on(index, 0, "view")));
    editor.done(on(1, 0, "delete"));
    let refused = from_tab(&editor, "a", &second, set(0, 1, "lemma", "leave"));
    assert!(refused["message"].as_str().unwrap().contains("removed"));
    editor.done(on(0, 0, "delete"));
    assert_eq!(from_tab(&editor, "a", &third, set(0, 1, "lemma", "leave"))["current"], 0);
    assert!(editor.download().contains("\tleave\t"));
}

#[test]
fn a_tab_keeps_its_sentence_through_a_new_id_and_a_restart() {
    let mut editor = Editor::treebank();
    let third = editor.done(on(2, 0, "view"));
    editor.done(with_text(on(2, 0, "comments"), "sent_id = z"));
    editor.done(on(0, 4, "split-sentence"));
    editor.restart();
    let view = from_tab(&editor, "a", &third, action("view"));
    assert_eq!((&view["current"], &view["sentence"]["id"]), (&json!(3), &json!("z")));
}

#[test]
fn after_a_rename_the_journal_is_named() {
    let mut editor = Editor::treebank();
    editor.done(set(0, 5, "lemma", "cap"));
    let (folder, name) = (editor.folder.path().to_owned(), "t.conllu.lexact-journal");
    fs::rename(editor.path(), folder.join("u.conllu")).unwrap();
    let view = editor.done(action("view"));
    assert!(view["missing"] == true && view["journal"].as_str().unwrap().ends_with(name));
    editor.kill();
    let (status, _, errors) = finish(launcher(&folder).arg("t.conllu"), "");
    assert!(status == 2 && errors.contains(name), "{errors}");

    let start = |editor: &mut Editor| {
        let mut command = launcher(&folder);
        command.arg("u.conllu");
        (editor.child, editor.host) = super::listen(command);
    };
    start(&mut editor);
    assert!(editor.post("/act", r#"{"action": "view"}"#)["notice"].to_string().contains(name));
    editor.kill();
    fs::rename(folder.join(name), folder.join("u.conllu.lexact-journal")).unwrap();
    start(&mut editor);
    editor.done(action("save"));
    assert!(fs::read_to_string(folder.join("u.conllu")).unwrap().contains("\tcap\t"));
}

#[test]
fn a_guess_is_saved_only_once_it_is_touched() {
    let headless = "1\tDogs\t_\t_\t_\t_\t_\t_\t_\t_\n2\tbark\t_\t_\t_\t_\t_\t_\t_\t_\n\n";
    let mut editor = Editor::with_file(headless.repeat(3));
    editor.done(on(1, 0, "check"));
    editor.restart();
    editor.done(action("save"));
    let saved = editor.file();
    assert!(saved.starts_with(headless) && saved.ends_with(headless));
    assert_eq!(saved.matches("\troot\t").count(), 1);
    editor.done(action("undo"));
    editor.done(action("save"));
    assert_eq!(editor.file(), headless.repeat(3));
}
