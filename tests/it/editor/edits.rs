//! What a person can change, and the errors that are shown.

use serde_json::{Value, json};

use super::{Editor, TREEBANK, on, set, tabs, with_text};

/// The sentence on show, which must be valid.
fn source(view: &Value) -> String {
    assert_eq!(view["sentence"]["problems"], json!([]));
    view["sentence"]["source"].as_str().unwrap().replace('\t', "  ")
}

#[test]
fn each_column_can_be_set_and_no_other_cell_changes() {
    let editor = Editor::treebank();
    for (column, text) in [
        ("form", "<i>caps"),
        ("lemma", " cap "),
        ("upos", "propn"),
        ("xpos", "NNPS"),
        ("feats", "Typo=Yes Number=Plur"),
        ("head", "2"),
        ("deprel", "obl"),
        ("misc", "Note=y"),
    ] {
        editor.done(set(0, 5, column, text));
    }
    let expected = TREEBANK
        .replace(
            "hats  hat  NOUN  NNS  _  3  nmod  _  SpaceAfter=No",
            "<i>caps  cap  PROPN  NNPS  Number=Plur|Typo=Yes  2  obl  _  Note=y",
        )
        .replace("with hats.", "with <i>caps .");
    assert_eq!(editor.download(), tabs(&expected));
    for (column, text) in [
        ("head", "5"),
        ("head", "7"),
        ("head", ""),
        ("lemma", "a\tb"),
        ("form", "a\nb"),
        ("form", " "),
        ("id", "1"),
    ] {
        editor.refused(set(0, 5, column, text));
    }
}

#[test]
fn an_enhanced_arc_follows_the_arc_that_it_repeats() {
    let editor = Editor::treebank();
    editor.done(set(1, 3, "head", "2"));
    let view = editor.done(set(1, 1, "deprel", "nsubj:outer"));
    assert!(source(&view).contains("  2  advmod  2:advmod  _"));
    assert!(source(&view).contains("  4  nsubj:outer  4:nsubj:outer  _"));
}

#[test]
fn comments_and_the_whole_source_can_be_rewritten() {
    let editor = Editor::treebank();
    let comments = "sent_id = z\n# text = I saw girls with hats.\n\n<script>";
    editor.done(with_text(on(0, 0, "comments"), comments));
    let view = editor.done(on(0, 0, "check"));
    assert!(source(&view).starts_with(
        "# sent_id = z\n# text = I saw girls with hats.\n# <script>\n# checked = yes\n1"
    ));

    let typed = view["sentence"]["source"].as_str().unwrap().replace("\tsee\t", "\tsaw\t");
    assert!(
        editor
            .refused(with_text(on(0, 0, "source"), &typed.replace("\n3\t", "\n9\t")))
            .contains("line 7")
    );
    let view = editor.done(with_text(on(0, 0, "source"), &typed));
    assert_eq!(view["sentence"]["words"][1]["fixed"], json!(["lemma"]));
    assert_eq!(editor.done(on(0, 0, "delete"))["sentence"]["id"], "b");
}

#[test]
fn words_split_and_join_and_the_text_stays() {
    let editor = Editor::treebank();
    let view = editor.done(with_text(on(1, 6, "split-word"), "B o b"));
    assert!(source(&view).ends_with(
        "\
5  ,  ,  PUNCT  ,  _  9  punct  9.1:punct  _
6  B  B  PROPN  NNP  _  9  nsubj  9.1:nsubj  SpaceAfter=No
7  o  o  X  _  _  6  dep  6:dep  SpaceAfter=No
8  b  b  X  _  _  6  dep  6:dep  _
9  can  can  AUX  MD  _  4  parataxis  9.1:aux  SpaceAfter=No
9.1  swim  swim  VERB  VB  _  _  _  4:parataxis  _
10  .  .  PUNCT  .  _  4  punct  4:punct  _

"
    ));
    editor.done(on(1, 7, "join-words"));
    editor.done(on(1, 6, "join-words"));
    assert_eq!(editor.download(), tabs(TREEBANK));

    let view = editor.done(on(0, 4, "join-words"));
    assert!(
        source(&view).contains("4  with hats  hat  NOUN  NNS  _  3  nmod  _  SpaceAfter=No\n5  .")
    );
    editor.refused(on(0, 5, "join-words"));
    editor.refused(with_text(on(0, 1, "split-word"), "I"));
}

#[test]
fn multiword_tokens_are_made_and_undone() {
    let editor = Editor::treebank();
    editor.refused(on(1, 3, "join-words"));
    editor.refused(on(1, 3, "split-sentence"));
    let apart = source(&editor.done(on(1, 3, "multiword")));
    assert!(!apart.contains("2-3") && apart.contains("4:aux  SpaceAfter=No"));
    editor.done(on(1, 2, "multiword"));
    assert_eq!(editor.download(), tabs(TREEBANK));
    assert!(
        source(&editor.done(on(1, 2, "join-words")))
            .contains("_\n2  can't  can  AUX  MD  _  3  aux  3:aux  _\n3")
    );
    let again = source(&editor.done(with_text(on(1, 2, "split-word"), "can not")));
    assert!(again.contains("2-3  can't  _  _  _  _  _  _  _  _\n2  can  can  AUX"));
}

#[test]
fn sentences_split_and_join_into_whole_trees() {
    let editor = Editor::treebank();
    let first = source(&editor.done(on(1, 6, "split-sentence")));
    assert!(first.starts_with("# newpar\n# sent_id = b\n# text = Ann can't swim,\n# note = two"));
    assert!(first.ends_with("5  ,  ,  PUNCT  ,  _  4  punct  4:punct  _\n\n"));
    let second = source(&editor.done(on(2, 0, "view")));
    assert!(
        second.starts_with(
            "# sent_id = b-2\n# text = Bob can.\n1  Bob  Bob  PROPN  NNP  _  2  nsubj"
        )
    );
    assert!(
        second.contains("\n2  can  can  AUX  MD  _  0  root  ") && second.contains("\n2.1  swim")
    );

    let joined = source(&editor.done(on(0, 0, "join-sentences")));
    assert!(joined.starts_with(
        "# sent_id = a\n# text = I saw girls with hats. Ann can't swim,\n# note = two"
    ));
    assert!(
        joined.contains("NewPar=Yes\n8-9  can't")
            && joined.contains("  2  parataxis  2:parataxis  ")
    );
    assert!(
        source(&editor.done(on(0, 7, "split-sentence")))
            .contains("# text = I saw girls with hats.\n")
    );
    assert!(source(&editor.done(on(1, 0, "view"))).starts_with("# newpar\n# sent_id = a-2\n"));
    editor.refused(on(0, 1, "split-sentence"));
    editor.refused(on(3, 1, "join-sentences"));
}

#[test]
fn errors_are_shown_as_they_arise() {
    let editor = Editor::treebank();
    for (word, column, text, problem) in [
        (3, "head", "5", "round in a circle"),
        (3, "head", "0", "more than one root"),
        (3, "head", "4", "its head is `case`"),
        (3, "deprel", "root", "no other word"),
        (3, "deprel", "nsubj", "another subject"),
        (3, "deprel", "object", "no universal relation"),
        (3, "deprel", "aux", "`NOUN` cannot be `aux`"),
        (1, "deprel", "conj", "must come before"),
        (6, "head", "1", "may not cross"),
        (3, "upos", "N", "no universal part of speech"),
        (3, "feats", "plural", "`Name=Value`"),
        (3, "feats", "Number=Sing|Number=Plur", "repeated"),
        (3, "feats", "Case=Nom,Acc", "out of order"),
        (3, "deps", "2:obj", "does not connect"),
        (3, "deps", "9:obj", "no other word"),
        (3, "deps", "2:Object", "no enhanced relation"),
    ] {
        let problems = editor.done(set(0, word, column, text))["sentence"]["problems"].to_string();
        assert!(problems.contains(problem), "{column} {text}: {problems}");
        source(&editor.done(json!({"action": "undo"})));
    }
    editor.done(set(0, 3, "deprel", "nsubj"));
    source(&editor.done(set(0, 1, "misc", "Subject=Outer")));
    let view = editor.done(with_text(on(0, 0, "comments"), "sent_id = c\ntext = I saw."));
    let problems = view["sentence"]["problems"].to_string();
    assert!(
        problems.contains("sentence 3 has the same") && problems.contains("not what the words")
    );
}

#[test]
fn a_tree_that_the_grammar_cannot_build_is_marked_and_can_be_edited() {
    let row = |id: usize| {
        format!(
            "{id}\tw\tw\tNOUN\t_\t_\t{}\t{}\t_\t_\n",
            (id + 1) % 100,
            if id < 99 { "nmod" } else { "root" }
        )
    };
    let editor = Editor::with_file((1..100).map(row).collect::<String>());
    let view = editor.done(set(0, 1, "head", "3"));
    assert_eq!(view["sentence"]["built"], false);
    assert_eq!(Editor::treebank().done(on(0, 0, "view"))["sentence"]["built"], true);
    assert_eq!(view["sentence"]["words"][0]["cells"]["head"], "3");
}

#[test]
fn other_columns_than_the_ten_are_refused() {
    let view = Editor::untitled().post("/open", "# global.columns = ID FORM\n1\tGo\n");
    assert!(view["message"].as_str().unwrap().contains("not CoNLL-U Plus"));
}
