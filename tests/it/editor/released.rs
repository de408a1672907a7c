//! The routes and the corrections of version 0.1.0, whose editor wrote `released.conllu`.

use serde_json::json;

use super::{Editor, TREEBANK, folder_with, launcher, tabs};

#[test]
fn a_treebank_comes_back_with_only_the_edit_changed() {
    let rows = "1 I I PRON PRP _ 2 nsubj _ _;2 saw see VERB VBD _ 0 root _ Note=x;3 girls girl NOUN NNS _ 2 obj _ _;\
                4 with with ADP IN _ 5 case _ _;5 hats HAT NOUN NNS _ 3 nmod _ _;;";
    let sentence = |id| {
        format!(
            "# sent_id = {id}\n# text = I saw girls with hats\n{}",
            rows.replace(' ', "\t").replace(';', "\n")
        )
    };
    let (editor, original) = (Editor::untitled(), sentence("a") + &sentence("b"));
    assert_eq!(editor.post("/open", &original)["sentence"]["words"][4]["heads"], json!([3, 2]));
    assert_eq!(editor.download(), original);

    assert_eq!(editor.act(json!({"action": "attach", "word": 4, "value": 2}))["message"], "");
    let corrected = editor.download();
    assert!(
        corrected.contains("hats\tHAT\tNOUN\tNNS\t_\t2\tobl\t") && corrected.contains("Note=x")
    );
    assert!(corrected.ends_with(&sentence("b")));
    let stale = editor.post("/act", r#"{"action": "undo", "revision": 0}"#);
    assert!(stale["message"].as_str().unwrap().contains("another tab"));

    editor.post("/open", &corrected);
    assert_eq!(
        editor.act(json!({"action": "lower", "word": 5}))["sentence"]["words"][4]["head"],
        3
    );
    (0..3).for_each(|_| drop(editor.act(json!({"action": "undo"}))));
    assert_eq!(editor.download(), original);
}

#[test]
fn bad_actions_get_a_message_and_change_nothing() {
    let editor = Editor::untitled();
    assert_ne!(editor.act(json!({"action": "raise", "word": 1}))["message"], "");
    editor.act(json!({"action": "parse", "text": "Dogs bark."}));
    let before = editor.download();
    for (action, word, value) in [
        ("raise", 0, 0),
        ("lower", 9, 0),
        ("type", 1, 0),
        ("type", 4, 1),
        ("attach", 1, 3),
        ("show", 0, 1),
    ] {
        assert_ne!(
            editor.act(json!({"action": action, "word": word, "value": value}))["message"],
            ""
        );
    }
    assert!(editor.post("/open", "1\tDogs")["message"].as_str().unwrap().contains("line 1"));
    assert_eq!(editor.download(), before);
}

#[test]
fn a_saved_correction_opens_as_it_was_left() {
    let (editor, saved) = (Editor::untitled(), include_str!("released.conllu"));
    let view = editor.post("/open", saved);
    assert_eq!((&view["count"], &view["sentence"]["typed"]), (&json!(2), &json!(true)));
    assert_eq!(view["sentence"]["words"][6]["heads"], json!([4, 2]));
    assert_eq!(editor.download(), saved);
    editor.done(json!({"action": "lower", "word": 7}));
    assert_eq!(editor.download(), saved.replace("\t2\tobl\t", "\t4\tnmod\t"));
    assert_eq!(editor.done(json!({"action": "show", "value": 1}))["current"], 1);
    assert_eq!(editor.done(json!({"action": "view"}))["sentence"]["words"][0]["form"], "We");
}

#[test]
fn a_sentence_without_heads_is_parsed_and_the_download_names_it() {
    let editor = Editor::untitled();
    editor.post("/open", "1\tDogs\tDOG\t_\t_\t_\t_\t_\t_\t_\n2\tbark\t_\tVERB\t_\t_\t_\t_\t_\t_");
    let download = editor.download();
    assert!(download.starts_with("# sent_id = 1\n# text = Dogs bark\n1\tDogs\tDOG\tNOUN\t"));
    assert!(download.contains("\t2\tnsubj\t") && download.ends_with("\n\n"));
}

/// The editor of ecbb914 set a lemma, reloaded, saved, set another, reloaded and undid that.
#[test]
fn a_journal_of_format_1_opens_whole_and_has_its_conflict() {
    let [first, second, third] =
        ["Bob", "Rob", "Tom"].map(|name| tabs(TREEBANK).replace("Bob", name));
    let folder = folder_with(&third);
    let journal = folder.path().join("t.conllu.lexact-journal");
    std::fs::write(journal, include_bytes!("format-1.journal")).unwrap();
    let mut editor = Editor::start(folder, launcher);
    let view = editor.done(json!({"action": "view", "sentence": 0}));
    assert_eq!(view["sentence"]["words"][2]["fixed"], json!(["lemma"]));
    let edited = second.replace("\tgirl\t", "\tlass\t");
    assert_eq!((&editor.download(), &view["conflict"]), (&edited, &json!(true)));
    for (action, expected) in [
        ("redo", &third),
        ("undo", &edited),
        ("undo", &second),
        ("undo", &first.replace("\that\t", "\tcap\t")),
        ("undo", &first),
    ] {
        assert_eq!(editor.done(json!({"action": action}))["conflict"], action == "undo");
        editor.restart();
        assert_eq!(editor.download(), *expected);
    }
}
