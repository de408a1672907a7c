//! `lexact find`.

use serde_json::json;

use crate::run::{command, file, finish, objects};

/// Its second tree is one that no parser would give.
const TREEBANK: &str = "\
1\tDogs\tdog\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tbark\tbark\tVERB\t_\t_\t0\troot\t_\t_\n\n\
1\tCats\tcat\tNOUN\t_\t_\t2\tobj\t_\t_\n2\tpurr\tpurr\tVERB\t_\t_\t0\troot\t_\tSpaceAfter=No\n\
3\t\x1b\t_\tPUNCT\t_\t_\t2\tpunct\t_\t_\n\n";

fn find(pattern: &str, flags: &str, input: &str) -> (i32, String, String) {
    finish(command("find").arg(pattern).args(flags.split(' ')), input)
}

fn found(pattern: &str, flags: &str, input: &str) -> String {
    let (status, out, errors) = find(pattern, flags, input);
    assert_eq!((status, errors.as_str()), (0, ""));
    out
}

#[test]
fn raw_text_is_parsed_and_searched() {
    let text = "Dogs bark. She wrote\na letter. We left.";
    assert_eq!(found("{} >obj {}", "-", text), "She wrote a letter.\n");
    assert!(found("{} >obj {}", "--output conllu", text).starts_with("# sent_id = 2\n"));
    assert_eq!(found("{} >nsubj {}", "--count", text), "3\n");
}

#[test]
fn trees_are_searched_as_they_stand_and_bare_words_are_parsed() {
    assert_eq!(found("{} >obj {}", "--input conllu", TREEBANK), "Cats purr␛\n");
    let bare = "1\tWe\t_\t_\t_\t_\t_\t_\t_\t_\n2\tleft\t_\t_\t_\t_\t_\t_\t_\t_\n";
    let both = format!("{TREEBANK}{bare}");
    assert_eq!(found("{} >nsubj {}", "--input conllu", &both), "Dogs bark\nWe left\n");
}

#[test]
fn the_match_is_highlighted_or_named() {
    let line = found("{} >obj {}", "--input conllu --color always", TREEBANK);
    assert_eq!(line, "\x1b[1;31mCats\x1b[0m \x1b[1;31mpurr\x1b[0m␛\n");
    let sentences = objects(&found("{} >obj {}=what", "--input conllu --output json", TREEBANK));
    let named = json!({"what": {"id": 1, "form": "Cats"}});
    let expected = json!([{"id": 2, "form": "purr", "words": [1, 2], "named": named}]);
    assert_eq!(sentences[0]["matches"], expected);
}

#[test]
fn many_jobs_and_files_keep_their_order() {
    let copy = file(TREEBANK.repeat(1000));
    let path = copy.path().display();
    let out = found("{upos:VERB}", &format!("--input conllu --threads 3 - {path}"), TREEBANK);
    let lines = |name: &dyn std::fmt::Display| format!("{name}: Dogs bark\n{name}: Cats purr␛\n");
    assert_eq!(out, lines(&"standard input") + &lines(&path).repeat(1000));
}

#[test]
fn no_match_and_a_bad_pattern_have_their_own_statuses() {
    assert_eq!(
        find("{lemma:fly}", "--input conllu --count", TREEBANK),
        (1, "0\n".into(), "".into())
    );
    let (status, _, errors) = find("{lemma:fly >obj", "-", "");
    assert!(status == 2 && errors.contains('^'), "{errors}");
}

#[test]
fn labels_of_other_schemes_get_a_warning_and_are_still_sought() {
    let pattern = "!{upos:verb} [<dobj {} | <dobj {} | <nsubj:pass {upos:VERB} | </pobj/ {}]";
    let (status, out, errors) = find(pattern, "--input conllu", &TREEBANK.replace("obj", "dobj"));
    assert_eq!((status, out.as_str()), (0, "Cats purr␛\n"));
    let labels: Vec<_> = errors.lines().map(|line| line.split('`').nth(1).unwrap()).collect();
    assert_eq!(labels, ["verb", "dobj"]);
}

#[test]
fn matches_are_tallied_or_lined_up_and_the_rest_can_be_had() {
    let treebank = TREEBANK.repeat(2) + TREEBANK.split("\n\n").nth(1).unwrap() + "\n";
    let tally =
        found("{} >=how {upos:NOUN}=what", "--input conllu --tally how,what.lemma", &treebank);
    assert_eq!(tally, "3\tobj\tcat\n2\tnsubj\tdog\n");
    let lines = found("{word:bark|Cats}", "--input conllu --output kwic", TREEBANK);
    assert_eq!(lines, format!("{:>48}  bark\n{:>48}  Cats  purr␛\n", "Dogs", ""));
    assert_eq!(found("{} >obj {}", "--input conllu -v", TREEBANK), "Dogs bark\n");
    let (status, _, errors) = find("{}=a", "--tally b.lemma", "");
    assert!(status == 2 && errors.contains("names no word `b`"), "{errors}");
}

#[test]
fn a_tree_without_a_graph_is_given_one_to_search() {
    let tree = "1\tWe\twe\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\tcame\tcome\tVERB\t_\t_\t0\troot\t_\t_\n\
        3\tleft\tleave\tVERB\t_\t_\t2\tconj\t_\t_\n";
    assert_eq!(found("{} >nsubj {}", "--input conllu --tally word", tree), "1\tcame\n");
    assert_eq!(
        found("{} >nsubj {}", "--input conllu --graph --tally word", tree),
        "1\tcame\n1\tleft\n"
    );
}

#[test]
fn values_match_as_people_type_them() {
    let tree =
        "1\tÉté\tbuy\tVERB\tVB\tPronType=Int,Rel\t0\troot\t_\tLagType=VP/NP&{verb}|Gloss=a:b\n";
    for pattern in [
        "{PronType:Rel}",
        "{PronType:Int,Rel}",
        r"{word:/(?i)é\w+/}",
        "{lemma:buy|sell}",
        "{lemma:\"buy\"}",
        "{lemma:'buy'}",
        "{type:VP/NP}",
        "{Gloss:'a:b'}",
        "{pos:VB;tag:VB;idx:1;deprel:root}",
    ] {
        assert_eq!(found(pattern, "--input conllu", tree), "Été\n", "{pattern}");
    }
    for (pattern, doubted) in
        [("{Numbr:Plur}", "`Numbr`"), ("{Number:Plural}", "`Plural`"), ("{pos:VERB}", "`VERB`")]
    {
        let (status, _, errors) = find(pattern, "--input conllu", tree);
        assert!(status == 1 && errors.contains(doubted), "{errors}");
    }
}

#[test]
fn words_without_a_tree_keep_their_tags_and_lemmas() {
    let tagged = "1\tWe\tOURS\tPROPN\tZZ\t_\t_\t_\t_\t_\n2\tleft\t_\t_\t_\t_\t_\t_\t_\t_\n";
    let flags = "--input conllu --tally a.lemma,a.upos,a.xpos,lemma";
    assert_eq!(found("{} . {}=b : {idx:1}=a", flags, tagged), "1\tOURS\tPROPN\tZZ\tOURS\n");
    assert_eq!(found("{lemma:leave}", "--input conllu", tagged), "We left\n");
}
