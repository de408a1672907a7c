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
