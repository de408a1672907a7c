//! CoNLL-U, as its specification has it.

use crate::run::{file, json, lexact, printed};

const AGAIN: &str = "parse --input conllu --output conllu";

fn values<'a>(conllu: &'a str, key: &str) -> Vec<&'a str> {
    conllu.lines().filter_map(|line| line.strip_prefix(key)).collect()
}

fn column(conllu: &str, index: usize) -> Vec<&str> {
    conllu.lines().filter_map(|line| line.split('\t').nth(index)).collect()
}

fn word(comments: &str) -> String {
    format!("{comments}1\tGo\t_\t_\t_\t_\t_\t_\t_\t_\n\n")
}

#[test]
fn a_new_tree_drops_or_rebuilds_the_enhanced_graph() {
    let old = "1\tDogs\t_\t_\t_\t_\t0\troot\t0:root\t_\n1.1\tdo\t_\t_\t_\t_\t_\t_\t1:dep\t_\n\
               2\tbark\t_\t_\t_\t_\t1\tdep\t1.1:dep\tLagConf=0.5\n3\t.\t_\t_\t_\t_\t1\tpunct\t1:punct\t_\n";
    let new = printed(AGAIN, old);
    assert!(column(&new, 8) == ["_"; 3] && !new.contains("LagConf"), "{new}");
    let rebuilt = printed(&format!("{AGAIN} --enhanced"), old);
    assert_eq!(column(&rebuilt, 8), ["2:nsubj", "0:root", "2:punct"]);
    let deps = &json("parse --enhanced", "Dogs bark.")[0]["words"][0]["deps"];
    assert_eq!(deps, &serde_json::json!([{"head": 2, "deprel": "nsubj"}]));
}

#[test]
fn ids_are_unique_within_and_across_files() {
    let text = [word("# sent_id = 2\n"), word(""), word("# sent_id = a\n"), word("")].concat();
    let copy = file(&text);
    let out = printed(&format!("{AGAIN} - {}", copy.path().display()), &text);
    assert_eq!(values(&out, "# sent_id = "), ["2", "2-2", "a", "4", "2-5", "6", "a-7", "8"]);
    let written = lexact::format::write_conllu(&lexact::format::read_conllu(&text).unwrap());
    assert_eq!(values(&written, "# sent_id = "), ["2", "2-2", "a", "4"]);
}

#[test]
fn later_readings_repeat_nothing_that_must_be_unique() {
    let parsed = printed("parse --output conllu", "I hit the man with a stick.");
    let text = format!("# parallel_id = set/1\n{parsed}");
    let out = printed("readings --input conllu --output conllu", text);
    assert_eq!(values(&out, "# sent_id = "), ["1", "1-r2"]);
    assert_eq!(
        ["# parallel_id", "# newdoc", "# newpar"].map(|key| values(&out, key).len()),
        [1; 3]
    );
}

#[test]
fn documents_and_paragraphs_are_marked() {
    let other = file("Stay.");
    for input in ["text", "lines", "tokens"] {
        let arguments =
            format!("parse --output conllu --input {input} - {}", other.path().display());
        let out = printed(&arguments, "Go home.\nEat well.\n\nSleep.\n");
        let name = format!("doc id = {}", other.path().display());
        assert_eq!(values(&out, "# new"), ["doc id = standard_input", "par", "par", &name, "par"]);
    }
}

#[test]
fn the_output_is_composed_and_notes_unusual_spaces() {
    let out =
        printed("parse --output conllu", "Zoe\u{308}  can't\tgo\r\nhome\u{a0}now.  We can.\n");
    assert_eq!(values(&out, "# text = "), ["Zoë can't go home now.", "We can."]);
    assert!(!out.contains('\u{308}'));
    let items = column(&out, 9).into_iter().flat_map(|misc| misc.split('|'));
    let spaces: Vec<_> = items.filter_map(|item| item.strip_prefix("SpacesAfter=")).collect();
    assert_eq!(spaces, ["\\s\\s", "\\t", "\\r\\n", "\\u00A0", "\\s\\s"]);
    assert_eq!(printed(AGAIN, &out), out);
}

#[test]
fn a_word_broken_at_a_line_end_has_no_space_in_its_form() {
    let out = printed("parse --output conllu", "The govern-\nment fell.");
    assert_eq!(
        (column(&out, 1)[1], values(&out, "# text = ")[0]),
        ("govern-ment", "The govern-ment fell.")
    );
}

#[test]
fn a_grammars_tree_has_valid_relations() {
    let out = printed("parse --output conllu --grammar grammars/paper.lag", "I_1 saw_1 a_1 girl_1");
    assert_eq!(column(&out, 7), ["dep", "root", "dep", "dep"]);
}

#[test]
fn conllu_plus_keeps_its_own_columns_in_misc() {
    let plus =
        "# global.columns = FORM ID MY:ROLE\n# note = kept\nDogs\t1\ta|b\nbark\t2\t_\n\nGo\t1\t_\n";
    let out = printed(AGAIN, plus);
    assert_eq!(column(&out, 1), ["Dogs", "bark", "Go"]);
    assert!(
        out.starts_with("# note = kept\n") && out.contains("\tMY:ROLE=a\\pb|LagType="),
        "{out}"
    );
}

#[test]
fn a_bad_sentence_is_named_and_the_rest_go_on() {
    let text = [word(""), word("").replace('1', "2"), word("")].concat().replace('\n', "\r\n");
    let (status, out, errors) = lexact(AGAIN, text);
    assert_eq!((status, column(&out, 1).len()), (2, 2));
    assert!(errors.contains("line 3: expected ID 1"), "{errors}");
}
