//! Nothing is lost.

use std::fs;

use serde_json::{Value, json};

use super::{Editor, TREEBANK, folder_with, launcher, on, set, tabs};
use crate::run::finish;

fn save() -> Value {
    json!({"action": "save"})
}

fn names(editor: &Editor) -> Vec<String> {
    let entries = fs::read_dir(editor.folder.path()).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn changes_outlive_the_process_and_only_saving_writes_the_file() {
    let (mut editor, original) = (Editor::treebank(), tabs(TREEBANK));
    assert_eq!(names(&editor), ["t.conllu"]);
    editor.done(set(0, 5, "lemma", "cap"));
    editor.done(set(0, 3, "lemma", "lass"));
    editor.done(json!({"action": "undo"}));
    editor.restart();
    assert_eq!(editor.download(), original.replace("\that\t", "\tcap\t"));
    assert_eq!(editor.file(), original);
    let view = editor.done(json!({"action": "redo"}));
    assert_eq!(view["sentence"]["words"][4]["fixed"], json!(["lemma"]));

    assert_eq!(editor.done(save())["unsaved"], false);
    assert_eq!(
        editor.file(),
        original.replace("\that\t", "\tcap\t").replace("\tgirl\t", "\tlass\t")
    );
    assert_eq!(names(&editor), ["t.conllu"]);
}

#[test]
fn work_that_has_no_file_comes_back_too() {
    let mut editor = Editor::untitled();
    editor.done(json!({"action": "append", "text": "Dogs bark."}));
    editor.done(json!({"action": "append", "text": "Cats sleep."}));
    let before = editor.download();
    assert!(before.contains("# sent_id = 2\n# text = Cats sleep.\n"));
    editor.restart();
    assert_eq!(editor.download(), before);
    assert!(editor.refused(save()).contains("download"));
}

#[test]
fn untouched_sentences_keep_their_bytes() {
    let odd = tabs(TREEBANK).replace("# sent_id = c\n", "\n\n#sent_id=c \n").replace('\n', "\r\n");
    let odd = format!("\u{feff}{}", odd.trim_end());
    let editor = Editor::with_file(&odd);
    editor.done(set(0, 5, "lemma", "cap"));
    editor.done(save());
    assert_eq!(editor.file(), odd.replace("\that\t", "\tcap\t"));
    editor.done(json!({"action": "append", "text": "Dogs bark."}));
    editor.done(save());
    assert_eq!(lexact::format::read_conllu(&editor.file()).unwrap().len(), 4);
}

#[test]
fn a_file_that_changed_on_disk_is_not_overwritten() {
    let mut editor = Editor::treebank();
    editor.done(set(0, 5, "lemma", "cap"));
    let (mine, theirs) = (editor.download(), tabs(TREEBANK).replace("Bob", "Rob"));
    fs::write(editor.path(), &theirs).unwrap();
    assert!(editor.refused(save()).contains("changed on disk"));
    editor.restart();
    assert_eq!(editor.done(json!({"action": "view"}))["conflict"], true);
    editor.refused(save());
    assert_eq!((editor.download(), editor.file()), (mine.clone(), theirs.clone()));

    editor.done(json!({"action": "reload"}));
    editor.restart();
    assert_eq!(editor.download(), theirs);
    editor.done(save());
    editor.done(json!({"action": "undo"}));
    assert_eq!(editor.download(), mine);
}

#[test]
fn two_tabs_share_the_document_but_not_a_stale_sentence() {
    let editor = Editor::treebank();
    let stamp = |index| editor.done(on(index, 0, "view"))["sentence"]["stamp"].take();
    let (first, third) = (stamp(0), stamp(2));
    let as_seen = |mut action: Value, stamp: &Value| {
        action["stamp"] = stamp.clone();
        action
    };
    editor.done(as_seen(set(0, 5, "lemma", "cap"), &first));
    assert!(editor.refused(as_seen(set(0, 5, "lemma", "bonnet"), &first)).contains("another tab"));
    editor.done(as_seen(set(2, 1, "lemma", "whom"), &third));
    let third = stamp(2);
    editor.done(on(0, 4, "split-sentence"));
    editor.refused(as_seen(set(2, 1, "lemma", "what"), &third));
}

#[test]
fn a_second_editor_leaves_the_first_ones_changes_alone() {
    let editor = Editor::treebank();
    editor.done(set(0, 5, "lemma", "cap"));
    let (status, _, errors) = finish(&mut launcher(editor.folder.path()), "");
    assert!(status == 2 && errors.contains("another `lexact edit`"), "{errors}");
}

#[test]
fn a_torn_record_is_dropped_and_a_damaged_journal_is_named() {
    let mut editor = Editor::treebank();
    let journal = editor.folder.path().join("t.conllu.lexact-journal");
    editor.done(set(0, 5, "lemma", "cap"));
    let before = editor.download();
    editor.done(set(0, 3, "lemma", "lass"));
    editor.kill();
    let bytes = fs::read(&journal).unwrap();
    fs::write(&journal, &bytes[..bytes.len() - 20]).unwrap();
    editor.restart();
    assert_eq!(editor.download(), before);
    editor.done(set(0, 1, "lemma", "me"));
    editor.restart();
    assert_eq!(editor.download(), before.replace("\tI\tI\t", "\tI\tme\t"));

    editor.kill();
    fs::write(&journal, fs::read_to_string(&journal).unwrap().replacen("Ann", "Amy", 1)).unwrap();
    let (status, _, errors) = finish(&mut launcher(editor.folder.path()), "");
    assert!(status == 2 && errors.contains("t.conllu.lexact-journal: this journal"), "{errors}");
}

/// A limit on the size of files makes writes fail part of the way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_is_an_error_and_changes_nothing() {
    let limited = |folder: &std::path::Path| {
        let mut shell = std::process::Command::new("sh");
        let script = "trap '' XFSZ; ulimit -f 16; exec \"$0\" edit t.conllu";
        shell.args(["-c", script, env!("CARGO_BIN_EXE_lexact")]).current_dir(folder);
        shell
    };
    let mut editor = Editor::start(folder_with(tabs(TREEBANK)), limited);
    let too_much = set(0, 5, "lemma", &"x".repeat(20_000));
    assert!(editor.refused(too_much.clone()).contains("the change was not made: cannot write"));
    editor.done(set(0, 5, "lemma", "cap"));
    editor.refused(too_much);
    editor.done(set(0, 3, "lemma", "lass"));
    let before = editor.download();
    editor.restart();
    assert_eq!(editor.download(), before);

    let large = tabs(TREEBANK).repeat(30);
    let editor = Editor::start(folder_with(&large), limited);
    assert!(editor.refused(save()).contains("t.conllu was not saved"));
    assert_eq!((editor.file(), names(&editor)), (large, vec!["t.conllu".to_owned()]));
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_link_and_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder_with(tabs(TREEBANK));
    let (link, real) = (folder.path().join("t.conllu"), folder.path().join("real.conllu"));
    fs::rename(&link, &real).and_then(|()| symlink(&real, &link)).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    let editor = Editor::start(folder, launcher);
    editor.done(set(0, 5, "lemma", "cap"));
    editor.done(save());
    assert!(link.is_symlink() && editor.file().contains("\tcap\t"));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_file_in_another_encoding_is_saved_as_utf_8() {
    let text = tabs(TREEBANK).replace("Ann", "Zoë");
    let editor = Editor::with_file(encoding_rs::WINDOWS_1252.encode(&text).0);
    editor.done(save());
    assert_eq!(editor.file(), text);
}

/// The name leaves no room for the journal's extension, which stops even the superuser.
#[cfg(unix)]
#[test]
fn a_journal_that_cannot_be_beside_its_file_is_in_the_state_folder() {
    let folder = folder_with(tabs(TREEBANK));
    let (link, real) = (folder.path().join("t.conllu"), folder.path().join("x".repeat(250)));
    fs::rename(&link, &real).and_then(|()| std::os::unix::fs::symlink(&real, &link)).unwrap();
    let mut editor = Editor::start(folder, launcher);
    editor.done(set(0, 5, "lemma", "cap"));
    editor.restart();
    assert!(editor.download().contains("\tcap\t"));
    assert_eq!(fs::read_dir(editor.folder.path().join("lexact")).unwrap().count(), 1);
}

#[test]
fn a_journal_that_is_written_afresh_keeps_undo() {
    let mut editor = Editor::treebank();
    editor.done(set(0, 5, "lemma", "cap"));
    fs::remove_file(editor.folder.path().join("t.conllu.lexact-journal")).unwrap();
    editor.done(set(0, 3, "lemma", "lass"));
    editor.restart();
    assert!(editor.download().contains("\tcap\t") && editor.download().contains("\tlass\t"));
    (0..2).for_each(|_| drop(editor.done(json!({"action": "undo"}))));
    assert_eq!(editor.download(), tabs(TREEBANK));
}
