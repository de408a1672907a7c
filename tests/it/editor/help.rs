//! The parser's help, and finding one's way through a corpus.

use serde_json::{Value, json};

use super::{Editor, TREEBANK, on, set, tabs};

fn asking(action: &str, proposal: Value) -> Value {
    json!({"action": action, "sentence": 0, "proposal": proposal})
}

fn listed(view: &Value) -> Vec<u64> {
    view["list"].as_array().unwrap().iter().map(|item| item["index"].as_u64().unwrap()).collect()
}

fn type_number(view: &Value, name: &str) -> Value {
    let mut types = view["sentence"]["types"].as_array().unwrap().iter();
    types.find(|choice| choice["name"].as_str().unwrap().starts_with(name)).unwrap()["number"]
        .clone()
}

#[test]
fn parsing_the_rest_is_shown_first_and_keeps_corrections() {
    let wrong = TREEBANK
        .replace("2  obj  _", "2  iobj  _")
        .replace("2  nsubj  _  _\n2  saw", "2  dep  _  _\n2  saw");
    let editor = Editor::with_file(tabs(&wrong));
    editor.done(set(0, 5, "head", "2"));
    editor.done(set(0, 3, "lemma", "lass"));
    let before = editor.download();
    let view = editor.done(asking("view", json!({"kind": "mend"})));
    let change = |word, value| json!({"word": word, "column": "deprel", "value": value});
    assert_eq!(
        view["proposal"]["changes"],
        json!([change(1, "nsubj"), change(3, "obj"), change(5, "obl")])
    );
    assert_eq!(editor.download(), before);

    editor.done(asking("accept", json!({"kind": "mend", "skip": [1]})));
    assert_eq!(
        editor.download(),
        before.replace("\tiobj\t", "\tobj\t").replace("\tnmod\t", "\tobl\t")
    );
}

#[test]
fn a_correction_that_the_parser_cannot_use_stays() {
    let editor = Editor::treebank();
    editor.done(set(0, 3, "deprel", "obj:mine"));
    let view = editor.done(asking("view", json!({"kind": "mend"})));
    assert!(view["proposal"]["unmet"].to_string().contains("obj:mine"));
    editor.done(asking("accept", json!({"kind": "mend"})));
    assert!(editor.download().contains("\tobj:mine\t"));
}

#[test]
fn a_change_of_type_does_not_overwrite_what_the_file_held() {
    let editor = Editor::treebank();
    let number = type_number(&editor.done(on(0, 2, "view")), "→NP");
    assert!(
        editor
            .refused(json!({"action": "type", "word": 2, "value": number}))
            .contains("only proposed")
    );
    let view = editor.done(asking("accept", json!({"kind": "type", "word": 2, "value": number})));
    assert_eq!(view["sentence"]["words"][1]["fixed"], json!(["type"]));
}

#[test]
fn a_change_of_type_mends_the_parsers_own_guesses() {
    let editor = Editor::untitled();
    editor.done(json!({"action": "parse", "text": "Flying planes can be dangerous."}));
    editor.done(set(0, 2, "lemma", "aeroplane"));
    for (name, head) in [("→NP&{verb", "2"), ("(NP/NP)&{verb", "5")] {
        let number = type_number(&editor.done(on(0, 1, "view")), name);
        let view = editor.done(json!({"action": "type", "word": 1, "value": number}));
        assert_eq!(view["sentence"]["words"][0]["cells"]["head"], head);
        assert_eq!(view["sentence"]["words"][1]["cells"]["lemma"], "aeroplane");
    }
}

#[test]
fn a_ranked_reading_can_be_chosen() {
    let editor = Editor::treebank();
    let readings = |moves: Value| {
        let view = editor.done(json!({"action": "view", "readings": moves}));
        view["readings"]["best"].as_array().unwrap().clone()
    };
    let plain = readings(json!({}));
    assert_eq!(plain.len(), 2);
    assert!(readings(json!({"retype": true})).len() > 2);
    let rank = plain.iter().position(|reading| reading["changes"] != json!([]));
    editor.done(asking("accept", json!({"kind": "reading", "value": rank})));
    assert_eq!(editor.download(), tabs(&TREEBANK.replace("3  nmod", "2  obl")));
}

#[test]
fn no_reading_goes_against_what_is_held() {
    for (column, text) in [("head", "3"), ("deprel", "nmod")] {
        let editor = Editor::treebank();
        editor.done(set(0, 5, column, text));
        for retype in [false, true] {
            let view = editor.done(json!({"action": "view", "readings": {"retype": retype}}));
            let readings = view["readings"]["best"].as_array().unwrap();
            assert!(retype || *readings == [json!({"changes": []})]);
            for rank in 0..readings.len() {
                let proposal = json!({"kind": "reading", "value": rank, "retype": retype});
                let after = editor.done(asking("accept", proposal));
                assert_eq!(after["sentence"]["words"][4]["cells"][column], text);
                if editor.download() != tabs(TREEBANK) {
                    editor.done(json!({"action": "undo"}));
                }
            }
        }
    }
}

#[test]
fn left_modifiers_move_on_request() {
    let editor = Editor::untitled();
    editor.done(json!({"action": "parse", "text": "Mon. May 3 - London"}));
    let count = |moves: Value| {
        let view = editor.done(json!({"action": "view", "readings": moves}));
        view["readings"]["best"].as_array().unwrap().len()
    };
    assert_eq!([count(json!({})), count(json!({"left": true}))], [2, 3]);
}

#[test]
fn sentences_are_found_by_text_pattern_and_state() {
    let editor = Editor::treebank();
    editor.done(on(1, 0, "check"));
    editor.done(set(2, 1, "upos", "WH"));
    let search = |query: &str, only: &str| {
        editor.done(json!({"action": "view", "sentence": 0, "query": query, "only": only}))
    };
    assert_eq!(listed(&search("WITH", "")), [0, 2]);
    assert_eq!(search("with", "")["next"], 2);
    assert_eq!(listed(&search("{upos:VERB} >aux {}", "")), [1, 2]);
    assert_eq!(search("{} >obj {}", "")["matched"], json!([2, 3]));
    assert!(search("{upos:VERB", "")["searchError"].is_string());
    assert_eq!(listed(&search("", "unchecked")), [0, 2]);
    assert_eq!(listed(&search("", "invalid")), [2]);
}

#[test]
fn the_least_confident_sentence_is_the_unchecked_one_with_a_wrong_arc() {
    let dog = |head| {
        format!(
            "1  The  the  DET  DT  _  {head}  det  _  _\n2  dog  dog  NOUN  NN  _  3  nsubj  _  _\n\
             3  barked  bark  VERB  VBD  _  0  root  _  _\n4  .  .  PUNCT  .  _  3  punct  _  _\n\n"
        )
    };
    let editor = Editor::with_file(tabs(&[dog(2), dog(3), dog(2)].concat()));
    let view = editor.done(json!({"action": "weakest"}));
    assert_eq!((&view["current"], &view["select"]), (&json!(1), &json!(1)));
    editor.done(on(1, 0, "check"));
    assert_eq!(editor.done(json!({"action": "weakest"}))["current"], 0);
    assert_eq!(editor.done(json!({"action": "weakest", "value": 1}))["current"], 2);
}

#[test]
fn a_held_word_gives_way_only_to_a_fresh_parse() {
    let editor = Editor::with_file(tabs(&TREEBANK.replace("2  obj  _", "2  iobj  _")));
    editor.done(on(0, 3, "hold"));
    for (kind, relation) in [("mend", "iobj"), ("afresh", "obj")] {
        let view = editor.done(asking("accept", json!({"kind": kind})));
        assert_eq!(view["sentence"]["words"][2]["deprel"], relation);
    }
}

#[test]
fn the_types_in_misc_follow_the_tree() {
    let editor = Editor::with_file(include_str!("released.conllu"));
    let misc = |view: Value| view["sentence"]["words"][2]["cells"]["misc"].clone();
    assert_eq!(misc(editor.done(set(0, 7, "head", "4"))), "LagType=→NP&{other}");
    assert_eq!(misc(editor.done(set(0, 4, "head", "3"))), "_");
}
