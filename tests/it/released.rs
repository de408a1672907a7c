//! Files that releases wrote: those of format 2 at commit f8d2822, the grammar at ecbb914, those of
//! format 3 at 9e6797d, and the rest at 30173d2. Their sentences are model-labelled.

use lexact::format::read_conllu;
use lexact::{Grammar, Model, Parser, Sentence};

use crate::run::printed;

/// What the networks and the machine decide. Labels may be corrected from release to release.
fn structure(sentence: &Sentence) -> Vec<(String, usize)> {
    sentence.words().map(|word| (word.lag_type().to_owned(), word.head())).collect()
}

const FORMAT_2: &[u8] = include_bytes!("released/format-2.model");

fn assert_same_trees(model: &[u8], trees: &str) {
    let mut parser = Parser::with_model(Model::from_bytes(model).unwrap());
    for released in read_conllu(trees).unwrap() {
        let forms: Vec<_> = released.words().map(|word| word.form()).collect();
        assert_eq!(structure(&parser.parse_words(&forms).unwrap()), structure(&released));
    }
}

#[test]
fn a_model_of_format_1_gives_the_trees_that_it_gave() {
    let trees = include_str!("released/format-1.conllu");
    assert_same_trees(include_bytes!("released/format-1.model"), trees);
}

#[test]
fn a_model_of_format_2_gives_the_trees_that_it_gave() {
    assert_same_trees(FORMAT_2, include_str!("released/format-2.conllu"));
}

#[test]
fn a_model_of_format_3_gives_the_trees_and_confidences_that_it_gave() {
    let flags =
        "--model tests/it/released/format-3.model --input conllu --output conllu --confidence";
    let now = printed(&format!("parse {flags}"), include_str!("released/format-1.conllu"));
    assert_eq!(now, include_str!("released/format-3.conllu"));
}

#[test]
fn new_types_only_follow_those_that_were_released() {
    let types = |grammar: &Grammar| -> Vec<_> {
        grammar.entries().iter().map(|entry| grammar.notation(entry.state()).to_owned()).collect()
    };
    let now = types(Model::embedded().grammar());
    assert_eq!(now[..314], types(Model::from_bytes(FORMAT_2).unwrap().grammar()));
    assert_eq!(now[..333], types(&include_str!("released/english.lag").parse().unwrap()));
}

#[test]
fn type_numbers_keep_their_meaning() {
    let indexed = include_str!("released/english.indexed");
    let now = printed("parse --input indexed --kernel --output conllu", indexed);
    let [now, released] = [&*now, include_str!("released/english.conllu")]
        .map(|text| read_conllu(text).unwrap().iter().map(structure).collect::<Vec<_>>());
    assert_eq!(now, released);
}
