//! `lexact evaluate`.

use crate::run::{file, lexact, printed, prose};

fn row(id: &str, form: &str, head: &str, relation: &str) -> String {
    format!("{id}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t_\n")
}

#[test]
fn words_are_aligned_across_different_splits() {
    let gold = [
        ("1", "I", "4", "nsubj"),
        ("2-3", "can't", "_", "_"),
        ("2", "ca", "4", "aux"),
        ("3", "n't", "4", "advmod"),
        ("4", "go", "0", "root"),
    ];
    let system =
        [("1", "I", "3", "nsubj:pass"), ("2", "can't", "3", "aux"), ("3", "go", "0", "root")];
    let [gold, system] = [&gold[..], &system]
        .map(|rows| rows.iter().map(|r| row(r.0, r.1, r.2, r.3)).collect::<String>());
    let gold = file(gold);
    let arguments = format!("evaluate {} -", gold.path().display());
    let scores = printed(&arguments, &system);
    // Two words match, of four and of three.
    for line in ["Tokens     100.00", "Words       57.14", "LAS         57.14"] {
        assert!(scores.contains(line), "{scores}");
    }
    assert_eq!(lexact(&format!("{arguments} --min LAS=57.2"), &system).0, 1);
    assert_eq!(lexact(&format!("{arguments} --min Nonsense=1"), &system).0, 2);
    let (status, _, errors) = lexact(&arguments, system.replace("go", "do"));
    assert!(status == 2 && errors.contains("differ in sentence 1"), "{errors}");
}

#[test]
fn the_parser_agrees_with_itself_but_its_kernels_do_not() {
    let own = printed("parse --output conllu", prose(4) + "He put the book on the table.");
    printed("evaluate - --best 3 --min LAS=100 --min UAS@3=100 --min Accepted=100", &own);
    assert_eq!(lexact("evaluate - --kernel --from words --min UAS=100", &own).0, 1);
}

#[test]
fn a_file_that_is_not_trees_is_refused() {
    let sentence = |heads: [&str; 3]| {
        let relation = |head| if head == "_" { "_" } else { "dep" };
        ["1", "2", "3"]
            .iter()
            .zip(heads)
            .map(|(id, head)| row(id, "a", head, relation(head)))
            .collect::<String>()
    };
    let sound = file(sentence(["0", "1", "1"]));
    let path = sound.path().display();
    for (heads, cause) in [
        (["_", "_", "_"], "it has no heads"),
        (["0", "3", "2"], "sentence 1, `a a a`: the heads make a cycle through word 2"),
        (["0", "1", "_"], "words 1 and 3 both have no head"),
    ] {
        for arguments in [format!("evaluate {path} -"), format!("evaluate - {path}")] {
            let (status, _, errors) = lexact(&arguments, sentence(heads));
            assert!(status == 2 && errors.contains(cause), "{errors}");
        }
    }
}

#[test]
fn enhanced_arcs_are_scored_with_their_subtypes() {
    let sentence = |[first, second]: [&str; 2]| {
        format!("1\ta\t_\t_\t_\t_\t0\troot\t{first}\t_\n2\tb\t_\t_\t_\t_\t1\tobl\t{second}\t_\n")
    };
    let gold = file(sentence(["0:root|2:nsubj", "1:obl:in|1.1:dep"]));
    let arguments = format!("evaluate {} -", gold.path().display());
    // One arc matches, of three that have no empty node and of two.
    assert!(printed(&arguments, sentence(["0:root", "1:obl:on"])).ends_with("ELAS        40.00\n"));
    printed(
        "evaluate - --min ELAS=100",
        printed("parse --enhanced --output conllu", "We sat in it."),
    );
}
