//! Files that the release at commit 30173d2 wrote. Their sentences are model-labelled.

use lexact::format::read_conllu;
use lexact::{Model, Parser, Sentence};

use crate::run::printed;

/// What the networks and the machine decide. Labels may be corrected from release to release.
fn structure(sentence: &Sentence) -> Vec<(String, usize)> {
    sentence.words().map(|word| (word.lag_type().to_owned(), word.head())).collect()
}

#[test]
fn a_model_of_format_1_gives_the_trees_that_it_gave() {
    let model = Model::from_bytes(include_bytes!("released/format-1.model")).unwrap();
    let mut parser = Parser::with_model(model);
    for released in read_conllu(include_str!("released/format-1.conllu")).unwrap() {
        let forms: Vec<_> = released.words().map(|word| word.form()).collect();
        assert_eq!(structure(&parser.parse_words(&forms).unwrap()), structure(&released));
    }
}

#[test]
fn type_numbers_keep_their_meaning() {
    let indexed = include_str!("released/english.indexed");
    let now = printed("parse --input indexed --kernel --output conllu", indexed);
    let [now, released] = [&*now, include_str!("released/english.conllu")]
        .map(|text| read_conllu(text).unwrap().iter().map(structure).collect::<Vec<_>>());
    assert_eq!(now, released);
}
